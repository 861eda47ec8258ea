import { assert, expect, test } from "vitest";
import { figures, readInstance, report } from "../cli/library.ts";

/** Four days over the end of January, in half hours. Load is 100 MW and wind 20 MW, but for a few steps. */
function fourDays(days = 4) {
  const series = (usual: number, others: Record<number, number>) =>
    Array.from({ length: days * 48 }, (_, t) => others[t] ?? usual);
  return {
    Parameters: {
      Version: "0.4",
      "Time horizon (h)": days * 24,
      "Time step (min)": 30,
      "Start time": "2025-01-30T00:00",
    },
    Buses: { b: { "Load (MW)": series(100, { 36: 150, 132: 230, 133: 250 }) } },
    Generators: {
      gas: {
        Bus: "b",
        Type: "Thermal",
        "Production cost curve (MW)": [0, 200],
        "Production cost curve ($)": [0, 4000],
        "Initial status (h)": 1,
        "Initial power (MW)": 80,
        Fuel: "Gas",
      },
      wind: {
        Bus: "b",
        Type: "Profiled",
        "Cost ($/MW)": 0,
        "Maximum power (MW)": series(20, { 50: 130 }),
        Fuel: "Wind",
      },
    },
  };
}

async function solved(days?: number) {
  const file = fourDays(days);
  const instance = await readInstance(new TextEncoder().encode(JSON.stringify(file)), "days.json");
  const load = file.Buses.b["Load (MW)"];
  const wind = file.Generators.wind["Maximum power (MW)"].map((mw, t) => Math.min(mw, load[t]));
  const rest = load.map((mw, t) => mw - wind[t]);
  const solution = {
    "Thermal production (MW)": { gas: rest.map((mw) => Math.min(mw, 200)) },
    "Profiled production (MW)": { wind },
    "Load curtail (MW)": { b: rest.map((mw) => Math.max(0, mw - 200)) },
    "LMP ($/MW)": { b: rest.map((mw) => (mw > 200 ? 1000 : mw > 0 ? 20 : 0)) },
  };
  const html = new TextDecoder().decode(await report(instance, solution));
  return { patterns: (await figures(instance, solution)).patterns, html };
}

test("a long result has its energy by period, duration curves and hours that matter", async () => {
  const { patterns, html } = await solved();
  assert(patterns);
  const { energy, duration, hours } = patterns;
  const months = energy.month.map((month) => [
    month.from,
    month.hours,
    month.loadMWh,
    Object.fromEntries(month.layers.map(({ name, energyMWh }) => [name, Math.round(energyMWh)])),
  ]);
  expect(months).toEqual([
    ["2025-01-30 00:00", 48, 4825, { Gas: 3825, Wind: 1000, "Shed load": 0 }],
    ["2025-02-01 00:00", 48, 4940, { Gas: 3960, Wind: 960, "Shed load": 20 }],
  ]);
  expect(energy.day.map(({ loadMWh }) => loadMWh)).toEqual([2425, 2400, 2540, 2400]);
  expect(duration.load.slice(0, 4)).toEqual([250, 230, 150, 100]);
  expect([duration.netLoad[0], duration.netLoad.at(-1)]).toEqual([230, -30]);
  expect(duration.price?.slice(0, 3).map(Math.round)).toEqual([2000, 2000, 40]);
  const of = (kind: string) =>
    hours
      .filter((hour) => hour.kind === kind)
      .map((hour) => [hour.from, hour.hours, hour.step, Math.round(hour.value)]);
  expect(of("shed")).toEqual([["2025-02-01 18:00", 1, 134, 30]]);
  // The step before the peak is of the same day, and is left out.
  expect(of("peakLoad").slice(0, 2)).toEqual([
    ["2025-02-01 18:30", 0.5, 134, 250],
    ["2025-01-30 18:00", 0.5, 37, 150],
  ]);
  expect(of("ramp")).toEqual([["2025-02-01 18:00", 0.5, 133, 260]]);
  expect(of("curtailment")).toEqual([["2025-01-31 01:00", 0.5, 51, 30]]);
  expect(of("negativePrice")).toEqual([]);
  for (const text of ["Energy by fuel for each day", "Price duration", "1 Feb 18:00–19:00"])
    expect(html).toContain(text);
});

test("a short result has none of them", async () => {
  const { patterns, html } = await solved(1);
  expect(patterns).toBeNull();
  expect(html).not.toContain("Hours that matter");
});
