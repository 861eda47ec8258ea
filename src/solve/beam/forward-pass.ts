// Forward dynamic programming over the joint states of some units. With a finite width it is a beam
// search, and otherwise it is exact.
import { Expansion, type Budget } from "./expansion.ts";
import { OpenLayer, type Layer } from "./layer.ts";
import type { LossModel, UnitPlan } from "./loss-model.ts";
import { INITIAL_STATE } from "./unit-states.ts";

/** Traces the last layer's best schedule back into the free units' plans, and returns its score. */
function adoptBest(freeUnits: readonly UnitPlan[], layers: readonly Layer[]): number {
  const last = layers[layers.length - 1];
  let best = 0;
  for (let i = 1; i < last.size; i++) if (last.scores[i] < last.scores[best]) best = i;
  freeUnits.forEach((free, k) => {
    free.loss = 0;
    for (let t = layers.length - 1, i = best; t > 0; t--) {
      const to = layers[t].states[i * freeUnits.length + k];
      i = layers[t].parents[i];
      free.path[t - 1] = to;
      free.loss += free.unit.loss(t - 1, layers[t - 1].states[i * freeUnits.length + k], to);
    }
  });
  return last.scores[best];
}

/**
 * Replans the free units while all others keep their plans, and returns the new score in $. If no
 * schedule scores below `cutoff`, it returns `Infinity` and changes nothing.
 */
export function forwardPass(
  losses: LossModel,
  freeUnits: readonly UnitPlan[],
  cutoff: number,
  budget: Budget,
): number {
  const { plans, costs, sums, tuning } = losses;
  const freed = new Set(freeUnits);
  const kept = plans.reduce((sum, plan) => sum + (freed.has(plan) ? 0 : plan.loss), 0);
  for (const free of freeUnits) losses.count(free, -1);
  const next = new OpenLayer(freeUnits.length, cutoff, budget.width);
  next.add(new Uint16Array(freeUnits.length).fill(INITIAL_STATE), 0, kept, 0);
  let layer = next.close();
  const layers = [layer];
  const expansion = new Expansion(freeUnits, costs, sums, next, budget, tuning.beam.maxDeviations);
  const keepsChoices = plans.length * costs.length <= tuning.beam.maxUnitSteps;
  let stored = 0;
  const stops = (): boolean => budget.cutShort && budget.width === Infinity;
  for (let t = 0; t < costs.length && layer.size > 0 && !stops(); t++) {
    expansion.begin(t);
    for (let i = 0; i < layer.size && layer.scores[i] < next.cutoff && !stops(); i++)
      expansion.expand(layer, i);
    layer = next.close();
    if (!keepsChoices) for (const { choices } of freeUnits) choices[t] = [];
    if ((stored += layer.states.length) > tuning.enumeration.maxStates) budget.cutShort = true;
    layers.push(layer);
  }
  const score = layer.size > 0 && !stops() ? adoptBest(freeUnits, layers) : Infinity;
  for (const free of freeUnits) losses.count(free, 1);
  return score;
}
