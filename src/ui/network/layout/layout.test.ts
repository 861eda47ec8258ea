import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { adaptLayout, type Layout } from "./after-edit.ts";
import { boundsOf, lineLengths, topologyOf, type Positions } from "./graph.ts";
import { layOut } from "./layout.ts";

type Pair = readonly [number, number];

const numbered = (count: number) => Array.from({ length: count }, (_, bus) => `b${bus}`);

const topology = (names: string[], pairs: readonly Pair[]) =>
  topologyOf({
    buses: names.map((name) => ({ name, load: 0 })),
    lines: pairs.map(([source, target]) => ({ source, target }) as any),
  });

function laidOut(names: string[], pairs: readonly Pair[]): Layout {
  const made = topology(names, pairs);
  return { ...made, ...layOut(made.neighbours) };
}

function mesh(side: number): Pair[] {
  const pairs: Pair[] = [];
  for (let bus = 0; bus < side * side; bus++) {
    if (bus % side > 0) pairs.push([bus - 1, bus]);
    if (bus >= side) pairs.push([bus - side, bus]);
  }
  return pairs;
}

const distance = ({ x, y }: Positions, a: number, b: number) =>
  Math.hypot(x[a] - x[b], y[a] - y[b]);

function crossings({ x, y }: Positions, pairs: readonly Pair[]) {
  const side = ([a, b]: Pair, c: number) =>
    (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  const straddles = (line: Pair, [c, d]: Pair) => side(line, c) * side(line, d) < -1e-12;
  return pairs.flatMap((p, i) =>
    pairs.slice(0, i).filter((q) => straddles(p, q) && straddles(q, p)),
  ).length;
}

describe("layOut", () => {
  it.each([6, 25])("draws a square mesh of side %i without a crossing", (side) => {
    const layout = laidOut(numbered(side * side), mesh(side));
    expect(crossings(layout, mesh(side))).toBe(0);
    expect(Math.max(...lineLengths(layout.neighbours, layout))).toBeLessThan(2);
  });

  it("gives every bus of any network a spot of its own, whatever the order of the lines", () => {
    const networks = fc.integer({ min: 0, max: 30 }).chain((count) => {
      const bus = fc.integer({ min: -1, max: count - 1 });
      return fc.tuple(
        fc.constant(count),
        fc.array(fc.tuple(bus, bus), { maxLength: 60, size: "max" }),
      );
    });
    const property = fc.property(networks, ([count, pairs]) => {
      const layout = laidOut(numbered(count), pairs);
      expect(laidOut(numbered(count), pairs.toReversed())).toEqual(layout);
      let nearest = Infinity;
      for (let a = 0; a < count; a++) {
        for (let b = 0; b < a; b++) nearest = Math.min(nearest, distance(layout, a, b));
      }
      expect(nearest).toBeGreaterThan(0.3);
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });

  it("spreads the many spokes of one hub", () => {
    const spokes = numbered(500).map((_, i): Pair => [0, i + 1]);
    const { width, height } = boundsOf(laidOut(numbered(501), spokes));
    expect(Math.min(width, height)).toBeGreaterThan(4);
  });

  it("leaves clear space between islands", () => {
    const layout = laidOut(numbered(19), [...mesh(4), [16, 17]]);
    for (const outsider of [16, 17, 18]) {
      for (let bus = 0; bus < 16; bus++)
        expect(distance(layout, bus, outsider)).toBeGreaterThan(1.4);
    }
  });
});

describe("adaptLayout", () => {
  const names = numbered(16);
  const old = laidOut(names, mesh(4));
  const { x, y } = old;

  it("moves nothing when a line is removed or added, or a bus renamed", () => {
    expect(adaptLayout(old, topology(names, mesh(4).slice(1)))).toEqual({ x, y });
    expect(adaptLayout(old, topology(names, [...mesh(4), [0, 15]]))).toEqual({ x, y });
    expect(adaptLayout(old, topology(names.with(5, "__proto__"), mesh(4)))).toEqual({ x, y });
  });

  it("follows buses by name when one is deleted", () => {
    const pairs = mesh(4).map(([a, b]): Pair => [a - 1, b - 1]);
    expect(adaptLayout(old, topology(names.slice(1), pairs))).toEqual({
      x: x.slice(1),
      y: y.slice(1),
    });
  });

  it("puts a new bus below the map, and then beside the bus that it is joined to", () => {
    const added = topology([...names, "new"], mesh(4));
    const loose = { ...added, ...(adaptLayout(old, added) as Positions) };
    expect(loose.y[16]).toBeGreaterThan(Math.max(...y));
    const joined = adaptLayout(
      loose,
      topology([...names, "new"], [...mesh(4), [3, 16]]),
    ) as Positions;
    expect(distance(joined, 3, 16)).toBeCloseTo(0.9);
    expect(joined.x.slice(0, 16)).toEqual(x);
  });

  it("gives up on another network", () => {
    expect(adaptLayout(old, topology(numbered(36), mesh(6)))).toBeUndefined();
    const rewired = mesh(4).map(([a, b]): Pair => [(a * 7) % 16, (b * 7) % 16]);
    expect(adaptLayout(old, topology(names, rewired))).toBeUndefined();
  });
});
