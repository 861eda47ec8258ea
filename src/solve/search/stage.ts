import { at, type System } from "../../system/system.ts";
import { buildModel, type Model } from "../../model/model.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { Highs } from "../highs.ts";
import { Relaxation } from "./relaxation.ts";
import type { NamedLimit } from "../result.ts";
import { addNamedLimits } from "../warm-start.ts";

/** A model under search, of the whole problem or of one with some statuses fixed. */
export interface Stage {
  readonly highs: Highs;
  readonly model: Model;
  readonly relaxation: Relaxation;
  /** The binaries whose values decide all the others: statuses, and storage's switches. */
  readonly decisions: readonly number[];
  /** By column: the MW that a decision switches. */
  readonly sizes: Float64Array;
  /** The rows that only tighten the relaxation. Each has a lower bound alone. */
  readonly cuts: number[];
}

export function openStage(
  highs: Highs,
  scenarios: readonly System[],
  rules: Rules,
  limits: readonly NamedLimit[],
): Stage {
  const model = buildModel(scenarios, rules, { priced: true });
  addNamedLimits(model, limits);
  const relaxation = new Relaxation(highs, model);
  const implied = new Uint8Array(model.milp.cost.length);
  for (const { start, stop } of model.commitments.values()) {
    for (let t = 0; t < start.length; t++) {
      if (start[t] >= 0) implied[start[t]] = 1;
      if (stop[t] >= 0) implied[stop[t]] = 1;
    }
  }
  const { indices, values, cost, integer } = model.milp;
  const sizes = new Float64Array(cost.length).fill(1);
  for (let e = 0; e < indices.length; e++) {
    const column = indices[e];
    if (integer[column]) sizes[column] = Math.max(sizes[column], Math.abs(values[e]));
  }
  for (const { name, maxPower } of scenarios[0].thermal) {
    model.commitments.get(name)?.on.forEach((column, t) => {
      if (column >= 0) sizes[column] = Math.max(sizes[column], at(maxPower, t));
    });
  }
  return {
    highs,
    model,
    relaxation,
    sizes,
    cuts: [],
    decisions: relaxation.binaries.filter((j) => !implied[j]),
  };
}

/** MW that a decision may let through and still count as whole. */
const LEAK = 1e-6;

/** A status of 1e-7 is far from whole for a unit of 1e9 MW, which is how people model an import. */
export function fractional(
  { decisions, sizes, relaxation }: Stage,
  values: Float64Array,
): number[] {
  const leaks = (j: number): boolean => Math.min(values[j], 1 - values[j]) * sizes[j] > LEAK;
  return decisions.filter((j) => leaks(j) && !relaxation.fixed.has(j));
}
