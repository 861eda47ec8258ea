// Which buses the lines join, read from the file itself so that it works on half-finished work.
import { LINE } from "./fields.ts";
import type { JsonObject } from "./json.ts";
import { cellValue, rowsOf, type Rows } from "./tables.ts";
import { isCandidate } from "./candidates.ts";

export interface Topology {
  /** The first bus of each island. Without any line, the file is one node. */
  readonly islands: readonly string[];
  /** Whether losing these lines together splits an island. */
  readonly splits: (lines: readonly string[]) => boolean;
}

/** The buses that a line joins, unless it carries nothing or is only a candidate. */
export function endsOf(line: JsonObject): readonly [string, string] | undefined {
  const [source, target] = [line.get(LINE.source.key), line.get(LINE.target.key)];
  if (typeof source !== "string" || typeof target !== "string") return undefined;
  if (isCandidate(line)) return undefined;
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

/** With labels of 4 × 32 bits, a set of up to 80 lines is judged wrongly once in 2⁴⁸ times. */
const WORDS = 4;
const MAX_LINES_LOST = 80;
const NONE = -1;

/** Stands for a random word. Multiplying leaves no structure that XOR could find. */
function scramble(counter: number): number {
  let word = Math.imul(counter + 1, 0x9e3779b1);
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Line `l` has the ends `2l` and `2l + 1`. The ends at a bus form a linked list. */
interface Graph {
  readonly firstEnd: Int32Array;
  readonly nextEnd: Int32Array;
  readonly busAt: Int32Array;
  readonly lineIndex: ReadonlyMap<string, number>;
}

function graphOf(buses: readonly string[], lines: Rows): Graph {
  const busIndex = new Map<string, number>();
  for (const bus of buses) busIndex.set(bus, busIndex.size);
  const firstEnd = new Int32Array(buses.length).fill(NONE);
  const nextEnd = new Int32Array(2 * lines.size);
  const busAt = new Int32Array(2 * lines.size);
  const lineIndex = new Map<string, number>();
  const attach = (end: number, bus: number): void => {
    busAt[end] = bus;
    nextEnd[end] = firstEnd[bus];
    firstEnd[bus] = end;
  };
  lines.forEach((line, name) => {
    const ends = endsOf(line);
    const source = ends && busIndex.get(ends[0]);
    const target = ends && busIndex.get(ends[1]);
    if (source === undefined || target === undefined) return;
    attach(2 * lineIndex.size, source);
    attach(2 * lineIndex.size + 1, target);
    lineIndex.set(name, lineIndex.size);
  });
  return { firstEnd, nextEnd, busAt, lineIndex };
}

/** The buses in breadth-first order, and the line by which each was reached. */
function spanningForest({ firstEnd, nextEnd, busAt }: Graph): { order: number[]; up: Int32Array } {
  const order: number[] = [];
  const up = new Int32Array(firstEnd.length).fill(NONE);
  const seen = new Uint8Array(firstEnd.length);
  for (let root = 0; root < firstEnd.length; root++) {
    if (seen[root]) continue;
    seen[root] = 1;
    for (let at = order.push(root) - 1; at < order.length; at++) {
      for (let end = firstEnd[order[at]]; end !== NONE; end = nextEnd[end]) {
        const other = busAt[end ^ 1];
        if (seen[other]) continue;
        seen[other] = 1;
        up[other] = end >> 1;
        order.push(other);
      }
    }
  }
  return { order, up };
}

/**
 * Each line off a spanning forest gets a random label, and each line on it the XOR of the labels
 * of the cycles through it. Lines then hold a cut exactly when some of their labels cancel
 * (cycle space sampling, after Pritchard and Thurimella), so no contingency needs a search.
 */
export function topologyOf(doc: JsonObject): Topology {
  const buses = [...rowsOf(doc, "buses").keys()];
  const lines = rowsOf(doc, "lines");
  const graph = graphOf(buses, lines);
  const { order, up } = spanningForest(graph);
  const labels = new Uint32Array(WORDS * lines.size).map((_, i) => scramble(i));
  for (const bus of order.toReversed()) {
    for (let word = 0; word < WORDS && up[bus] !== NONE; word++) {
      let sum = 0;
      for (let end = graph.firstEnd[bus]; end !== NONE; end = graph.nextEnd[end]) {
        if (end >> 1 !== up[bus]) sum ^= labels[WORDS * (end >> 1) + word];
      }
      labels[WORDS * up[bus] + word] = sum;
    }
  }
  const labelOf = (line: number): bigint =>
    labels
      .subarray(WORDS * line, WORDS * (line + 1))
      .reduce((x, word) => (x << 32n) | BigInt(word), 0n);
  const islands = order.filter((bus) => up[bus] === NONE).map((bus) => buses[bus]);
  return {
    islands: lines.size > 0 ? islands : islands.slice(0, 1),
    splits: (lost) => {
      if (lost.length === 1) {
        // Nearly every contingency is one line, whose first word nearly always settles it.
        const line = graph.lineIndex.get(lost[0]);
        return line !== undefined && labels[WORDS * line] === 0 && labelOf(line) === 0n;
      }
      const known = [...new Set(lost)].flatMap((name) => graph.lineIndex.get(name) ?? []);
      return dependent(known.slice(0, MAX_LINES_LOST).map(labelOf));
    },
  };
}
