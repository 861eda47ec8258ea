// The shown run as a report or a workbook. What makes each is loaded when it is first asked for.
import { withWorker } from "../../state/worker.ts";
import { shownRun, type Run } from "../../state/runs.ts";
import { download } from "../widgets/download.ts";
import { announceIfSlow } from "./announce.ts";
import { runFileName } from "./solution-files.ts";
import type { WorkbookWriter } from "./workbook.worker.ts";

function solvedRun(): Run {
  const run = shownRun();
  if (!run?.result.solution)
    throw new Error("There is no schedule to save yet. Press Solve first.");
  return run;
}

export async function saveReport(): Promise<void> {
  const run = solvedRun();
  const { writeReport } = await import("./write-report.tsx");
  download(runFileName(run, "report.html"), await writeReport(run), "text/html");
}

export async function saveWorkbook(): Promise<void> {
  const run = solvedRun();
  const worker = new Worker(new URL("./workbook.worker.ts", import.meta.url), { type: "module" });
  const writing = withWorker<WorkbookWriter, Uint8Array>("Writing the workbook", worker, (write) =>
    write(run),
  );
  download(
    runFileName(run, "results.xlsx"),
    await announceIfSlow("Writing the workbook…", writing),
  );
}
