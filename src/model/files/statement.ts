// A MILP in the terms that both file formats share.
import type { Label, Milp } from "../milp.ts";

/** A column fixed at 1 carries the objective's constant, as solvers differ on the sign of an offset. */
export const CONSTANT = "constant";
export const OBJECTIVE = "cost";

export type Sense = "<=" | ">=" | "=";

export interface Side {
  readonly row: number;
  readonly name: string;
  readonly sense: Sense;
  readonly limit: number;
}

export interface Statement {
  readonly milp: Milp;
  readonly columns: readonly string[];
  /** A row with two limits gives two sides, as LP files have no portable range; a free row gives none. */
  sidesOf(row: number): Side[];
  /** Plain ASCII lines for the top of the file. */
  readonly comments: readonly string[];
}

export function statementOf(
  milp: Milp,
  nameOf: (label: Label) => string,
  comments: readonly string[],
): Statement {
  const { labels, rowLower, rowUpper } = milp;
  if (!labels) throw new Error("A model file needs a labelled model");
  const sidesOf = (row: number): Side[] => {
    const [name, lower, upper] = [nameOf(labels.rows[row]), rowLower[row], rowUpper[row]];
    if (lower === upper) return [{ row, name, sense: "=", limit: lower }];
    const sides: Side[] = lower > -Infinity ? [{ row, name, sense: ">=", limit: lower }] : [];
    if (upper < Infinity) {
      sides.push({ row, name: sides.length > 0 ? `${name}.max` : name, sense: "<=", limit: upper });
    }
    return sides;
  };
  return { milp, columns: labels.columns.map(nameOf), sidesOf, comments };
}

export function* allSides(statement: Statement): Generator<Side> {
  for (let row = 0; row < statement.milp.rowLower.length; row++) yield* statement.sidesOf(row);
}
