// Conflicts between devices, or with a hard constraint of the system, found with the solver.
import { servesProduct } from "../../system/reserve-chains.ts";
import { at, type System } from "../../system/system.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { Highs } from "../highs.ts";
import type { Conflict } from "../result.ts";
import { estimateColumns } from "../size.ts";
import {
  cellsOf,
  conditionsOf,
  DEVICE_TABLES,
  GROUPS,
  relax,
  type Condition,
} from "./conditions.ts";
import { ElasticModel, OutOfTime, type HardConstraint, type Violation } from "./elastic.ts";
import { diagnoseConstraint } from "./hard-constraints.ts";
import { proposeLoosening } from "./loosening.ts";
import { minimalSubset, without } from "./minimal-subset.ts";
import { reportWithRemedies, type Diagnosis } from "./remedies.ts";
import { placeOfTarget, statement, statements, subject } from "./wording.ts";

/** The time for tracing a violated constraint to the devices' conditions. */
const BUDGET_MS = 8000;
/** Where a conflict needs more conditions of one group than this, the fleet is named instead. */
const MAX_NAMED = 6;
/** Past this many columns, the linear relaxation is asked first. */
const LARGE = 20_000;

const UNSUPPLIED: Diagnosis = {
  scenario: 0,
  place: { table: "thermal" },
  message:
    "Devices that must draw power, such as units with a negative output, need more than their island can supply.",
  proposals: [],
};

/** The conditions of every device, other than its size. */
function allConditions(systems: readonly System[]): Condition[] {
  return systems
    .flatMap((system, s) =>
      DEVICE_TABLES.flatMap((table) =>
        system[table].flatMap((_, i) => conditionsOf(system, s, table, i)),
      ),
    )
    .filter(({ group }) => group !== "capacity");
}

/** Narrows an infeasible instance down to one minimal conflict. It can be read at any stage. */
class ConflictSearch {
  /** The hard constraints in the conflict. */
  private constraints: HardConstraint[];
  /** The devices' conditions in the conflict. */
  private readonly conditions: Condition[] = [];
  /** The scenarios with the conditions that the conflict does not need relaxed. */
  private reduced: readonly System[];
  /** Whether a group had too many conditions in the conflict to name them. */
  private fleetWide = false;
  private traced = false;

  constructor(
    private readonly elastic: ElasticModel,
    private readonly systems: readonly System[],
    /** Those of the schedule that violates the hard constraints least. */
    private readonly violations: readonly Violation[],
  ) {
    const unmet = violations.filter(({ amount }) => amount > 0);
    this.constraints = unmet
      .map(({ constraint }) => constraint)
      .sort((a, b) => a.step - b.step)
      .slice(0, 1);
    this.reduced = systems;
  }

  private readonly feasible = (systems: readonly System[]): boolean =>
    this.elastic.canMeet(systems, this.constraints);

  /** Narrows the horizon and the constraints. The earliest violated one often conflicts by itself. */
  findConstraints(): void {
    const { elastic, systems, violations } = this;
    if (this.constraints.length === 0) return;
    const [{ step }] = this.constraints;
    elastic.steps = step + 2;
    if (this.feasible(systems)) elastic.steps = Infinity;
    const distance = ({ constraint, amount }: Violation): number =>
      Math.abs(constraint.step - step) - Number(amount > 0) / 2;
    const ranked = violations
      .toSorted((a, b) => distance(a) - distance(b))
      .map(({ constraint }) => constraint);
    const conflicting = (some: readonly HardConstraint[]): boolean =>
      some.length > 0 && !elastic.canMeet(systems, some);
    const constraints = conflicting(this.constraints)
      ? this.constraints
      : minimalSubset(ranked, conflicting, MAX_NAMED);
    // Too many constraints to name end the search as the lack of time does.
    if (!constraints) throw new OutOfTime();
    this.constraints = constraints;
  }

