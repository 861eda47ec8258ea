// A run's solution file, off the main thread: it can have millions of numbers.
import { expose } from "comlink";
import { saveFile } from "../../../exchange/save.ts";
import { writeSolution } from "../../../schedule/write-solution.ts";
import { receivePiece } from "../../../state/workers/doc-transfer.ts";
import { takeRun, type SentRun } from "../../../state/workers/run-transfer.ts";
import { systemsOf } from "../../../state/runs/runs.ts";
import type { RunWriter } from "./result-files.ts";

async function write(sent: SentRun, fileName: string): Promise<Blob> {
  const run = takeRun(sent);
  const { solution } = run.result;
  if (!solution) throw new Error(`${fileName}: the run has no schedule`);
  const bytes = await saveFile(writeSolution(systemsOf(run), solution), fileName);
  return new Blob([bytes], { type: "application/json" });
}

expose({ receivePiece, write } satisfies RunWriter);
