import { at, type System } from "../../system/system.ts";
import { buildModel, type Model } from "../../model/model.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { Highs } from "../highs.ts";
import { Relaxation } from "./relaxation.ts";
import type { NamedLimit } from "../result.ts";
import type { Tuning } from "../tuning.ts";
import { addNamedLimits } from "../warm-start.ts";

/**
 * A MILP under search, with its LP relaxation. It is the whole problem, or one with some statuses
 * fixed.
 */
export interface SubMip {
  readonly tuning: Tuning;
  readonly model: Model;
  readonly relaxation: Relaxation;
  /** The binaries whose values decide all the others: statuses, and storage's switches. */
  readonly decisions: readonly number[];
  /** A decision counts as whole if its distance from 0 or 1 lets through no more MW than this. */
  readonly sizes: Float64Array;
  /** The rows that are cuts. Each has a lower bound and no upper one. */
  readonly cuts: number[];
}

export function buildSubMip(
  highs: Highs,
  scenarios: readonly System[],
  rules: Rules,
  limits: readonly NamedLimit[],
  tuning: Tuning,
): SubMip {
  return subMipOf(highs, buildModel(scenarios, rules, { priced: true }), limits, tuning);
}

export function subMipOf(
  highs: Highs,
  model: Model,
  limits: readonly NamedLimit[],
  tuning: Tuning,
): SubMip {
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
  for (const { name, maxPower } of model.scenarios[0].scenario.system.thermal) {
    model.commitments.get(name)?.on.forEach((column, t) => {
      if (column >= 0) sizes[column] = Math.max(sizes[column], at(maxPower, t));
    });
  }
  const decisions: number[] = [];
  for (let j = 0; j < cost.length; j++) if (integer[j] && !implied[j]) decisions.push(j);
  return { tuning, model, relaxation, sizes, cuts: [], decisions };
}

/** MW that a decision may let through and still count as whole. */
const INTEGRALITY_MW = 1e-6;

/**
 * The decisions that are not whole. That is measured in MW, because a status of 1e-7 lets 100 MW
 * through a unit of 1e9 MW, which is how people model an import.
 */
export function fractional(subMip: SubMip, values: Float64Array): number[] {
  const { decisions, sizes, relaxation } = subMip;
  const isFractional = (j: number): boolean =>
    Math.min(values[j], 1 - values[j]) * sizes[j] > INTEGRALITY_MW;
  return decisions.filter((j) => isFractional(j) && !relaxation.fixed.has(j));
}
