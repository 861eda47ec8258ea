// The shown run as a file.
import { shownRun, useRuns } from "../../../state/runs/runs.ts";
import { download, problemName } from "../../widgets/download.ts";
import { announceIfSlow } from "../announce.ts";
import { writeRunFile } from "../../../state/workers/results-client.ts";
import type { ResultFormat } from "../../../study/result-files.ts";
import { baseOf } from "../shown.ts";

async function save(noun: string, ending: string, format: ResultFormat): Promise<void> {
  const run = shownRun();
  if (!run?.result.solution)
    throw new Error("There is no schedule to save yet. Press Solve first.");
  const base = format === "html" && baseOf(run, useRuns.getState());
  const [task, name] = [`Writing the ${noun}`, `${problemName(run.files)}.${ending}`];
  const writing = writeRunFile(task, format, name, base ? [run, base] : [run]);
  download(name, await announceIfSlow(`${task}…`, writing));
}

export const saveReport = (): Promise<void> => save("report", "report.html", "html");
export const saveWorkbook = (): Promise<void> => save("workbook", "results.xlsx", "xlsx");
/** In UnitCommitment.jl's layout. */
export const saveSolution = (): Promise<void> => save("solution", "solution.json", "json");
export const saveRealTimeSolution = (): Promise<void> =>
  save("real-time solution", "actual.solution.json", "real-time json");
