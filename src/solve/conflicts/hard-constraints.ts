// Explains a violated hard constraint, and proposes to move it or to put a price on it.
import { during } from "../../instance/time.ts";
import { listText, mw } from "../../schedule/amounts.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { at, type System } from "../../system/system.ts";
import { assign, fileValue, presentValue, type Assignment } from "./assignments.ts";
import { CONSTRAINT_KINDS, type Shift } from "./constraint-kinds.ts";
import {
  keyOf,
  NEGLIGIBLE,
  type ElasticModel,
  type ElasticSolution,
  type HardConstraint,
  type Violation,
} from "./elastic.ts";
import { without } from "./minimal-subset.ts";
import type { Candidate, Diagnosis, Proposal } from "./remedies.ts";
import { extent, inScenarios, placeOfTarget } from "./wording.ts";

/** What is known of the conflict that a constraint is part of. */
export interface ConflictContext {
  readonly elastic: ElasticModel;
  readonly systems: readonly System[];
  /** All the hard constraints in the conflict. */
  readonly constraints: readonly HardConstraint[];
  /** Those of the closest schedule, which tell where else a constraint fails. */
  readonly violations: readonly Violation[];
  /** Completes the sentence that states the failure. */
  readonly because: string;
}

/** In $/MW, for a penalty whose own default is negative. It is the default price of shed load. */
const USUAL_PENALTY = 1000;

/** Adding zero turns a negative zero into a plain one. */
const withoutNoise = (amount: number): number => Math.round(amount * 1e9) / 1e9 + 0;

/** Hundredths of a MW read best. An exact amount serves where the balance leaves no room to round. */
const ROUNDINGS: readonly ((amount: number) => number)[] = [
  (amount) => Math.ceil((amount - NEGLIGIBLE) * 100) / 100,
  withoutNoise,
];

/** Tests for the same reserve, line or island as the constraint's, in any step and scenario. */
function sameRuleAs(
  systems: readonly System[],
  constraint: HardConstraint,
): (other: HardConstraint) => boolean {
  const { penalty } = CONSTRAINT_KINDS[constraint.kind];
  const nameOf = (each: HardConstraint): string => penalty(systems[each.scenario], each).name;
  const name = nameOf(constraint);
  return (other) => other.kind === constraint.kind && nameOf(other) === name;
}

/** `undefined` if the shifts change nothing. */
function shifted(systems: readonly System[], all: readonly Shift[]): Candidate | undefined {
  const present = (shift: Shift): number =>
    at(presentValue(systems[shift.scenario], shift), shift.step);
  const shifts = all.filter((shift) => shift.by !== 0 && Number.isFinite(present(shift)));
  const assignments = shifts.map((shift) => ({
    ...shift,
    value: Math.max(shift.field.min ?? -Infinity, withoutNoise(present(shift) + shift.by)),
  }));
  if (shifts.length === 0) return undefined;
  const [{ table, by }] = shifts;
  const fields = listText([...new Set(shifts.map(({ field }) => `"${field.key}"`))]);
  const rows =
    table === "buses" ? ` at ${listText([...new Set(shifts.map(({ name }) => name))])}` : "";
  const most = shifts.reduce((largest, shift) => Math.max(largest, Math.abs(shift.by)), 0);
  const amount = `${shifts.every((shift) => shift.by === by) ? "" : "up to "}${mw(most)}`;
  const to =
    shifts.length === 1
      ? `, to ${mw(Number(fileValue(assignments[0], systems[shifts[0].scenario])))},`
      : "";
  const action = `${by > 0 ? "Raising" : "Lowering"} ${fields}${rows}${extent(systems, shifts)} by ${amount}${to}`;
  return { action, assignments };
}

