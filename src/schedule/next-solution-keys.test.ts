// The keys that version 0.5 gives a solution, and the money in them.
import { expect, test } from "vitest";
import { solved } from "../../test/solved.ts";
import { toObject } from "../instance/json.ts";
import { resolve } from "../system/resolve.ts";
import { toPlain } from "../library/plain.ts";
import { audit } from "./audit.ts";
import { readSolution } from "./read-solution.ts";
import { writeSolution } from "./write-solution.ts";

const unit = (noLoad: number, slope: number, more = {}) => ({
  Bus: "A",
  Type: "Thermal",
  "Production cost curve (MW)": [0, 100],
  "Production cost curve ($)": [noLoad, noLoad + 100 * slope],
  "Initial status (h)": 1,
  "Initial power (MW)": 0,
  "Must run?": true,
  ...more,
});

/** The base unit sets the price at 50 MW of load, and the peaker at 150 MW. */
const instance = (load: number[], stepMinutes: number, lines = "Transmission lines") => ({
  Parameters: {
    Version: "0.4",
    "Time horizon (min)": load.length * stepMinutes,
    "Time step (min)": stepMinutes,
  },
  Buses: { A: { "Load (MW)": 0 }, B: { "Load (MW)": load } },
  Generators: {
    base: unit(5, 10),
    peaker: unit(0, 30, { "Reserve eligibility": ["r"] }),
    wind: { Bus: "A", Type: "Profiled", "Cost ($/MW)": 1, "Maximum power (MW)": 0 },
  },
  Reserves: { r: { Type: "spinning", "Amount (MW)": 5 } },
  [lines]: { l: { "Source bus": "A", "Target bus": "B", "Susceptance (S)": 1 } },
});

async function written(raw: object) {
  const doc = toObject(raw);
  const { solution } = (await solved(doc)).result;
  const scenarios = [resolve(doc)];
  return { scenarios, solution, file: toPlain(writeSolution(scenarios, solution)) as any };
}

const nextKeys = (file: object) => Object.keys(file).filter((key) => key.includes(": "));

test("an older instance gets only the keys that its layout lacks", async () => {
  const { file } = await written(instance([50, 150], 60));
  expect(nextKeys(file).filter((key) => !key.includes("Shutdown"))).toEqual([
    "Thermal: Gross revenue ($)",
    "Thermal: Net revenue ($)",
    "Thermal: Uplift payment ($)",
  ]);
  expect(file["Thermal: Gross revenue ($)"].base).toEqual([500, 3000]);
  expect(file["Thermal: Net revenue ($)"].base).toEqual([-5, 1995]);
});

test("a 0.5 instance that says 0.4 gets both spellings, with the new prices per MWh", async () => {
  const { file: older } = await written(instance([50, 150], 30));
  const { file } = await written(instance([50, 150], 30, "Branches"));
  expect(file).toMatchObject(older);
  expect(file).toMatchObject({
    "Thermal: Is on": older["Is on"],
    "Thermal: Switch on": older["Switch on"],
    "Thermal: Switch off": older["Switch off"],
    "Thermal: Production (MW)": { base: [50, 100], peaker: [0, 50] },
    "Thermal: Production cost ($)": older["Thermal production cost ($)"],
    "Thermal: Startup cost ($)": older["Startup cost ($)"],
    "Profiled: Production cost ($)": { wind: [0, 0] },
    "Bus: Net injection (MW)": { A: [50, 150], B: [-50, -150] },
    "Bus: Load curtail (MW)": older["Load curtail (MW)"],
    "Branch: Base flow (MW)": { l: [50, 150] },
    "Branch: Overflow (MW)": { l: [0, 0] },
    "Reserve: Provided (MW)": older["Spinning reserve (MW)"],
    "Reserve: Shortfall (MW)": { r: [0, 0] },
    "LMP ($/MW)": { B: [10, 30] },
    "LMP: Total ($/MWh)": { B: [20, 60] },
    "LMP: Energy ($/MWh)": { B: [20, 60] },
    "LMP: Congestion ($/MWh)": { B: [0, 0] },
  });
});

test("one day's profit does not offset another day's loss in the uplift", async () => {
  // The base unit loses its no-load cost in each of the first day's 48 steps, and gains after it.
  const { file } = await written(instance([...Array(48).fill(50), 150, 50], 30));
  expect(file["Thermal: Uplift payment ($)"]).toEqual({ base: 48 * 5, peaker: 0 });
});

test("a file with only the new keys and a summary is read", async () => {
  const { scenarios, solution, file } = await written(instance([50, 150], 60, "Branches"));
  const Summary = { "Solver: Objective value ($)": 1, "Thermal: Production (MW)": 200 };
  const theirs = Object.fromEntries(nextKeys(file).map((key) => [key, file[key]]));
  for (const json of [
    { Summary, ...theirs },
    { Summary, day: { Summary, ...theirs } },
  ]) {
    const { schedules, notes } = readSolution(toObject(json), scenarios, "s.json");
    expect(notes).toEqual([]);
    expect(audit(scenarios, schedules, "format")).toMatchObject({
      violations: [],
      cost: expect.closeTo(solution.verdict.cost, 6),
    });
  }
});
