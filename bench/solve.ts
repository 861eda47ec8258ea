// Our solver against native HiGHS.
// Arguments choose parts: baseline, others, windows, small, edit, edit-page, page, large.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { preview } from "vite";
import { median } from "./editor-trace.ts";
import { EDITS, runEdited, runEditedInPage, type Pair } from "./solve-edit.ts";
import { runInPage } from "./solve-page.ts";
import {
  findNativeHighs,
  runNative,
  runOurs,
  type Case,
  type Measured,
  type Native,
} from "./solve-runs.ts";

const at = (gap: number, ...names: string[]): Case[] => names.map((name) => ({ name, gap }));
const matpower = (name: string): string => `matpower/${name}_2017-02-01`;

const COMPARED = [
  ...at(0.001, ...["case14", "case118", "case300", "case89pegase"].map(matpower)),
  ...at(0.001, "tejada19/UC_24h_214g", "or-lib/20_0_1_w", "or-lib/100_0_1_w"),
  ...at(0.01, "pglib-uc/rts_gmlc_2020-07-06"),
];
/** Other days and sizes of the same families. */
const OTHERS = [
  ...at(0.001, "published/case14_2017-01-01", "published/case300_2017-06-24"),
  ...at(0.001, matpower("case30"), matpower("case57"), "or-lib/10_0_1_w", "or-lib/50_0_1_w"),
  ...at(0.001, "tejada19/UC_24h_1069g"),
  ...at(0.01, "pglib-uc/rts_gmlc_2020-01-27"),
];
/** Two days of RTS-GMLC from each season, as a simulation solves them. */
const WINDOWS = at(
  0.01,
  ...["01-27", "04-10", "07-17", "10-20"].map((day) => `rts-gmlc/2020-${day}_2d`),
);
/** small-islands-1 has no schedule under the `ucjl` rules, so only `hard` has it. */
const SMALL = at(0.001, "hard/small-islands-2", "hard/small-network");
const IN_PAGE = [
  ...at(0.01, matpower("case1354pegase"), "tejada19/UC_168h_36g", "tejada19/UC_24h_1069g"),
  ...at(0.01, "pglib-uc/ca_2014-09-01_reserves_3"),
  ...at(0.01, "pglib-uc/rts_gmlc_2020-07-06", "pglib-uc/rts_gmlc_2020-01-27"),
];
const LARGE = at(
  0.01,
  "pglib-uc/ferc_2015-07-01_hw",
  ...["case1888rte", "case2869pegase", "case13659pegase"].map(matpower),
);
const REPEATS = 3;
/** The baseline is repeated only if it takes less than this. */
const NOISY_SECONDS = 10;

const nameOf = ({ name }: Case): string => name.split("/")[1].padEnd(28);
const geometricMean = (ratios: readonly number[]): string =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length).toFixed(3);

function print(instance: Case, solver: string, run: Measured, baseline?: Measured): void {
  const ratio = (seconds: number | null | undefined, label: string): string => {
    if (seconds === null || seconds === undefined) return "";
    return `  ${label} ${baseline ? `${(seconds / baseline.seconds).toFixed(3)}×` : `${seconds.toFixed(2)} s`}`;
  };
  const figures = [
    `${run.seconds.toFixed(2).padStart(7)} s`,
    `$${run.objective?.toFixed(2) ?? "none"}`.padStart(14),
    `gap ${run.gap === null ? "none" : `${(100 * run.gap).toFixed(3)}%`}`,
    `${(run.peakMemoryBytes / 1e6).toFixed(0).padStart(5)} MB`,
  ];
  const ratios =
    (baseline ? ratio(run.seconds, "time") : "") +
    ratio(run.firstScheduleSeconds, "first schedule") +
    ratio(run.processSeconds, "whole process");
  console.log(`${nameOf(instance)}${solver.padEnd(13)}${figures.join("  ")}${ratios}`);
}

