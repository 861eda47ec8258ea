// A run as it is stored: its changes from the opened files, its decisions and its prices.
// All else follows from those, and comes back by way of the audit.
import { applyChanges, type Change } from "../../instance/change.ts";
import { diffInstances, revertDifference } from "../../instance/diff.ts";
import { EMPTY, sameJson, type JsonObject } from "../../instance/json.ts";
import { pack, unpack, type Packed } from "../../schedule/packed.ts";
import type { Prices, Schedule } from "../../schedule/schedule.ts";
import type { Run, RunResult } from "../runs/runs.ts";
import type { Study } from "../workspace/workspace.ts";

/** Raise it when `PackedRun` or `Packed` changes, and keep reading the earlier layouts. */
export const RUN_FORMAT = 1;

interface PackedFile {
  readonly id: string;
  readonly name: string;
  /** From the file as it was opened. Without them, the run has a `doc` of its own. */
  readonly changes?: readonly Change[];
  readonly doc?: JsonObject;
}

export interface PackedRun extends Omit<Run, "files" | "result"> {
  readonly files: readonly PackedFile[];
  readonly result: Omit<RunResult, "solution">;
  readonly schedules: Packed<readonly Schedule[]> | undefined;
  readonly prices: Packed<readonly Prices[]> | undefined;
}

/** `undefined` unless the changes are seen to give `doc` back, since rows are found by position. */
function changesFrom(original: JsonObject, doc: JsonObject): Change[] | undefined {
  try {
    const differences = diffInstances(doc, original);
    // A rename changes the paths under it, so it comes after them.
    const changes = [
      ...differences.filter(({ kind }) => kind !== "renamed"),
      ...differences.filter(({ kind }) => kind === "renamed").reverse(),
    ].flatMap((difference) => revertDifference(original, difference));
    return sameJson(applyChanges(original, changes).doc, doc) ? changes : undefined;
  } catch {
    return undefined;
  }
}

const originalOf = (study: Study, id: string): JsonObject | undefined =>
  study.files.find((file) => file.id === id)?.original;

export function packRun(run: Run, study: Study): PackedRun {
  const { solution, ...result } = run.result;
  const files = run.files.map(({ id, name, doc }) => {
    const original = originalOf(study, id);
    const changes = original && changesFrom(original, doc);
    return changes ? { id, name, changes } : { id, name, doc };
  });
  return {
    ...run,
    files,
    result,
    schedules: pack(solution?.schedules),
    prices: pack(solution?.prices),
  };
}

export interface UnpackedRun {
  /** Its result has no solution until the schedules are audited. */
  readonly run: Run;
  readonly schedules: readonly Schedule[] | undefined;
  readonly prices: readonly Prices[] | undefined;
}

/** `undefined` if the study no longer has a file that the run builds on. */
export function unpackRun(
  { schedules, prices, ...run }: PackedRun,
  study: Study,
): UnpackedRun | undefined {
  if (run.files.some(({ id, doc }) => !doc && !originalOf(study, id))) return undefined;
  const files = run.files.map(({ id, name, changes = [], doc }) => ({
    id,
    name,
    doc: doc ?? applyChanges(originalOf(study, id) ?? EMPTY, changes).doc,
  }));
  return {
    run: { ...run, files },
    schedules: unpack<readonly Schedule[] | undefined>(schedules),
    prices: unpack<readonly Prices[] | undefined>(prices),
  };
}
