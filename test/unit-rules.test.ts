// Shutdown costs and daily limits.
import { expect, test } from "vitest";
import { audit } from "../src/schedule/audit.ts";
import { writeSolution } from "../src/schedule/write-solution.ts";
import { daysOf } from "../src/system/days.ts";
import { windowOf } from "../src/system/window.ts";
import { plainSolve } from "./properties.ts";
import { solveRaw, systemOf, type Raw } from "./random-instance.ts";

/** A unit of 10 to 100 MW at 10 $/MW, beside imports at 50 $/MW. */
const instance = (unit: Raw, load: number[], stepMinutes = 60): Raw => ({
  Parameters: {
    Version: "0.5",
    "Time horizon (min)": load.length * stepMinutes,
    "Time step (min)": stepMinutes,
  },
  Buses: { b: { "Load (MW)": load } },
  Generators: {
    g: {
      Bus: "b",
      Type: "Thermal",
      "Production cost curve (MW)": [10, 100],
      "Production cost curve ($)": [100, 1000],
      "Initial status (h)": -1,
      "Initial power (MW)": 0,
      ...unit,
    },
    imports: { Bus: "b", Type: "Profiled", "Cost ($/MW)": 50, "Maximum power (MW)": 100 },
  },
});
const steps = (count: number, load: (t: number) => number) =>
  Array.from({ length: count }, (_, t) => load(t));
const sum = (values: Float64Array) => values.reduce((a, b) => a + b, 0);
const ON = { "Initial status (h)": 1, "Initial power (MW)": 10 };

test("a stop is paid for in the first step too, and the end of the horizon is none", async () => {
  const raw = instance({ ...ON, "Shutdown cost ($)": 70 }, [0, 20, 0, 20]);
  const { solution } = await solveRaw(raw);
  expect(solution.verdict.costs).toMatchObject({ shutdown: 140, production: 400 });
  expect(writeSolution([systemOf(raw)], solution).get("Thermal: Shutdown cost ($)")).toEqual(
    new Map([["g", [70, 0, 70, 0]]]),
  );
});

test("each 24 hours get the energy limit, a last short block included", async () => {
  const raw = instance(
    { "Maximum daily energy (MWh)": 120 },
    steps(54, () => 60),
    30,
  );
  const { solution } = await solveRaw(raw);
  const [output] = solution.schedules[0].production;
  expect(sum(output.subarray(0, 48)) / 2).toBeCloseTo(120);
  expect(sum(output.subarray(48)) / 2).toBeCloseTo(120);
});

const SPIKES = steps(30, (t) => (t % 6 === 1 ? 20 + t : 0));

test("each 24 hours get the limit on starts", async () => {
  const { solution } = await solveRaw(instance({ "Maximum daily starts": 2 }, SPIKES));
  const [isOn] = solution.schedules[0].isOn;
  expect([...isOn.keys()].filter((t) => isOn[t])).toEqual([13, 19, 25]);
});

test.each([
  ["daily starts", { "Maximum daily starts": 2 }, 13, 2],
  ["daily energy", { "Maximum daily energy (MWh)": 100 }, 19, 20],
])("the audit finds the step that passes the %s limit", async (rule, limit, step, amount) => {
  const { schedules } = (await solveRaw(instance({}, SPIKES))).solution;
  const { violations } = audit([systemOf(instance(limit, SPIKES))], schedules, "format");
  expect(violations).toMatchObject([{ rule, place: { step }, amount: expect.closeTo(amount) }]);
});

test("a window carries the day's boundary and what is used of it, also into its own windows", async () => {
  const raw = instance({}, SPIKES);
  const [schedule] = (await solveRaw(raw)).solution.schedules;
  const window = windowOf(systemOf(raw), { from: 10, to: 30 }, schedule);
  expect(daysOf(window)).toEqual([
    { from: 0, to: 14 },
    { from: 14, to: 20 },
  ]);
  expect(window.thermal[0].usedToday).toEqual({ energy: expect.closeTo(21 + 27), starts: 2 });
  const later = {
    ...schedule,
    isOn: [schedule.isOn[0].subarray(10)],
    production: [schedule.production[0].subarray(10)],
  };
  const used = (from: number) => windowOf(window, { from, to: 20 }, later).thermal[0].usedToday;
  expect(used(5)).toEqual({ energy: expect.closeTo(21 + 27 + 33), starts: 3 });
  expect(used(14)).toEqual({ energy: 0, starts: 0 });
  expect(used(17)).toEqual({ energy: expect.closeTo(45), starts: 1 });
});

test("a window may use only what is left of its first day", async () => {
  const raw = instance({ "Maximum daily starts": 3, "Maximum daily energy (MWh)": 80 }, SPIKES);
  const [before] = (await solveRaw(instance({}, SPIKES))).solution.schedules;
  const window = windowOf(systemOf(raw), { from: 10, to: 30 }, before);
  // One start and 32 MWh are left for the spikes of 33 and 39 MW, and the next day has 45 MW.
  expect(plainSolve(window, "format")).toBeCloseTo(10 * (32 + 45) + 50 * (33 + 39 - 32));
});

test.each([
  [
    { "Must run?": true, "Maximum daily energy (MWh)": 25 },
    /g has no schedule: it must run in steps 1–3 and has a maximum daily energy of 25 MWh/,
    'Changing "Maximum daily energy (MWh)" to 40 MWh would make the instance feasible.',
  ],
  [
    { "Commitment status": [true, false, true, null], "Maximum daily starts": 1 },
    /g has no schedule: .* may have only 1 start a day/,
    'Changing "Maximum daily starts" to 2 would make the instance feasible.',
  ],
])("a unit that cannot keep its limit is explained: %j", async (unit, cause, remedy) => {
  const { status, conflicts } = await solveRaw(instance(unit, [20, 20, 20, 20]));
  expect(status).toBe("infeasible");
  expect(conflicts[0].message).toMatch(cause);
  expect(conflicts.flatMap(({ remedies }) => remedies.map(({ message }) => message))).toContain(
    remedy,
  );
});
