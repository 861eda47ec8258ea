// A run as it is stored: its changes from the opened files, its decisions and its prices.
// All else follows from those, and comes back by way of the audit.
import { applyChanges, type Change } from "../instance/change.ts";
import { diffInstances, revertDifference } from "../instance/diff.ts";
import { EMPTY, sameJson, type JsonObject } from "../instance/json.ts";
import type { Prices, Schedule, StepTable } from "../schedule/schedule.ts";
import type { Run, RunResult } from "./runs.ts";
import type { Study } from "./workspace.ts";

/** Raise it when `PackedRun` changes, and keep reading the earlier layouts. */
export const RUN_FORMAT = 1;

/** Row after row, with each repeat of a value counted instead of written, where that is shorter. */
interface PackedTable {
  readonly rows: number;
  readonly steps: number;
  readonly values: Float64Array;
  readonly repeats?: Uint32Array;
}

type Packed<T> = T extends StepTable
  ? PackedTable
  : T extends object
    ? { readonly [Key in keyof T]: Packed<T[Key]> }
    : T;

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

function packTable(table: StepTable): PackedTable {
  const shape = { rows: table.length, steps: table[0].length };
  const all = new Float64Array(shape.rows * shape.steps);
  table.forEach((row, i) => all.set(row, i * shape.steps));
  const values: number[] = [];
  const repeats: number[] = [];
  for (const value of all) {
    if (value === values.at(-1)) repeats[repeats.length - 1]++;
    else if (values.push(value) * 1.5 > all.length) return { ...shape, values: all };
    else repeats.push(1);
  }
  return { ...shape, values: Float64Array.from(values), repeats: Uint32Array.from(repeats) };
}

function unpackTable({ rows, steps, values, repeats }: PackedTable): StepTable {
  const all = repeats ? new Float64Array(rows * steps) : values;
  let start = 0;
  repeats?.forEach((count, i) => all.fill(values[i], start, (start += count)));
  return Array.from({ length: rows }, (_, i) => all.subarray(i * steps, (i + 1) * steps));
}

/** Copies plain data, putting in what `replace` gives wherever it gives something. */
function mapDeep(value: unknown, replace: (part: object) => unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const inner = (part: unknown): unknown => mapDeep(part, replace);
  return (
    replace(value) ??
    (Array.isArray(value)
      ? value.map(inner)
      : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, inner(part)])))
  );
}

const pack = <T>(value: T): Packed<T> =>
  mapDeep(value, (part) =>
    Array.isArray(part) && part[0] instanceof Float64Array ? packTable(part) : undefined,
  ) as Packed<T>;

const unpack = <T>(value: Packed<T> | undefined): T | undefined =>
  mapDeep(value, (part) =>
    "values" in part && "steps" in part ? unpackTable(part as PackedTable) : undefined,
  ) as T | undefined;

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
    schedules: unpack<readonly Schedule[]>(schedules),
    prices: unpack<readonly Prices[]>(prices),
  };
}
