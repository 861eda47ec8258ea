import type { TableId } from "../field.ts";
import { isList, type Json, type JsonObject } from "../json.ts";
import { effectiveValue, recordOf, stepsOf } from "./cells.ts";
import type { Column } from "./columns.ts";

export type Statistics = Readonly<Record<"Sum" | "Min" | "Max" | "Mean" | "Count", number>>;

/**
 * Of the numbers in some cells, if they hold any. Beside a series, a single value of the same
 * field counts once for each step, so that the sum does not depend on how a row is written.
 */
export function statisticsOf(
  doc: JsonObject,
  table: TableId,
  names: readonly string[],
  columns: readonly Column[],
): Statistics | undefined {
  let [sum, min, max, count] = [0, Infinity, -Infinity, 0];
  const add = (value: Json | undefined, times: number): void => {
    if (isList(value)) for (const item of value) add(item, 1);
    if (typeof value !== "number") return;
    sum += value * times;
    count += times;
    min = Math.min(min, value);
    max = Math.max(max, value);
  };
  const records = names.map((name) => recordOf(doc, table, name));
  const [first, last] = [columns.find(({ step }) => step !== undefined), columns.at(-1)];
  if (first?.field && first.step !== undefined && last?.step !== undefined) {
    for (const record of records) {
      const series = effectiveValue(record, first.field);
      add(
        isList(series) ? series.slice(first.step, last.step + 1) : series,
        last.step - first.step + 1,
      );
    }
  } else {
    for (const { field } of columns) {
      if (!field || field.refers) continue;
      const values = records.map((record) => effectiveValue(record, field));
      const times = field.series && values.some(isList) ? stepsOf(doc) : 1;
      for (const value of values) add(value, times);
    }
  }
  return count === 0
    ? undefined
    : { Sum: sum, Min: min, Max: max, Mean: sum / count, Count: count };
}
