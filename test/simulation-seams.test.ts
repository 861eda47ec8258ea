import { describe, expect, it } from "vitest";
import type { WarmStart } from "../src/solve/result.ts";
import { solve } from "../src/solve/solve.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import type { CaseResult } from "../src/study/solved-case.ts";
import type { Raw } from "./random-instance.ts";
import { simulateRaw } from "./simulated.ts";

/** One bus with imports at 100 $/MWh, and a unit of 10 to 50 MW at 10 $/MWh. */
function instance(load: number[], unit: Raw = {}, more: Raw = {}): Raw {
  return {
    Buses: { b: { "Load (MW)": load } },
    Generators: {
      g: {
        Bus: "b",
        Type: "Thermal",
        "Production cost curve (MW)": [10, 50],
        "Production cost curve ($)": [100, 500],
        "Initial status (h)": -20,
        "Initial power (MW)": 0,
        ...unit,
      },
      import: { Bus: "b", Type: "Profiled", "Cost ($/MW)": 100, "Maximum power (MW)": 200 },
    },
    ...more,
    Parameters: { Version: "0.4", "Time horizon (h)": load.length, ...more.Parameters },
  };
}

const flat = (mw: number, steps: number) => Array.from({ length: steps }, () => mw);
const pinAt = (step: number, on: boolean, steps: number) => ({
  "Commitment status": Array.from({ length: steps }, (_, t) => (t === step ? on : null)),
});
const battery = (more: Raw) => ({
  "Storage units": {
    s: {
      Bus: "b",
      "Maximum level (MWh)": 100,
      "Charge cost ($/MW)": 0.1,
      "Discharge cost ($/MW)": 0.1,
      "Maximum charge rate (MW)": 10,
      "Maximum discharge rate (MW)": 10,
      ...more,
    },
  },
});
const BLIND = { window: 2, lookAhead: 0 };

function solutionOf(result: CaseResult | undefined) {
  if (!result?.solution) throw new Error("There is no schedule");
  return result.solution;
}

async function scheduleOf(raw: Raw, settings = BLIND) {
  const { status, dayAhead, windows } = await simulateRaw(raw, settings);
  const { schedules, verdict, prices } = solutionOf(dayAhead);
  expect([status, verdict.violations]).toEqual(["complete", []]);
  const row = (key: "isOn" | "production" | "level") =>
    Array.from(schedules[0][key][0], (x) => Math.round(x) + 0);
  return { row, verdict, prices, windows };
}

