// Takes the solver's rounding errors out of the numbers that go into a spreadsheet.
import { allRows, type Cell, type DataTable } from "./data-table.ts";

/** The solver works to about 1e-7, so a later decimal means nothing. */
const DECIMALS = 6;
/** A number with no more digits than this may have been typed, so it keeps them. */
const TYPED_DIGITS = 10;
/** A double holds 15 digits for certain, and a sum of many loses one or two of them. */
const MOST_DIGITS = 13;

/** 0 for 2.38e-13, and 60 for 59.99999999999994. */
export function withoutNoise(value: number, decimals = DECIMALS): number {
  const rounded = Number(Number(value.toPrecision(MOST_DIGITS)).toFixed(decimals)) + 0;
  // A solution file has nine decimals, so its 59.99999999 is short, and noise all the same.
  const isNearlyRound = Number(value.toFixed(decimals - 2)) === rounded;
  return !isNearlyRound && Number(value.toPrecision(TYPED_DIGITS)) === value ? value : rounded;
}

/** The header and the rows without noise. Columns that hold the user's own values stay exact. */
export const cleanRows = (table: DataTable): Cell[][] =>
  allRows(table).map((row) =>
    row.map((cell, column) =>
      typeof cell === "number" && !table.isExact?.(column) ? withoutNoise(cell) : cell,
    ),
  );
