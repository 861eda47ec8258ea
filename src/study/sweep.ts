// Solves each point of a sweep, several at a time.
import { editedFile } from "../instance/edits/reprice.ts";
import type { NamedDoc } from "../instance/scenario-names.ts";
import type { SolveSettings, WarmStart, SolveResult } from "../solve/result.ts";
import type { System } from "../system/system.ts";
import { findObstacles } from "./obstacles.ts";
import { UNPROVEN, systemsOf, type CaseResult } from "./solved-case.ts";
import type { SweepPlan } from "./sweep-plan.ts";

export interface SweepHooks<File> {
  readonly solve: (
    scenarios: System[],
    settings: SolveSettings,
    point: { readonly label: string; readonly warmStart: WarmStart | undefined },
  ) => Promise<SolveResult>;
  readonly signal?: AbortSignal;
  /** Where the points start from until the first of them has a schedule to start from instead. */
  readonly warmStart?: WarmStart;
  /** Starts every point from nothing, so that none depends on which others have ended. */
  readonly cold?: boolean;
  /** Called as each point ends, which may be out of order, with its edited files. */
  readonly onPoint: (index: number, files: File[], result: CaseResult, warm: boolean) => void;
}

/** `settings.workers` points are solved at once with one worker each, which uses the cores best. */
export async function solveSweep<File extends NamedDoc>(
  base: readonly File[],
  { points }: SweepPlan,
  settings: SolveSettings,
  { solve, signal, warmStart, cold, onPoint }: SweepHooks<File>,
): Promise<void> {
  const solvePoint = async (index: number): Promise<void> => {
    const { label, changes } = points[index];
    const files = base.map((file) => ({
      ...file,
      doc: editedFile(file.doc, changes(file.doc)),
    }));
    const failure = findObstacles(files, "invalid").at(0)?.problem.message;
    if (failure)
      return onPoint(
        index,
        files,
        {
          ...UNPROVEN,
          status: "no-solution",
          ended: "failed",
          failure,
        },
        false,
      );
    const earlier = cold ? undefined : warmStart;
    const { warmStart: found, ...result } = await solve(
      systemsOf({ files }),
      { ...settings, workers: 1 },
      { label, warmStart: earlier },
    );
    if (index === 0 && result.solution) warmStart = found;
    if (result.solution || !signal?.aborted) onPoint(index, files, result, earlier !== undefined);
  };
  let next = 0;
  const work = async (): Promise<void> => {
    while (next < points.length && !signal?.aborted) await solvePoint(next++);
  };
  await Promise.all(Array.from({ length: settings.workers }, work));
}
