import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { readJson } from "../../instance/read.ts";
import { resolve } from "../../system/resolve.ts";
import { at, type System } from "../../system/system.ts";
import { layOut } from "./layout/layout.ts";
import { boundsOf, topologyOf } from "./layout/graph.ts";
import { networkOf } from "../../network/network.ts";
import { structureOf } from "./structure.ts";
import { allRows } from "../../schedule/analysis/data-table.ts";
import { scenarioResults, type ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { writeSolution } from "../../schedule/write-solution.ts";
import { launchInline } from "../../solve/workers/launch-inline.ts";
import { DEFAULT_SETTINGS } from "../../solve/result.ts";
import { solve } from "../../solve/solve.ts";
import { ramp, type ChartTheme } from "../../study/charts/colours.ts";
import { paintSvg } from "../../study/charts/painter.ts";
import { fit, toScreen, zoom } from "./camera.ts";
import { paintMap } from "./drawing.ts";
import { marksOf, fixedGeometryOf, span, targetAt } from "./geometry.ts";
import { mapTable } from "./readings.ts";
import { styleMap } from "./styling.ts";
import { mapNetworkOf, networkAt, type NetworkAtStep } from "./map-data.ts";

const greys = ramp("#000000", "#ffffff");
const theme = { price: greys, change: greys, text: "black", error: "red" } as ChartTheme;
const size = { width: 900, height: 600 };

function example(name: string): System {
  const url = new URL(`../../../public/examples/${name}.json`, import.meta.url);
  return resolve(readJson(readFileSync(url), name).doc);
}

async function solved(system: System) {
  const settings = { ...DEFAULT_SETTINGS, gap: 0.01 };
  const { solution } = await solve([system], settings, { launch: launchInline });
  if (!solution) throw new Error("The example has no schedule");
  return {
    result: scenarioResults([system], solution)[0],
    file: writeSolution([system], solution),
  };
}

function records(snapshot: NetworkAtStep, table: "lines" | "buses"): any[] {
  const [header, ...rows] = allRows(mapTable(snapshot, table));
  return rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]])));
}

function marksFor(snapshot: NetworkAtStep) {
  const topology = topologyOf(snapshot.system);
  const layout = { ...topology, ...layOut(topology.neighbours) };
  return marksOf(
    snapshot,
    fixedGeometryOf(snapshot.system, layout),
    fit(boundsOf(layout), size),
    size,
  );
}

const system = example("congested-day");
let result: ScenarioResult;
let file: any;
beforeAll(async () => void ({ result, file } = await solved(system)), 60_000);

describe("the numbers behind the map", () => {
  it("are the solution's, and balance at every bus in every step", () => {
    for (let step = 0; step < system.steps; step++) {
      const snapshot = networkAt(mapNetworkOf(result), step);
      const lines = records(snapshot, "lines");
      records(snapshot, "buses").forEach((row, b) => {
        const flowAt = (end: string) =>
          lines.reduce((sum, line) => sum + (line[end] === row.Bus ? line["Flow (MW)"] : 0), 0);
        const injection = file.get("Net injection (MW)").get(row.Bus)[step];
        expect(flowAt("Source") - flowAt("Target")).toBeCloseTo(injection, 3);
        expect(row["Thermal output (MW)"] - row["Load (MW)"]).toBeCloseTo(injection, 3);
        expect(row["Price ($/MWh)"]).toBe(result.prices?.lmp[b][step]);
      });
      lines.forEach((row, l) => {
        const limit = at(system.lines[l].normalLimit, step);
        expect(row["Loading (%)"]).toBeCloseTo((100 * Math.abs(row["Flow (MW)"])) / limit);
      });
    }
  });

  it("are, after each contingency, the flows of the network without its lines", () => {
    const injections = result.outcome.injection.map((row) => row[18]);
    for (const { name, lines: lost } of system.contingencies) {
      const lines = system.lines.map((line, l) =>
        lost.includes(l) ? { ...line, susceptance: 0 } : line,
      );
      const flows = networkOf({ ...system, lines }).flows(injections);
      records(networkAt(mapNetworkOf(result, name), 18), "lines").forEach((row, l) => {
        expect(row["Flow (MW)"]).toBeCloseTo(flows[l], 6);
        expect(row["Emergency limit (MW)"]).toBe(at(lines[l].emergencyLimit, 18));
        expect(row.State === "out of service").toBe(lost.includes(l));
      });
    }
  });

  it("put each limit that has a shadow price at 100%", () => {
    const limits = result.prices?.limits ?? [];
    expect(limits.length).toBeGreaterThan(0);
    for (const { flowgate: line, contingency = -1, step } of limits) {
      const snapshot = networkAt(
        mapNetworkOf(result, system.contingencies[contingency]?.name),
        step,
      );
      expect(snapshot.lines?.loading[line]).toBeCloseTo(1, 5);
      expect(styleMap(snapshot, theme, false).congested).toContain(line);
    }
  });

  it("count storage and profiled units at their buses", async () => {
    const mixed = (await solved(example("wind-solar-storage"))).result;
    for (let step = 0; step < mixed.system.steps; step++) {
      const { power, injection, shed, surplus } = networkAt(mapNetworkOf(mixed), step).buses as any;
      injection.forEach((mw: number, b: number) => {
        const made = power.thermal[b] + power.profiled[b] + power.storage[b];
        expect(made - power.buses[b] - power.loads[b] + shed[b] - surplus[b]).toBeCloseTo(mw, 5);
      });
    }
  }, 60_000);
});

