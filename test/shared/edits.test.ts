import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { applyChanges } from "../../src/instance/change.ts";
import { blockOf, readBlock, writeBlock } from "../../src/instance/edits/clipboard.ts";
import { fieldColumns } from "../../src/instance/edits/columns.ts";
import { readingsOf } from "../../src/instance/edits/paste/readings.ts";
import { planPaste } from "../../src/instance/edits/paste/plan.ts";
import { renameRows } from "../../src/instance/edits/references.ts";
import { DEVICE_TABLES } from "../../src/instance/fields.ts";
import type { JsonObject } from "../../src/instance/json.ts";
import { findProblems } from "../../src/instance/problems.ts";

import { resolve } from "../../src/system/resolve.ts";
import { isSingleRecord, rowPath, rowsOf } from "../../src/instance/tables.ts";
import { writeJson } from "../../src/instance/write.ts";
import { sharedJson, sharedPath } from "./reference.ts";

const files = ["ucjl-tests", "next-format", "published"]
  .flatMap((set) => readdirSync(sharedPath(`instances/${set}`)).map((name) => `${set}/${name}`))
  .concat("pglib-uc/rts_gmlc_2020-07-06.json.gz", "matpower/case118_2017-02-01.json.gz");
const open = (file: string) => sharedJson(`instances/${file}`);
/** In a horizon of one step, a list of one value is that value. */
const meaning = (rows: unknown) =>
  JSON.stringify(rows, (_, value) =>
    Array.isArray(value) && value.length === 1 ? value[0] : value,
  );
const codes = (doc: JsonObject) => findProblems(doc).map(({ code }) => code);

test.each(files)("%s: renaming every device leaves no old name and no new problem", (file) => {
  const opened = open(file);
  const oldNames = new Set<string>();
  let doc = opened;
  for (const { id } of DEVICE_TABLES.filter((table) => !isSingleRecord(opened, table.id))) {
    const names = [...rowsOf(doc, id).keys()];
    for (const name of names) oldNames.add(name);
    doc = applyChanges(
      doc,
      renameRows(doc, id, new Map(names.map((name) => [name, `${name}′`]))),
    ).doc;
  }
  const texts = writeJson(doc).match(/"(?:[^"\\]|\\.)*"/g) ?? [];
  expect(texts.filter((text) => oldNames.has(JSON.parse(text)))).toEqual([]);
  expect(codes(doc)).toEqual(codes(opened));
});

test.each(files)("%s: each table, copied, emptied and pasted back, means the same", (file) => {
  const opened = open(file);
  for (const { id: table } of DEVICE_TABLES.filter(({ id }) => !isSingleRecord(opened, id))) {
    const rows = [...rowsOf(opened, table).keys()];
    if (rows.length === 0) continue;
    const columns = fieldColumns(opened, table);
    const text = writeBlock(blockOf(opened, table, rows, columns));
    const { doc } = applyChanges(
      opened,
      rows.flatMap((name) =>
        columns.slice(1).map(({ key }) => ({
          kind: "remove" as const,
          path: [...rowPath(opened, table, name), key],
        })),
      ),
    );
    const target = { table, rows, columns, left: 0, height: 1, width: 1 };
    const steps = planPaste(doc, target, readingsOf(doc, target, readBlock(text))[0], undefined);
    let step = steps.next();
    while (!step.done) step = steps.next();
    const paste = step.value;
    expect(paste.rejected).toEqual([]);
    expect(meaning(resolve(applyChanges(doc, paste.changes).doc)[table])).toBe(
      meaning(resolve(opened)[table]),
    );
  }
});
