// One problem from its files to its summary, for a single solve and for each file of a batch.
import type { Instance } from "../study/instance.ts";
import { prepare, type Study } from "../study/prepare.ts";
import { summarise, type Summary } from "../study/summary.ts";
import type { SolveResult, SolveSettings } from "../solve/result.ts";
import { hopelessSize, tooLargeToSolve } from "../solve/size-warning.ts";
import { solve, type SolveOptions } from "../solve/solve.ts";
import { writeAtomically } from "./disk.ts";
import { launch } from "./threads.ts";

export interface SolveFilesOptions extends Pick<SolveOptions, "signal" | "onProgress" | "onLog"> {
  readonly settings: SolveSettings;
  readonly ignoreUnmodelled: boolean;
  /** By `performance.now()`: when the time limit began, and when the reading of the files did. */
  readonly limitFrom: number;
  readonly readFrom: number;
  /** Called once the files are known to be solvable. A refusal stays the only line printed. */
  readonly onAccepted?: (study: Study) => void;
  readonly warn: (message: string) => void;
}

export interface SolvedFiles {
  readonly study: Study;
  readonly result: SolveResult;
  readonly summary: Summary & { readonly firstScheduleSeconds: number | null };
}

export async function solveFiles(
  instances: readonly Instance[],
  options: SolveFilesOptions,
): Promise<SolvedFiles> {
  const { settings, signal, onProgress, onLog } = options;
  const since = (start: number): number => Math.round(performance.now() - start) / 1000;
  const study = prepare(instances, options.ignoreUnmodelled, "--ignore-unmodelled");
  options.onAccepted?.(study);
  const tooLarge = tooLargeToSolve(study.scenarios);
  if (tooLarge && !hopelessSize(study.scenarios)) options.warn(tooLarge);
  let firstScheduleSeconds: number | null = null;
  const timeLimit = Math.max(0, settings.timeLimit - since(options.limitFrom));
  const result = await solve(
    study.scenarios,
    { ...settings, timeLimit },
    {
      launch,
      signal,
      onLog,
      onProgress: (progress) => onProgress?.({ ...progress, seconds: since(options.readFrom) }),
      onSolution: () => void (firstScheduleSeconds ??= since(options.readFrom)),
    },
  );
  const seconds = since(options.readFrom);
  const summary = { ...summarise(study, settings.rules, result), seconds, firstScheduleSeconds };
  return { study, result, summary };
}

/** False if there is no schedule to write. */
export async function saveSolution(
  path: string,
  { study, result }: { study: Pick<Study, "scenarios">; result: Pick<SolveResult, "solution"> },
): Promise<boolean> {
  if (!result.solution) return false;
  const [{ writeSolution }, { saveFile }] = await Promise.all([
    import("../schedule/write-solution.ts"),
    import("../exchange/save.ts"),
  ]);
  const format = /\.gz$/i.test(path) ? "solution.json.gz" : "solution.json";
  writeAtomically(path, [await saveFile(writeSolution(study.scenarios, result.solution), format)]);
  return true;
}
