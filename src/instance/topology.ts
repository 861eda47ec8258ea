// Which buses the lines join, read from the file itself so that it works on half-finished work.
import { LINE } from "./fields.ts";
import type { JsonObject } from "./json.ts";
import { cellValue, rowsOf } from "./tables.ts";

export interface Topology {
  /** The first bus of each island. Without any line, the file is one node. */
  readonly islands: readonly string[];
  /** Whether losing these lines together splits an island. */
  readonly splits: (lines: readonly string[]) => boolean;
}

/** The buses that a line joins, unless it carries nothing. */
export function endsOf(line: JsonObject): readonly [string, string] | undefined {
  const [source, target] = [line.get(LINE.source.key), line.get(LINE.target.key)];
  if (typeof source !== "string" || typeof target !== "string") return undefined;
  return cellValue(line, LINE.susceptance) === 0 ? undefined : [source, target];
}

/** Whether some of the labels cancel out under XOR. */
function dependent(labels: readonly bigint[]): boolean {
  const basis: bigint[] = [];
  for (const label of labels) {
    const rest = basis.reduce((x, b) => ((x ^ b) < x ? x ^ b : x), label);
    if (rest === 0n) return true;
    basis.push(rest);
  }
  return false;
}

/** Sets of up to 200 lines are judged wrongly less than once in 2⁵⁶ times. */
const LABEL_BITS = 256;
const MAX_LINES_LOST = 200;

function* randomLabels(): Generator<bigint, never> {
  const modulus = (1n << BigInt(LABEL_BITS)) - 189n;
  // Squaring modulo a prime has no structure that XOR could find.
  for (let state = modulus / 7n; ;) yield (state = (state * state + 12345n) % modulus);
}

/**
 * Each line off a spanning forest gets a random label, and each line on it the XOR of the labels
 * of the cycles through it. Lines then hold a cut exactly when some of their labels cancel
 * (cycle space sampling, after Pritchard and Thurimella), so no contingency needs a search.
 */
export function topologyOf(doc: JsonObject): Topology {
  const lines = rowsOf(doc, "lines");
  type Link = readonly [line: string, other: string];
  const links = new Map(Array.from(rowsOf(doc, "buses").keys(), (bus) => [bus, [] as Link[]]));
  for (const [name, line] of lines) {
    const ends = endsOf(line);
    if (!ends?.every((bus) => links.has(bus))) continue;
    links.get(ends[0])?.push([name, ends[1]]);
    links.get(ends[1])?.push([name, ends[0]]);
  }
  const islands: string[] = [];
  const parents = new Map<string, string | undefined>();
  for (const root of links.keys()) {
    if (parents.has(root)) continue;
    islands.push(root);
    parents.set(root, undefined);
    const queue = [root];
    for (const bus of queue) {
      for (const [line, other] of links.get(bus) ?? []) {
        if (parents.has(other)) continue;
        parents.set(other, line);
        queue.push(other);
      }
    }
  }
  const labels = new Map<string, bigint>();
  const random = randomLabels();
  for (const [bus, up] of [...parents].reverse()) {
    let sum = 0n;
    for (const [line] of links.get(bus) ?? []) {
      if (line === up) continue;
      const label = labels.get(line) ?? random.next().value;
      labels.set(line, label);
      sum ^= label;
    }
    if (up !== undefined) labels.set(up, sum);
  }
  return {
    islands: lines.size > 0 ? islands : islands.slice(0, 1),
    splits: (lost) =>
      dependent(
        [...new Set(lost)].flatMap((line) => labels.get(line) ?? []).slice(0, MAX_LINES_LOST),
      ),
  };
}
