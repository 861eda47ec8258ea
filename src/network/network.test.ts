import fc from "fast-check";
import { expect, test } from "vitest";
import { systemOf } from "../../test/random-instance.ts";
import type { System } from "../system/system.ts";
import { findBridges, findIslands } from "./islands.ts";
import { flowAfter, Network, networkOf } from "./network.ts";

type Edge = [source: number, target: number, susceptance: number];

function grid(buses: number, edges: Edge[], outages: number[][] = []): System {
  const named = <T>(prefix: string, items: T[], record: (item: T) => object) =>
    Object.fromEntries(items.map((item, i) => [prefix + i, record(item)]));
  return systemOf({
    Parameters: { "Time horizon (h)": 1 },
    Buses: named("b", Array.from({ length: buses }), () => ({ "Load (MW)": 0 })),
    "Transmission lines": named("l", edges, ([source, target, susceptance]) => ({
      "Source bus": `b${source}`,
      "Target bus": `b${target}`,
      "Susceptance (S)": susceptance,
    })),
    Contingencies: named("c", outages, (lines) => ({
      "Affected lines": lines.map((l) => `l${l}`),
    })),
  });
}

const BUSES = 8;
const bus = fc.nat(BUSES - 1);
const edges = fc.array(
  fc.tuple(bus, bus, fc.integer({ min: 1, max: 50 })).filter(([a, b]) => a !== b),
  { minLength: 3, maxLength: 18, size: "max" },
);
const injections = fc.array(fc.integer({ min: -100, max: 100 }), {
  minLength: BUSES,
  maxLength: BUSES,
});
const SEEDED = { seed: 1, numRuns: 300 };
const rounded = (flows: ArrayLike<number>) =>
  Array.from(flows, (flow) => Math.round(flow * 1e6) / 1e6 + 0);

test("flow divides by susceptance", () => {
  const triangle = grid(3, [
    [0, 1, 10],
    [1, 2, 10],
    [0, 2, 10],
  ]);
  expect(rounded(new Network(triangle).flows([90, 0, -90]))).toEqual([30, 30, 60]);
});

test("a series capacitor that leaves no usable diagonal is solved", () => {
  // Buses 1 and 2 each have susceptances that add up to zero.
  const ring = grid(3, [
    [0, 1, 10],
    [1, 2, -10],
    [2, 0, 10],
  ]);
  expect(rounded(new Network(ring).flows([-30, 30, 0]))).toEqual([0, 30, 30]);
});

test("susceptances that cancel are refused", () => {
  expect(
    () =>
      new Network(
        grid(2, [
          [0, 1, 5],
          [0, 1, -5],
        ]),
      ),
  ).toThrow("cancel");
});

test("flows balance at every bus but each island's reference", () => {
  fc.assert(
    fc.property(edges, injections, (lines, injected) => {
      const network = new Network(grid(BUSES, lines));
      const left = [...injected];
      network.flows(injected).forEach((flow, l) => {
        left[lines[l][0]] -= flow;
        left[lines[l][1]] += flow;
      });
      for (const reference of network.islands.references) left[reference] = 0;
      expect(Math.max(...left.map(Math.abs))).toBeLessThan(1e-8);
    }),
    SEEDED,
  );
});

test("a bridge is a line whose loss adds an island", () => {
  fc.assert(
    fc.property(edges, (lines) => {
      const system = grid(BUSES, lines);
      const count = (out: number[]) => findIslands(system, out).references.length;
      expect(findBridges(system)).toEqual(
        new Set([...lines.keys()].filter((l) => count([l]) > count([]))),
      );
    }),
    SEEDED,
  );
});

test("outage and shift factors give the flows of the network without the lost lines", () => {
  let compared = 0;
  fc.assert(
    fc.property(
      edges,
      injections,
      fc.subarray([0, 1, 2], { minLength: 1 }),
      (lines, injected, lost) => {
        const network = new Network(grid(BUSES, lines, [lost]));
        const without = new Network(
          grid(
            BUSES,
            lines.map(([a, b, s], l): Edge => [a, b, lost.includes(l) ? 0 : s]),
          ),
        );
        const outage = network.outage(0);
        expect(!outage).toBe(without.islands.references.length > network.islands.references.length);
        if (!outage) return;
        const before = network.flows(injected);
        without.flows(injected).forEach((expected, l) => {
          expect(flowAfter(outage, l, (line) => before[line])).toBeCloseTo(expected, 7);
          const shifted = network
            .shiftFactors(l, 0)
            .reduce((sum, factor, b) => sum + factor * injected[b], 0);
          expect(shifted).toBeCloseTo(expected, 7);
        });
        compared++;
      },
    ),
    SEEDED,
  );
  expect(compared).toBeGreaterThan(50);
});

test("outage factors that are kept are not overwritten with the scratch space", () => {
  const ring: Edge[] = [
    [0, 1, 1],
    [1, 2, 2],
    [2, 0, 3],
    [0, 2, 4],
  ];
  const system = grid(3, ring, [[0], [2]]);
  const network = new Network(system);
  const scratch = new Float64Array(ring.length);
  for (const contingency of [0, 1, 0, 1, 0, 1])
    expect(network.outage(contingency, scratch)).toEqual(new Network(system).outage(contingency));
});

test("copies of a system share a network only while their grid is the same", () => {
  const system = grid(2, [[0, 1, 5]]);
  expect(networkOf({ ...system, thermal: [] })).toBe(networkOf(system));
  const contingencies = [{ name: "c", lines: [0], generators: [] }];
  expect(networkOf({ ...system, contingencies }).splittingContingencies()).toEqual(new Set([0]));
});
