import type { StepCost } from "./step-cost.ts";
import type { UnitStates } from "./unit-states.ts";

/** A unit going to state `to` in place of its best next state `from`, at a loss in $. */
export interface Deviation {
  readonly from: number;
  readonly to: number;
  readonly loss: number;
  /** By trial price: what the deviation adds to the score, in $. */
  readonly change: readonly number[];
}

/** A unit's best next state, that state's terms of the step's cost, and its other options. */
export interface Choice {
  readonly to: number;
  readonly terms: Float64Array;
  readonly deviations: readonly Deviation[];
}

/** Where unit `g` can go in step `t` from a state. It depends on the prices alone. */
export function choose(
  unit: UnitStates,
  g: number,
  cost: StepCost,
  t: number,
  state: number,
): Choice {
  const own = unit.best(t, state);
  const terms = cost.of(g, unit.positionOf(own));
  const deviations: Deviation[] = [];
  for (const to of unit.states[state].next) {
    const loss = unit.loss(t, state, to);
    if (to === own || !(loss < Infinity)) continue;
    const after = cost.of(g, unit.positionOf(to));
    const change: number[] = [];
    for (let p = 0; p < terms.length; p++) change.push(loss + after[p] - terms[p]);
    deviations.push({ from: own, to, loss, change });
  }
  return { to: own, terms, deviations };
}
