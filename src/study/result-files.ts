// The files that a result can be saved as. What writes each is loaded when it is first asked for.
import { saveFile } from "../exchange/save.ts";
import { InputError } from "../instance/input-error.ts";
import { writeSolution } from "../schedule/write-solution.ts";
import type { LabelChoice } from "../system/groups.ts";
import { realTimeOf, systemsOf, type SolvedCase } from "./solved-case.ts";

export type ResultFormat = "html" | "xlsx" | "json" | "real-time json";

/** The report, the workbook or the solution file. Only the report compares the result with `base`. */
export async function writeResultFile(
  format: ResultFormat,
  fileName: string,
  run: SolvedCase,
  base?: SolvedCase,
  groupBy?: LabelChoice,
): Promise<Uint8Array<ArrayBuffer>> {
  const { solution, realTime } = run.result;
  if (format === "real-time json") {
    const system = realTimeOf(run)?.system;
    if (!system || !realTime) throw new InputError(`${fileName}: the result has no real time`);
    return saveFile(writeSolution([system], realTime.solution), fileName);
  }
  if (!solution) throw new InputError(`${fileName}: the result has no schedule`);
  if (format === "json") return saveFile(writeSolution(systemsOf(run), solution), fileName);
  if (format === "xlsx")
    return (await import("./results-workbook.ts")).writeResultsWorkbook(run, fileName, groupBy);
  return new TextEncoder().encode(
    (await import("./report/report.ts")).writeReport(run, base, groupBy),
  );
}
