import { isUndecided, type Line, type System } from "../system/system.ts";

type Grid = Pick<System, "buses" | "lines">;

export interface Islands {
  /** By bus. */
  readonly islandOf: Int32Array;
  /** By island: its first bus in the file, whose angle is zero. */
  readonly references: readonly number[];
}

/** Whether a line can carry power. A half-finished file may have lines to unknown buses. */
export function canConduct({ source, target, susceptance }: Line): boolean {
  return source >= 0 && target >= 0 && source !== target && susceptance !== 0;
}

/** Whether a line is part of the network. A candidate is not, until it is built. */
export const conducts = (line: Line): boolean => canConduct(line) && !isUndecided(line);

/** The connected parts of the network without the lines `out`. With no lines at all it is one node. */
export function findIslands({ buses, lines }: Grid, out: readonly number[] = []): Islands {
  const parent = Int32Array.from(buses, (_, bus) => (lines.length === 0 ? 0 : bus));
  const rootOf = (start: number): number => {
    let bus = start;
    while (parent[bus] !== bus) bus = parent[bus] = parent[parent[bus]];
    return bus;
  };
  const lost = new Set(out);
  lines.forEach((line, l) => {
    if (!conducts(line) || lost.has(l)) return;
    const [a, b] = [rootOf(line.source), rootOf(line.target)];
    parent[Math.max(a, b)] = Math.min(a, b);
  });
  const islandOf = new Int32Array(buses.length);
  const references: number[] = [];
  for (let bus = 0; bus < buses.length; bus++) {
    const root = rootOf(bus);
    islandOf[bus] = root === bus ? references.push(bus) - 1 : islandOf[root];
  }
  return { islandOf, references };
}

/** The lines whose loss alone splits an island (Tarjan 1974), found without recursion. */
export function findBridges({ buses, lines }: Grid): Set<number> {
  const linesAt = buses.map((): number[] => []);
  lines.forEach((line, l) => {
    if (!conducts(line)) return;
    linesAt[line.source].push(l);
    linesAt[line.target].push(l);
  });
  const order = new Int32Array(buses.length);
  const low = new Int32Array(buses.length);
  const bridges = new Set<number>();
  let visited = 0;
  for (let root = 0; root < buses.length; root++) {
    if (order[root] > 0) continue;
    order[root] = low[root] = ++visited;
    const stack = [{ bus: root, via: -1 }];
    while (stack.length > 0) {
      const { bus, via } = stack[stack.length - 1];
      const l = linesAt[bus].pop();
      if (l === undefined) {
        stack.pop();
        const above = stack.at(-1)?.bus;
        if (above === undefined) continue;
        low[above] = Math.min(low[above], low[bus]);
        if (low[bus] > order[above]) bridges.add(via);
      } else if (l !== via) {
        const next = lines[l].source + lines[l].target - bus;
        if (order[next] > 0) low[bus] = Math.min(low[bus], order[next]);
        else {
          order[next] = low[next] = ++visited;
          stack.push({ bus: next, via: l });
        }
      }
    }
  }
  return bridges;
}
