// The page's side of the worker that writes a run's files.
import type { Fact } from "../../study/provenance.ts";
import type { ResultFormat } from "../../study/result-files.ts";
import type { Run } from "../runs/runs.ts";
import { labelChoice } from "../screen/grouping.ts";
import type { ResultsWriter } from "./results.worker.ts";
import { sendRun } from "./run-transfer.ts";
import { withWorker } from "./with-worker.ts";

const startWorker = (): Worker =>
  new Worker(new URL("./results.worker.ts", import.meta.url), { type: "module" });

/** Hashing a large input would freeze the page. */
export function readProvenance(run: Run): Promise<Fact[]> {
  return withWorker<ResultsWriter, Fact[]>("Hashing the input", startWorker(), async (writer) => {
    const result = { ...run.result, solution: undefined, realTime: undefined };
    await writer.receiveRun(await sendRun(writer, { ...run, result }));
    return writer.provenance();
  });
}

/** `runs` are the run to write and, optionally, the one to compare it with. */
export function writeRunFile(
  task: string,
  format: ResultFormat,
  fileName: string,
  runs: readonly Run[],
): Promise<Blob> {
  const groupBy = labelChoice();
  return withWorker<ResultsWriter, Blob>(task, startWorker(), async (writer) => {
    for (const run of runs) await writer.receiveRun(await sendRun(writer, run));
    return writer.write(format, fileName, groupBy);
  });
}
