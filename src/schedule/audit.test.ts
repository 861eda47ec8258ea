import { describe, expect, test } from "vitest";
import { systemOf, type Raw } from "../../test/random-instance.ts";
import { toObject } from "../instance/json.ts";
import { audit } from "./audit.ts";
import { readSolution } from "./read-solution.ts";
import type { Rules } from "./schedule.ts";

const line = (source: string, target: string) => ({
  "Source bus": source,
  "Target bus": target,
  "Susceptance (S)": 1,
});

/** An instance and a schedule that obeys it, small enough to cost on paper. */
function example(): { raw: Raw; solution: Raw } {
  const raw = {
    Parameters: { "Time horizon (h)": 3 },
    Buses: { a: { "Load (MW)": 0 }, b: { "Load (MW)": [60, 90, 70] } },
    Generators: {
      base: {
        Bus: "a",
        "Production cost curve (MW)": [20, 60, 100],
        "Production cost curve ($)": [200, 600, 1400],
        "Initial status (h)": 2,
        "Initial power (MW)": 50,
        "Reserve eligibility": ["spin", "flex"],
      },
      peak: {
        Bus: "b",
        "Production cost curve (MW)": [10, 30],
        "Production cost curve ($)": [500, 1500],
        "Startup delays (h)": [1, 3],
        "Startup costs ($)": [40, 70],
        "Initial status (h)": -2,
        "Initial power (MW)": 0,
      },
      wind: { Bus: "b", Type: "Profiled", "Cost ($/MW)": 1, "Maximum power (MW)": 10 },
    },
    "Storage units": {
      pond: {
        Bus: "b",
        "Maximum level (MWh)": 20,
        "Charge cost ($/MW)": 1,
        "Discharge cost ($/MW)": 2,
        "Charge efficiency": 0.5,
        "Maximum charge rate (MW)": 10,
        "Maximum discharge rate (MW)": 10,
      },
    },
    "Price-sensitive loads": { mill: { Bus: "b", "Revenue ($/MW)": 30, "Demand (MW)": 5 } },
    "Transmission lines": { l1: line("a", "b"), l2: line("a", "b") },
    Contingencies: { c1: { "Affected lines": ["l1"] } },
    Reserves: {
      spin: { Type: "spinning", "Amount (MW)": 10 },
      flex: { Type: "flexiramp", "Amount (MW)": 5 },
    },
  };
  const solution = {
    "Thermal production (MW)": { base: [60, 60, 65], peak: [0, 15, 0] },
    "Is on": { base: [1, 1, 1], peak: [0, 1, 0] },
    "Profiled production (MW)": { wind: [10, 10, 10] },
    "Price-sensitive loads (MW)": { mill: [0, 0, 5] },
    "Storage charging rates (MW)": { pond: [10, 0, 0] },
    "Storage discharging rates (MW)": { pond: [0, 5, 0] },
    "Storage level (MWh)": { pond: [5, 0, 0] },
    "Load curtail (MW)": { b: [0, 0, 0] },
    "Surplus (MW)": { a: [0, 0, 0] },
    "Spinning reserve (MW)": { spin: { base: [10, 10, 10] } },
    "Up-flexiramp (MW)": { flex: { base: [5, 5, 0] } },
    "Down-flexiramp (MW)": { flex: { base: [5, 5, 0] } },
  };
  return { raw, solution };
}

type Spoil = (raw: Raw, solution: Raw) => unknown;

function judge(spoil: Spoil, rules: Rules = "format") {
  const { raw, solution } = example();
  spoil(raw, solution);
  const scenarios = [systemOf(raw)];
  const { schedules, notes } = readSolution(toObject(solution), scenarios, "theirs.json", rules);
  return { ...audit(scenarios, schedules, rules), notes };
}

const set =
  (section: string, name: string, fields: Raw): Spoil =>
  (raw) =>
    Object.assign(raw[section][name], fields);
const unit = (name: string, fields: Raw) => set("Generators", name, fields);
const pond = (fields: Raw) => set("Storage units", "pond", fields);
const both =
  (...spoils: Spoil[]): Spoil =>
  (raw, solution) =>
    spoils.forEach((spoil) => spoil(raw, solution));
const dump: Spoil = (_, s) => {
  s["Thermal production (MW)"].base[0] += 3;
  s["Surplus (MW)"].a[0] = 3;
};
const shed: Spoil = (_, s) => {
  s["Thermal production (MW)"].base[1] -= 4;
  s["Load curtail (MW)"].b[1] = 4;
};
const COST = 1900 + 750 + 70 + 30 + 20 - 150;