describe("the picture", () => {
  it("spans its colours from the cheapest bus to the dearest", () => {
    const snapshot = networkAt(mapNetworkOf(result), result.prices?.limits[0].step ?? 0);
    const price = [...(snapshot.buses?.price ?? [])];
    const { busColour } = styleMap(snapshot, theme, false);
    expect(busColour(price.indexOf(Math.min(...price)))).toBe(greys(0.15));
    expect(busColour(price.indexOf(Math.max(...price)))).toBe(greys(1));
  });

  it("says so when there is one price, or no limit", async () => {
    const unlimited = { normalLimit: Infinity, emergencyLimit: Infinity };
    const lines = system.lines.map((line) => ({ ...line, ...unlimited }));
    const free = (await solved({ ...system, lines })).result;
    const [price, flow] = styleMap(networkAt(mapNetworkOf(free), 18), theme, false).legend as any;
    expect(price.label).toMatch(/^Price [\d.]+ \$\/MWh at every bus$/);
    expect(flow.end).toContain("no line has a limit");
  }, 60_000);

  it("points each arrow where the power goes", () => {
    const snapshot = networkAt(mapNetworkOf(result), 18);
    const marks = marksFor(snapshot);
    const signs = marks.lines.map((mark) => {
      const only = { ...marks, lines: [mark], buses: [], symbols: [] };
      const svg = paintSvg((painter) =>
        Array.from(paintMap(painter, snapshot, styleMap(snapshot, theme, false), only)),
      );
      const [x, y] = (/d="M([\d.]+) ([\d.]+)L[^"]*z"/.exec(svg) ?? []).slice(1).map(Number);
      const [source, target] = span(mark).map((end) => Math.hypot(end.x - x, end.y - y));
      return Math.sign(source - target);
    });
    expect(signs).toEqual(result.outcome.flow.map((row) => Math.sign(row[18])));
    expect(new Set(signs).size).toBe(2);
  });

  it("finds under the pointer each bus, each symbol and each of two parallel lines", () => {
    const [first] = system.lines;
    const twin = { ...first, name: "twin", source: first.target, target: first.source };
    const marks = marksFor(
      networkAt(mapNetworkOf({ ...system, lines: [...system.lines, twin] }), 0),
    );
    expect(marks.buses).toHaveLength(system.buses.length);
    for (const mark of marks.buses)
      expect(targetAt(marks, mark)).toEqual({ table: "buses", index: mark.bus });
    for (const mark of marks.symbols)
      expect(targetAt(marks, mark)).toEqual({ table: mark.kind, index: mark.bus });
    for (const mark of [marks.lines[0], marks.lines[system.lines.length]]) {
      const [a, b] = span(mark);
      const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
      expect(targetAt(marks, middle)).toEqual({ table: "lines", index: mark.line });
    }
    expect(targetAt(marks, { x: 1, y: 1 })).toBeUndefined();
  });

  it("zooms about the pointer", () => {
    const camera = fit({ left: 0, top: 0, width: 10, height: 10 }, size);
    const about = toScreen(camera, 2, 7);
    const after = toScreen(zoom(camera, 3, about, camera), 2, 7);
    expect(Math.hypot(after.x - about.x, after.y - about.y)).toBeCloseTo(0);
  });
});

describe("the structure", () => {
  const line = (source: number, target: number, susceptance = 1) => ({
    ...system.lines[0],
    source,
    target,
    susceptance,
  });
  const lines = [line(0, 1), line(1, 0), line(2, 3), line(3, 4), line(4, 5, 0), line(5, -1)];
  const split = { ...system, buses: system.buses.slice(0, 6), lines };

  it("counts only lines that conduct, and parallel lines once", () => {
    const { islands, unconnected, dangling } = structureOf(split);
    expect(islands).toEqual([[2, 3, 4], [0, 1], [5]]);
    expect([...unconnected]).toEqual([5]);
    expect([...dangling]).toEqual([0, 1, 2, 4]);
  });

  it("has no unconnected bus where there are no lines", () => {
    expect(structureOf({ ...split, lines: [] }).unconnected.size).toBe(0);
  });

  it("shows the island, and no flows, after a contingency that splits the network", () => {
    const cut = system.lines.flatMap(({ source, target }, l) =>
      source === 0 || target === 0 ? l : [],
    );
    const contingencies = [{ name: "cut", lines: cut, generators: [] }];
    const snapshot = networkAt(
      mapNetworkOf({ ...result, system: { ...system, contingencies } }, "cut"),
      0,
    );
    expect(snapshot.lines).toBeUndefined();
    expect(snapshot.unmodelled).toContain("cut splits the network");
    expect([...snapshot.structure.unconnected]).toEqual([0]);
  });
});
