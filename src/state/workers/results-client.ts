// The page's side of the worker that writes a run's files.
import type { ResultFormat } from "../../study/result-files.ts";
import type { Run } from "../runs/runs.ts";
import { labelChoice } from "../screen/grouping.ts";
import type { ResultsWriter } from "./results.worker.ts";
import { sendRun } from "./run-transfer.ts";
import { withWorker } from "./with-worker.ts";

/** `runs` are the run to write and, optionally, the one to compare it with. */
export function writeRunFile(
  task: string,
  format: ResultFormat,
  fileName: string,
  runs: readonly Run[],
): Promise<Blob> {
  const groupBy = labelChoice();
  const worker = new Worker(new URL("./results.worker.ts", import.meta.url), { type: "module" });
  return withWorker<ResultsWriter, Blob>(task, worker, async (writer) => {
    for (const run of runs) await writer.receiveRun(await sendRun(writer, run));
    return writer.write(format, fileName, groupBy);
  });
}
