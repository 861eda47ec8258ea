// Small random instances that mix every rule, the same for the same seed.
import { toObject } from "../src/instance/json.ts";
import { resolve } from "../src/system/resolve.ts";
import type { System } from "../src/system/system.ts";
import type { Rules } from "../src/schedule/schedule.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { DEFAULT_SETTINGS, type WarmStart } from "../src/solve/result.ts";
import { solve } from "../src/solve/solve.ts";
import { TUNING, type Tuning } from "../src/solve/tuning.ts";
import { randomInterfaces } from "./random-interfaces.ts";
import { addRandomRules } from "./random-rules.ts";

export type Raw = Record<string, any>;

export interface Shape {
  units: number;
  steps: number;
  /** Storage, which brings binaries of its own, and flexiramp. */
  extras: boolean;
  /** Virtual transactions, shunts, shutdown costs and daily limits, and trials of the pglib rules. */
  moreRules?: boolean;
}

export const systemOf = (raw: Raw): System => resolve(toObject(raw));

export type TuningChanges = { [Group in keyof Tuning]?: Partial<Tuning[Group]> };

/** The solver's tuning with some entries changed. */
export function tuned(...changes: TuningChanges[]): Tuning {
  const tuning = structuredClone(TUNING);
  for (const [group, entries] of changes.flatMap(Object.entries))
    Object.assign(tuning[group], entries);
  return tuning;
}

export async function solveRaw(
  raws: Raw | Raw[],
  rules: Rules = "format",
  gap = 0,
  warmStart?: WarmStart,
) {
  const settings = { ...DEFAULT_SETTINGS, gap, rules };
  const result = await solve([raws].flat().map(systemOf), settings, {
    launch: launchInline,
    // Even a tiny instance is searched to the gap given, so that tests reach the shortcuts.
    tuning: tuned({ search: { exactUpToColumns: 0 } }),
    warmStart,
  });
  if (result.failure) throw new Error(result.failure);
  return result;
}

export function randomInstance(seed: number, shape: Shape): Raw {
  const raw = baseInstance(seed, shape);
  return shape.moreRules ? addRandomRules(raw, seed, shape.steps) : raw;
}

