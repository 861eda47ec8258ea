// With candidate lines, which limits can bind depends on what is built, so none is screened out.
import { ratingOf, type Limit } from "../../network/flowgates.ts";
import { networkOf } from "../../network/network.ts";
import type { System } from "../../system/system.ts";

/** Lazy, so that a caller can give up as soon as there are too many. */
export function* everyLimit(system: System): Generator<Limit> {
  const { lines, interfaces, contingencies, steps } = system;
  const modelled = [...contingencies.keys()].filter((c) => networkOf(system).isModelled(c));
  for (const contingency of [undefined, ...modelled]) {
    const lost = contingency === undefined ? [] : contingencies[contingency].lines;
    const flowgates = lines.length + (contingency === undefined ? interfaces.length : 0);
    for (let flowgate = 0; flowgate < flowgates; flowgate++) {
      for (let step = 0; step < steps && !lost.includes(flowgate); step++) {
        for (const direction of [1, -1] as const) {
          const limit = { flowgate, contingency, step, direction };
          if (ratingOf(system, limit) < Infinity) yield limit;
        }
      }
    }
  }
}
