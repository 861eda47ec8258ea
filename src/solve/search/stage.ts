import type { System } from "../../instance/system.ts";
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
  readonly sizes: ReadonlyMap<number, number>;
  /** The rows that only tighten the relaxation. Each has a lower bound alone. */
  readonly cuts: number[];
}

export function openStage(
  highs: Highs,
  scenarios: readonly System[],
  rules: Rules,
  limits: readonly NamedLimit[],
): Stage {
  const model = buildModel(scenarios, rules);
  addNamedLimits(model, limits);
  const relaxation = new Relaxation(highs, model);
  const implied = new Set<number>();
  const sizes = new Map<number, number>();
  for (const { name, maxPower } of scenarios[0].thermal) {
    const { on = [], start = [], stop = [] } = model.commitments.get(name) ?? {};
    for (const column of [...start, ...stop]) implied.add(column);
    on.forEach((column, t) =>
      sizes.set(column, typeof maxPower === "number" ? maxPower : maxPower[t]),
    );
  }
  return {
    highs,
    model,
    relaxation,
    sizes,
    cuts: [],
    decisions: [...relaxation.binaries].filter((j) => !implied.has(j)),
  };
}

const WHOLE = 1e-6;

export function fractional({ decisions }: Stage, values: Float64Array): number[] {
  return decisions.filter((j) => values[j] > WHOLE && values[j] < 1 - WHOLE);
}