function baseInstance(seed: number, { units, steps, extras }: Shape): Raw {
  let state = (Math.abs(seed) % 2147483646) + 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let i = 0; i < 5; i++) next();
  const int = (low: number, high: number) => low + Math.floor(next() * (high - low + 1));
  const maybe = <T>(chance: number, value: () => T) => (next() < chance ? value() : undefined);
  const list = <T>(length: number, item: (i: number) => T) =>
    Array.from({ length }, (_, i) => item(i));
  const series = (low: number, high: number) =>
    maybe(0.5, () => list(steps, () => int(low, high))) ?? int(low, high);
  const named = (prefix: string, count: number, item: (i: number) => Raw): Raw =>
    Object.fromEntries(list(count, (i) => [`${prefix}${i + 1}`, item(i)]));
  const stepMinutes = maybe(0.2, () => 30) ?? 60;
  const hours = (count: number) => (count * stepMinutes) / 60;
  const buses = int(1, 4);
  const bus = () => `b${int(1, buses)}`;
  const reserves = named("r", int(0, 2), () => ({
    Type: extras && next() < 0.3 ? "flexiramp" : "spinning",
    "Amount (MW)": series(0, 25),
    "Shortfall penalty ($/MW)": maybe(0.85, () => int(20, 400)),
  }));
  const thermal = (): Raw => {
    const mw = [int(0, 30)];
    const cost = [int(0, 600)];
    for (let slope = int(5, 40), left = int(0, 3); left > 0; left--, slope += int(0, 20)) {
      const width = int(5, 30);
      mw.push(mw.at(-1) + width);
      cost.push(cost.at(-1) + width * slope);
    }
    const shifts = maybe(0.25, () => list(steps, () => int(0, 2) * 6));
    const on = next() < 0.5;
    const delays = [int(1, 2), int(3, 4), int(5, 6)].slice(0, int(1, 3));
    const costs = delays.map(() => int(0, 900));
    return {
      Bus: bus(),
      Type: "Thermal",
      "Production cost curve (MW)": mw.map((x) => shifts?.map((shift) => x + shift) ?? x),
      "Production cost curve ($)": cost,
      "Startup delays (h)": delays.map(hours),
      "Startup costs ($)": next() < 0.2 ? costs : costs.toSorted((a, b) => a - b),
      "Minimum uptime (h)": hours(int(1, 5)),
      "Minimum downtime (h)": hours(int(1, 3)),
      "Ramp up limit (MW)": maybe(0.6, () => int(8, 40)),
      "Ramp down limit (MW)": maybe(0.6, () => int(8, 40)),
      "Startup limit (MW)": maybe(0.5, () => mw[0] + int(0, 30)),
      "Shutdown limit (MW)": maybe(0.5, () => mw[0] + int(0, 30)),
      "Initial status (h)": hours(int(1, 5)) * (on ? 1 : -1),
      "Initial power (MW)": on ? int(mw[0], mw.at(-1)) : 0,
      "Must run?": maybe(0.1, () => list(steps, () => next() < 0.3)),
      "Commitment status": maybe(0.15, () =>
        list(steps, () => maybe(0.25, () => next() < 0.5) ?? null),
      ),
      "Reserve eligibility": Object.keys(reserves).filter(() => next() < 0.7),
    };
  };
  const lines = named("l", buses === 1 ? 0 : int(buses - 1, buses + 2), (i) => ({
    "Source bus": `b${(i % buses) + 1}`,
    "Target bus": `b${((i + (i < buses ? 1 : int(1, buses - 1))) % buses) + 1}`,
    "Susceptance (S)": int(5, 30),
    "Normal flow limit (MW)": maybe(0.6, () => series(5, 50)),
    "Emergency flow limit (MW)": maybe(0.6, () => series(15, 60)),
    "Flow limit penalty ($/MW)": maybe(0.7, () => int(20, 2000)) ?? maybe(0.3, () => -1),
  }));
  const lineNames = Object.keys(lines);
  const share = (units * 35) / buses;
  return JSON.parse(
    JSON.stringify({
      Parameters: {
        Version: "0.4",
        "Time horizon (min)": steps * stepMinutes,
        "Time step (min)": stepMinutes,
        "Power balance penalty ($/MW)": maybe(0.5, () => series(100, 1500)),
      },
      Buses: named("b", buses, () => ({
        "Load (MW)": list(steps, () => int(Math.round(-0.05 * share), Math.round(1.3 * share))),
      })),
      Generators: {
        ...named("g", units, thermal),
        ...named("w", int(0, 1), () => ({
          Bus: bus(),
          Type: "Profiled",
          "Cost ($/MW)": series(0, 30),
          "Minimum power (MW)": series(0, 4),
          "Maximum power (MW)": series(5, 30),
        })),
      },
      "Storage units": named("s", extras ? int(0, 1) : 0, () => ({
        Bus: bus(),
        "Maximum level (MWh)": int(30, 60),
        "Initial level (MWh)": int(0, 30),
        "Last period minimum level (MWh)": maybe(0.5, () => int(0, 25)),
        "Charge cost ($/MW)": int(0, 3),
        "Discharge cost ($/MW)": int(0, 3),
        "Charge efficiency": int(80, 100) / 100,
        "Discharge efficiency": int(80, 100) / 100,
        "Loss factor": int(0, 3) / 100,
        "Minimum charge rate (MW)": maybe(0.4, () => int(1, 6)),
        "Maximum charge rate (MW)": series(8, 20),
        "Minimum discharge rate (MW)": maybe(0.4, () => int(1, 6)),
        "Maximum discharge rate (MW)": series(8, 20),
        "Allow simultaneous charging and discharging": next() < 0.5,
      })),
      "Price-sensitive loads": named("p", int(0, 1), () => ({
        Bus: bus(),
        "Revenue ($/MW)": series(10, 90),
        "Demand (MW)": series(0, 20),
      })),
      "Transmission lines": lines,
      Reserves: reserves,
      Contingencies: named("c", lineNames.length > 0 ? int(0, 3) : 0, () => ({
        "Affected lines": [
          ...new Set(list(int(1, 2), () => lineNames[int(0, lineNames.length - 1)])),
        ],
      })),
      Interfaces: randomInterfaces(lineNames, steps, int),
    }),
  );
}
