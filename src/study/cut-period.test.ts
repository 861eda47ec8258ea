import { expect, test } from "vitest";
import { toJson, valueAt, type JsonObject } from "../instance/json.ts";
import { findProblems, findScenarioProblems } from "../instance/problems.ts";
import { audit } from "../schedule/audit.ts";
import { emptySchedule } from "../schedule/schedule.ts";
import { resolve } from "../system/resolve.ts";
import { cutPeriod, findPeriod } from "./cut-period.ts";

const STEPS = 576;
const byStep = (value: (t: number) => unknown) => Array.from({ length: STEPS }, (_, t) => value(t));

function file(start: string | null = "2020-07-14T00:00-07:00", extra = 0) {
  const doc = toJson({
    Parameters: {
      Version: "0.4",
      "Time horizon (h)": 48,
      "Time step (min)": 5,
      "Start time": start,
    },
    Buses: { b1: { "Load (MW)": byStep((t) => 50 + extra + (t === 400 ? 20 : t / 100)) } },
    Generators: {
      g1: {
        Type: "Thermal",
        Bus: "b1",
        "Production cost curve (MW)": [10, byStep((t) => 100 + t)],
        "Production cost curve ($)": [100, 2000],
        "Initial status (h)": -3,
        "Initial power (MW)": 0,
        "Must run?": byStep((t) => t === 290),
      },
    },
    "Storage units": {
      s1: {
        Bus: "b1",
        "Maximum level (MWh)": byStep((t) => (t < 300 ? 20 : 100)),
        "Charge cost ($/MW)": 0,
        "Discharge cost ($/MW)": 0,
        "Maximum charge rate (MW)": 50,
        "Maximum discharge rate (MW)": 50,
        "Initial level (MWh)": 5,
        "Last period minimum level (MWh)": 60,
      },
    },
  }) as JsonObject;
  return { name: "case.json", doc, notes: [] };
}

/** The unit starts at once, and charges the store by 0.1 MWh in each step from step 101 on. */
function scheduled({ doc }: { doc: JsonObject }) {
  const system = resolve(doc);
  const schedule = emptySchedule(system);
  for (let t = 0; t < STEPS; t++) {
    const charge = t < 100 ? 0 : t < 200 ? 1.2 : t < 300 ? 0 : 2.4;
    schedule.isOn[0][t] = 1;
    schedule.charge[0][t] = charge;
    schedule.level[0][t] = (schedule.level[0][t - 1] ?? 5) + charge / 12;
    schedule.production[0][t] = (system.buses[0].load as number[])[t] + charge;
  }
  expect(audit([system], [schedule], "format").violations).toEqual([]);
  return { system, schedule };
}

const LAST_LEVEL = ["Storage units", "s1", "Last period minimum level (MWh)"];

test.each([
  [{ from: "2020-07-15" }, 288, 576],
  [{ from: "15 Jul 06:00", to: "06:25" }, 360, 365],
  [{ from: "2020-07-15T07:00Z", to: 25.5 }, 288, 306],
  [{ from: "22:00", to: "02:00" }, 264, 312],
  [{ to: "Day 2" }, 0, 288],
  ["peak day" as const, 288, 576],
])("%j is the steps from %d to before %d", (period, from, to) => {
  expect(findPeriod([file()], period)).toEqual({ from, to });
});

test.each([
  [
    { from: "2020-07-13" },
    'from: "2020-07-13" is outside the horizon, which is 14 Jul 2020 to 15 Jul 2020',
  ],
  [{ to: "15 Jul 06:02" }, "is inside a step: use 15 Jul 06:00 or 15 Jul 06:05"],
  [{ from: "15 Jul", to: "15 Jul" }, "must be later than 15 Jul 00:00"],
  [{ from: 48 }, "where the horizon ends"],
  [{ from: "noon" }, 'is not a time such as "14 Jul 00:00"'],
])("%j is refused", (period, message) => {
  expect(() => findPeriod([file()], period)).toThrow(message);
});

test("a cut keeps that part of every series, and moves the start time", () => {
  const [{ doc, notes }] = cutPeriod([file()], { from: 289, to: 292 });
  expect(findProblems(doc)).toEqual([]);
  expect(Object.fromEntries(doc.get("Parameters") as JsonObject)).toMatchObject({
    "Start time": "2020-07-15T00:05-07:00",
    "Time horizon (min)": 15,
  });
  const unit = (key: string) => valueAt(doc, ["Generators", "g1", key]);
  expect(unit("Production cost curve (MW)")).toEqual([10, [389, 390, 391]]);
  expect(unit("Must run?")).toEqual([false, true, false]);
  expect(unit("Initial status (h)")).toBe(-3);
  expect(valueAt(doc, LAST_LEVEL)).toBe(20);
  expect(notes.join(" ")).toMatch(/still those of 14 Jul 00:00.*storage levels now hold/);
});

test("a date needs a start time, and a cut without one says that the clock restarts", () => {
  expect(() => findPeriod([file(null)], { from: "2020-07-15" })).toThrow('no "Start time"');
  const [{ notes }] = cutPeriod([file(null)], findPeriod([file(null)], { from: 30 }));
  expect(notes.at(-1)).toContain("Day 2 06:00 now reads as 00:00");
});

test("a period starts from a schedule's state, which stays the same in all scenarios", () => {
  const files = [file(), file(undefined, 5)];
  const cut = cutPeriod(files, { from: 151, to: 400 }, files.map(scheduled));
  expect(findScenarioProblems(cut.map(({ doc }) => doc))).toEqual([]);
  const { thermal, storage } = resolve(cut[1].doc);
  expect(thermal[0]).toMatchObject({ initialStatus: 151, initialPower: 52.7 });
  expect(storage[0]).toMatchObject({ initialLevel: 10.1, lastMinLevel: 35 });
});
