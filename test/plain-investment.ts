// Investment stated plainly: every plan of what to build, as an instance without candidates.
import { findIslands } from "../src/network/islands.ts";
import { randomNumbers } from "../src/solve/random.ts";
import { systemOf, type Raw } from "./random-instance.ts";

const COST = "Investment cost ($)";
const CIRCUITS = "Maximum parallel circuits";
const LINES = "Transmission lines";
const SECTIONS = ["Generators", "Storage units", LINES];

/** Makes candidates of a few devices and lines. A line that becomes one may leave islands. */
export function withCandidates(original: Raw, seed: number): Raw {
  const raw = structuredClone(original);
  const random = randomNumbers((Math.abs(seed) % 1e6) + 1);
  const int = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const some = (rows: Raw[], most: number) =>
    rows
      .map((row) => ({ row, rank: random() }))
      .sort((a, b) => a.rank - b.rank)
      .slice(0, most)
      .map(({ row }) => row);
  raw.Parameters["Investment cost weight"] = int(1, 4) / 2;
  const devices = [raw.Generators, raw["Storage units"]].flatMap(Object.values);
  for (const device of some(devices, int(1, 2))) device[COST] = int(1, 3000);
  some(Object.values(raw[LINES]), int(1, 3)).forEach((line, i) => {
    const terms = { [COST]: int(1, 1000), [CIRCUITS]: int(1, 2) };
    // A line added beside an existing one leaves the contingencies in force.
    if (random() < 0.6) raw[LINES][`new${i + 1}`] = { ...line, ...terms };
    else Object.assign(line, terms);
  });
  return raw;
}

function decide(raw: Raw, section: string, name: string, count: number): void {
  const row = raw[section][name];
  delete row[COST];
  delete row[CIRCUITS];
  if (section === LINES) {
    row["Susceptance (S)"] *= count;
    for (const key of ["Normal flow limit (MW)", "Emergency flow limit (MW)"]) {
      if (key in row) row[key] = row[key].map?.((mw) => mw * count) ?? row[key] * count;
    }
  } else if (count === 1) return;
  else if (row.Type === "Thermal") {
    const pinnedOn = row["Commitment status"]?.includes(true);
    Object.assign(row, { "Commitment status": false, "Reserve eligibility": [] });
    if (pinnedOn) row["Must run?"] = true;
  } else {
    // It stays at its bus, where it still gives the right to dump a surplus.
    for (const key of Object.keys(row)) if (/\(MWh?\)$/.test(key)) row[key] = 0;
  }
}

/** Each plan's instance and what it costs to build. Plans of all scenarios come in one order. */
export function everyPlan(original: Raw): { raw: Raw; cost: number; built: number[] }[] {
  const base = structuredClone(original);
  const system = systemOf(base);
  const islands = findIslands(system).references.length;
  for (const { name, lines } of system.contingencies) {
    const splits = findIslands(system, lines).references.length > islands;
    if (splits || lines.some((l) => system.lines[l].investment)) delete base.Contingencies[name];
  }
  let plans = [{ raw: base, cost: 0, built: [] as number[] }];
  for (const section of SECTIONS) {
    for (const [name, row] of Object.entries<Raw>(original[section])) {
      if (!row[COST]) continue;
      const each = row[COST] * original.Parameters["Investment cost weight"];
      plans = plans.flatMap((plan) =>
        Array.from({ length: (row[CIRCUITS] ?? 1) + 1 }, (_, count) => {
          const raw = structuredClone(plan.raw);
          decide(raw, section, name, count);
          return { raw, cost: plan.cost + count * each, built: [...plan.built, count] };
        }),
      );
    }
  }
  return plans;
}
