// Our solver against native HiGHS. Arguments choose parts: baseline, edit, page, large.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "../scripts/browser.mjs";
import { median } from "./editor-trace.ts";
import {
  findNativeHighs,
  runEdited,
  runInPage,
  runNative,
  runOurs,
  type Case,
  type Measured,
} from "./solve-runs.ts";

const at = (gap: number, ...names: string[]): Case[] => names.map((name) => ({ name, gap }));
const matpower = (name: string): string => `matpower/${name}_2017-02-01`;

const COMPARED = [
  ...at(0.001, ...["case14", "case118", "case300", "case89pegase"].map(matpower)),
  ...at(0.001, "tejada19/UC_24h_214g", "or-lib/20_0_1_w", "or-lib/100_0_1_w"),
  ...at(0.01, "pglib-uc/rts_gmlc_2020-07-06"),
];
const IN_PAGE = [
  ...at(0.001, matpower("case118"), "or-lib/20_0_1_w", "or-lib/100_0_1_w"),
  ...at(
    0.01,
    "pglib-uc/rts_gmlc_2020-07-06",
    "pglib-uc/rts_gmlc_2020-01-27",
    matpower("case1354pegase"),
  ),
  ...at(0.01, "tejada19/UC_168h_36g", "tejada19/UC_24h_1069g", "pglib-uc/ca_2014-09-01_reserves_3"),
];
const LARGE = at(
  0.01,
  "pglib-uc/ferc_2015-07-01_hw",
  matpower("case1888rte"),
  matpower("case2869pegase"),
);
const REPEATS = 3;
const CORES = availableParallelism();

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
    ratio(run.firstScheduleSeconds, "first schedule");
  console.log(`${nameOf(instance)}${solver.padEnd(13)}${figures.join("  ")}${ratios}`);
}

/** The run with the median time. */
function typical(run: () => Measured): Measured {
  const runs = Array.from({ length: REPEATS }, run);
  const seconds = median(runs.map((each) => each.seconds));
  return runs.find((each) => each.seconds === seconds) ?? runs[0];
}

async function baseline(): Promise<void> {
  const highs = findNativeHighs();
  const folder = mkdtempSync(`${tmpdir()}/uc-studio-bench-`);
  const ratios = new Map(
    [1, CORES].map((workers): [number, [whole: number, search: number][]] => [workers, []]),
  );
  for (const instance of COMPARED) {
    const native = await runNative(highs, instance, folder);
    print(instance, "native HiGHS", native);
    for (const [workers, list] of ratios) {
      const ours = typical(() => runOurs(instance, workers));
      print(instance, `${workers} worker(s)`, ours, native);
      list.push([ours.seconds / native.seconds, ours.seconds / native.searchSeconds]);
    }
  }
  rmSync(folder, { recursive: true });
  for (const [workers, list] of ratios) {
    const [whole, search] = [0, 1].map((i) => geometricMean(list.map((pair) => pair[i])));
    console.log(
      `Geometric mean on ${workers} worker(s): ${whole}×, or ${search}× of HiGHS's search alone`,
    );
  }
}

async function edit(): Promise<void> {
  const ratios: number[] = [];
  for (const instance of COMPARED) {
    const { cold, warm } = await runEdited(instance);
    console.log(
      `${nameOf(instance)}cold ${cold.toFixed(3)} s  warm ${warm.toFixed(3)} s  ${(warm / cold).toFixed(2)}×`,
    );
    ratios.push(warm / cold);
  }
  console.log(`Geometric mean: ${geometricMean(ratios)}×`);
}

async function page(): Promise<void> {
  const server = await preview({ logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
  for (const instance of IN_PAGE) {
    const browser = await chromium.launch(launchOptions());
    print(
      instance,
      "Chromium",
      await runInPage(browser, server.resolvedUrls?.local[0] ?? "", instance),
    );
    await browser.close();
  }
  await server.close();
}

function large(): void {
  for (const instance of LARGE) print(instance, `${CORES} worker(s)`, runOurs(instance, CORES));
}

const PARTS: Record<string, () => unknown> = { baseline, edit, page, large };
const asked = process.argv.slice(2);
for (const [name, part] of Object.entries(PARTS)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  console.log(`\nSolver: ${name}`);
  await part();
}