test("a sound schedule passes, at the cost worked out on paper", () => {
  const { violations, costs, cost } = judge(() => {}, "ucjl");
  expect(violations).toEqual([]);
  expect(costs).toMatchObject({
    production: 2650,
    startup: 70,
    profiled: 30,
    storage: 20,
    revenue: -150,
  });
  expect(cost).toBe(COST);
});

test.each<[string, string, number, number, Spoil, Rules?]>([
  ["minimum output", "peak", 2, 3, unit("peak", { "Production cost curve (MW)": [18, 30] })],
  ["maximum output", "base", 3, 3, unit("base", { "Production cost curve (MW)": [20, 60, 72] })],
  ["ramp up", "base", 1, 2, unit("base", { "Ramp up limit (MW)": 18 })],
  [
    "ramp down",
    "base",
    1,
    10,
    unit("base", { "Initial power (MW)": 90, "Ramp down limit (MW)": 20 }),
  ],
  ["startup limit", "peak", 2, 3, unit("peak", { "Startup limit (MW)": 12 })],
  ["shutdown limit", "peak", 3, 4, unit("peak", { "Shutdown limit (MW)": 11 })],
  ["minimum uptime", "peak", 3, 2, unit("peak", { "Minimum uptime (h)": 3 })],
  ["minimum downtime", "peak", 2, 1, unit("peak", { "Minimum downtime (h)": 4 })],
  ["must run", "peak", 1, 1, unit("peak", { "Must run?": [true, true, false] })],
  ["commitment status", "peak", 2, 1, unit("peak", { "Commitment status": [null, false, null] })],
  ["on or off", "base", 1, 0.25, (_, s) => (s["Is on"].base[0] = 0.75)],
  ["ucjl ramp up", "peak", 2, 1, unit("peak", { "Ramp up limit (MW)": 4 }), "ucjl"],
  ["ucjl ramp down", "base", 2, 2, unit("base", { "Ramp down limit (MW)": 8 }), "ucjl"],
  ["maximum power", "wind", 2, 3, unit("wind", { "Maximum power (MW)": [10, 7, 10] })],
  ["demand", "mill", 3, 1, set("Price-sensitive loads", "mill", { "Demand (MW)": 4 })],
  ["stored energy", "pond", 1, 5, pond({ "Charge efficiency": 1 })],
  ["maximum level", "pond", 1, 1, pond({ "Maximum level (MWh)": 4 })],
  ["last period minimum level", "pond", 3, 2, pond({ "Last period minimum level (MWh)": 2 })],
  ["minimum discharge rate", "pond", 2, 1, pond({ "Minimum discharge rate (MW)": 6 })],
  ["maximum charge rate", "pond", 1, 2, pond({ "Maximum charge rate (MW)": 8 })],
  [
    "no simultaneous use",
    "pond",
    3,
    1,
    both(pond({ "Allow simultaneous charging and discharging": false }), (_, s) => {
      s["Storage charging rates (MW)"].pond[2] = 2;
      s["Storage discharging rates (MW)"].pond[2] = 1;
      s["Thermal production (MW)"].base[2] += 1;
    }),
  ],
  ["power balance", "a", 2, 7, set("Buses", "b", { "Load (MW)": [60, 97, 70] })],
  [
    "load shedding",
    "b",
    2,
    4,
    both(shed, (raw) => (raw.Parameters["Power balance penalty ($/MW)"] = -1)),
  ],
  ["surplus", "a", 1, 3, dump, "ucjl"],
  ["reserve requirement", "spin", 3, 2, set("Reserves", "spin", { "Amount (MW)": [10, 10, 12] })],
  [
    "reserve eligibility",
    "peak",
    2,
    6,
    (_, s) => (s["Spinning reserve (MW)"].spin.peak = [0, 6, 0]),
  ],
  ["up-flexiramp", "base", 1, 10, (_, s) => (s["Up-flexiramp (MW)"].flex.base[0] = 50)],
  ["down-flexiramp", "base", 2, 10, (_, s) => (s["Down-flexiramp (MW)"].flex.base[1] = 50)],
  [
    "flow limit",
    "l1",
    3,
    0.5,
    set("Transmission lines", "l1", {
      "Normal flow limit (MW)": 32,
      "Flow limit penalty ($/MW)": -1,
    }),
  ],
  [
    "flow limit",
    "l2",
    3,
    3,
    set("Transmission lines", "l2", {
      "Emergency flow limit (MW)": 62,
      "Flow limit penalty ($/MW)": -1,
    }),
  ],
])("%s is caught at %s in step %i", (rule, name, step, amount, spoil, rules) => {
  const { violations } = judge(spoil, rules);
  expect(violations).toMatchObject([{ rule, amount, place: { name, step: step - 1 } }]);
  expect(violations[0].message).toContain(
    `${name}, step ${step}: breaks the ${rule} rule by ${amount}`,
  );
});

