import type { Tuning } from "../tuning.ts";
import type { Incumbent } from "./incumbent.ts";
import type { LpSolution } from "./relaxation.ts";
import { fractional, type SubMip } from "./sub-mip.ts";

/** Solves the LP with these further decisions fixed on and off. */
type Attempt = (on: readonly number[], off?: readonly number[]) => LpSolution | undefined;

/**
 * Rounds all of `columns` up. If the LP then costs more than `tolerable` in $, those with the
 * highest reduced costs are rounded down instead.
 */
function switchOn(
  attempt: Attempt,
  columns: readonly number[],
  values: LpSolution["values"],
  tolerable: number,
  { repairRounds, repairShare }: Tuning["dive"],
): LpSolution | undefined {
  let tried = attempt(columns);
  const off = new Set<number>();
  for (let round = 0; round < repairRounds && tried && tried.objective > tolerable; round++) {
    const { reducedCosts, objective } = tried;
    const costOfRounding = (j: number): number =>
      off.has(j) ? 0 : reducedCosts[j] * (1 - values[j]);
    const worst = columns.reduce((most, j) => Math.max(most, costOfRounding(j)), 0);
    const dearest = columns.filter((j) => costOfRounding(j) > repairShare * worst);
    const saving = dearest.reduce((sum, j) => sum + costOfRounding(j), 0);
    if (dearest.length === columns.length || saving < objective - tolerable) break;
    for (const j of dearest) off.add(j);
    tried = attempt(columns, [...off]);
  }
  return tried;
}

/**
 * Fractional diving: fixes on the decisions that are nearest to 1, solves the LP again, and repeats
 * until it is whole. The schedule is offered to `best`. While the LP is below `aim` in $, a round that
 * passes it is tried again with fewer decisions.
 */
export function dive(
  subMip: SubMip,
  best: Incumbent,
  pace: "fast" | "careful",
  aim = Infinity,
): void {
  const { relaxation, tuning } = subMip;
  const { share, maxRise } = tuning.dive[pace];
  const costOf = (lp: LpSolution | undefined): number => lp?.objective ?? Infinity;
  let lp = relaxation.solve();
  for (let most = Infinity, round = 0; lp && lp.objective < best.objective; most *= 2) {
    const { values, objective } = lp;
    const open = fractional(subMip, values).sort((a, b) => values[b] - values[a]);
    if (open.length === 0) best.offer(subMip, values);
    if (open.length === 0 || round++ >= tuning.dive.maxRounds) break;
    const given = relaxation.fixed;
    const usual = objective + maxRise * Math.abs(objective);
    const tolerable = objective < aim ? Math.min(aim, usual) : usual;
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
    // When everything is rounded at once, the units that are already on are fixed too. Otherwise
    // the LP would turn them down in exchange.
    const onFrom = (least: number): number[] => subMip.decisions.filter((j) => values[j] >= least);
    lp =
      share === 1 && most === open.length
        ? switchOn(attempt, onFrom(values[open[open.length - 1]]), values, tolerable, tuning.dive)
        : undefined;
    if (costOf(lp) > tolerable && share === 1) lp = attempt(onFrom(Math.min(0.5, values[open[0]])));
    if (costOf(lp) > tolerable) lp = attempt(open.slice(0, most));
    while (costOf(lp) > tolerable && most > 1) {
      most = Math.ceil(most / 3);
      lp = attempt(open.slice(0, most));
    }
    if (costOf(lp) <= tolerable) continue;
    // Even one decision costs too much to switch on, so the cheaper of its two sides is kept.
    const switchedOn = relaxation.fixed;
    if (costOf(attempt([], [open[0]])) >= costOf(lp)) relaxation.fix(switchedOn);
    lp = relaxation.solve();
  }
  relaxation.fix(new Map());
}