  /** Group by group, relaxes every condition that the conflict can do without. */
  findConditions(): void {
    const { feasible } = this;
    const all = allConditions(this.systems).filter(({ step }) => (step ?? 0) < this.elastic.steps);
    // If even a fleet free of all conditions falls short, the constraints conflict by themselves.
    for (const group of feasible(relax(this.systems, all)) ? GROUPS : []) {
      const candidates = all.filter((condition) => condition.group === group);
      const only = (kept: readonly Condition[]): System[] =>
        relax(this.reduced, without(candidates, kept));
      const needed = minimalSubset(candidates, (kept) => !feasible(only(kept)), MAX_NAMED);
      if (needed) this.reduced = only(needed);
      this.conditions.push(...(needed ?? []));
      this.fleetWide ||= !needed;
    }
    this.traced = true;
  }

  diagnoses(): Diagnosis[] {
    const { elastic, systems, violations, conditions, constraints, feasible } = this;
    const cells = cellsOf(conditions);
    const reasons = [
      ...(constraints.length > 1 ? ["the other requirements listed here must hold too"] : []),
      ...(cells.length > 0 ? [statements(cells, systems)] : []),
      ...(this.fleetWide ? ["many units are held back by their own limits"] : []),
    ];
    const alone = this.traced ? ", even with every unit free to move within its range" : "";
    const because = reasons.length > 0 ? `, because ${reasons.join("; ")}` : alone;
    const part = { systems, conditions: cells.length > 0 ? allConditions(systems) : [], feasible };
    const minimal = { systems: this.reduced, conditions, feasible };
    const unsupplied = constraints.length === 0 ? ", and its island cannot supply that" : "";
    const context = { elastic, systems, constraints, violations, because };
    return [
      ...constraints.map((constraint) => diagnoseConstraint(constraint, context)),
      ...cells.map((cell) => ({
        scenario: cell[0].scenario,
        place: placeOfTarget(cell[0]),
        message: `${subject(cell[0])} ${statement(cell, systems)}${unsupplied}.`,
        proposals: [proposeLoosening(cell, part, minimal)],
      })),
    ];
  }
}

/** Whether a hard reserve exceeds all that its units could offer, each either on or off. */
export function reserveExceedsFleet({ reserves, thermal, steps }: System): boolean {
  return reserves.some(({ type, amount, penalty }, product) => {
    const units = thermal.filter((unit) => servesProduct(reserves, unit, product));
    for (let t = 0; t < steps && type !== "flexiramp"; t++) {
      const range = units.reduce(
        (sum, { minPower, maxPower, nonSpinning }) =>
          sum + Math.max(nonSpinning, at(maxPower, t) - at(minPower, t)),
        0,
      );
      if (at(penalty, t) < 0 && at(amount, t) > range + 1e-3) return true;
    }
    return false;
  });
}

/**
 * Explains an infeasible problem whose devices each have a schedule. It reports the first violated
 * constraint, then the conflict behind it, then the remedies.
 */
export function explainSystem(
  highs: Highs,
  systems: readonly System[],
  rules: Rules,
  report: (conflicts: readonly Conflict[]) => void,
): void {
  const elastic = new ElasticModel(highs, rules);
  elastic.integer = estimateColumns(systems) <= LARGE;
  let closest = elastic.leastViolations(systems, []);
  if (!elastic.integer && closest?.violations.every(({ amount }) => amount === 0)) {
    elastic.integer = true;
    closest = elastic.leastViolations(systems, []);
  }
  const search = new ConflictSearch(elastic, systems, closest?.violations ?? []);
  report(search.diagnoses().map(({ scenario, place, message }) => ({ scenario, place, message })));
  elastic.deadline = performance.now() + BUDGET_MS;
  try {
    search.findConstraints();
    search.findConditions();
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  const diagnoses = search.diagnoses();
  reportWithRemedies(diagnoses.length > 0 ? diagnoses : [UNSUPPLIED], systems, elastic, report);
}