describe("the seams of a rolling horizon", () => {
  it("carry a minimum uptime over several windows, and end with a short one", async () => {
    const { row, windows } = await scheduleOf(
      instance([50, 50, 0, 0, 0, 0, 0, 0, 0], { "Minimum uptime (h)": 7 }),
    );
    expect(row("isOn")).toEqual([1, 1, 1, 1, 1, 1, 1, 0, 0]);
    expect(windows.map(({ from, to }) => to - from)).toEqual([2, 2, 2, 2, 1]);
  });

  it("charge the startup tier of the whole time off, and join the prices", async () => {
    const tiers = { "Startup delays (h)": [1, 5], "Startup costs ($)": [1, 700] };
    const { verdict, prices } = await scheduleOf(instance([30, 0, 0, 0, 0, 0, 30, 80], tiers));
    expect(verdict.costs.startup).toBe(1400);
    expect([0, 6, 7].map((t) => prices?.[0].lmp[0][t])).toEqual([10, 10, 100]);
  });

  it("do not start a unit that could not stop for a pin past the look-ahead", async () => {
    const { row } = await scheduleOf(
      instance(flat(50, 8), { "Minimum uptime (h)": 7, ...pinAt(5, false, 8) }),
    );
    expect(row("isOn")).toEqual([0, 0, 0, 0, 0, 0, 1, 1]);
  });

  it("do not stop a unit that could not start for one", async () => {
    const unit = { "Minimum downtime (h)": 7, "Initial status (h)": 9, "Initial power (MW)": 10 };
    const { row } = await scheduleOf(instance(flat(0, 8), { ...unit, ...pinAt(5, true, 8) }));
    expect(row("isOn")).toEqual([1, 1, 1, 1, 1, 1, 0, 0]);
  });

  it("ramp down in time for a stop", async () => {
    const unit = { "Ramp down limit (MW)": 10, "Shutdown limit (MW)": 10, ...pinAt(7, false, 8) };
    const { row } = await scheduleOf(instance(flat(50, 8), unit));
    expect(row("production")).toEqual([50, 50, 50, 40, 30, 20, 10, 0]);
  });

  it("reach the last period's storage level, which holds at the horizon's end only", async () => {
    const { row } = await scheduleOf(
      instance(flat(30, 10), {}, battery({ "Last period minimum level (MWh)": 60 })),
    );
    expect(row("level").filter((_, t) => t % 2)).toEqual([0, 0, 20, 40, 60]);
  });

  it("share a daily limit among the windows of a day, and leave enough for a pin", async () => {
    const unit = { "Maximum daily energy (MWh)": 300, ...pinAt(20, true, 30) };
    const { row } = await scheduleOf(instance(flat(50, 30), unit), { window: 6, lookAhead: 0 });
    const sum = (from: number, to: number) =>
      row("production")
        .slice(from, to)
        .reduce((a, b) => a + b);
    expect([sum(0, 24), sum(24, 30)]).toEqual([300, 300]);
  });

  it("start each window with the limits that bound in the last one's look-ahead", async () => {
    const raw = instance([0, 0, 0, 0, 0, 0]);
    raw.Buses.far = { "Load (MW)": [5, 5, 5, 30, 5, 5] };
    raw.Generators.import.Bus = "far";
    raw.Buses.b["Load (MW)"] = 10;
    raw["Transmission lines"] = {
      l: {
        "Source bus": "b",
        "Target bus": "far",
        "Susceptance (S)": 10,
        "Normal flow limit (MW)": 20,
      },
    };
    const starts: (WarmStart | undefined)[] = [];
    await simulateRaw(
      raw,
      { window: 2, lookAhead: 2 },
      {
        solve(systems, settings, warmStart) {
          starts.push(warmStart);
          return solve(systems, settings, { launch: launchInline, warmStart });
        },
      },
    );
    const steps = starts.map((start) => start?.limits.map(({ name, step }) => `${name} ${step}`));
    expect(steps).toEqual([undefined, ["l 1", "l 2", "l 3"], []]);
    expect(starts[1]?.commitment.size).toBe(0);
  });

  it("refuse candidates for investment by name", async () => {
    await expect(
      simulateRaw(instance([1, 1], { "Investment cost ($)": 5 }), BLIND),
    ).rejects.toThrow(/candidates for investment \(g\)/);
  });
});

