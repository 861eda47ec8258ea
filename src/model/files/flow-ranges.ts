// The most and the least that a line can carry in any schedule, however many limits it overflows.
import { at } from "../../system/system.ts";
import { networkOf } from "../../network/network.ts";
import { valueOf } from "../milp.ts";
import type { ScenarioModel } from "../model.ts";

export interface Range {
  readonly least: number;
  readonly most: number;
}

/** By bus, over all steps. */
function injectionRanges({ scenario, balance }: ScenarioModel): Range[] {
  const { system, supply, milp } = scenario;
  const ranges = system.buses.map(() => ({ least: Infinity, most: -Infinity }));
  for (let t = 0; t < system.steps; t++) {
    const least = Float64Array.from(system.buses, ({ load }) => -at(load, t));
    const most = least.slice();
    for (const { kind, buses } of balance.steps[t].flatMap(({ imbalances }) => imbalances)) {
      for (const bus of buses) {
        if (kind === "shed") most[bus] += at(system.buses[bus].load, t);
        else least[bus] = -Infinity;
      }
    }
    for (const [bus, feeds] of supply) {
      for (const { columns, mw } of feeds) {
        const ends = [milp.lower, milp.upper].map(
          (bound) => at(mw, t) * valueOf(bound, columns[t]),
        );
        least[bus] += Math.min(...ends);
        most[bus] += Math.max(...ends);
      }
    }
    ranges.forEach((range, bus) => {
      range.least = Math.min(range.least, least[bus]);
      range.most = Math.max(range.most, most[bus]);
    });
  }
  // A surplus has no bound of its own, but no bus can take more than all buses can give.
  const total = ranges.reduce((sum, { most }) => sum + Math.max(0, most), 0);
  return ranges.map(({ least, most }) => ({ least: Math.max(least, -total), most }));
}

/**
 * The most of `Σ factor · injection` when injections add up to zero: a continuous knapsack. Its
 * dual is evaluated, which is a valid bound at any price, so rounding cannot make it too tight.
 */
function mostFlow(
  descending: readonly number[],
  factorOf: (bus: number) => number,
  ranges: readonly Range[],
): number {
  let total = descending.reduce((sum, bus) => sum + ranges[bus].least, 0);
  const marginal = descending.find((bus) => (total += ranges[bus].most - ranges[bus].least) >= 0);
  const price = factorOf(marginal ?? descending[0]);
  return descending.reduce((sum, bus) => {
    const gain = factorOf(bus) - price;
    return sum + gain * (gain > 0 ? ranges[bus].most : ranges[bus].least);
  }, 0);
}

/** Each line's range is found when it is first asked for. */
export function flowRanges(model: ScenarioModel): (line: number) => Range {
  const { system } = model.scenario;
  const network = networkOf(system);
  const { islandOf } = network.islands;
  const injections = injectionRanges(model);
  const known: Range[] = [];
  const find = (line: number): Range => {
    const factors = network.shiftFactors(line);
    const island = islandOf[system.lines[line].source];
    const buses = [...system.buses.keys()]
      .filter((bus) => islandOf[bus] === island)
      .sort((a, b) => factors[b] - factors[a]);
    return {
      most: mostFlow(buses, (bus) => factors[bus], injections),
      least: -mostFlow(buses.toReversed(), (bus) => -factors[bus], injections),
    };
  };
  return (line) => (known[line] ??= find(line));
}
