// Reads and writes files off the main thread.
import { expose, transfer } from "comlink";
import { openFile, type Opened } from "../../exchange/open.ts";
import { saveFile } from "../../exchange/save.ts";
import { EMPTY, type JsonObject } from "../../instance/json.ts";
import type { NamedDoc } from "../../instance/scenario-names.ts";
import { resolveScenarios } from "../../system/scenarios.ts";
import type { ModelFormat } from "../../model/files/write-model.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { toPieces } from "./pieces.ts";

/** A table's cells stay off the main thread: the preview of its merge reads `file` again. */
export type ReadFile =
  | Exclude<Opened, { readonly kind: "table" }>
  | { readonly kind: "table"; readonly file: File; readonly source: string };

const api = {
  /** An instance's document goes to `onPiece`, and is left empty in the result. */
  async read(
    file: File,
    onPiece: (piece: JsonObject, share: number) => unknown,
  ): Promise<ReadFile> {
    const opened = await openFile(new Uint8Array(await file.arrayBuffer()), file.name);
    if (opened.kind === "table") return { kind: "table", file, source: opened.grid.source };
    if (opened.kind !== "instance") return opened;
    const pieces = [...toPieces(opened.doc)];
    await Promise.all(pieces.map((piece, i) => onPiece(piece, (i + 1) / pieces.length)));
    return { ...opened, doc: EMPTY };
  },

  /** A blob, since a model can be larger than a text may be. */
  async writeModel(docs: readonly NamedDoc[], rules: Rules, format: ModelFormat): Promise<Blob> {
    const { writeModel } = await import("../../model/files/write-model.ts");
    return new Blob(
      Array.from(writeModel(resolveScenarios(docs), rules, format), (chunk) => new Blob([chunk])),
    );
  },

  async write(doc: JsonObject, fileName: string): Promise<Uint8Array> {
    const bytes = await saveFile(doc, fileName);
    return transfer(bytes, [bytes.buffer]);
  },
};

export type FileWorker = typeof api;

expose(api);
