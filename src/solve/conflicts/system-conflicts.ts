// Conflicts between devices, or with a hard rule of the system, found with the solver.
import { at, type System } from "../../system/system.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { Highs } from "../highs.ts";
import type { Conflict } from "../result.ts";
import { estimateColumns } from "../size.ts";
import { changed, conditionsOf, GROUPS, without, type Condition } from "./conditions.ts";
import { demandConflict } from "./demands.ts";
import { Elastic, keyOf, OutOfTime, type Demand, type Miss } from "./elastic.ts";
import { cellsOf, conflictAt, remedy, statement, statements, subject } from "./remedies.ts";
import { smallest } from "./smallest.ts";

/** For sharpening an explanation, once there is one. */
const BUDGET_MS = 8000;
/** A group that takes more conditions than this is a trait of the fleet, not a culprit. */
const MAX_CULPRITS = 6;
/** Past this many columns, the linear relaxation is asked first. */
const LARGE = 20_000;

function allConditions(systems: readonly System[], steps: number): Condition[] {
  return systems
    .flatMap((system, s) =>
      (["thermal", "profiled", "storage"] as const).flatMap((table) =>
        system[table].flatMap((_, i) => conditionsOf(system, s, table, i)),
      ),
    )
    .filter(({ step, group }) => (step ?? 0) < steps && group !== "capacity");
}

class Explanation {
  /** The demands that conflict, each with what it would have to give up. */
  private core: Miss[];
  private readonly culprits: Condition[] = [];
  private readonly advice = new Map<Condition, string | undefined>();
  private fleet = false;
  private searched = false;

  constructor(
    private readonly elastic: Elastic,
    private readonly systems: readonly System[],
    private readonly misses: readonly Miss[],
  ) {
    const missed = misses.filter(({ amount }) => amount > 0);
    this.core = missed.sort((a, b) => a.demand.step - b.demand.step).slice(0, 1);
  }

  private get demands(): Demand[] {
    return this.core.map(({ demand }) => demand);
  }

  /** Narrows the horizon and the demands. The earliest miss is usually a conflict by itself. */
  findDemands(): void {
    const { elastic, systems, misses } = this;
    if (this.core.length === 0) return;
    const { steps } = elastic;
    elastic.steps = Math.min(steps, this.core[0].demand.step + 2);
    if (elastic.feasible(systems, this.demands)) elastic.steps = steps;
    const near = ({ demand, amount }: Miss): number =>
      Math.abs(demand.step - this.core[0].demand.step) - Number(amount > 0) / 2;
    const ranked = misses.toSorted((a, b) => near(a) - near(b)).map(({ demand }) => demand);
    const conflicting = (some: readonly Demand[]): boolean =>
      some.length > 0 && !elastic.feasible(systems, some);
    const demands = conflicting(this.demands)
      ? this.demands
      : smallest(ranked, conflicting, MAX_CULPRITS);
    if (!demands) throw new OutOfTime();
    this.core = demands.map((demand) => {
      const least = elastic.leastMisses(systems, without(demands, [demand]), [demand]);
      const same = ({ demand: other }: Miss): boolean => keyOf(other) === keyOf(demand);
      return { demand, amount: least?.find(same)?.amount ?? 0 };
    });
  }

  /** Group by group, waives all that the conflict can do without. */
  findCulprits(): void {
    const { elastic, demands } = this;
    const all = allConditions(this.systems, elastic.steps);
    const feasible = (systems: readonly System[]): boolean => elastic.feasible(systems, demands);
    let systems = this.systems;
    // If even a fleet free of all conditions falls short, the demand alone is the culprit.
    for (const group of feasible(changed(systems, all)) ? GROUPS : []) {
      const suspects = all.filter((condition) => condition.group === group);
      const only = (kept: readonly Condition[]): System[] =>
        changed(systems, without(suspects, kept));
      const needed = smallest(suspects, (kept) => !feasible(only(kept)), MAX_CULPRITS);
      if (needed) systems = only(needed);
      this.culprits.push(...(needed ?? []));
      this.fleet ||= !needed;
    }
    this.searched = true;
    for (const cell of cellsOf(this.culprits)) {
      const advice =
        remedy(cell, all, this.systems, feasible) ?? remedy(cell, this.culprits, systems, feasible);
      this.advice.set(cell[0], advice);
    }
  }

  conflicts(): Conflict[] {
    const { systems, core, misses } = this;
    const cells = cellsOf(this.culprits);
    const reasons = [
      ...(core.length > 1 ? ["the other requirements listed here must hold too"] : []),
      ...(cells.length > 0 ? [statements(cells, systems)] : []),
      ...(this.fleet ? ["many units are held back by their own limits"] : []),
    ];
    const alone = this.searched ? ", even with every unit free to move within its range" : "";
    const because = reasons.length > 0 ? `, because ${reasons.join("; ")}` : alone;
    return [
      ...core.map((miss) => demandConflict(systems, miss, misses, because)),
      ...cells.map((cell) => {
        const lead = core.length === 0 ? ", and its island cannot supply that" : "";
        const advice = this.advice.get(cell[0]) ?? "Loosening this helps to resolve the conflict.";
        return conflictAt(
          cell,
          `${subject(cell[0])} ${statement(cell, systems)}${lead}. ${advice}`,
        );
      }),
    ];
  }
}

/** Whether a hard spinning reserve exceeds the whole range of its eligible units. */
export function reserveExceedsFleet({ reserves, thermal, steps }: System): boolean {
  return reserves.some(({ type, amount, penalty }, product) => {
    const units = thermal.filter((unit) => unit.reserves.includes(product));
    for (let t = 0; t < steps && type === "spinning"; t++) {
      const range = units.reduce(
        (sum, { minPower, maxPower }) => sum + at(maxPower, t) - at(minPower, t),
        0,
      );
      if (at(penalty, t) < 0 && at(amount, t) > range + 1e-3) return true;
    }
    return false;
  });
}

/** For an infeasible problem whose devices each have a schedule. Reports twice: roughly, then sharply. */
export function explainSystem(
  highs: Highs,
  systems: readonly System[],
  rules: Rules,
  report: (conflicts: Conflict[]) => void,
): void {
  const elastic = new Elastic(highs, rules, systems, Infinity);
  elastic.integer = estimateColumns(systems) <= LARGE;
  let misses = elastic.leastMisses(systems, []);
  if (!elastic.integer && misses?.every(({ amount }) => amount === 0)) {
    elastic.integer = true;
    misses = elastic.leastMisses(systems, []);
  }
  const explanation = new Explanation(elastic, systems, misses ?? []);
  report(explanation.conflicts());
  elastic.deadline = performance.now() + BUDGET_MS;
  try {
    explanation.findDemands();
    explanation.findCulprits();
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  const conflicts = explanation.conflicts();
  const message =
    "Devices that must draw power, such as units with a negative output, need more than their island can supply. Adding generation there would resolve the conflict.";
  report(
    conflicts.length > 0 ? conflicts : [{ scenario: 0, place: { table: "thermal" }, message }],
  );
}
