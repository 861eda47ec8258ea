import { expect, test } from "vitest";
import { audit } from "../src/schedule/audit.ts";
import { inferOffers } from "../src/schedule/infer.ts";
import { emptySchedule } from "../src/schedule/schedule.ts";
import { solveRaw, systemOf, type Raw } from "./random-instance.ts";

/** A unit of 10 to 100 MW that is off at first, and three steps of load. */
const instance = (unit: Raw, load: number[]): Raw => ({
  Parameters: { Version: "0.4", "Time horizon (h)": 3 },
  Buses: { b: { "Load (MW)": load } },
  Generators: {
    g: {
      Bus: "b",
      "Production cost curve (MW)": [10, 100],
      "Production cost curve ($)": [100, 1000],
      "Initial status (h)": -1,
      "Initial power (MW)": 0,
      "Reserve eligibility": ["r"],
      ...unit,
    },
  },
  Reserves: { r: { Type: "spinning", "Amount (MW)": 500, "Shortfall penalty ($/MW)": 0 } },
});

function scheduleOf(unit: Raw, output: number[], reserve = [0, 0, 0]) {
  const system = systemOf(instance(unit, output));
  const schedule = emptySchedule(system);
  schedule.production[0].set(output);
  schedule.isOn[0].set(output.map((mw) => Number(mw > 0)));
  schedule.offers[0].up[0].set(reserve);
  return { system, schedule };
}

const MOVING = { "Production cost curve (MW)": [[10, 10, 30], 100] };

test.each([
  ["pglib ramp up", 0, 5, { "Ramp up limit (MW)": 25 }, [40, 40, 40], undefined],
  ["pglib ramp down", 2, 5, { "Ramp down limit (MW)": 25 }, [40, 40, 0], undefined],
  ["pglib ramp down", 2, 5, { "Ramp down limit (MW)": 15, ...MOVING }, [40, 40, 40], undefined],
  ["pglib shutdown limit", 2, 3, { "Shutdown limit (MW)": 45 }, [40, 40, 0], [0, 8, 0]],
])("%s is broken in step %d by %d MW", (rule, step, amount, unit, output, reserve) => {
  const { system, schedule } = scheduleOf(unit, output, reserve);
  expect(audit([system], [schedule], "format").violations).toEqual([]);
  expect(audit([system], [schedule], "pglib").violations).toMatchObject([
    { rule, amount, place: { step } },
  ]);
});

test("offers that a solution file leaves out are taken to be what the rules allow", () => {
  const unit = { "Ramp up limit (MW)": 35, "Shutdown limit (MW)": 45 };
  const { system, schedule } = scheduleOf(unit, [40, 42, 0]);
  inferOffers(system, schedule, "spinning", "up", "pglib");
  expect([...schedule.offers[0].up[0]]).toEqual([5, 3, 0]);
});

test("a start ramps from the minimum, even in the first step", async () => {
  const raw = instance({ "Ramp up limit (MW)": 25 }, [40, 40, 40]);
  expect((await solveRaw(raw, "ucjl")).objective).toBeCloseTo(1200);
  const { objective, notes } = await solveRaw(raw, "pglib");
  expect(objective).toBeCloseTo(1150 + 5 * 1000);
  expect(notes).toEqual([expect.stringMatching(/pglib.*ramps of g/)]);
});
