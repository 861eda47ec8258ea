// One solve each: by our command line, by native HiGHS, after an edit, and in the page.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Browser } from "@playwright/test";
import { readJson } from "../src/instance/read.ts";
import { resolve } from "../src/instance/resolve.ts";
import { at, type System } from "../src/instance/system.ts";
import { launchInThreads } from "../src/solve/launch-node.ts";
import type { SolveResult, WarmStart } from "../src/solve/result.ts";
import { solve } from "../src/solve/solve.ts";

const CAP_SECONDS = 120;

export interface Case {
  readonly name: string;
  readonly gap: number;
}

export interface Measured {
  readonly seconds: number;
  readonly objective: number | null;
  readonly gap: number | null;
  readonly peakMemoryBytes: number;
  readonly firstScheduleSeconds?: number | null;
}

const fileOf = ({ name }: Case): string => `../shared/instances/${name}.json.gz`;

/** In a new process, so that starting the worker and compiling the solver count. */
export function runOurs(instance: Case, workers: number, ...more: string[]): Measured {
  const settings = { gap: instance.gap, rules: "ucjl", "time-limit": CAP_SECONDS, workers };
  const flags = Object.entries(settings).flatMap(([flag, value]) => [`--${flag}`, String(value)]);
  const command = [
    "dist/cli/main.js",
    "solve",
    fileOf(instance),
    ...flags,
    "--json",
    "--quiet",
    ...more,
  ];
  return JSON.parse(spawnSync(process.execPath, command, { encoding: "utf8" }).stdout) as Measured;
}

/** The most memory that a process has held so far. Linux only; elsewhere it is 0. */
function peakMemoryOf(pid: number | undefined): number {
  try {
    return (
      1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0)
    );
  } catch {
    return 0;
  }
}

export function findNativeHighs(): string {
  const installed = ".cache/highs/bin/highs";
  if (!spawnSync("highs", ["--version"]).error) return "highs";
  if (!existsSync(installed)) {
    execFileSync("micromamba", [
      "create",
      "-qy",
      "-p",
      `${process.cwd()}/.cache/highs`,
      "-c",
      "conda-forge",
      "highs",
    ]);
  }
  return installed;
}

/** Timed like ours, from reading its file to its answer. `searchSeconds` leaves the reading out. */
export async function runNative(
  highs: string,
  instance: Case,
  folder: string,
): Promise<Measured & { searchSeconds: number }> {
  const [model, options] = [`${folder}/model.mps`, `${folder}/options.txt`];
  runOurs(instance, 1, "--write-model", model);
  writeFileSync(
    options,
    `threads=1\nmip_rel_gap=${instance.gap}\ntime_limit=${CAP_SECONDS}\nlog_file=${folder}/log.txt\n`,
  );
  const began = performance.now();
  const child = spawn(highs, ["--options_file", options, model]);
  let [log, peakMemoryBytes] = ["", 0];
  child.stdout.on("data", (chunk: Buffer) => (log += chunk.toString()));
  const watch = setInterval(
    () => (peakMemoryBytes = Math.max(peakMemoryBytes, peakMemoryOf(child.pid))),
    20,
  );
  await once(child, "close");
  const seconds = Math.min(CAP_SECONDS, (performance.now() - began) / 1000);
  clearInterval(watch);
  const figure = (label: string): number =>
    Number(new RegExp(`^ +${label} +(\\S+)`, "m").exec(log)?.[1]);
  const objective = figure("Primal bound");
  const gap = (objective - figure("Dual bound")) / Math.abs(objective);
  return { seconds, searchSeconds: figure("Timing"), objective, gap, peakMemoryBytes };
}

const launch = launchInThreads(pathToFileURL("dist/cli/solver-thread.cjs"));

/** Seconds to solve again after the busiest unit's costs rise by 5%: from nothing, and from the last run. */
export async function runEdited(instance: Case): Promise<{ cold: number; warm: number }> {
  const system = resolve(readJson(readFileSync(fileOf(instance)), instance.name).doc);
  const settings = {
    gap: instance.gap,
    rules: "ucjl",
    timeLimit: CAP_SECONDS,
    workers: 1,
  } as const;
  const run = (version: System, warmStart?: WarmStart): Promise<SolveResult> =>
    solve([version], settings, { launch, warmStart });
  const first = await run(system);
  const energy =
    first.solution?.schedules[0].production.map((row) => row.reduce((a, b) => a + b)) ?? [];
  const busiest = energy.indexOf(Math.max(...energy));
  const thermal = system.thermal.map((unit, g) => {
    const dearer = unit.curve.map(({ mw, cost }) => ({
      mw,
      cost: typeof cost === "number" ? 1.05 * cost : cost.map((_, t) => 1.05 * at(cost, t)),
    }));
    return g === busiest ? { ...unit, curve: dearer } : unit;
  });
  const edited = { ...system, thermal };
  return { cold: (await run(edited)).seconds, warm: (await run(edited, first.warmStart)).seconds };
}

/** From the click on Solve until the cost is on screen. Memory is that of the tab's whole process. */
export async function runInPage(
  browser: Browser,
  address: string,
  instance: Case,
): Promise<Measured> {
  const page = await browser.newPage({ serviceWorkers: "block" });
  const settings = JSON.stringify({ gap: instance.gap, rules: "ucjl", timeLimit: CAP_SECONDS });
  await page.addInitScript((json) => localStorage.setItem("uc-studio.1.solve", json), settings);
  await page.goto(address);
  await page.locator("input[type=file]").first().setInputFiles(fileOf(instance));
  await page.locator("[data-autosave=saved]").waitFor({ state: "attached" });
  const seconds = await page
    .getByRole("button", { name: /^Solve\b/ })
    .evaluate(async (button: HTMLElement) => {
      const start = performance.now();
      button.click();
      while (!document.querySelector("[data-testid=total-cost]"))
        await new Promise((done) => setTimeout(done, 10));
      return (performance.now() - start) / 1000;
    });
  const cost = page.getByTestId("total-cost");
  const [objective, gap] = [
    Number(await cost.getAttribute("data-value")),
    Number(await cost.getAttribute("data-gap")),
  ];
  const { processInfo } = await (
    await browser.newBrowserCDPSession()
  ).send("SystemInfo.getProcessInfo");
  const peakMemoryBytes = Math.max(
    ...processInfo.map(({ id, type }) => (type === "renderer" ? peakMemoryOf(id) : 0)),
  );
  await page.close();
  return { seconds, objective, gap, peakMemoryBytes };
}
