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

export interface SweepPoint<File> {
  readonly index: number;
  readonly label: string;
  /** With the point's edit, which the actual instance takes too. */
  readonly files: File[];
  readonly actual: NamedDoc | undefined;
  /** Set if the edit leaves the files invalid. */
  readonly refusal: CaseResult | undefined;
}

/** Hands `workers` points at a time to `work`, until all are done or `signal` is aborted. */
export async function forEachPoint<File extends NamedDoc>(
  base: { readonly files: readonly File[]; readonly actual?: NamedDoc },
  { points }: SweepPlan,
  { workers, signal }: { readonly workers: number; readonly signal?: AbortSignal },
  work: (point: SweepPoint<File>) => Promise<void>,
): Promise<void> {
  const pointAt = (index: number): SweepPoint<File> => {
    const { label, changes } = points[index];
    const edited = <T extends NamedDoc>(file: T): T => ({
      ...file,
      doc: editedFile(file.doc, changes(file.doc)),
    });
    const [files, actual] = [base.files.map(edited), base.actual && edited(base.actual)];
    const obstacles = [files, ...(actual ? [[actual]] : [])].flatMap((each) =>
      findObstacles(each, "invalid"),
    );
    const failure = obstacles.at(0)?.problem.message;
    const refusal = failure
      ? ({ ...UNPROVEN, status: "no-solution", ended: "failed", failure } as const)
      : undefined;
    return { index, label, files, actual, refusal };
  };
  let next = 0;
  const takePoints = async (): Promise<void> => {
    while (next < points.length && !signal?.aborted) await work(pointAt(next++));
  };
  await Promise.all(Array.from({ length: workers }, takePoints));
}

/** `settings.workers` points are solved at once, each in a worker of its own. */
export function solveSweep<File extends NamedDoc>(
  base: readonly File[],
  plan: SweepPlan,
  settings: SolveSettings,
  { solve, signal, warmStart, cold, onPoint }: SweepHooks<File>,
): Promise<void> {
  const { workers } = settings;
  return forEachPoint({ files: base }, plan, { workers, signal }, async (point) => {
    const { index, label, files, refusal } = point;
    if (refusal) return onPoint(index, files, refusal, false);
    const earlier = cold ? undefined : warmStart;
    const { warmStart: found, ...result } = await solve(
      systemsOf({ files }),
      { ...settings, workers: 1 },
      { label, warmStart: earlier },
    );
    if (index === 0 && result.solution) warmStart = found;
    if (result.solution || !signal?.aborted) onPoint(index, files, result, earlier !== undefined);
  });
}
