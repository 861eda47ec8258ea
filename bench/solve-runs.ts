// One solve in a new process: by our command line, or by native HiGHS.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

export const CAP_SECONDS = 120;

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
  /** With Node's own start and end. */
  readonly processSeconds?: number;
}

export interface Native extends Measured {
  /** Without the reading of the model. */
  readonly searchSeconds: number;
}

/** A name is a path in the shared instances, or what `saveVariant` has returned. */
export const fileOf = ({ name }: Pick<Case, "name">): string =>
  name.endsWith(".json") ? name : `../shared/instances/${name}.json.gz`;

/** Saves an instance that a benchmark has made, and returns its name. */
export function saveVariant(stem: string, raw: object): string {
  const name = `.cache/bench/${stem}.json`;
  writeFileSync(name, JSON.stringify(raw));
  return name;
}

/** Makes a process print its processor time in microseconds, over all its threads, as it ends. */
const PRINT_TIME = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => {
    const { user, system } = process.cpuUsage();
    console.error(user + system);
  });`;

/** The processor seconds of a new process that solves these scenarios on the command line. */
export function commandSeconds(names: readonly string[], gap: number): number {
  const files = names.map((name) => fileOf({ name }));
  const command = [
    "dist/cli/main.js",
    "solve",
    ...files,
    "--gap",
    String(gap),
    "--json",
    "--quiet",
  ];
  const { stdout, stderr } = spawnSync(process.execPath, ["--import", PRINT_TIME, ...command], {
    encoding: "utf8",
  });
  const { status } = JSON.parse(stdout) as { status: string };
  if (status !== "optimal") throw new Error(`${names[0]} ended as ${status}`);
  return Number(stderr.trim().split("\n").at(-1)) / 1e6;
}

/** In a new process, so that compiling the solver counts. */
export function runOurs(instance: Case, ...more: string[]): Measured {
  const settings = { gap: instance.gap, rules: "ucjl", "time-limit": CAP_SECONDS };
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
  const began = performance.now();
  const { stdout } = spawnSync(process.execPath, command, { encoding: "utf8" });
  const processSeconds = (performance.now() - began) / 1000;
  return { ...(JSON.parse(stdout) as Measured), processSeconds };
}

/** The most memory that a process has held so far. Linux only; elsewhere it is 0. */
export function peakMemoryOf(pid: number | undefined): number {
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

/** Timed like ours, from reading its file to its answer. */
export async function runNative(highs: string, instance: Case, folder: string): Promise<Native> {
  const [model, options] = [`${folder}/model.mps`, `${folder}/options.txt`];
  runOurs(instance, "--write-model", model);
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
