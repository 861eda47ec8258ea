import type { LpSolution } from "../search/relaxation.ts";
import type { SubMip } from "../search/sub-mip.ts";
import { RowAggregator } from "./aggregation.ts";

/**
 * Adds rounds of cuts on the coupling rows for as long as they raise the LP's cost towards
 * `target`. Returns the last LP solution, or `undefined` if the cuts show that there is no
 * schedule.
 */
export function addCuts(
  subMip: SubMip,
  root: LpSolution,
  target: number,
  onBound?: (bound: number) => void,
): LpSolution | undefined {
  const { model, relaxation, tuning } = subMip;
  const { milp } = model;
  let lp: LpSolution | undefined = root;
  for (let round = 0; lp && round < tuning.cuts.maxRounds && lp.objective < target; round++) {
    const point: LpSolution = lp;
    const aggregator = new RowAggregator(milp, point, subMip.cuts, tuning.cuts);
    const cuts = model.scenarios
      .flatMap(({ balance, requirements, limits }) => [
        ...[...balance.steps.flat(), ...requirements].map(({ row }) => row),
        ...[...limits.added.values()].flatMap(({ rows }) => rows),
      ])
      .flatMap((row) => aggregator.cutFrom(row) ?? []);
    if (cuts.length === 0) break;
    const scope = milp.scope("");
    for (const { terms, least } of cuts)
      subMip.cuts.push(scope.row("cut", 0).addTerms(terms).between(least, Infinity));
    lp = relaxation.solve();
    if (!lp) break;
    onBound?.(lp.objective);
    const gap = Math.min(target - point.objective, tuning.cuts.maxGap * Math.abs(point.objective));
    if (lp.objective - point.objective < tuning.cuts.minGain * gap) break;
  }
  return lp;
}
