// How opening, checking, exporting and building the model grow with ten times the devices, and ten times the steps.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { openFile } from "../src/exchange/open.ts";
import { saveFile } from "../src/exchange/save.ts";
import { EMPTY } from "../src/instance/json.ts";
import { findProblems } from "../src/instance/problems.ts";
import { resolve } from "../src/system/resolve.ts";
import { buildModel } from "../src/model/model.ts";
import { median } from "./editor-trace.ts";

const STAGES = ["open", "check", "export", "model"] as const;
const REPEATS = 3;
const TARGET = 12;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

function instanceBytes(buses: number, steps: number): Uint8Array {
  const table = (prefix: string, count: number, row: (i: number) => object): object =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`${prefix}${i}`, row(i)]));
  const series = (i: number): number[] =>
    Array.from({ length: steps }, (_, t) => Math.round(5e3 + 2e3 * Math.sin(i + t / 4)) / 100);
  const instance = {
    Parameters: { Version: "0.4", "Time horizon (h)": steps },
    Buses: table("b", buses, (i) => ({ "Load (MW)": series(i) })),
    Generators: table("g", buses / 4, (i) => ({
      Bus: `b${4 * i}`,
      Type: "Thermal",
      "Production cost curve (MW)": [50, 150, 300],
      "Production cost curve ($)": [1000 + i, 3000 + i, 7000 + i],
      "Initial status (h)": 8,
      "Initial power (MW)": 200,
    })),
    "Transmission lines": table("l", buses, (i) => ({
      "Source bus": `b${i}`,
      "Target bus": `b${(i + 1) % buses}`,
      "Susceptance (S)": 10,
    })),
    Contingencies: table("c", buses, (i) => ({ "Affected lines": [`l${i}`] })),
  };
  return new TextEncoder().encode(JSON.stringify(instance));
}

interface Usage {
  /** Processor time. */
  readonly ms: number;
  /** What is in memory after the stage, its result included, over what was before the opening. */
  readonly mb: number;
}

function memoryInUse(): number {
  // The second pass ends the freeing of buffers that the first began.
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

async function runStages(bytes: Uint8Array): Promise<Usage[]> {
  // The checks remember the last file, and freeing that must not count against this one.
  findProblems(EMPTY);
  const before = memoryInUse();
  const usages: Usage[] = [];
  const stage = async <T>(work: () => T | Promise<T>): Promise<T> => {
    const start = process.cpuUsage();
    const result = await work();
    const { user, system } = process.cpuUsage(start);
    usages.push({ ms: (user + system) / 1000, mb: memoryInUse() - before });
    return result;
  };
  const opened = await stage(() => openFile(bytes, "scaled.json"));
  if (opened.kind !== "instance") throw new Error("The generated file is not an instance");
  const problems = await stage(() => findProblems(opened.doc));
  await stage(() => saveFile(opened.doc, "scaled.json"));
  const { milp } = await stage(() => buildModel([resolve(opened.doc)], "format"));
  if (milp.rowLower.length === 0) throw new Error("The model has no rows");
  if (problems.length > 0)
    throw new Error(`The generated file has a problem: ${problems[0].message}`);
  return usages;
}

async function measure(buses: number, steps: number): Promise<Usage[]> {
  const bytes = instanceBytes(buses, steps);
  const runs: Usage[][] = [];
  for (let i = 0; i < REPEATS; i++) runs.push(await runStages(bytes));
  return STAGES.map((_, s) => ({
    ms: median(runs.map((run) => run[s].ms)),
    mb: median(runs.map((run) => run[s].mb)),
  }));
}

const growth = (from: number, to: number, unit: string): string =>
  `${from.toFixed(1)} to ${to.toFixed(1)} ${unit} (${(to / from).toFixed(1)}×${to > TARGET * from ? `, MISSES ${TARGET}×` : ""})`;

// Code that is not yet compiled would make the small size look slow, and the growth small.
await measure(4000, 48);
const base = await measure(4000, 48);
for (const [what, buses, steps] of [
  ["devices", 40_000, 48],
  ["steps", 4000, 480],
] as const) {
  console.log(`Ten times the ${what}, from 4,000 buses and 48 steps`);
  (await measure(buses, steps)).forEach(({ ms, mb }, s) => {
    console.log(
      `  ${STAGES[s].padEnd(8)}${growth(base[s].ms, ms, "ms").padEnd(40)}${growth(base[s].mb, mb, "MB")}`,
    );
  });
}