const server = await preview({ logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
const address = server.resolvedUrls?.local[0] ?? "";

type Runner = (instance: Case) => Measured | Promise<Measured>;
const inPage: Runner = (instance) => runInPage(address, instance);
const RUNNERS: Record<string, Runner> = {
  "Command line": (instance) => runOurs(instance),
  Chromium: inPage,
};

/** The run with the median time. */
async function typical<Run extends Measured>(run: () => Run | Promise<Run>): Promise<Run> {
  const runs: Run[] = [];
  while (runs.length < REPEATS) runs.push(await run());
  const seconds = median(runs.map((each) => each.seconds));
  return runs.find((each) => each.seconds === seconds) ?? runs[0];
}

async function compare(instances: readonly Case[]): Promise<void> {
  const highs = findNativeHighs();
  const folder = mkdtempSync(`${tmpdir()}/uc-studio-bench-`);
  const pairs: { solver: string; ours: Measured; native: Native }[] = [];
  for (const instance of instances) {
    const runBaseline = (): Promise<Native> => runNative(highs, instance, folder);
    const once = await runBaseline();
    const native = once.seconds < NOISY_SECONDS ? await typical(runBaseline) : once;
    print(instance, "native HiGHS", native);
    for (const [solver, run] of Object.entries(RUNNERS)) {
      const ours = await typical(() => run(instance));
      print(instance, solver, ours, native);
      pairs.push({ solver, ours, native });
    }
  }
  rmSync(folder, { recursive: true });
  for (const name of Object.keys(RUNNERS)) {
    const own = pairs.filter(({ solver }) => solver === name);
    const mean = (ratio: (ours: Measured, native: Native) => number): string =>
      geometricMean(own.map(({ ours, native }) => ratio(ours, native)));
    const means = [
      `${mean((ours, native) => ours.seconds / native.seconds)}×`,
      `${mean((ours, native) => ours.seconds / native.searchSeconds)}× of HiGHS's search alone`,
    ];
    if (own[0].ours.processSeconds)
      means.push(
        `whole process ${mean((ours, native) => (ours.processSeconds ?? NaN) / native.seconds)}×`,
      );
    console.log(`Geometric mean, ${name}: ${means.join(", ")}`);
  }
}

async function edits(kinds: Record<string, (instance: Case) => Promise<Pair>>): Promise<void> {
  const ratios: number[] = [];
  for (const instance of COMPARED) {
    const cells: string[] = [];
    for (const [name, run] of Object.entries(kinds)) {
      const { cold, warm } = await run(instance);
      cells.push(
        `${name}: ${warm.toFixed(3)} of ${cold.toFixed(3)} s, ${(warm / cold).toFixed(2)}×`,
      );
      ratios.push(warm / cold);
    }
    console.log(`${nameOf(instance)}${cells.join("   ")}`);
  }
  console.log(`Geometric mean, warm to cold: ${geometricMean(ratios)}×`);
}

async function showInPage(instances: readonly Case[]): Promise<void> {
  for (const instance of instances) print(instance, "Chromium", await inPage(instance));
}

const PARTS: Record<string, () => Promise<void>> = {
  baseline: () => compare(COMPARED),
  others: () => compare(OTHERS),
  windows: () => compare(WINDOWS),
  small: () => compare(SMALL),
  edit: () =>
    edits({
      cost: (instance) => runEdited(instance, EDITS.cost),
      ramp: (instance) => runEdited(instance, EDITS.ramp),
      load: (instance) => runEdited(instance, EDITS.load),
    }),
  "edit-page": () => edits({ cost: (instance) => runEditedInPage(address, instance) }),
  page: () => showInPage(IN_PAGE),
  large: () => showInPage(LARGE),
};
const asked = process.argv.slice(2);
for (const [name, part] of Object.entries(PARTS)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  console.log(`\nSolver: ${name}`);
  await part();
}
await server.close();
