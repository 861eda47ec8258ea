// Free MPS. Every number is the shortest text that reads back as the same double.
import type { Milp } from "../milp.ts";
import { allSides, CONSTANT, OBJECTIVE, type Sense, type Statement } from "./statement.ts";

const ROW_TYPES: Record<Sense, string> = { "<=": "L", ">=": "G", "=": "E" };

/** The matrix by columns. */
function transpose(milp: Milp): { starts: Int32Array; rows: Int32Array; values: Float64Array } {
  const starts = new Int32Array(milp.cost.length + 1);
  for (const column of milp.indices) starts[column + 1]++;
  for (let j = 1; j < starts.length; j++) starts[j] += starts[j - 1];
  const next = starts.slice();
  const rows = new Int32Array(milp.indices.length);
  const values = new Float64Array(milp.indices.length);
  for (let row = 0; row < milp.rowLower.length; row++) {
    for (let k = milp.starts[row]; k < milp.starts[row + 1]; k++) {
      const at = next[milp.indices[k]]++;
      rows[at] = row;
      values[at] = milp.values[k];
    }
  }
  return { starts, rows, values };
}

function* columnLines(statement: Statement): Generator<string> {
  const { milp, columns } = statement;
  const { starts, rows, values } = transpose(milp);
  let whole = false;
  let markers = 0;
  const marker = (): string => ` marker${++markers} 'MARKER' '${whole ? "INTORG" : "INTEND"}'`;
  for (const [j, name] of columns.entries()) {
    if (whole !== (milp.integer[j] === 1)) {
      whole = !whole;
      yield marker();
    }
    let used = false;
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      for (const side of statement.sidesOf(rows[k])) {
        used = true;
        yield ` ${name} ${side.name} ${values[k]}`;
      }
    }
    if (milp.cost[j] !== 0 || !used) yield ` ${name} ${OBJECTIVE} ${milp.cost[j]}`;
  }
  if (whole) {
    whole = false;
    yield marker();
  }
  yield ` ${CONSTANT} ${OBJECTIVE} ${milp.offset}`;
}

/** Readers guess differently at the missing bound of an integer, or below a negative upper bound. */
function* boundLines(
  name: string,
  lower: number,
  upper: number,
  whole: boolean,
): Generator<string> {
  if (lower === upper) yield ` FX bound ${name} ${lower}`;
  else if (lower === -Infinity && upper === Infinity) yield ` FR bound ${name}`;
  else {
    if (lower === -Infinity) yield ` MI bound ${name}`;
    else if (lower !== 0 || upper < 0) yield ` LO bound ${name} ${lower}`;
    if (upper < Infinity) yield ` UP bound ${name} ${upper}`;
    else if (whole) yield ` PL bound ${name}`;
  }
}

export function* mpsLines(statement: Statement): Generator<string> {
  const { lower, upper, integer } = statement.milp;
  for (const comment of statement.comments) yield `* ${comment}`;
  yield* ["NAME unit_commitment", "ROWS", ` N ${OBJECTIVE}`];
  for (const { name, sense } of allSides(statement)) yield ` ${ROW_TYPES[sense]} ${name}`;
  yield "COLUMNS";
  yield* columnLines(statement);
  yield "RHS";
  for (const { name, limit } of allSides(statement)) if (limit !== 0) yield ` rhs ${name} ${limit}`;
  yield "BOUNDS";
  for (const [j, name] of statement.columns.entries()) {
    yield* boundLines(name, lower[j], upper[j], integer[j] === 1);
  }
  yield* [` FX bound ${CONSTANT} 1`, "ENDATA"];
}
