// The economic dispatch of one step of one scenario, as a small linear problem. Its rows are the
// step's couplings, and one row for each group of units that offer to the same reserve products.
import { at, type Terminal } from "../../system/system.ts";
import type { Coupling } from "../lagrangian/couplings.ts";
import type { Fleet } from "../lagrangian/subproblems/fleet.ts";
import type { OfferGroup } from "../lagrangian/subproblems/reserve-offers.ts";
import { DenseSimplex } from "./dense-simplex.ts";

/** The row of a unit that offers no reserve. */
export const NO_ROW = -1;

/** One way for a unit to spend the step: off, or on with the range that its ramps leave it. */
export interface Option {
  /** The cost in $ of its least output, that output in MW, and the pattern of one such MW. */
  readonly cost: number;
  readonly mw: number;
  readonly pattern: number;
  /** The MW of reserve that it holds at that output, and the row that they count in. */
  readonly reserve: number;
  readonly reserveRow: number;
  /** The most MW that it can produce or hold in reserve. */
  readonly capacity: number;
  /** The unit's first column, and the MW that this and each later column may add. */
  readonly firstColumn: number;
  readonly widths: readonly number[];
}

export interface StepProblem {
  readonly lp: DenseSimplex;
  /** By row: what it requires before the thermal units count. */
  readonly required: Float64Array;
  /** The cost in $ of the bids' least amounts. */
  readonly offset: number;
  readonly options: readonly Option[];
  /** By unit, then position plus one, with off first. Positions with the same range share one. */
  readonly optionOf: readonly (readonly number[])[];
  /** The groups of offers, whose rows follow the couplings'. */
  readonly groups: readonly OfferGroup[];
  /** Coupling `i` may be missed by column `firstSlack + 2i`, and exceeded by the next. */
  readonly firstSlack: number;
}

/** What a step's problem needs of a coupling. */
export type StepRow = Pick<Coupling, "required" | "lowest" | "highest" | "products" | "flow">;

/** What one MW injected at a bus supplies to a coupling. */
function effectOn({ products, flow }: StepRow, bus: number): number {
  if (products) return 0;
  return flow ? -flow.direction * flow.factors[bus] : 1;
}

const effectOf = (coupling: StepRow, terminals: readonly Terminal[]): number =>
  terminals.reduce((sum, { bus, sign }) => sum + sign * effectOn(coupling, bus), 0);

class Columns {
  readonly rows: number;
  readonly patterns: number[] = [];
  readonly patternOf: number[] = [];
  readonly cost: number[] = [];
  readonly width: number[] = [];
  private readonly outputs = new Map<number, number>();
  private readonly hasFlows: boolean;

  constructor(
    private readonly couplings: readonly StepRow[],
    private readonly groups: readonly OfferGroup[],
  ) {
    this.rows = couplings.length + groups.length;
    this.hasFlows = couplings.some(({ flow }) => flow);
  }

  rowOf(group: OfferGroup): number {
    const index = this.groups.indexOf(group);
    return index < 0 ? NO_ROW : this.couplings.length + index;
  }

  /** Adds a pattern that supplies this to each coupling, and takes one MW from `reserveRow`. */
  pattern(supplies: (coupling: StepRow, row: number) => number, reserveRow = NO_ROW): number {
    const { couplings, patterns, rows } = this;
    for (let i = 0; i < rows; i++)
      patterns.push(i < couplings.length ? supplies(couplings[i], i) : i === reserveRow ? -1 : 0);
    return patterns.length / rows - 1;
  }

  /** The pattern of one MW of output at a bus. */
  output(bus: number, reserveRow = NO_ROW): number {
    const key = (this.hasFlows ? bus : 0) * (this.rows + 1) + reserveRow;
    const pattern =
      this.outputs.get(key) ?? this.pattern((coupling) => effectOn(coupling, bus), reserveRow);
    this.outputs.set(key, pattern);
    return pattern;
  }

  add(pattern: number, cost: number, width: number): void {
    this.patternOf.push(pattern);
    this.cost.push(cost);
    this.width.push(width);
  }
}

/**
 * Adds the columns and options of unit `g`, and returns its options by position. A steady unit
 * holds no more reserve than it can ramp, so only its output above that knee takes reserve away.
 */