/** The changes that could take up a solution's violations of one rule, the simplest first. */
function* shiftsFor(
  systems: readonly System[],
  solution: ElasticSolution | undefined,
  chosen: (constraint: HardConstraint) => boolean,
): Generator<Candidate> {
  if (!solution) return;
  let schedules: Schedule[] | undefined;
  const ways = solution.violations
    .filter(({ constraint, amount }) => amount > 0 && chosen(constraint))
    .map((violation) => {
      const { kind, scenario } = violation.constraint;
      const schedule = (): Schedule => (schedules ??= solution.schedules())[scenario];
      return CONSTRAINT_KINDS[kind].shifts(systems[scenario], violation, schedule);
    });
  for (const round of ROUNDINGS) {
    for (const way of ways.at(0)?.keys() ?? []) {
      const shifts = ways.flatMap((each) => each[way]);
      const candidate = shifted(
        systems,
        shifts.map((shift) => ({ ...shift, by: Math.sign(shift.by) * round(Math.abs(shift.by)) })),
      );
      if (candidate) yield candidate;
    }
  }
}

/** Moves the constraint by as much as it is violated: in its own step, or else wherever it is. */
function proposeShift(constraint: HardConstraint, context: ConflictContext): Proposal {
  const { elastic, systems, constraints } = context;
  const sameRule = sameRuleAs(systems, constraint);
  return {
    local: () => {
      const least = elastic.leastViolations(systems, without(constraints, [constraint]), [
        constraint,
      ]);
      const itself = (other: HardConstraint): boolean => keyOf(other) === keyOf(constraint);
      for (const candidate of shiftsFor(systems, least, itself))
        if (elastic.canMeet(assign(systems, candidate.assignments), constraints)) return candidate;
      return undefined;
    },
    wider: () => shiftsFor(systems, elastic.solveWhole(systems, sameRule), sameRule),
  };
}

/** Makes the constraint soft: in its own scenario, or else in all that have its row. */
function proposePenalty(constraint: HardConstraint, context: ConflictContext): Proposal {
  const { elastic, systems, constraints } = context;
  const { penalty, allows } = CONSTRAINT_KINDS[constraint.kind];
  const target = penalty(systems[constraint.scenario], constraint);
  const { table, name, field } = target;
  const value = Number(field.default) > 0 ? Number(field.default) : USUAL_PENALTY;
  const inScenario = (scenario: number): Assignment[] => {
    const system = systems[scenario];
    const index = table === "parameters" ? 0 : system[table].findIndex((row) => row.name === name);
    if (index < 0) return [];
    const cell = { ...target, scenario, index, step: undefined, value };
    const present = presentValue(system, cell);
    if (typeof present === "number") return present < 0 ? [cell] : [];
    return present.flatMap((each, step) => (each < 0 ? { ...cell, step } : []));
  };
  const priced = (assignments: Assignment[]): Candidate[] => {
    if (assignments.length === 0) return [];
    const action = `Allowing ${allows}${extent(systems, assignments)} at a "${field.key}" of ${value}`;
    return [{ action, assignments }];
  };
  return {
    // Under the stricter rules no penalty allows a surplus, so even this change has to be tried.
    local: () =>
      priced(inScenario(constraint.scenario)).find(({ assignments }) =>
        elastic.canMeet(assign(systems, assignments), constraints),
      ),
    wider: () => (systems.length > 1 ? priced([...systems.keys()].flatMap(inScenario)) : []),
  };
}

export function diagnoseConstraint(
  constraint: HardConstraint,
  context: ConflictContext,
): Diagnosis {
  const { systems, violations, because } = context;
  const { scenario, kind, index, step } = constraint;
  const { target, failure } = CONSTRAINT_KINDS[kind];
  const otherSteps = violations.flatMap(({ constraint: other, amount }) => {
    const same = other.scenario === scenario && other.kind === kind && other.index === index;
    return same && amount > 0 && other.step !== step ? other.step : [];
  });
  const also =
    otherSteps.length > 0
      ? ` The closest schedule also fails this ${during(otherSteps, systems[scenario])}.`
      : "";
  return {
    scenario,
    place: placeOfTarget(target(systems[scenario], constraint)),
    message: `${failure(systems[scenario], constraint)} ${during([step], systems[scenario])}${inScenarios(systems, [constraint])}${because}.${also}`,
    proposals: [proposeShift(constraint, context), proposePenalty(constraint, context)],
  };
}
