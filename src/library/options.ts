// The library's arguments, checked, since a caller may have no types.
import { RULE_SETS, type Rules } from "../schedule/schedule.ts";
import { DEFAULT_SETTINGS, type Progress, type SolveSettings } from "../solve/result.ts";
import { fieldOfEdit } from "../instance/edits/bulk.ts";
import { TABLES } from "../instance/fields.ts";
import { InputError } from "../instance/input-error.ts";
import { rowsOf } from "../instance/tables.ts";
import type { Source } from "./source.ts";
import type { Instance } from "../study/instance.ts";
import {
  outagePlan,
  MOST_SWEEP_POINTS,
  rangePlan,
  type SweepRange,
  type SweepPlan,
} from "../study/sweep-plan.ts";

/** One instance, or several as the scenarios of one problem. */
export type Instances = Instance | readonly Instance[];

export interface AuditOptions {
  /** `format` by default; `ucjl` adds UnitCommitment.jl's stricter rules, and `pglib` pglib-uc's. */
  readonly rules?: Rules;
}

export interface SolveOptions extends AuditOptions {
  /** The relative gap to prove, 0.001 by default; 0 asks for the exact optimum. */
  readonly gap?: number;
  /** In seconds. None by default. */
  readonly timeLimit?: number;
  /** How many points of a sweep are solved at once, 1 by default. It has no effect on one solve. */
  readonly workers?: number;
  /** Leaves out what the model has no rule for, instead of refusing it. */
  readonly ignoreUnmodelled?: boolean;
  /** Aborting it stops the solve at once, and keeps the best schedule. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface FiguresOptions extends AuditOptions {
  /** The label to group by, or `kind`. By default `Fuel`, else `Category`, else the kind. */
  readonly by?: string;
  /** Also settles at extended prices, which takes a linear solve for each day or window. */
  readonly extendedPrices?: boolean;
  /** An actual instance with its real-time schedule, for the two settlements. */
  readonly realTime?: { readonly instance: Instance; readonly solution: Source };
}

export interface ReportOptions extends FiguresOptions {
  /** `html`, the default, is the report with its charts; `xlsx` is the workbook of every table. */
  readonly format?: "html" | "xlsx";
}

/** One field over a range of values, or each of some thermal units out in turn. */
export type Sweep =
  | Pick<SweepRange, "table" | "field" | "names" | "operation" | "from" | "to" | "count">
  | { readonly outages: readonly string[] };

export function listOf(instances: Instances): readonly Instance[] {
  const list = [instances].flat();
  if (list.every((instance) => instance?.doc instanceof Map)) return list;
  throw new TypeError("Expected an instance from `await readInstance(…)`, or a list of them");
}

export function demand(holds: boolean, option: string, wanted: string, value: unknown): void {
  if (!holds) throw new InputError(`${option} must be ${wanted}, not ${String(value)}`);
}

export function rulesOf({ rules = "format" }: AuditOptions): Rules {
  demand(RULE_SETS.includes(rules), "rules", "format, ucjl or pglib", rules);
  return rules;
}

export function settingsOf(options: SolveOptions): SolveSettings {
  const { gap = DEFAULT_SETTINGS.gap, timeLimit = Infinity, workers = 1 } = options;
  demand(
    typeof gap === "number" && gap >= 0 && gap < 1,
    "gap",
    "a fraction from 0 to below 1",
    gap,
  );
  demand(timeLimit > 0, "timeLimit", "a number of seconds above 0", timeLimit);
  demand(Number.isInteger(workers) && workers >= 1, "workers", "a whole number from 1", workers);
  return { gap, timeLimit, workers, rules: rulesOf(options) };
}

export function planOf(sweep: Sweep, { doc }: Instance): SweepPlan {
  const { table, names } =
    "outages" in sweep ? { table: "thermal" as const, names: sweep.outages } : sweep;
  demand(Object.hasOwn(TABLES, table), "table", `one of ${Object.keys(TABLES).join(", ")}`, table);
  for (const name of names ?? [])
    demand(rowsOf(doc, table).has(name), "each name", `in the ${table} table`, name);
  if ("outages" in sweep) return outagePlan("thermal", sweep.outages);
  const { field, operation, from, to, count } = sweep;
  demand(fieldOfEdit(doc, sweep) !== undefined, "field", `a key of the ${table} table`, field);
  demand(["set", "add", "scale"].includes(operation), "operation", "set, add or scale", operation);
  demand([from, to].every(Number.isFinite), "from and to", "numbers", `${from} and ${to}`);
  demand(
    Number.isInteger(count) && count >= 1 && count <= MOST_SWEEP_POINTS,
    "count",
    `from 1 to ${MOST_SWEEP_POINTS}`,
    count,
  );
  return rangePlan(sweep, doc);
}
