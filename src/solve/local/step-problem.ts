// The economic dispatch of one step of one scenario, as a small linear problem. Its rows are the
// step's own, and one row for each group of units that offer to the same reserve products.
import { at, type Bid, type Terminal } from "../../system/system.ts";
import type { Coupling } from "../lagrangian/couplings.ts";
import type { OfferGroup } from "../lagrangian/subproblems/reserve-offers.ts";
import { DenseSimplex } from "./dense-simplex.ts";
import type { Column, Option, Service, UnitOptions } from "./unit-options.ts";

/** A coupling, or a row that counts only a service of the thermal units. */
export interface StepRow extends Pick<
  Coupling,
  "required" | "lowest" | "highest" | "products" | "side" | "flow"
> {
  readonly service?: Service;
}

/** The pattern of one MW of a unit's least output, and by service the row that it counts in. */
interface Place {
  readonly pattern: number;
  readonly rows: readonly number[];
}

/** A unit that has a status to choose. A pinned one is part of the problem itself. */
export interface PlacedUnit extends Place {
  /** Its number in the fleet. */
  readonly g: number;
  readonly own: UnitOptions;
  /** The number of its first column, and that of its first option among those of all units. */
  readonly firstColumn: number;
  readonly firstOption: number;
}

export interface StepProblem {
  readonly lp: DenseSimplex;
  /** By row: what it requires before the units with a choice count. */
  readonly required: Float64Array;
  /** The cost in $ of the least amounts of the bids, and of the pinned units. */
  readonly offset: number;
  readonly units: readonly PlacedUnit[];
  readonly optionCount: number;
  /** The groups of offers, whose rows follow the step's own. */
  readonly groups: readonly OfferGroup[];
  /** The step's row `i` may be missed by column `firstSlack + 2i`, and exceeded by the next. */
  readonly firstSlack: number;
}

/** Takes what a unit's option gives from `required`, so many times. */
export function supply(
  { pattern, rows }: Place,
  { mw, amounts }: Option,
  times: number,
  required: Float64Array,
  patterns: ArrayLike<number>,
): void {
  const count = required.length;
  if (mw !== 0)
    for (let i = 0; i < count; i++) required[i] -= times * mw * patterns[pattern * count + i];
  for (let k = 0; k < rows.length; k++) required[rows[k]] -= times * amounts[k];
}

/** What one MW injected at a bus supplies to a row. */
function effectOn({ products, service, flow }: StepRow, bus: number): number {
  if (products || service) return 0;
  return flow ? -flow.direction * flow.factors[bus] : 1;
}

const effectOf = (row: StepRow, terminals: readonly Terminal[]): number =>
  terminals.reduce((sum, { bus, sign }) => sum + sign * effectOn(row, bus), 0);

const NOTHING: readonly number[] = [];

/** Builds a step's problem, one device at a time. */
export class StepBuilder {
  private readonly patterns: number[] = [];
  private readonly patternOf: number[] = [];
  private readonly cost: number[] = [];
  private readonly width: number[] = [];
  private readonly required: Float64Array;
  private offset = 0;
  private readonly units: PlacedUnit[] = [];
  private optionCount = 0;
  /** The patterns of output, so that equal ones are shared. */
  private readonly outputs = new Map<number | string, number>();
  /** By pattern, then cost: a column whose width never changes. */
  private readonly steady: Map<number, number>[] = [];
  private readonly hasFlows: boolean;

  constructor(
    private readonly own: readonly StepRow[],
    private readonly groups: readonly OfferGroup[],
  ) {
    this.required = new Float64Array(own.length + groups.length);
    this.required.set(own.map(({ required }) => required));
    this.hasFlows = own.some(({ flow }) => flow);
  }

  /** Adds MW that are injected at a bus whatever the dispatch. */
  inject(bus: number, mw: number): void {
    for (let i = 0; i < this.own.length; i++) this.required[i] -= mw * effectOn(this.own[i], bus);
  }