describe("a window with no schedule", () => {
  const withPeak = (mw: number, Parameters: Raw = {}, unit: Raw = {}) =>
    instance([30, 30, 30, 30, 30, mw, 30], unit, {
      Parameters: { "Power balance penalty ($/MW)": -1, ...Parameters },
    });

  it("is explained in the steps or dates of the whole horizon, and what is done is kept", async () => {
    const { status, conflicts, dayAhead } = await simulateRaw(withPeak(900), BLIND);
    expect([status, dayAhead.objective]).toEqual(["infeasible", 1200]);
    expect(conflicts[0].message).toMatch(/window of 04:00–06:00 \(steps 5–6\).*step 6/);
    const steps = conflicts
      .flatMap(({ place, remedies = [] }) => [place, ...remedies.flatMap(({ edits }) => edits)])
      .flatMap(({ step }) => step ?? []);
    expect(new Set(steps)).toEqual(new Set([5]));
    const dated = await simulateRaw(withPeak(900, { "Start time": "2020-07-05T00:00" }), BLIND);
    expect(dated.conflicts[0].message).toMatch(/window of 5 Jul 04:00–06:00 .*5 Jul 05:00–06:00/);
  });

  it("goes on after an edit, from the windows that still hold", async () => {
    const { windows: done } = await simulateRaw(withPeak(900), BLIND);
    const resumed = async (raw: Raw, keepEdited: boolean) => {
      const run = await simulateRaw(raw, BLIND, { done, keepEdited });
      expect([run.status, run.dayAhead.solution?.verdict.violations]).toEqual(["complete", []]);
      return [run.resumed, run.outdated];
    };
    expect(await resumed(withPeak(90), false)).toEqual([2, 0]);
    const soft = withPeak(900, { "Power balance penalty ($/MW)": 500 });
    expect(await resumed(soft, false)).toEqual([0, 0]);
    expect(await resumed(soft, true)).toEqual([2, 2]);
    expect(await resumed(withPeak(90, {}, pinAt(2, false, 7)), true)).toEqual([1, 0]);
    const stranding = {
      "Ramp down limit (MW)": 10,
      "Shutdown limit (MW)": 10,
      ...pinAt(4, false, 7),
    };
    expect(await resumed(withPeak(40, {}, stranding), true)).toEqual([1, 1]);
  });
});

describe("real time", () => {
  async function realTimeOf(forecast: Raw, actual: Raw) {
    const run = await simulateRaw(forecast, { window: 2, lookAhead: 2 }, { actual });
    const { schedules, verdict } = solutionOf(run.realTime);
    expect([run.status, verdict.violations]).toEqual(["complete", []]);
    return { ...run, isOn: [...schedules[0].isOn[0]], level: [...(schedules[0].level[0] ?? [])] };
  }

  it("starts a fast-start unit, and no other", async () => {
    const statuses = async (unit: Raw) =>
      (await realTimeOf(instance(flat(0, 4), unit), instance([0, 40, 0, 0], unit))).isOn;
    expect(await statuses({})).toEqual([0, 1, 0, 0]);
    expect(await statuses({ "Minimum downtime (h)": 2 })).toEqual([0, 0, 0, 0]);
  });

  it("keeps storage at its day-ahead level, and hands its own state to the next window", async () => {
    const stored = battery({ "Initial level (MWh)": 10 });
    const forecast = instance([30, 30, 30, 90], { "Ramp up limit (MW)": 5 }, stored);
    const { level, dayAhead } = await realTimeOf(
      forecast,
      instance([90, 10, 30, 90], { "Ramp up limit (MW)": 5 }, stored),
    );
    const planned = solutionOf(dayAhead).schedules[0];
    level.forEach((mwh, t) => expect(mwh).toBeGreaterThan(planned.level[0][t] - 1e-6));
    expect(level[0]).toBeGreaterThanOrEqual(10);
  });

  it("obeys an outage that only the actual instance has", async () => {
    const unit = { "Minimum downtime (h)": 2 };
    const { isOn, realTime, dayAhead } = await realTimeOf(
      instance(flat(30, 6), unit),
      instance(flat(30, 6), { ...unit, ...pinAt(1, false, 6) }),
    );
    expect(isOn).toEqual([1, 0, 0, 1, 1, 1]);
    expect([...solutionOf(dayAhead).schedules[0].isOn[0]]).toEqual([1, 1, 0, 1, 1, 1]);
    expect(realTime?.notes).toEqual([]);
  });

  it("refuses an actual instance of another period or with other devices", async () => {
    const refusal = (actual: Raw) =>
      expect(simulateRaw(instance([1, 1]), BLIND, { actual })).rejects;
    await refusal(instance([1, 1, 1])).toThrow(
      /it covers 00:00–03:00, and the forecast 00:00–02:00/,
    );
    await refusal(instance([1, 1], {}, battery({}))).toThrow(
      /the forecast lacks s of its Storage units/,
    );
  });
});
