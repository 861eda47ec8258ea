import type { Target } from "../../exchange/merge/merge.ts";
import { labelOf } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import { readFile } from "../../state/workers/files-client.ts";
import { attempt } from "../../state/screen/notices.ts";
import { ownFile, returnTo, type OwnFile } from "../../state/workspace/own-file.ts";
import { activeFile } from "../../state/workspace/workspace.ts";
import { baseName, download } from "../widgets/download.ts";

/** The file's name says which series it is, which lets an import find its way back. */
export async function downloadCsv({ table, field }: Target): Promise<void> {
  const file = activeFile();
  if (!file) return;
  const { writeCsv } = await import("../../exchange/csv.ts");
  const { seriesRows, tableRows } = await import("../../exchange/table-rows.ts");
  const rows = field ? seriesRows(file.doc, table, field) : tableRows(file.doc, table);
  const what = `${TABLES[table].title} ${field ? labelOf(field) : ""}`.toLowerCase();
  const name = `${baseName(file.name)}-${what.match(/[a-z]+/g)?.join("-")}.csv`;
  download(name, writeCsv(rows), "text/csv");
}

async function importFile(file: File, hint: Target, into: OwnFile | undefined): Promise<void> {
  const opened = await readFile({ name: file.name, files: [file] });
  if (!opened) return;
  if (opened.kind !== "table")
    throw new Error(`${file.name}: this is not a single table; use Open instead`);
  const { importTable } = await import("./import-table.tsx");
  returnTo(into);
  importTable(opened, hint);
}

export function pickCsv(hint: Target): void {
  const into = ownFile();
  const input = document.createElement("input");
  input.type = "file";
  input.accept = ".csv,.tsv,.txt,.xlsx";
  input.addEventListener("change", () => {
    const file = input.files?.item(0);
    if (file) attempt(() => importFile(file, hint, into));
  });
  input.click();
}
