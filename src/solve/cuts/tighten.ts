import type { LpSolution } from "../search/relaxation.ts";
import { type Stage } from "../search/stage.ts";
import { Paths } from "./paths.ts";

const MAX_ROUNDS = 12;
/** Rounds end when one closes less than this share of what is left to prove. */
const WORTHWHILE = 0.04;

/** Adds rounds of cuts while they raise the relaxation towards `target`. `undefined` if infeasible. */
export function tighten(
  stage: Stage,
  root: LpSolution,
  target: number,
  onBound?: (bound: number) => void,
): LpSolution | undefined {
  const { model, relaxation } = stage;
  const { milp } = model;
  let lp: LpSolution | undefined = root;
  for (let round = 0; lp && round < MAX_ROUNDS && lp.objective < target; round++) {
    const point: LpSolution = lp;
    const paths = new Paths(milp, point, stage.cuts);
    const cuts = model.scenarios
      .flatMap(({ balance, requirements, limits }) => [
        ...[...balance.steps.flat(), ...requirements].map(({ row }) => row),
        ...[...limits.added.values()].flatMap(({ rows }) => rows),
      ])
      .flatMap((row) => paths.cutFrom(row) ?? []);
    if (cuts.length === 0) break;
    const scope = milp.scope("");
    for (const { terms, least } of cuts)
      stage.cuts.push(scope.row("cut", 0).addTerms(terms).between(least, Infinity));
    lp = relaxation.solve();
    if (!lp) break;
    onBound?.(lp.objective);
    if (
      lp.objective - point.objective <
      WORTHWHILE * Math.min(target - point.objective, 0.01 * Math.abs(point.objective))
    )
      break;
  }
  return lp;
}