function addUnit(
  columns: Columns,
  options: Option[],
  fleet: Fleet,
  [g, s, t]: readonly [unit: number, scenario: number, step: number],
): number[] {
  const { dispatches, limits } = fleet.subproblems[g];
  const { bus, spinning, nonSpinning, ranges } = dispatches[s];
  const { mw, cost, slope, maxOutput, maxWithReserve } = ranges[t];
  const reserveRow = columns.rowOf(spinning);
  const most = reserveRow === NO_ROW ? 0 : limits.steadyReserve();
  const hasKnee = maxWithReserve[0] - most > mw[0];
  const [pattern, firstColumn] = [columns.output(bus), columns.cost.length];
  for (let k = 1; k < mw.length; k++) {
    if (hasKnee) columns.add(pattern, slope[k - 1], 0);
    if (reserveRow !== NO_ROW) columns.add(columns.output(bus, reserveRow), slope[k - 1], 0);
  }
  const own = [options.length];
  options.push({
    cost: 0,
    mw: 0,
    pattern,
    reserve: limits.unit.nonSpinning,
    reserveRow: columns.rowOf(nonSpinning),
    capacity: 0,
    firstColumn,
    widths: columns.width.slice(firstColumn),
  });
  maxOutput.forEach((top, position) => {
    let same = 0;
    while (maxOutput[same] !== top || maxWithReserve[same] !== maxWithReserve[position]) same++;
    own.push(same < position ? own[same + 1] : options.length);
    if (same < position) return;
    const knee = maxWithReserve[position] - most;
    const widths: number[] = [];
    for (let k = 1; k < mw.length; k++) {
      const end = Math.min(mw[k], top);
      if (hasKnee) widths.push(Math.max(0, Math.min(end, knee) - mw[k - 1]));
      if (reserveRow !== NO_ROW) widths.push(Math.max(0, end - Math.max(knee, mw[k - 1])));
    }
    const reserve = Math.max(0, Math.min(most, maxWithReserve[position] - mw[0]));
    const capacity = maxWithReserve[position];
    options.push({
      cost: cost[0],
      mw: mw[0],
      pattern,
      reserve,
      reserveRow,
      capacity,
      firstColumn,
      widths,
    });
  });
  return own;
}

/** `stored` is what each storage unit injects in MW. The slacks' costs are left for the caller. */
export function stepProblem(
  fleet: Fleet,
  s: number,
  t: number,
  couplings: readonly StepRow[],
  stored: readonly number[],
): StepProblem {
  const { system, bids, offers } = fleet.scenarios[s];
  const { groups } = offers;
  const columns = new Columns(couplings, groups);
  const required = new Float64Array(columns.rows);
  couplings.forEach((coupling, i) => {
    required[i] = coupling.required;
    system.storage.forEach(({ bus }, k) => (required[i] -= stored[k] * effectOn(coupling, bus)));
  });
  const options: Option[] = [];
  const optionOf = fleet.subproblems.map((_, g) => addUnit(columns, options, fleet, [g, s, t]));
  let offset = 0;
  for (const { terminals, minPower, maxPower, cost } of bids) {
    const [least, most] = [at(minPower, t), at(maxPower, t)];
    offset += least * at(cost, t);
    if (least !== 0)
      couplings.forEach((row, i) => (required[i] -= least * effectOf(row, terminals)));
    if (most <= least) continue;
    const [{ bus, sign }] = terminals;
    const sells = terminals.length === 1 && sign === 1;
    const pattern = sells
      ? columns.output(bus)
      : columns.pattern((row) => effectOf(row, terminals));
    columns.add(pattern, at(cost, t), most - least);
  }
  for (const group of groups) {
    // What the group holds goes to one of its products, or to none.
    for (const product of [...group.products, -1]) {
      const counts = ({ products }: StepRow): number => Number(products?.includes(product) ?? 0);
      columns.add(columns.pattern(counts, columns.rowOf(group)), 0, Infinity);
    }
  }
  const firstSlack = columns.cost.length;
  for (let row = 0; row < couplings.length; row++)
    for (const sign of [1, -1])
      columns.add(
        columns.pattern((_, i) => (i === row ? sign : 0)),
        0,
        Infinity,
      );
  const lp = new DenseSimplex(
    columns.rows,
    new Float64Array(columns.patterns),
    new Int32Array(columns.patternOf),
    new Float64Array(columns.cost),
    new Float64Array(columns.width),
  );
  return { lp, required, offset, options, optionOf, groups, firstSlack };
}
