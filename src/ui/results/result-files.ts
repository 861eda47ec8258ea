// The shown run as a report or a workbook. What makes each is loaded when it is first asked for.
import { shownRun, type Run } from "../../state/runs.ts";
import { download } from "../widgets/download.ts";
import { runFileName } from "./solution-files.ts";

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
  const { writeResultWorkbook } = await import("./write-result-workbook.ts");
  download(runFileName(run, "results.xlsx"), writeResultWorkbook(run));
}
