// The shown run as a file. What makes each kind is loaded when it is first asked for.
import type { receivePiece } from "../../../state/workers/doc-transfer.ts";
import { sendRun, type SentRun } from "../../../state/workers/run-transfer.ts";
import { shownRun, type Run } from "../../../state/runs/runs.ts";
import { withWorker } from "../../../state/workers/with-worker.ts";
import { download, problemName } from "../../widgets/download.ts";
import { announceIfSlow } from "../announce.ts";

/** What a worker that writes a run's file exposes. */
export interface RunWriter {
  readonly receivePiece: typeof receivePiece;
  readonly write: (run: SentRun, fileName: string) => Promise<Blob> | Blob;
}

const runFileName = (run: Run, ending: string): string => `${problemName(run.files)}.${ending}`;

function solvedRun(): Run {
  const run = shownRun();
  if (!run?.result.solution)
    throw new Error("There is no schedule to save yet. Press Solve first.");
  return run;
}

export async function saveReport(): Promise<void> {
  const run = solvedRun();
  const { writeReport } = await import("./write-report.tsx");
  download(
    runFileName(run, "report.html"),
    await announceIfSlow("Writing the report…", writeReport(run)),
  );
}

async function saveFromWorker(task: string, ending: string, start: () => Worker): Promise<void> {
  const run = solvedRun();
  const name = runFileName(run, ending);
  const writing = withWorker<RunWriter, Blob>(task, start(), async (writer) =>
    writer.write(await sendRun(writer, run), name),
  );
  download(name, await announceIfSlow(`${task}…`, writing));
}

export function saveWorkbook(): Promise<void> {
  return saveFromWorker(
    "Writing the workbook",
    "results.xlsx",
    () => new Worker(new URL("./workbook.worker.ts", import.meta.url), { type: "module" }),
  );
}

/** In UnitCommitment.jl's layout. */
export function saveSolution(): Promise<void> {
  return saveFromWorker(
    "Writing the solution",
    "solution.json",
    () => new Worker(new URL("./solution.worker.ts", import.meta.url), { type: "module" }),
  );
}
