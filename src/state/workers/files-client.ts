// Runs the file worker, and says how far it is.
import { proxy, type Remote } from "comlink";
import { create } from "zustand";
import type { SharedStudy } from "../../exchange/study-file/layout.ts";
import type { Backup } from "../../exchange/study-file/write-study.ts";
import type { JsonObject } from "../../instance/json.ts";
import { MAX_BYTES, tooLarge } from "../../instance/limits.ts";
import type { NamedDoc } from "../../instance/scenario-names.ts";
import { resolve as resolveDoc } from "../../system/resolve.ts";
import type { ModelFormat } from "../../model/files/write-model.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { FileWorker, ReadChoices, ReadFile, Source } from "./files.worker.ts";
import { messageOf } from "../screen/notices.ts";
import { fromPieces } from "./pieces.ts";
import { nextTurn } from "../turn.ts";
import { withWorker } from "./with-worker.ts";

/** The reading or writing of a file, as the page shows it while it lasts. */
interface FileTask {
  readonly label: string;
  /** From 0 to 1, where it is known. */
  readonly progress?: number;
  readonly cancel: () => void;
}

export const useFileTask = create<{ readonly task: FileTask | undefined }>(() => ({
  task: undefined,
}));

/** A worker for each task, so that ending it cancels the task and frees all that it took. */
async function inWorker<T>(
  verb: string,
  fileName: string,
  work: (files: Remote<FileWorker>, report: (progress: number) => void) => Promise<T>,
): Promise<T | undefined> {
  const label = `${verb} ${fileName}`;
  const worker = new Worker(new URL("./files.worker.ts", import.meta.url), { type: "module" });
  try {
    return await withWorker<FileWorker, T | undefined>(
      label,
      worker,
      (files) =>
        new Promise((resolve, reject) => {
          const task = { label, cancel: () => resolve(undefined) };
          useFileTask.setState({ task });
          work(files, (progress) => useFileTask.setState({ task: { ...task, progress } })).then(
            resolve,
            reject,
          );
        }),
    );
  } catch (error) {
    const message = messageOf(error);
    throw message.includes(fileName) ? error : new Error(`${fileName}: ${message}`);
  } finally {
    useFileTask.setState({ task: undefined });
  }
}

/** `undefined` if the user cancels. */
export async function readFile(
  source: Source,
  choices: ReadChoices = {},
): Promise<ReadFile | undefined> {
  if (source.files.length === 1 && source.files[0].size > MAX_BYTES) throw tooLarge(source.name);
  return inWorker("Reading", source.name, async (files, report) => {
    const pieces: JsonObject[] = [];
    const collect = (piece: JsonObject, share: number): void => {
      pieces.push(piece);
      report(share);
    };
    const opened = (await files.read(source, choices, proxy(collect))) as ReadFile;
    if (opened.kind !== "instance") return opened;
    const doc = fromPieces(pieces);
    // The overview needs this at once. Done now, it does not add to the time of the first drawing.
    await nextTurn();
    resolveDoc(doc);
    await nextTurn();
    return { ...opened, doc };
  });
}

/** The format follows from the name. `undefined` if the user cancels. */
export function writeFile(doc: JsonObject, fileName: string): Promise<Uint8Array | undefined> {
  return inWorker("Writing", fileName, (files) => files.write(doc, fileName));
}

export function writeStudyFile(
  studies: readonly SharedStudy[],
  fileName: string,
): Promise<Uint8Array | undefined> {
  return inWorker("Writing", fileName, (files) => files.writeStudies(studies, fileName));
}

export function writeBackupFiles(studies: readonly SharedStudy[]): Promise<Backup | undefined> {
  return inWorker("Writing", "the backup", (files) => files.writeBackup(studies));
}

export function writeModelFile(
  docs: readonly NamedDoc[],
  rules: Rules,
  format: ModelFormat,
  fileName: string,
): Promise<Blob | undefined> {
  return inWorker("Writing", fileName, (files) => files.writeModel(docs, rules, format));
}
