import { clockTime, timeStamp, type Horizon } from "../../instance/time.ts";

/** "" is an empty cell. */
export type Cell = string | number;

/** Numbers to show or to save. Rows are made on demand, as a table can have a million cells. */
export interface DataTable {
  readonly header: readonly string[];
  readonly rowCount: number;
  readonly row: (index: number) => readonly Cell[];
  /** Set where the rows, or the columns after the first, are the steps. */
  readonly steps?: "down" | "across";
  /** The table for a file, where that has full time stamps in place of the times on screen. */
  readonly stamped?: () => DataTable;
  /** Whether a column holds the user's own values, which a file must give to the last digit. */
  readonly isExact?: (column: number) => boolean;
}

export interface NamedValues {
  readonly name: string;
  readonly values: ArrayLike<number>;
  /** Set for values that are in the instance as they stand. */
  readonly isExact?: boolean;
}

const toCell = (value: number): Cell => (Number.isFinite(value) ? value : "");

export function listTable<T>(
  header: readonly string[],
  items: readonly T[],
  row: (item: T) => readonly Cell[],
): DataTable {
  return { header, rowCount: items.length, row: (i) => row(items[i]) };
}

/** A table whose steps `build` names by the function that it is given. */
export function timedTable(
  horizon: Horizon,
  steps: "down" | "across",
  build: (timeOf: (step: number) => string) => DataTable,
): DataTable {
  return {
    ...build((step) => clockTime(step, horizon)),
    steps,
    stamped: () => build((step) => timeStamp(step, horizon)),
  };
}

/** A row for each step, a column for each series. */
export function stepsDown(horizon: Horizon, series: readonly NamedValues[]): DataTable {
  return timedTable(horizon, "down", (timeOf) => ({
    header: ["Time", ...series.map(({ name }) => name)],
    rowCount: horizon.steps,
    row: (t) => [timeOf(t), ...series.map(({ values }) => toCell(values[t]))],
    isExact: (column) => series[column - 1]?.isExact ?? false,
  }));
}

/** A row for each series, a column for each step. */
export function stepsAcross(
  corner: string,
  horizon: Horizon,
  series: readonly NamedValues[],
): DataTable {
  return timedTable(horizon, "across", (timeOf) => {
    const times = Array.from({ length: horizon.steps }, (_, t) => timeOf(t));
    return listTable([corner, ...times], series, ({ name, values }) => [
      name,
      ...Array.from(values, toCell),
    ]);
  });
}

/** The header and the rows, with full time stamps. */
export function allRows(table: DataTable): (readonly Cell[])[] {
  const { header, rowCount, row } = table.stamped?.() ?? table;
  return [header, ...Array.from({ length: rowCount }, (_, i) => row(i))];
}
