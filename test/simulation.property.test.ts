import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { infeasibleDevices } from "../src/solve/conflicts/device-feasibility.ts";
import { RunningSolution } from "../src/study/simulation/running-solution.ts";
import { expectSame, forRandom, margin } from "./properties.ts";
import { solveRaw, systemOf, type Raw } from "./random-instance.ts";
import { simulateRaw } from "./simulated.ts";

const SHAPE = { units: 3, steps: 8, extras: true, moreRules: true };
const hoursOf = (raw: Raw, steps: number) => (steps * raw.Parameters["Time step (min)"]) / 60;
const windowsFor = (raw: Raw, seed: number) => ({
  window: hoursOf(raw, 1 + (seed % 5)),
  lookAhead: hoursOf(raw, Math.floor(seed / 5) % 3),
});
const unitsOf = (raw: Raw) =>
  Object.values<Raw>(raw.Generators).filter(({ Type }) => Type === "Thermal");

/** Gives every limit that ties devices together a price, so that only a device can be stranded. */
function softened(raw: Raw): Raw {
  for (const line of Object.values<Raw>(raw["Transmission lines"]))
    line["Flow limit penalty ($/MW)"] = 500;
  for (const reserve of Object.values<Raw>(raw.Reserves)) reserve["Shortfall penalty ($/MW)"] = 100;
  delete raw.Interfaces;
  raw.Generators.import = {
    Bus: "b1",
    Type: "Profiled",
    "Cost ($/MW)": 300,
    "Maximum power (MW)": 999,
  };
  raw["Price-sensitive loads"].sink = { Bus: "b1", "Revenue ($/MW)": -50, "Demand (MW)": 999 };
  return raw;
}

const devicesCanRun = (raw: Raw, rules: any) =>
  infeasibleDevices([systemOf(raw)], rules).next().done === true;

describe("a rolling horizon", () => {
  it("joins a schedule that passes the audit, and strands no device, at any window and look-ahead", () =>
    forRandom(40, SHAPE, async (raw, rules, seed) => {
      fc.pre(devicesCanRun(softened(raw), rules));
      const { status, dayAhead, conflicts } = await simulateRaw(raw, {
        rules,
        ...windowsFor(raw, seed),
      });
      expect(dayAhead.solution?.verdict.violations ?? []).toEqual([]);
      if (status === "complete") return;
      expect((await solveRaw(raw, rules)).status, `${seed} ${conflicts[0]?.message}`).toBe(
        "infeasible",
      );
    }));

  it("carries each scenario's own output and level under one commitment", () =>
    forRandom(10, SHAPE, async (raw, rules, seed) => {
      fc.pre(devicesCanRun(raw, rules));
      const other = structuredClone(raw);
      other.Generators = Object.fromEntries(Object.entries(other.Generators).reverse());
      for (const bus of Object.values<Raw>(other.Buses)) bus["Load (MW)"].reverse();
      const { dayAhead, windows } = await simulateRaw([raw, other], {
        rules,
        ...windowsFor(raw, seed),
      });
      fc.pre(windows.length > 1);
      expect(dayAhead.solution?.verdict.violations).toEqual([]);
    }));

  it("costs the optimum with the whole horizon in sight and a gap of 0", () =>
    forRandom(15, SHAPE, async (raw, rules, seed) => {
      fc.pre(devicesCanRun(softened(raw), rules));
      const { objective } = await solveRaw(raw, rules);
      fc.pre(objective !== null);
      const { dayAhead } = await simulateRaw(raw, {
        rules,
        ...windowsFor(raw, seed),
        lookAhead: 8,
      });
      expectSame(dayAhead.objective ?? Infinity, objective);
    }));

  it("is whole after a stop, and equals the run that was never stopped", () =>
    forRandom(6, { ...SHAPE, extras: false }, async (raw, rules, seed) => {
      fc.pre(devicesCanRun(softened(raw), rules));
      const settings = { rules, window: hoursOf(raw, 3), lookAhead: hoursOf(raw, 1) };
      const actual = seed % 2 ? raw : undefined;
      const whole = await simulateRaw(raw, settings, { actual });
      fc.pre(whole.status === "complete");
      const stop = new AbortController();
      const first = await simulateRaw(raw, settings, {
        actual,
        signal: stop.signal,
        onWindow: () => stop.abort(),
      });
      expect([first.status, first.dayAhead.solution?.schedules[0].isOn[0].length]).toEqual([
        "stopped",
        3,
      ]);
      const done = structuredClone(first.windows);
      const resumed = await simulateRaw(raw, settings, { actual, done });
      expect([resumed.status, resumed.resumed]).toEqual(["complete", 1]);
      // JSON has one zero, and so have packed tables.
      const [found, wanted] = [resumed, whole].map((run) =>
        JSON.stringify([run.dayAhead.solution, run.realTime?.solution]),
      );
      expect(found).toBe(wanted);
      if (actual) return;
      const running = new RunningSolution([systemOf(raw)], rules);
      for (const window of resumed.windows) running.add(window);
      expectSame(running.solution()?.verdict.cost ?? 0, whole.dayAhead.objective ?? 1);
    }));
});