test("scenarios must share their commitment", () => {
  const { raw, solution } = example();
  const other = structuredClone(solution);
  other["Is on"].peak[2] = 1;
  other["Thermal production (MW)"] = { base: [60, 60, 55], peak: [0, 15, 10] };
  const scenarios = ["s1", "s2"].map((name) => ({ ...systemOf(raw), name }));
  const { schedules } = readSolution(
    toObject({ s1: solution, s2: other }),
    scenarios,
    "theirs.json",
  );
  expect(audit(scenarios, schedules, "format").violations).toMatchObject([
    { rule: "one commitment", scenario: 1, place: { name: "peak", step: 2 } },
  ]);
});

test.each<[Spoil, string]>([
  [shed, "Bus b sheds 4 MW of load in step 2, at a cost of $4,000.00."],
  [dump, "Bus a dumps a surplus of 3 MW in step 1, at a cost of $3,000.00."],
  [
    set("Reserves", "spin", { "Amount (MW)": [11, 10, 13], "Shortfall penalty ($/MW)": 50 }),
    "Reserve spin is short by up to 3 MW in steps 1, 3, at a cost of $200.00.",
  ],
  [
    set("Transmission lines", "l2", {
      "Normal flow limit (MW)": 31,
      "Emergency flow limit (MW)": 62,
    }),
    "Line l2 is 3 MW over its emergency limit after contingency c1 in step 3, at a cost of $15,000.00.",
  ],
])("a penalty says where, when, how much and what it cost (%#)", (spoil, message) => {
  const { violations, penalties } = judge(spoil);
  expect(violations).toEqual([]);
  expect(penalties.map((penalty) => penalty.message)).toEqual([message]);
});

test("contingencies that the rules leave out are named", () => {
  const { warnings } = judge((raw) => {
    raw.Contingencies = {
      both: { "Affected lines": ["l1", "l2"] },
      trip: { "Affected units": ["base"] },
    };
  });
  expect(warnings).toEqual([
    expect.stringMatching(/split the network: both/),
    expect.stringMatching(/generator is not modelled.*trip/),
  ]);
});

describe("reading a solution", () => {
  test("missing statuses, levels and offers are inferred, with a note each", () => {
    const keys = [
      "Is on",
      "Storage level (MWh)",
      "Spinning reserve (MW)",
      "Up-flexiramp (MW)",
      "Down-flexiramp (MW)",
    ];
    const { violations, cost, notes } = judge((_, s) => keys.forEach((key) => delete s[key]));
    expect([violations, cost]).toEqual([[], COST]);
    expect(notes).toEqual(keys.map((key) => expect.stringContaining(key)));
  });

  test("older and newer spellings, and statuses that are nearly whole, read alike", () => {
    const { violations, cost } = judge((_, s) => {
      s["Production (MW)"] = s["Thermal production (MW)"];
      s["Thermal: Is on"] = { base: [0.99999, 1, true], peak: [-0, 1.000001, 1e-7] };
      s["Reserve (MW)"] = s["Spinning reserve (MW)"].spin;
      for (const key of ["Thermal production (MW)", "Is on", "Spinning reserve (MW)"])
        delete s[key];
    });
    expect([violations, cost]).toEqual([[], COST]);
  });

  test.each<[Spoil, string]>([
    [
      (_, s) => (s["Is on"].extra = [1, 1, 1]),
      "theirs.json: Is on: the instance has no thermal unit named extra",
    ],
    [(_, s) => delete s["Is on"].peak, "thermal unit peak is missing"],
    [(_, s) => s["Is on"].peak.push(0), "Is on, peak: 4 values for 3 steps"],
    [(_, s) => (s["Is on"].peak[1] = "x"), "Is on, peak, step 2: not a number"],
  ])("a solution that does not fit is refused with the reason (%#)", (spoil, message) => {
    expect(() => judge(spoil)).toThrow(message);
  });
});
