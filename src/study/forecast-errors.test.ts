import { describe, expect, it } from "vitest";
import { toJson, type JsonObject } from "../instance/json.ts";
import { expand } from "../schedule/analysis/steps.ts";
import { resolve } from "../system/resolve.ts";
import { drawActual, drawScenarios, sevenDigits } from "./forecast-errors.ts";
import { prepare } from "./prepare.ts";

function forecast(steps: number, stepMinutes = 60, extra = {}) {
  const profile = Array.from({ length: steps }, (_, t) => (t === 0 ? 100 : t === 1 ? 0 : 40));
  const unit = { Bus: "a", Type: "Profiled", "Cost ($/MW)": 0, "Maximum power (MW)": profile };
  const doc = toJson({
    Parameters: {
      Version: "0.4",
      "Time horizon (min)": steps * stepMinutes,
      "Time step (min)": stepMinutes,
    },
    Buses: {
      ...extra,
      a: { "Load (MW)": 100, Area: "North" },
      b: { "Load (MW)": 50, Area: "South" },
    },
    Generators: {
      farm: { ...unit, Fuel: "Wind" },
      roofs: { ...unit, Fuel: "Solar", "Minimum power (MW)": profile },
      dam: { ...unit, Fuel: "Hydro" },
    },
  }) as JsonObject;
  return { name: "week.json", doc };
}

const loadErrors = (doc: JsonObject, name: string, mw: number) => {
  const { buses, steps } = resolve(doc);
  return expand(buses.find((bus) => bus.name === name)?.load ?? NaN, steps).map((x) => x / mw - 1);
};
const moment = (a: Float64Array, b: Float64Array, lag = 0) =>
  a.subarray(lag).reduce((sum, x, t) => sum + x * b[t], 0) / (a.length - lag);

describe("forecast errors", () => {
  it.each([60, 15])("have the size and the correlations asked for, at %i min", (minutes) => {
    const { doc } = drawActual(forecast(8000, minutes), { load: 0.05, correlationHours: 2 });
    const [a, b] = [loadErrors(doc, "a", 100), loadErrors(doc, "b", 50)];
    expect(Math.sqrt(moment(a, a)) / 0.05).toBeCloseTo(1, 0.8);
    expect(moment(a, a, 120 / minutes) / moment(a, a)).toBeCloseTo(1 / Math.E, 0.8);
    expect(moment(a, b) / moment(a, a)).toBeCloseTo(0.5, 0.8);
  });

  it("repeat with the seed, and do not depend on other devices", () => {
    const of = (seed: number, extra = {}) =>
      loadErrors(drawActual(forecast(24, 60, extra), { seed }).doc, "a", 100);
    expect(of(3, { c: { "Load (MW)": 5, Area: "East" } })).toEqual(of(3));
    expect(of(4)).not.toEqual(of(3));
  });

  it("keep renewables between zero and their peak, and leave hydro alone", () => {
    const file = forecast(200);
    const [farm, roofs, dam] = resolve(drawActual(file, { renewables: 1 }).doc).profiled;
    const mw = expand(farm.maxPower, 200);
    expect([Math.min(...mw), Math.max(...mw), mw[1]]).toEqual([0, 100, 0]);
    expect(new Set(mw).size).toBeGreaterThan(50);
    expect(roofs.minPower).toEqual(roofs.maxPower);
    expect(dam.maxPower).toEqual(resolve(file.doc).profiled[2].maxPower);
  });

  it("of zero leave the file as it is", () => {
    const file = forecast(24);
    expect(drawActual(file, { load: 0, renewables: 0 }).doc).toEqual(file.doc);
  });

  it.each([2, 5])("make %i scenarios of one problem, whose mean is the forecast", (count) => {
    const files = drawScenarios(forecast(24), count, { renewables: 0.8 });
    const { scenarios } = prepare(files, false);
    const mean = (t: number) =>
      scenarios.reduce((sum, s) => sum + s.weight * expand(s.profiled[0].maxPower, 24)[t], 0);
    for (let t = 2; t < 24; t++) expect(mean(t)).toBeCloseTo(40, 4);
    expect(files[1].name).toBe("week-s2.json");
    expect(scenarios[0].buses).not.toEqual(resolve(drawActual(forecast(24)).doc).buses);
  });

  it("refuse a setting out of range by name", () => {
    expect(() => drawActual(forecast(2), { load: 5 })).toThrow(/load must be a fraction.*not 5/);
    expect(() => drawScenarios(forecast(2), 1)).toThrow(/from 2 to 100/);
  });
});

it("rounds to seven digits exactly as `toPrecision` does", () => {
  const ties = [0, 1.0000005, 0.12345675, 9999999.5, 999.99995, 2.5e-12, 1e21];
  const spread = Array.from({ length: 20_000 }, (_, i) => Math.sin(i) * 10 ** ((i % 24) - 12));
  const values = [...ties, ...spread];
  expect(values.map(sevenDigits)).toEqual(values.map((value) => Number(value.toPrecision(7))));
});
