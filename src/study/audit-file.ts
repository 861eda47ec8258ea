import type { Opened } from "../exchange/open.ts";
import { InputError } from "../instance/input-error.ts";
import { audit } from "../schedule/audit.ts";
import { readSolution } from "../schedule/read-solution.ts";
import type { Rules } from "../schedule/schedule.ts";
import type { Costs, Solution } from "../schedule/verdict.ts";
import { KIND_NAMES } from "./instance.ts";
import { locate, type Problem, type Study } from "./prepare.ts";
import { locatePenalty, type Penalty } from "./summary.ts";
import type { System } from "../system/system.ts";
import { UNPROVEN, type CaseResult } from "./solved-case.ts";
import { mixUpWarnings } from "./findings.ts";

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

/** Reads a solution file and audits its schedules. Throws `InputError` for any other kind of file. */
export async function readAndAudit(
  scenarios: readonly System[],
  opened: Opened,
  name: string,
  rules: Rules,
): Promise<CaseResult & { readonly solution: Solution }> {
  if (opened.kind !== "solution" && opened.kind !== "solver-solution")
    throw new InputError(`${name}: this is ${KIND_NAMES[opened.kind]}, not a solution`);
  const { schedules, notes } =
    opened.kind === "solution"
      ? readSolution(opened.json, scenarios, name, rules)
      : (await import("../model/files/read-solver-solution.ts")).readSolverSolution(
          opened.text,
          scenarios,
          rules,
          name,
        );
  const verdict = audit(scenarios, schedules, rules);
  return { ...UNPROVEN, objective: verdict.cost, solution: { schedules, verdict }, notes };
}

export async function auditOpened(
  study: Study,
  opened: Opened,
  name: string,
  rules: Rules,
): Promise<Audit> {
  const {
    solution: { verdict },
    notes,
  } = await readAndAudit(study.scenarios, opened, name, rules);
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
    warnings: [...notes, ...verdict.warnings, ...mixUpWarnings(verdict, name)],
  };
}
