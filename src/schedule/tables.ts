// Mean, slice and join for anything that is made of tables: a schedule, its outcome or its prices.
import type { Window } from "../system/window.ts";
import { stepTable, type StepTable } from "./schedule.ts";

export const isStepTable = (value: unknown): value is StepTable =>
  Array.isArray(value) && value[0] instanceof Float64Array;

/**
 * Walks through plain data of one shape side by side, and copies the first. Wherever `replace`
 * gives something for the corresponding parts, that is put in instead.
 */
export function zipDeep(all: readonly unknown[], replace: (parts: object[]) => unknown): unknown {
  const [first] = all;
  if (typeof first !== "object" || first === null) return first;
  const parts = all as Record<string | number, unknown>[];
  const inner = (key: string | number): unknown =>
    zipDeep(
      parts.map((part) => part[key]),
      replace,
    );
  return (
    replace(parts) ??
    (Array.isArray(first)
      ? first.map((_, i) => inner(i))
      : Object.fromEntries(Object.keys(first).map((key) => [key, inner(key)])))
  );
}

/** `fill` writes one row of the result, given that row of each of `all`. */
function combine<T>(
  all: readonly T[],
  steps: (rows: Float64Array[]) => number,
  fill: (into: Float64Array, rows: Float64Array[]) => void,
): T {
  return zipDeep(all, (parts) => {
    if (!parts.every(isStepTable)) return undefined;
    const rowsAt = (i: number): Float64Array[] => parts.map((table) => table[i]);
    const table = stepTable(parts[0].length, steps(rowsAt(0)));
    table.forEach((into, i) => fill(into, rowsAt(i)));
    return table;
  }) as T;
}

/** The weighted mean. A value that all share stays exact, be it a status or an infinite limit. */
export const meanOf = (values: readonly number[], weights: readonly number[]): number =>
  values.every((value) => value === values[0])
    ? values[0]
    : values.reduce((sum, value, s) => sum + weights[s] * value, 0);

/** Here and below, what is not a table is taken from the first of `all`. */
export const meanTables = <T>(all: readonly T[], weights: readonly number[]): T =>
  combine(
    all,
    ([row]) => row.length,
    (into, rows) =>
      into.forEach(
        (_, t) =>
          (into[t] = meanOf(
            rows.map((row) => row[t]),
            weights,
          )),
      ),
  );

export const sliceTables = <T>(whole: T, { from, to }: Window): T =>
  combine(
    [whole],
    () => to - from,
    (into, [row]) => into.set(row.subarray(from, to)),
  );

/**
 * Copies a stretch into a row that is still all zeros. Half of a schedule's rows hold nothing else,
 * and memory that is never written is never taken from the operating system.
 */
function writeAt(into: Float64Array, row: Float64Array, start: number): void {
  for (let t = 0; t < row.length; t++) if (!Object.is(row[t], 0)) into[start + t] = row[t];
}

/** Puts consecutive stretches of time end to end. */
export const joinTables = <T>(all: readonly T[]): T =>
  combine(
    all,
    (rows) => rows.reduce((sum, row) => sum + row.length, 0),
    (into, rows) => {
      let start = 0;
      for (const row of rows) {
        writeAt(into, row, start);
        start += row.length;
      }
    },
  );

/** Zeros in the shape of `like`, with rows of this many steps. */
export const emptyTables = <T>(like: T, steps: number): T =>
  combine(
    [like],
    () => steps,
    () => undefined,
  );

/** Writes a stretch of time into `whole` from a step on, where that has only zeros so far. */
export function fillTables<T>(whole: T, stretch: T, from: number): void {
  zipDeep([whole, stretch], (parts) => {
    if (!parts.every(isStepTable)) return undefined;
    parts[0].forEach((into, i) => writeAt(into, parts[1][i], from));
    return parts;
  });
}

/** The first steps, without a copy. */
export const firstSteps = <T>(whole: T, steps: number): T =>
  zipDeep([whole], ([part]) =>
    isStepTable(part) ? part.map((row) => row.subarray(0, steps)) : undefined,
  ) as T;
