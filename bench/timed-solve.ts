// One solve in a worker thread that has solved before, timed by the processor and not by the clock.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { readJson } from "../src/instance/read.ts";
import { DEFAULT_SETTINGS, type SolveResult } from "../src/solve/result.ts";
import { solve, type SolveOptions } from "../src/solve/solve.ts";
import { launchInThreads } from "../src/solve/workers/solver-thread-client.ts";
import { resolveScenarios } from "../src/system/scenarios.ts";
import type { System } from "../src/system/system.ts";
import { fileOf } from "./solve-runs.ts";

const launch = launchInThreads(pathToFileURL("dist/cli/solver-thread.cjs"));
/** Between them, these make a new worker compile the code of the usual stages. */
const WARM_UP = ["matpower/case118_2017-02-01", "pglib-uc/rts_gmlc_2020-07-06", "or-lib/10_0_1_w"];
let warm = false;

export interface Timed {
  readonly seconds: number;
  readonly firstScheduleSeconds: number | undefined;
  /** The whole process's. A worker keeps what earlier cases took, so run a case alone to see its own. */
  readonly peakBytes: number;
  /** It has ended as `stopped` if it reached the cap. */
  readonly result: SolveResult;
}

/** The seconds that `--cap=S` gives, or else the usual ones. */
export const capFromArguments = (usual: number): number =>
  Number(process.argv.find((arg) => arg.startsWith("--cap="))?.slice(6) ?? usual);

/** The scenarios of one problem, by their paths in the shared instances. */
export function readScenarios(...names: string[]): System[] {
  return resolveScenarios(
    names.map((name) => ({ name, doc: readJson(readFileSync(fileOf({ name })), name).doc })),
  );
}

/** Solves with one worker, and stops after `capSeconds` of processor time. */
export async function timedSolve(
  scenarios: readonly System[],
  gap: number,
  capSeconds = Infinity,
  options: Pick<SolveOptions, "tuning" | "warmStart" | "onLog"> = {},
): Promise<Timed> {
  for (const name of warm ? [] : WARM_UP)
    await solve(readScenarios(name), { ...DEFAULT_SETTINGS, gap: 0.01 }, { launch });
  const began = process.cpuUsage();
  const used = (): number => {
    const { user, system } = process.cpuUsage(began);
    return (user + system) / 1e6;
  };
  const cap = new AbortController();
  let firstScheduleSeconds: number | undefined;
  let peakBytes = 0;
  const result = await solve(
    scenarios,
    { ...DEFAULT_SETTINGS, gap },
    {
      ...options,
      launch,
      signal: cap.signal,
      onProgress: () => {
        peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
        if (used() > capSeconds) cap.abort();
      },
      onSolution: () => (firstScheduleSeconds ??= used()),
    },
  );
  // A worker that did not finish is ended, so the next solve has a new one.
  warm = result.ended === "finished";
  return { seconds: used(), firstScheduleSeconds, peakBytes, result };
}
