import type { Incumbent } from "./incumbent.ts";
import type { LpSolution } from "./relaxation.ts";
import { fractional, type Stage } from "./stage.ts";

export interface Pace {
  /** The most of the fractional decisions that one round switches on. */
  readonly share: number;
  /** A round that raises the cost by more than this share is tried again with fewer. */
  readonly patience: number;
}

/** For a first schedule in a few solves. */
export const HASTY: Pace = { share: 1, patience: 0.02 };
export const CAREFUL: Pace = { share: 0.2, patience: 0.001 };

/** Solves with these decisions fixed on and off. */
type Attempt = (on: readonly number[], off?: readonly number[]) => LpSolution | undefined;

const BLAME_ROUNDS = 2;
/** A decision is to blame if it costs more than this share of what the dearest one does. */
const BLAME_SHARE = 0.2;

/** Rounds all of these up. If that costs too much, those to blame by their reduced costs go down. */
function switchOn(
  attempt: Attempt,
  columns: readonly number[],
  values: LpSolution["values"],
  tolerable: number,
): LpSolution | undefined {
  let tried = attempt(columns);
  const off = new Set<number>();
  for (let round = 0; round < BLAME_ROUNDS && tried && tried.objective > tolerable; round++) {
    const { reducedCosts, objective } = tried;
    const blame = (j: number): number => (off.has(j) ? 0 : reducedCosts[j] * (1 - values[j]));
    const worst = columns.reduce((most, j) => Math.max(most, blame(j)), 0);
    const blamed = columns.filter((j) => blame(j) > BLAME_SHARE * worst);
    const saving = blamed.reduce((sum, j) => sum + blame(j), 0);
    if (blamed.length === columns.length || saving < objective - tolerable) break;
    for (const j of blamed) off.add(j);
    tried = attempt(columns, [...off]);
  }
  return tried;
}

/** Switches on what is most nearly on, solves again, and so on down to a schedule. */
export function dive(stage: Stage, best: Incumbent, { share, patience }: Pace): void {
  const { relaxation } = stage;
  const costOf = (lp: LpSolution | undefined): number => lp?.objective ?? Infinity;
  let lp = relaxation.solve();
  for (let most = Infinity; lp && lp.objective < best.objective; most *= 2) {
    const { values, objective } = lp;
    const open = fractional(stage, values).sort((a, b) => values[b] - values[a]);
    if (open.length === 0) {
      best.offer(stage, values);
      break;
    }
    const given = relaxation.fixed;
    const tolerable = objective + patience * Math.abs(objective);
    const attempt: Attempt = (on, off = []) => {
      const fixed = new Map(given);
      for (const column of on) fixed.set(column, 1);
      for (const column of off) fixed.set(column, 0);
      relaxation.fix(fixed);
      // Line limits only raise the cost, and are slow to check.
      const unchecked = relaxation.solveOnce();
      return costOf(unchecked) > tolerable ? unchecked : relaxation.solve();
    };
    most = Math.min(most, Math.ceil(open.length * share));
    // To round everything at once, what is on stays on. Otherwise others slip off in exchange.
    const onFrom = (least: number): number[] => stage.decisions.filter((j) => values[j] >= least);
    lp =
      share === 1 && most === open.length
        ? switchOn(attempt, onFrom(values[open[open.length - 1]]), values, tolerable)
        : undefined;
    if (costOf(lp) > tolerable && share === 1) lp = attempt(onFrom(Math.min(0.5, values[open[0]])));
    if (costOf(lp) > tolerable) lp = attempt(open.slice(0, most));
    while (costOf(lp) > tolerable && most > 1) {
      most = Math.ceil(most / 3);
      lp = attempt(open.slice(0, most));
    }
    if (costOf(lp) <= tolerable) continue;
    const switchedOn = relaxation.fixed;
    if (costOf(attempt([], [open[0]])) >= costOf(lp)) relaxation.fix(switchedOn);
    lp = relaxation.solve();
  }
  relaxation.fix(new Map());
}
