// The big-M of a candidate line: how far apart the angles at its ends can be, whatever is built.
// Limits may be soft, so nothing here assumes that a flow keeps within its rating.
//
// With positive susceptances, the network is one of resistors. Injections that add up to zero are
// transfers between pairs of buses, of at most `P` MW in all. By reciprocity and the maximum
// principle, each MW of a transfer moves the angles of two buses apart by at most the effective
// reactance between them. Building a line never raises an effective reactance (Rayleigh's law).
import { MOST_PLANS } from "../../instance/candidates.ts";
import { asBuilt } from "../../network/as-built.ts";
import { networkOf, type Network } from "../../network/network.ts";
import { candidatesOf } from "../../system/investment.ts";
import { at, type Line, type System } from "../../system/system.ts";
import { valueOf } from "../milp.ts";
import type { Scenario } from "../scenario.ts";

/** `P`: the most MW that the buses can inject in a step. Shedding only cancels a bus's own load. */
export function mostInjected({ system, supply, milp }: Scenario, step: number): number {
  let total = 0;
  for (const { load } of system.buses) total += Math.max(0, -at(load, step));
  for (const { columns, mw } of [...supply.values()].flat()) {
    const atBound = (bound: number[]): number => at(mw, step) * valueOf(bound, columns[step]);
    total += Math.max(0, atBound(milp.lower), atBound(milp.upper));
  }
  return total;
}

/** The effective reactance between two buses of one island. */
function reactanceBetween(network: Network, a: number, b: number): number {
  const factors = network.angleFactors(a, b);
  return factors[a] - factors[b];
}

/**
 * A path between two existing islands crosses each island at most once, from one candidate's end
 * to another's, and takes fewer candidates than there are islands. Where no such path is built,
 * each side's angles can be shifted to put one end at zero, so that the same sum bounds them.
 */
function longestCrossing(network: Network, joining: readonly Line[]): number {
  const { islandOf } = network.islands;
  const radii = new Map<number, { readonly centre: number; radius: number }>();
  for (const bus of new Set(joining.flatMap(({ source, target }) => [source, target]))) {
    const island = radii.get(islandOf[bus]) ?? { centre: bus, radius: 0 };
    island.radius = Math.max(island.radius, reactanceBetween(network, island.centre, bus));
    radii.set(islandOf[bus], island);
  }
  const reactances = joining.map(({ susceptance }) => 1 / susceptance).sort((a, b) => b - a);
  const crossings = Array.from(radii.values(), ({ radius }) => 2 * radius);
  return [...crossings, ...reactances.slice(0, radii.size - 1)].reduce((a, b) => a + b, 0);
}

/**
 * A negative susceptance breaks the argument above, so each plan's network is solved instead. The
 * injections of an island move an angle difference by at most `P` times the spread of its factors.
 */
function boundsOfEveryPlan(system: System, candidates: readonly Line[]): number[] {
  const bounds = candidates.map(() => 0);
  let plans: number[][] = [[]];
  for (const { table, most } of candidatesOf(system)) {
    const counts = Array.from({ length: table === "lines" ? most + 1 : 1 }, (_, count) => count);
    plans = plans.flatMap((plan) => counts.map((count) => [...plan, count]));
    // Only a solve that ignores the file's problem gets past this, and then nothing is proven.
    plans = plans.slice(0, MOST_PLANS);
  }
  for (const plan of plans) {
    const network = networkOf(asBuilt({ ...system, contingencies: [] }, plan));
    const { islandOf } = network.islands;
    candidates.forEach(({ source, target }, c) => {
      const factors = network.angleFactors(source, target);
      const spread =
        factors.reduce((a, b) => Math.max(a, b)) - factors.reduce((a, b) => Math.min(a, b));
      const islands = islandOf[source] === islandOf[target] ? 1 : 2;
      bounds[c] = Math.max(bounds[c], islands * spread);
    });
  }
  return bounds;
}

export const hasNegativeSusceptance = ({ lines }: System): boolean =>
  lines.some(({ susceptance }) => susceptance < 0);

/** By candidate: the most angle difference across it for each MW of `P`. */
export function angleBounds(system: System, candidates: readonly Line[]): number[] {
  if (hasNegativeSusceptance(system)) return boundsOfEveryPlan(system, candidates);
  const existing = networkOf(system);
  const { islandOf } = existing.islands;
  const joins = ({ source, target }: Line): boolean => islandOf[source] !== islandOf[target];
  const crossing = longestCrossing(existing, candidates.filter(joins));
  return candidates.map((line) =>
    joins(line) ? crossing : reactanceBetween(existing, line.source, line.target),
  );
}
