import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readXlsx } from "../exchange/xlsx/read-xlsx.ts";
import { launchInline } from "../solve/workers/launch-inline.ts";
import { createLibrary } from "./api.ts";
import { adequacy, getValue, setValue } from "./exports.ts";

const { readInstance, solve, sweep, price, report } = createLibrary(launchInline);
const text = readFileSync("public/examples/three-buses.json", "utf8");
const instance = await readInstance(text, "three.json");
const solution = (await solve(instance, { gap: 0 })).solution ?? {};
const LIMIT = "Normal flow limit (MW)";

test("each point of a sweep costs what the edited instance does", async () => {
  const range = { table: "lines", names: ["North-City"], field: LIMIT, operation: "set" } as const;
  const points = await sweep(
    instance,
    { ...range, from: 100, to: 200, count: 2 },
    { gap: 0, workers: 2 },
  );
  expect(points.map(({ value }) => value)).toEqual([140, 100, 200]);
  expect(points[0].objective).toBeCloseTo(31_150, 2);
  for (const { value, objective } of points.slice(1)) {
    const edited = setValue(instance, ["Transmission lines", "North-City", LIMIT], value);
    expect(objective).toBeCloseTo((await solve(edited, { gap: 0 })).objective ?? NaN, 2);
  }
  expect(points[1].objective).not.toBe(points[2].objective);
});

test("an outage keeps its unit off, and a sweep of what is not there is refused", async () => {
  const [, out] = await sweep(instance, { outages: ["Gas"] });
  expect([out.label, Math.max(...(out.solution?.["Is on"].Gas ?? []))]).toEqual(["Gas out", 0]);
  await expect(sweep(instance, { outages: ["Oil"] })).rejects.toThrow(/thermal table, not Oil/);
  const range = {
    table: "buses",
    field: "Load",
    operation: "add",
    from: 0,
    to: 1,
    count: 2,
  } as const;
  await expect(sweep(instance, range)).rejects.toThrow(/field must be/);
  expect(await sweep(instance, { outages: ["Gas"] }, { signal: AbortSignal.abort() })).toEqual([]);
});

test("a solution without prices gets those of the solve", async () => {
  const keys = Object.keys(solution).filter((key) => /LMP/.test(key));
  const bare = Object.fromEntries(Object.entries(solution).filter(([key]) => !keys.includes(key)));
  const priced = await price(instance, bare);
  expect(keys).not.toEqual([]);
  for (const key of keys) expect(priced[key]).toEqual(solution[key]);
});

test("adequacy is capacity less load and reserve", () => {
  const { load, reserve, thermal, profiled, storage, margin } = adequacy(instance);
  const buses: any[] = Object.values(getValue(instance, ["Buses"]) ?? {});
  expect(load[0]).toBe(buses.reduce((sum, bus) => sum + [bus["Load (MW)"]].flat()[0], 0));
  expect(margin[0]).toBe(thermal[0] + profiled[0] + storage[0] - load[0] - reserve[0]);
});

test("the report has its charts without a DOM, and keeps names as text", async () => {
  const named = await readInstance(text.replaceAll('"Gas"', '"<b>&"'), "<i>.json");
  const solved = (await solve(named, { gap: 0 })).solution ?? {};
  const html = new TextDecoder().decode(await report(named, solved));
  const charts = Array.from(html.matchAll(/<svg[^>]*><title>(.*?)</g), ([, title]) => title);
  expect(charts).toEqual(
    expect.arrayContaining(["Commitment", "Dispatch by fuel", "Price by bus", "Loading by line"]),
  );
  expect(html).toMatch(/\$31,150\.00[^]*Binding limits[^]*Thermal units[^]*&#60;b&#62;&#38;/);
  expect(html).not.toMatch(/<b>|<i>|<script|NaN|undefined|var\(/);
});

test("the workbook has the cost and the prices", async () => {
  const sheets = readXlsx(await report(instance, solution, { format: "xlsx" }), "a.xlsx");
  expect(sheets.get("Run")?.rows).toContainEqual(["Cost ($)", expect.closeTo(31_150, 2)]);
  expect(sheets.has("Prices")).toBe(true);
});
