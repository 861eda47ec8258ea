// The CPLEX LP format. Every number is the shortest text that reads back as the same double.
import { allSides, CONSTANT, OBJECTIVE, type Statement } from "./statement.ts";

/** Lines wrap past this, well within the 560 characters that CPLEX reads. */
const WIDTH = 100;

const term = (coefficient: number, name: string): string =>
  `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient) === 1 ? "" : `${Math.abs(coefficient)} `}${name}`;

function* wrapped(words: Iterable<string>): Generator<string> {
  let line = "";
  for (const word of words) {
    if (line.length > 2 && line.length + word.length > WIDTH) {
      yield line;
      line = "  ";
    }
    line += ` ${word}`;
  }
  yield line;
}

function bounds(name: string, lower: number, upper: number): string {
  if (lower === upper) return `${name} = ${lower}`;
  if (upper === Infinity) return lower === -Infinity ? `${name} free` : `${name} >= ${lower}`;
  return `${lower === -Infinity ? "-inf" : lower} <= ${name} <= ${upper}`;
}

export function* lpLines(statement: Statement): Generator<string> {
  const { milp, columns } = statement;
  const { cost, lower, upper, integer, starts, indices, values } = milp;
  for (const comment of statement.comments) yield `\\ ${comment}`;
  yield "Minimize";
  // A column exists only where it is used, so one that is in no row must be in the objective.
  const inRows = new Uint8Array(columns.length);
  for (const { row } of allSides(statement)) {
    for (let k = starts[row]; k < starts[row + 1]; k++) inRows[indices[k]] = 1;
  }
  const costs = columns.flatMap((name, j) =>
    cost[j] !== 0 || !inRows[j] ? term(cost[j], name) : [],
  );
  yield* wrapped([`${OBJECTIVE}:`, term(milp.offset, CONSTANT), ...costs]);
  yield "Subject To";
  for (const { row, name, sense, limit } of allSides(statement)) {
    const words = [`${name}:`];
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      words.push(term(values[k], columns[indices[k]]));
    }
    if (words.length === 1) words.push(term(0, CONSTANT));
    words.push(`${sense} ${limit}`);
    yield* wrapped(words);
  }
  yield "Bounds";
  yield ` ${CONSTANT} = 1`;
  for (const [j, name] of columns.entries()) {
    if (lower[j] !== 0 || upper[j] !== Infinity) yield ` ${bounds(name, lower[j], upper[j])}`;
  }
  // Unlike Binaries, Generals leaves a column's bounds as they were stated.
  const whole = columns.filter((_, j) => integer[j] === 1);
  if (whole.length > 0) {
    yield "Generals";
    yield* wrapped(whole);
  }
  yield "End";
}
