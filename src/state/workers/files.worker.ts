// Reads and writes files off the main thread.
import { expose, transfer } from "comlink";
import { openFile, type Opened, type ReadOptions } from "../../exchange/open.ts";
import { saveFile } from "../../exchange/save.ts";
import type { SharedStudy } from "../../exchange/study-file/layout.ts";
import type { Backup } from "../../exchange/study-file/write-study.ts";
import { SourceFile } from "../../exchange/source-file.ts";
import { EMPTY, type JsonObject } from "../../instance/json.ts";
import { MAX_BYTES, tooLarge } from "../../instance/limits.ts";
import type { NamedDoc } from "../../instance/scenario-names.ts";
import { resolveScenarios } from "../../system/scenarios.ts";
import type { ModelFormat } from "../../model/files/write-model.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { Period } from "../../study/cut-period.ts";
import { toPieces } from "./pieces.ts";

/** A table's cells stay off the main thread: the preview of its merge reads `file` again. */
export type ReadFile =
  | Exclude<Opened, { readonly kind: "table" }>
  | {
      readonly kind: "table";
      readonly file: File;
      readonly source: string;
      readonly isSeries: boolean;
    };

/** One file, or the files of a folder, each named by its path. */
export interface Source {
  readonly name: string;
  readonly files: readonly File[];
}

export interface ReadChoices extends ReadOptions {
  /** The part of an instance to keep, so that the rest never reaches the page. */
  readonly period?: Period;
}

/** Only workers have it, so the page's types lack it. */
declare const FileReaderSync: new () => { readAsArrayBuffer: (blob: Blob) => ArrayBuffer };

async function open({ name, files }: Source, { period, ...options }: ReadChoices): Promise<Opened> {
  const part = (file: File): SourceFile =>
    new SourceFile(() => {
      if (file.size > MAX_BYTES) throw tooLarge(file.name);
      return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file));
    }, file.name);
  const isFolder = files.some((file) => file.name !== name);
  const content = isFolder ? files.map(part) : new Uint8Array(await files[0].arrayBuffer());
  const opened = await openFile(content, name, options);
  if (!period || opened.kind !== "instance") return opened;
  const { cutPeriod, findPeriod } = await import("../../study/cut-period.ts");
  const whole = [{ name, doc: opened.doc, notes: opened.notes }];
  const [{ doc, notes }] = cutPeriod(whole, findPeriod(whole, period));
  return { ...opened, doc, notes };
}

const api = {
  /** An instance's document goes to `onPiece`, and is left empty in the result. */
  async read(
    source: Source,
    choices: ReadChoices,
    onPiece: (piece: JsonObject, share: number) => unknown,
  ): Promise<ReadFile> {
    const opened = await open(source, choices);
    const [file] = source.files;
    if (opened.kind === "table") {
      const { looksLikeSeries } = await import("../../exchange/mapping/timed-table.ts");
      const { grid } = opened;
      return { kind: "table", file, source: grid.source, isSeries: looksLikeSeries(grid) };
    }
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

  async writeStudies(studies: readonly SharedStudy[], fileName: string): Promise<Uint8Array> {
    const { writeStudies } = await import("../../exchange/study-file/write-study.ts");
    return writeStudies(studies, fileName);
  },

  async writeBackup(studies: readonly SharedStudy[]): Promise<Backup> {
    const { writeBackup } = await import("../../exchange/study-file/write-study.ts");
    return writeBackup(studies);
  },

  async write(doc: JsonObject, fileName: string): Promise<Uint8Array> {
    const bytes = await saveFile(doc, fileName);
    return transfer(bytes, [bytes.buffer]);
  },
};

export type FileWorker = typeof api;

expose(api);
