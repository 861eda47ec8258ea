/** A column's index, or one of the two constants that stand for a variable already decided. */
export type Column = number;
export const ZERO: Column = -1;
export const ONE: Column = -2;

export type Term = readonly [column: Column, coefficient: number];

/** Where a row or a column comes from. Together the four parts are unique. */
export interface Label {
  /** Such as "rampUp" or "on": letters and digits only. */
  readonly rule: string;
  /** The user's name for the device, as it is. */
  readonly device: string;
  /** `undefined` for what all scenarios share. */
  readonly scenario: number | undefined;
  readonly step: number;
}

/** A part of the objective's constant, such as the no-load cost of a unit that must be on. */
export interface FixedCost extends Pick<Label, "device" | "scenario"> {
  readonly step: number | undefined;
  readonly cost: number;
}

/** How far constants may miss a bound before a row counts as impossible. */
export const SLACK = 1e-7;

export function valueOf(values: ArrayLike<number>, column: Column): number {
  return column >= 0 ? values[column] : Number(column === ONE);
}

/** One column for each step. A quantity in several parts, such as segments, is a list of these. */
export type Track = readonly Column[];

export function sumAt(values: ArrayLike<number>, tracks: readonly Track[], step: number): number {
  let sum = 0;
  for (let k = 0; k < tracks.length; k++) sum += valueOf(values, tracks[k][step]);
  return sum;
}

/** A minimisation with its matrix stored by rows. It only ever grows. */
export class Milp {
  offset = 0;
  readonly cost: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly integer: (0 | 1)[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly starts: number[] = [0];
  readonly indices: number[] = [];
  readonly values: number[] = [];
  /** Kept only on request, as they outweigh the matrix. */
  readonly labels:
    | { readonly columns: Label[]; readonly rows: Label[]; readonly fixedCosts: FixedCost[] }
    | undefined;

  /** `stepWeights` gives the share of each step's costs that counts, which is otherwise all. */
  constructor(
    labelled = false,
    readonly stepWeights?: Float64Array,
  ) {
    this.labels = labelled ? { columns: [], rows: [], fixedCosts: [] } : undefined;
  }

  /** Takes away a row's bounds, and keeps its index. */
  freeRow(row: number): void {
    this.rowLower[row] = -Infinity;
    this.rowUpper[row] = Infinity;
  }

  /** Adds rows and columns in one device's name, with costs weighted by `probability`. */
  scope(device: string, scenario?: number, probability = 1): Scope {
    return new Scope(this, device, scenario, probability);
  }
}

export class Scope {
  constructor(
    private readonly milp: Milp,
    private readonly device: string,
    private readonly scenario: number | undefined,
    private readonly probability: number,
  ) {}

  variable(rule: string, step: number, lower: number, upper: number, cost = 0): Column {
    if (lower === 0 && upper === 0) return ZERO;
    const { milp, device, scenario } = this;
    milp.labels?.columns.push({ rule, device, scenario, step });
    milp.lower.push(lower);
    milp.upper.push(upper);
    milp.integer.push(0);
    return milp.cost.push(cost * this.weightOf(step)) - 1;
  }

  binary(rule: string, step: number): Column {
    const column = this.variable(rule, step, 0, 1);
    this.milp.integer[column] = 1;
    return column;
  }

  /** A cost without a step counts in full. */
  pay(column: Column, cost: number, step?: number): void {
    const { milp, device, scenario } = this;
    const weighted = cost * this.weightOf(step);
    if (column >= 0) milp.cost[column] += weighted;
    else if (column === ONE) {
      milp.offset += weighted;
      milp.labels?.fixedCosts.push({ device, scenario, step, cost: weighted });
    }
  }

  private weightOf(step: number | undefined): number {
    const { stepWeights } = this.milp;
    return stepWeights && step !== undefined
      ? this.probability * stepWeights[step]
      : this.probability;
  }

  /** Begins a row, which must be ended before the next one begins. */
  row(rule: string, step: number): Row {
    const { milp, device, scenario } = this;
    return new Row(milp, milp.labels && { rule, device, scenario, step });
  }
}

/** A row being written straight into the matrix. No column may be added twice. */
export class Row {
  private readonly first: number;
  private constant = 0;

  constructor(
    private readonly milp: Milp,
    private readonly label: Label | undefined,
  ) {
    this.first = milp.indices.length;
    if (this.first !== milp.starts[milp.rowLower.length]) throw new Error("A row was left open");
  }

  add(column: Column, coefficient = 1): this {
    if (column === ONE) this.constant += coefficient;
    else if (column >= 0 && coefficient !== 0) {
      this.milp.indices.push(column);
      this.milp.values.push(coefficient);
    }
    return this;
  }

  /** The columns from `from` up to `to`, as far as there are any. */
  addRange(columns: readonly Column[], from = 0, to = columns.length): this {
    for (let i = Math.max(0, from); i < to; i++) this.add(columns[i]);
    return this;
  }

  addAt(tracks: readonly Track[], step: number, coefficient = 1): this {
    for (let k = 0; k < tracks.length; k++) this.add(tracks[k][step], coefficient);
    return this;
  }

  /** Adds up the terms of each column, because HiGHS refuses a row that has a column twice. */
  mergeTerms(): this {
    const values = this.milp.values.splice(this.first);
    const columns = this.milp.indices.splice(this.first);
    return this.addTerms(merged(columns.map((column, i) => [column, values[i]])));
  }

  addTerms(terms: readonly Term[]): this {
    for (let i = 0; i < terms.length; i++) this.add(terms[i][0], terms[i][1]);
    return this;
  }

  /** Ends the row, and leaves it out if the columns' bounds already ensure it. */
  atMost(limit: number): void {
    const { lower, upper, indices, values } = this.milp;
    let most = this.constant;
    for (let e = this.first; e < indices.length; e++)
      most += values[e] * (values[e] > 0 ? upper : lower)[indices[e]];
    if (most > limit + SLACK) this.between(-Infinity, limit);
    else {
      while (indices.length > this.first) {
        indices.pop();
        values.pop();
      }
    }
  }

  /** Ends the row, and leaves it out if it holds between constants. */
  equals(value: number): void {
    const holds =
      this.milp.indices.length === this.first && Math.abs(this.constant - value) <= SLACK;
    if (!holds) this.between(value, value);
  }

  /** Ends the row, always keeps it, and returns its index. */
  between(lower: number, upper: number): number {
    const { milp, label, constant } = this;
    if (label) milp.labels?.rows.push(label);
    milp.starts.push(milp.indices.length);
    milp.rowLower.push(lower - constant);
    return milp.rowUpper.push(upper - constant) - 1;
  }
}

/** Adds up the terms that share a column. */
export function merged(terms: readonly Term[]): Term[] {
  const sums = new Map<Column, number>();
  for (const [column, coefficient] of terms)
    sums.set(column, (sums.get(column) ?? 0) + coefficient);
  return [...sums];
}
