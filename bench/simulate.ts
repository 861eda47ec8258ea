// The fortnight of RTS-GMLC in a rolling horizon, against the reference's plain loop at the same gap.
// With the argument `cold`, it is run again with no warm starts.
import { readFileSync } from "node:fs";
import { readJson } from "../src/instance/read.ts";
import { solve } from "../src/solve/solve.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { dayAheadResult } from "../src/study/simulation/results.ts";
import { simulate } from "../src/study/simulation/simulate.ts";
import { DEFAULT_SIMULATION } from "../src/study/simulation/types.ts";
import { groupBy } from "../src/system/groups.ts";
import { resolve } from "../src/system/resolve.ts";
import { median } from "./editor-trace.ts";
import { fileOf } from "./solve-runs.ts";

const FORTNIGHT = { name: "rts-gmlc/2020-07-05_14d", gap: DEFAULT_SIMULATION.gap };
const REFERENCE = readFileSync("../shared/reference/README.md", "utf8");

/** The first number in that row of the reference's table. */
const referenceOf = (row: string): number =>
  Number(new RegExp(`^\\| ${row}[^|]*\\| \\$?([\\d.]+)`, "m").exec(REFERENCE)?.[1]);

function compare(row: string, value: number, unit: string): number {
  const difference = value / referenceOf(row) - 1;
  const figures = [value, referenceOf(row)].map((x) => x.toFixed(2).padStart(9)).join("");
  console.log(
    `  ${`${row} (${unit})`.padEnd(20)}${figures} ${(100 * difference).toFixed(2).padStart(7)}%`,
  );
  return difference;
}

const sum = (values: Iterable<number>): number => [...values].reduce((a, b) => a + b, 0);

async function measure(isWarm: boolean): Promise<void> {
  const system = resolve(readJson(readFileSync(fileOf(FORTNIGHT)), FORTNIGHT.name).doc);
  const began = process.cpuUsage();
  const simulation = await simulate([system], DEFAULT_SIMULATION, {
    solve: (systems, settings, warmStart) =>
      solve(systems, settings, { launch: launchInline, warmStart: isWarm ? warmStart : undefined }),
  });
  const { solution } = dayAheadResult([system], simulation, DEFAULT_SIMULATION.rules).result;
  if (
    simulation.status !== "complete" ||
    !solution?.prices ||
    solution.verdict.violations.length > 0
  )
    throw new Error(`The simulation is ${simulation.status}, or its schedule breaks a rule`);
  const { user, system: kernel } = process.cpuUsage(began);
  const seconds = ((user + kernel) / 1e6).toFixed(1);
  console.log(
    `\n${FORTNIGHT.name}, ${isWarm ? "warm" : "cold"}: ${simulation.windows.length} windows in ${seconds} s of processor time`,
  );
  console.log(`${"ours".padStart(31)}${"loop".padStart(9)}`);
  if (!(Math.abs(compare("Cost", solution.verdict.cost / 1e6, "$ million")) <= FORTNIGHT.gap)) {
    console.log("  The cost differs by more than the gap.");
    process.exitCode = 1;
  }
  const [schedule] = solution.schedules;
  const groups = groupBy(system, "Fuel", ["thermal", "profiled"]);
  for (const [row, fuel] of Object.entries({
    Coal: /^coal/i,
    Gas: /^(ng|gas|natural gas)$/i,
    Solar: /^solar/i,
  })) {
    const members = groups.filter(({ name }) => fuel.test(name)).flatMap((group) => group.members);
    const mwh = members.map((member) =>
      sum(schedule[member.table === "thermal" ? "production" : "profiled"][member.row]),
    );
    compare(row, sum(mwh) / 1000, "GWh");
  }
  const { lmp } = solution.prices[0];
  const hourly = Array.from(
    { length: system.steps },
    (_, t) => sum(lmp.map((bus) => bus[t])) / lmp.length,
  );
  compare("Price", sum(hourly) / hourly.length, "$/MWh");
  console.log(`  The median hour is ${median(hourly).toFixed(1)} $/MWh.`);
}

await measure(true);
if (process.argv.includes("cold")) await measure(false);
