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

/** How far constants may miss a bound before a row counts as impossible. */
export const SLACK = 1e-7;

export function valueOf(values: ArrayLike<number>, column: Column): number {
  return column >= 0 ? values[column] : Number(column === ONE);
}

export function sumOf(values: ArrayLike<number>, terms: readonly Term[]): number {
  let sum = 0;
  for (const [column, coefficient] of terms) sum += coefficient * valueOf(values, column);
  return sum;
}

export function scaled(terms: readonly Term[], factor: number): Term[] {
  return terms.map(([column, coefficient]) => [column, coefficient * factor]);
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
  readonly labels: { readonly columns: Label[]; readonly rows: Label[] } | undefined;

  constructor(labelled = false) {
    this.labels = labelled ? { columns: [], rows: [] } : undefined;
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
    return milp.cost.push(cost * this.probability) - 1;
  }

  binary(rule: string, step: number): Column {
    const column = this.variable(rule, step, 0, 1);
    this.milp.integer[column] = 1;
    return column;
  }

  pay(column: Column, cost: number): void {
    if (column >= 0) this.milp.cost[column] += cost * this.probability;
    else if (column === ONE) this.milp.offset += cost * this.probability;
  }

  /** `Σ terms ≤ limit`, left out if the columns' bounds already ensure it. */
  atMost(rule: string, step: number, terms: readonly Term[], limit = 0): void {
    const { lower, upper } = this.milp;
    let most = 0;
    for (const [column, coefficient] of terms) {
      if (coefficient !== 0) most += coefficient * valueOf(coefficient > 0 ? upper : lower, column);
    }
    if (most > limit + SLACK) this.row(rule, step, terms, -Infinity, limit);
  }

  equal(rule: string, step: number, terms: readonly Term[], value = 0): void {
    const holds =
      terms.every(([column]) => column < 0) && Math.abs(sumOf([], terms) - value) <= SLACK;
    if (!holds) this.row(rule, step, terms, value, value);
  }

  /** Always adds the row, and returns its index. No column may appear twice. */
  row(rule: string, step: number, terms: readonly Term[], lower: number, upper: number): number {
    const { milp, device, scenario } = this;
    let constant = 0;
    for (const [column, coefficient] of terms) {
      if (column === ONE) constant += coefficient;
      else if (column >= 0 && coefficient !== 0) {
        milp.indices.push(column);
        milp.values.push(coefficient);
      }
    }
    milp.labels?.rows.push({ rule, device, scenario, step });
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
