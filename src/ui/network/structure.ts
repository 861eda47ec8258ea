// How well each bus is tied to the rest of the network.
import type { System } from "../../system/system.ts";
import { conducts, findIslands } from "../../network/islands.ts";
import { topologyOf } from "./layout/graph.ts";

export interface Structure {
  /** The buses of each island, largest first. An unconnected bus is an island of its own. */
  readonly islands: readonly (readonly number[])[];
  /** By bus: an index into `islands`. */
  readonly islandOf: Int32Array;
  /** Buses that no working line reaches. None where there are no lines, as all are then one node. */
  readonly unconnected: ReadonlySet<number>;
  /** Buses that hang on a single neighbour. */
  readonly dangling: ReadonlySet<number>;
}

/** The lines listed in `out` are treated as out of service. */
export function structureOf(system: System, out: readonly number[] = []): Structure {
  const found = findIslands(system, out);
  const islands = found.references.map((): number[] => []);
  found.islandOf.forEach((island, bus) => islands[island].push(bus));
  islands.sort((a, b) => b.length - a.length);
  const islandOf = new Int32Array(system.buses.length);
  islands.forEach((buses, island) => buses.forEach((bus) => (islandOf[bus] = island)));
  const lost = new Set(out);
  const lines = system.lines.filter((line, l) => conducts(line) && !lost.has(l));
  const { neighbours } = topologyOf({ buses: system.buses, lines });
  const having = (count: number): Set<number> =>
    new Set([...neighbours.keys()].filter((bus) => neighbours[bus].length === count));
  const unconnected = system.lines.length > 0 ? having(0) : new Set<number>();
  return { islands, islandOf, unconnected, dangling: having(1) };
}
