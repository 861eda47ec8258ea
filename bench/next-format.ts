// What each rule of version 0.5 costs the solver, as processor time over that of the plain instance.
// Arguments choose instances and variants by a part of their name.
import { readFileSync } from "node:fs";
import { restateInVersion } from "../src/instance/versions/convert.ts";
import { toObject } from "../src/instance/json.ts";
import { findProblems } from "../src/instance/problems.ts";
import { readJson } from "../src/instance/read.ts";
import { toPlain } from "../src/library/plain.ts";
import { scenarioResults } from "../src/schedule/analysis/scenario-result.ts";
import { resolve } from "../src/system/resolve.ts";
import { median } from "./editor-trace.ts";
import { VARIANTS, type Raw } from "./next-format-variants.ts";
import { commandSeconds, fileOf, saveVariant, type Case } from "./solve-runs.ts";
import { timedSolve, type Timed } from "./timed-solve.ts";

/** The pglib-uc file has no lines, so the third is the same system with its network. */
const CASES: readonly Case[] = [
  { name: "matpower/case118_2017-02-01", gap: 0.001 },
  { name: "pglib-uc/rts_gmlc_2020-07-06", gap: 0.01 },
  { name: "rts-gmlc/2020-07-05_2d", gap: 0.01 },
];
/** A collection of garbage can double a warm solve's time, so its median needs many rounds. */
const WARM_ROUNDS = 41;
const COLD_ROUNDS = 5;
const TARGET = 2;

/** Those that an argument names or, if none does, all. */
function chosen<T>(all: readonly T[], nameOf: (item: T) => string): readonly T[] {
  const named = all.filter((item) =>
    process.argv.slice(2).some((part) => nameOf(item).includes(part)),
  );
  return named.length > 0 ? named : all;
}

async function solveFully(raw: Raw, gap: number): Promise<Timed> {
  const timed = await timedSolve([resolve(toObject(raw))], gap);
  const { status } = timed.result;
  if (status !== "optimal") throw new Error(`The solve ended as ${status}`);
  return timed;
}

async function measure(instance: Case): Promise<void> {
  // An older file may have a single unnamed reserve, beside which no other can stand.
  const { doc } = readJson(readFileSync(fileOf(instance)), instance.name);
  const plain = toPlain(restateInVersion(doc, "0.4").doc) as Raw;
  const { solution } = (await solveFully(plain, instance.gap)).result;
  if (!solution) throw new Error(`${instance.name} has no schedule`);
  const [reference] = scenarioResults([resolve(toObject(plain))], solution);
  const variants = chosen(Object.keys(VARIANTS), String).flatMap((name) => {
    const raw = structuredClone(plain);
    if (!VARIANTS[name](raw, reference)) return [];
    const refusal = findProblems(toObject(raw)).find(({ blocks }) => blocks);
    if (refusal) throw new Error(`${name}: ${refusal.message}`);
    return { name, raw };
  });
  const runs = [{ name: "plain", raw: plain }, ...variants].map((variant) => ({
    ...variant,
    file: saveVariant(variant.name, variant.raw),
    times: [] as number[],
    coldTimes: [] as number[],
    outcome: "",
  }));
  // The variants take turns, so that a busy machine slows all alike. Round 0 compiles the code.
  for (let round = 0; round <= WARM_ROUNDS; round++) {
    for (const run of runs) {
      const { seconds, result } = await solveFully(run.raw, instance.gap);
      if (round > 0) run.times.push(seconds);
      run.outcome = `$${result.objective?.toFixed(2)}  gap ${(100 * (result.gap ?? 0)).toFixed(3)}%`;
    }
  }
  for (let round = 0; round < COLD_ROUNDS; round++)
    for (const run of runs) run.coldTimes.push(commandSeconds([run.file], instance.gap));
  console.log(`\n${instance.name}, to ${100 * instance.gap}%: warm, then in a new process`);
  for (const run of runs) {
    const [warm, cold] = (["times", "coldTimes"] as const).map((key) => {
      const ratio = median(run[key]) / median(runs[0][key]);
      const figures = `${median(run[key]).toFixed(3).padStart(8)} s ${ratio.toFixed(2).padStart(6)}×`;
      return `${figures}${ratio > TARGET ? " over" : "     "}`;
    });
    console.log(`  ${run.name.padEnd(16)}${warm}${cold}  ${run.outcome}`);
  }
}

for (const instance of chosen(CASES, ({ name }) => name)) await measure(instance);
