// What both entries export unchanged.
export { InputError } from "../instance/input-error.ts";
export type { Path } from "../instance/json.ts";
export type { Rules } from "../schedule/schedule.ts";
export type { InvestmentResult } from "../schedule/analysis/investments.ts";
export type { Costs } from "../schedule/verdict.ts";
export type { Progress } from "../solve/result.ts";
export {
  adequacy,
  check,
  convertInstance,
  getValue,
  setPrices,
  setValue,
  writeInstance,
} from "./api.ts";
export { drawActual, drawScenarios, type ForecastErrors } from "../study/forecast-errors.ts";
export type { Period } from "../study/cut-period.ts";
export type { CutOptions, Result, Solution, SweepResult } from "./api.ts";
export type {
  AuditOptions,
  FiguresOptions,
  Instances,
  ReportOptions,
  SolveOptions,
  Sweep,
} from "./options.ts";
export type { Audit, Violation } from "../study/audit-file.ts";
export type { Conflict, Remedy, RemedyEdit } from "../study/conflicts.ts";
export type { Case, CompareOptions, Comparison } from "./compare.ts";
export type { EquationsOptions, WrittenEquations } from "./equations.ts";
export type { Constraint, Equations } from "../study/equations/types.ts";
export type { Figures } from "../study/figures.ts";
export type { AreaTotals, GroupTotals } from "../schedule/analysis/by-group.ts";
export type { DeviceSettlement } from "../schedule/analysis/settlement.ts";
export type { FuelPrices } from "../study/fuel-prices.ts";
export type { Instance } from "../study/instance.ts";
export type { Value } from "./plain.ts";
export type { SimulatedPoint, SimulateSweepOptions } from "./simulate-sweep.ts";
export type { FinishedWindow, SimulateOptions, SimulationResult } from "./simulate.ts";
export type { WindowSummary } from "../study/simulation/summary.ts";
export type { Source } from "./source.ts";
export type { Located, Problem } from "../study/prepare.ts";
export type { Penalty, ScenarioSummary } from "../study/summary.ts";
export { makeLink, type LinkOptions, type StudyInstances } from "./sharing.ts";
export type { ImportOptions } from "./import-table.ts";