describe("real time", () => {
  it("costs no more than day-ahead where the actuals equal the forecast", () =>
    forRandom(15, SHAPE, async (raw, rules, seed) => {
      delete raw["Virtual transactions"];
      fc.pre(devicesCanRun(softened(raw), rules));
      const window = hoursOf(raw, 2 + (seed % 4));
      const { status, dayAhead, realTime, conflicts } = await simulateRaw(
        raw,
        { rules, window, lookAhead: 2 },
        { actual: raw },
      );
      fc.pre(status === "complete" || (await solveRaw(raw, rules)).solution !== undefined);
      expect(status, `${seed} ${conflicts[0]?.message}`).toBe("complete");
      expect(realTime?.solution?.verdict.violations).toEqual([]);
      const cost = dayAhead.objective ?? 0;
      expect(realTime?.objective, `${seed}`).toBeLessThanOrEqual(cost + margin(cost));
    }));

  it("finds the day-ahead cost by itself where no rule ties steps together", () =>
    forRandom(6, { units: 3, steps: 6, extras: false }, async (raw) => {
      for (const unit of unitsOf(softened(raw)))
        for (const key of Object.keys(unit))
          if (/limit|Must|Commitment/.test(key)) delete unit[key];
      const { dayAhead, realTime, windows } = await simulateRaw(
        raw,
        { window: 6 },
        { actual: raw },
      );
      expect(windows[0].realTime?.followed).toBeUndefined();
      expectSame(realTime?.objective ?? 0, dayAhead.objective ?? 1);
    }));

  it("is a solution of an actual instance with finer steps and other loads", () =>
    forRandom(10, { ...SHAPE, steps: 4 }, async (raw, rules, seed) => {
      const steps = 4;
      const actual = JSON.parse(JSON.stringify(softened(raw)), (key, value) =>
        Array.isArray(value) && value.length === steps && !key.startsWith("Production")
          ? value.flatMap((x) => [x, key === "Load (MW)" ? x * 1.3 : x])
          : value,
      );
      actual.Parameters["Time step (min)"] /= 2;
      fc.pre(devicesCanRun(raw, rules) && devicesCanRun(actual, rules));
      const { status, realTime, conflicts } = await simulateRaw(
        raw,
        { rules, ...windowsFor(raw, seed) },
        { actual },
      );
      fc.pre(status === "complete" || (await solveRaw(raw, rules)).solution !== undefined);
      expect(status, `${seed} ${conflicts[0]?.message}`).toBe("complete");
      expect(realTime?.solution?.verdict.violations).toEqual([]);
      expect(
        realTime?.solution?.schedules[0].cleared.flatMap((row) => [...row]).filter(Boolean),
      ).toEqual([]);
    }));
});
