import type { Opened } from "../exchange/open.ts";
import { InputError } from "../instance/input-error.ts";
import { audit } from "../schedule/audit.ts";
import { readSolution } from "../schedule/read-solution.ts";
import type { Rules, Schedule } from "../schedule/schedule.ts";
import type { Costs } from "../schedule/verdict.ts";
import { KIND_NAMES } from "./instance.ts";
import { locate, type Problem, type Study } from "./prepare.ts";
import { locatePenalty, type Penalty } from "./summary.ts";

export interface Violation extends Problem {
  readonly device: string | undefined;
  /** Counted from 1. */
  readonly step: number | undefined;
  /** Such as "ramp up" or "minimum uptime". */
  readonly rule: string;
  /** By how much, in MW, MWh or steps. */
  readonly amount: number;
}

export interface Audit {
  /** Empty when the schedule obeys every rule. */
  readonly violations: readonly Violation[];
  /** Added up from the instance, whatever the solution's file says. */
  readonly cost: number;
  readonly costs: Costs;
  readonly penalties: readonly Penalty[];
  /** What was assumed in reading the solution, and what the rules leave out. */
  readonly warnings: readonly string[];
}

async function readSchedules(
  { scenarios }: Study,
  opened: Opened,
  name: string,
  rules: Rules,
): Promise<{ schedules: Schedule[]; notes: string[] }> {
  if (opened.kind === "solution") return readSolution(opened.json, scenarios, name, rules);
  if (opened.kind === "solver-solution") {
    const { readSolverSolution } = await import("../model/files/read-solver-solution.ts");
    return readSolverSolution(opened.text, scenarios, rules, name);
  }
  throw new InputError(`${name}: this is ${KIND_NAMES[opened.kind]}, not a solution`);
}

export async function auditOpened(
  study: Study,
  opened: Opened,
  name: string,
  rules: Rules,
): Promise<Audit> {
  const { schedules, notes } = await readSchedules(study, opened, name, rules);
  const verdict = audit(study.scenarios, schedules, rules);
  return {
    violations: verdict.violations.map((violation) => {
      const { rule, amount, place } = violation;
      const step = place.step === undefined ? undefined : place.step + 1;
      const located = locate(study, violation);
      return {
        severity: "error",
        ...located,
        code: "violation",
        device: place.name,
        step,
        rule,
        amount,
      };
    }),
    cost: verdict.cost,
    costs: verdict.costs,
    penalties: verdict.penalties.map((penalty) => locatePenalty(study, penalty)),
    warnings: [...notes, ...verdict.warnings],
  };
}
