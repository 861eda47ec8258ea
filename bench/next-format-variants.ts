// Adds one rule of version 0.5 to an instance. Each is sized from the plain solve, so that it matters.
import type { ScenarioResult } from "../src/schedule/analysis/scenario-result.ts";
import { byStep, fixedLoad, largest, sumRows, total } from "../src/schedule/analysis/steps.ts";
import { at } from "../src/system/system.ts";

type Rows = Record<string, Record<string, unknown>>;
/** An instance as `JSON.parse` gives it. */
export type Raw = Record<string, Rows>;

/** Changes `raw`. Returns false if the instance has nothing to apply the rule to. */
type Variant = (raw: Raw, plain: ScenarioResult) => boolean;

/** A stop costs half as much as the unit's hottest start. */
const shutdownCosts: Variant = (raw, { system }) => {
  for (const { name, startup } of system.thermal)
    raw.Generators[name]["Shutdown cost ($)"] = startup[0].cost / 2;
  return true;
};

/** The three lines that carry most may carry together 90% of their plain peak. */
const bindingInterface: Variant = (raw, { system, outcome }) => {
  const lines = system.lines
    .map(({ name }, l) => ({ name, flow: outcome.flow[l], sum: total(outcome.flow[l]) }))
    .sort((a, b) => Math.abs(b.sum) - Math.abs(a.sum))
    .slice(0, 3);
  const flows = lines.map(({ flow, sum }) => flow.map((mw) => Math.sign(sum) * mw));
  raw.Interfaces = {
    busiest: {
      Branches: Object.fromEntries(lines.map(({ name, sum }) => [name, Math.sign(sum)])),
      "Net flow upper limit (MW)": 0.9 * largest(sumRows(flows, system.steps)),
    },
  };
  return lines.length > 0;
};

/**
 * Every third unit may offer half its maximum while off. The amount is the mean of what they could
 * offer in the plain schedule, so that schedule falls short at its peaks. With `cascading`, the
 * spinning products count towards it, and their amounts are added to it.
 */
const nonSpinning =
  (cascading: boolean): Variant =>
  (raw, { system, schedule }) => {
    const { thermal, reserves, steps } = system;
    let mean = 0;
    for (let g = 0; g < thermal.length; g += 3) {
      const capacity = at(thermal[g].maxPower, 0) / 2;
      mean += capacity * (1 - total(schedule.isOn[g]) / steps);
      Object.assign(raw.Generators[thermal[g].name], {
        "Non-spinning reserve capacity (MW)": capacity,
        "Reserve eligibility": [...thermal[g].reserves.map((r) => reserves[r].name), "standby"],
      });
    }
    const children = cascading ? reserves : [];
    for (const { name } of children) raw.Reserves[name].Parent = "standby";
    const amount = sumRows([mean, ...children.map((child) => child.amount)], steps);
    raw.Reserves.standby = {
      Type: "non-spinning",
      "Amount (MW)": [...amount],
      "Shortfall penalty ($/MW)": 100,
    };
    return true;
  };

/**
 * Ten of each type, each for 0.5% of the peak load, at prices within 10% of the plain ones. Those
 * are capped at 100 $/MW, since a bid at a penalty's price would earn a third of the whole cost.
 */
const virtuals: Variant = (raw, { system, prices }) => {
  const { buses, steps } = system;
  const size = { "Maximum quantity (MW)": 0.005 * largest(fixedLoad(system)) };
  const rows: Rows = {};
  for (let k = 0; k < 10; k++) {
    const [here, there] = [k, k + 5].map((n) => Math.floor(((n % 10) * buses.length) / 10));
    const Bus = buses[here].name;
    const price = [
      ...byStep(steps, (t) => (0.91 + 0.02 * k) * Math.min(100, prices?.lmp[here][t] ?? 0)),
    ];
    rows[`inc${k}`] = { Type: "INC", Bus, "Offer price ($/MW)": price, ...size };
    rows[`dec${k}`] = { Type: "DEC", Bus, "Bid price ($/MW)": price, ...size };
    if (here === there) continue;
    const ends = { "Source bus": Bus, "Sink bus": buses[there].name };
    rows[`utc${k}`] = { Type: "UTC", ...ends, "Bid price ($/MW)": (k - 4) / 5, ...size };
  }
  raw["Virtual transactions"] = rows;
  return true;
};

export const VARIANTS: Readonly<Record<string, Variant>> = {
  "shutdown-costs": shutdownCosts,
  interface: bindingInterface,
  "non-spinning": nonSpinning(false),
  cascading: nonSpinning(true),
  virtuals,
};
