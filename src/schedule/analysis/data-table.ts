import { clockTime, type Horizon } from "../../instance/time.ts";

/** "" is an empty cell. */
export type Cell = string | number;

/** Numbers to show or to save. Rows are made on demand, as a table can have a million cells. */
export interface DataTable {
  readonly header: readonly string[];
  readonly rowCount: number;
  readonly row: (index: number) => readonly Cell[];
}

export interface NamedValues {
  readonly name: string;
  readonly values: ArrayLike<number>;
}

const toCell = (value: number): Cell => (Number.isFinite(value) ? value : "");

export function listTable<T>(
  header: readonly string[],
  items: readonly T[],
  row: (item: T) => readonly Cell[],
): DataTable {
  return { header, rowCount: items.length, row: (i) => row(items[i]) };
}

/** A row for each step, a column for each series. */
export function stepsDown(horizon: Horizon, series: readonly NamedValues[]): DataTable {
  return {
    header: ["Time", ...series.map(({ name }) => name)],
    rowCount: horizon.steps,
    row: (t) => [clockTime(t, horizon), ...series.map(({ values }) => toCell(values[t]))],
  };
}

/** A row for each series, a column for each step. */
export function stepsAcross(
  corner: string,
  horizon: Horizon,
  series: readonly NamedValues[],
): DataTable {
  const times = Array.from({ length: horizon.steps }, (_, t) => clockTime(t, horizon));
  return listTable([corner, ...times], series, ({ name, values }) => [
    name,
    ...Array.from(values, toCell),
  ]);
}

export function allRows({ header, rowCount, row }: DataTable): (readonly Cell[])[] {
  return [header, ...Array.from({ length: rowCount }, (_, i) => row(i))];
}
