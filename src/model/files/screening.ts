// Which transmission limits can bind. Limits are soft, so nothing here assumes that a flow keeps
// within its rating: a limit is dropped only if no injections reach it, or another row implies it.
import { at, type Line, type WeightedLine } from "../../system/system.ts";
import { flowgateOf, ratingOf, type Limit } from "../../network/flowgates.ts";
import { conducts } from "../../network/islands.ts";
import { networkOf } from "../../network/network.ts";
import { hasLimits, isLimited } from "../../network/overloads.ts";
import type { ScenarioModel } from "../model.ts";
import { flowRanges } from "./flow-ranges.ts";

/** Below this an outage factor is the rounding error of an exact zero. */
const ZERO_FACTOR = 1e-11;

/** `direction · Σ weight · flow of a line ≤ rating + overflow`, in some steps. */
export interface Watch extends Omit<Limit, "step"> {
  /** The flowgate's own lines, then each line that the contingency takes out, by its outage factor. */
  readonly terms: readonly WeightedLine[];
  readonly steps: readonly number[];
}

/** Lazy, so that a caller can give up as soon as there are too many. */
export function* limitsThatCanBind(model: ScenarioModel): Generator<Watch> {
  const { system } = model.scenario;
  const { lines, contingencies } = system;
  const limitedBy = (rating: (line: Line) => Line["normalLimit"]): number[] =>
    [...lines.keys()].filter((l) => conducts(lines[l]) && isLimited(rating(lines[l])));
  const normal = limitedBy((line) => line.normalLimit);
  const emergency = limitedBy((line) => line.emergencyLimit);
  if (!hasLimits(system)) return;
  const rangeOf = flowRanges(model);
  const reach = (line: number, factor: number): number =>
    factor * (factor > 0 ? rangeOf(line).most : rangeOf(line).least);
  const allSteps = Array.from({ length: system.steps }, (_, t) => t);

  function* watch(
    line: number,
    contingency: number | undefined,
    lost: Watch["terms"],
  ): Generator<Watch> {
    const { normalLimit, emergencyLimit } = lines[line];
    for (const direction of [1, -1] as const) {
      const own = reach(line, direction);
      const shifted = lost.reduce((sum, [l, factor]) => sum + reach(l, direction * factor), 0);
      const steps = allSteps.filter((t) =>
        contingency === undefined
          ? own > at(normalLimit, t)
          : // The normal limit has the same overflow, so it bounds the line's own part of this row.
            Math.min(own, at(normalLimit, t)) + shifted > at(emergencyLimit, t),
      );
      if (steps.length > 0)
        yield { flowgate: line, contingency, direction, terms: [[line, 1], ...lost], steps };
    }
  }

  for (const line of normal) yield* watch(line, undefined, []);
  for (const [row, { terms: all }] of system.interfaces.entries()) {
    const flowgate = flowgateOf(system, "interfaces", row);
    const terms = all.filter(([line]) => conducts(lines[line]));
    for (const direction of [1, -1] as const) {
      const limit = { flowgate, contingency: undefined, direction };
      const most = terms.reduce((sum, [line, weight]) => sum + reach(line, direction * weight), 0);
      const steps = allSteps.filter((step) => most > ratingOf(system, { ...limit, step }));
      if (steps.length > 0) yield { ...limit, terms, steps };
    }
  }
  const seen = new Set<string>();
  /** All contingencies that leave a line's flow unchanged give it the same row. */
  const unchanged = new Set<number>();
  for (let c = 0; c < contingencies.length && emergency.length > 0; c++) {
    const key = contingencies[c].lines.toSorted((a, b) => a - b).join();
    const outage = seen.has(key) ? undefined : networkOf(system).outage(c);
    seen.add(key);
    if (!outage) continue;
    for (const line of emergency) {
      if (outage.lines.includes(line)) continue;
      const lost = outage.lines
        .map((l, k) => [l, outage.factors[k][line]] as const)
        .filter(([l, factor]) => conducts(lines[l]) && Math.abs(factor) > ZERO_FACTOR);
      if (lost.length === 0 && unchanged.has(line)) continue;
      if (lost.length === 0) unchanged.add(line);
      yield* watch(line, c, lost);
    }
  }
}