  /** Adds a unit that has only this option. `rows` are by service. */
  addPinned(
    bus: number,
    rows: readonly number[],
    option: Option,
    columns: readonly Column[],
  ): void {
    supply({ pattern: this.output(bus), rows }, option, 1, this.required, this.patterns);
    this.offset += option.cost;
    for (let k = 0; k < columns.length; k++)
      this.addSteady(this.output(bus, rows, columns[k].slopes), columns[k].cost, option.widths[k]);
  }

  addUnit(g: number, bus: number, rows: readonly number[], own: UnitOptions): void {
    const [firstColumn, firstOption] = [this.cost.length, this.optionCount];
    for (const { cost, slopes } of own.columns) this.add(this.output(bus, rows, slopes), cost, 0);
    this.units.push({ g, own, pattern: this.output(bus), rows, firstColumn, firstOption });
    this.optionCount += own.options.length;
  }

  addBid({ terminals, minPower, maxPower, cost }: Bid, t: number): void {
    const least = at(minPower, t);
    const most = at(maxPower, t);
    this.offset += least * at(cost, t);
    for (const { bus, sign } of terminals) this.inject(bus, sign * least);
    if (most <= least) return;
    const sells = terminals.length === 1 && terminals[0].sign === 1;
    const pattern = sells
      ? this.output(terminals[0].bus)
      : this.pattern(this.own.map((row) => effectOf(row, terminals)));
    this.addSteady(pattern, at(cost, t), most - least);
  }

  /** The slacks' costs are left for the caller. */
  finish(): StepProblem {
    const { own, groups, required, offset, units, optionCount } = this;
    groups.forEach((group, k) => {
      // What the group holds goes to one of its products, or to none.
      for (const product of [...group.products, -1]) {
        const counts = own.map(({ products }) => Number(products?.includes(product) ?? 0));
        this.add(this.pattern(counts, [own.length + k], [-1]), 0, Infinity);
      }
    });
    const firstSlack = this.cost.length;
    for (const row of own.keys())
      for (const sign of [1, -1]) this.add(this.pattern([], [row], [sign]), 0, Infinity);
    const lp = new DenseSimplex(
      required.length,
      new Float64Array(this.patterns),
      new Int32Array(this.patternOf),
      new Float64Array(this.cost),
      new Float64Array(this.width),
    );
    return { lp, required, offset, units, optionCount, groups, firstSlack };
  }

  /** Adds a pattern that supplies `first` to the first rows, and `amounts` to `rows`. */
  private pattern(first: readonly number[], rows = NOTHING, amounts = NOTHING): number {
    const { patterns } = this;
    const count = this.required.length;
    const start = patterns.length;
    for (let i = 0; i < count; i++) patterns.push(i < first.length ? first[i] : 0);
    for (let k = 0; k < rows.length; k++) patterns[start + rows[k]] += amounts[k];
    return start / count;
  }

  /** The pattern of one MW of output at a bus, which adds `slopes` to `rows`. */
  private output(bus: number, rows = NOTHING, slopes = NOTHING): number {
    let key: number | string = this.hasFlows ? bus : 0;
    for (let k = 0; k < rows.length; k++)
      if (slopes[k] !== 0) key = `${key} ${rows[k]}:${slopes[k]}`;
    const known = this.outputs.get(key);
    if (known !== undefined) return known;
    const effects: number[] = [];
    for (const row of this.own) effects.push(effectOn(row, bus));
    const pattern = this.pattern(effects, rows, slopes);
    this.outputs.set(key, pattern);
    return pattern;
  }

  private add(pattern: number, cost: number, width: number): void {
    this.patternOf.push(pattern);
    this.cost.push(cost);
    this.width.push(width);
  }

  /** Adds a width that never changes. Wind and sun cost the same, so many share one column. */
  private addSteady(pattern: number, cost: number, width: number): void {
    const byCost = (this.steady[pattern] ??= new Map());
    const column = byCost.get(cost) ?? this.cost.length;
    if (column === this.cost.length) this.add(pattern, cost, 0);
    byCost.set(cost, column);
    this.width[column] += width;
  }
}
