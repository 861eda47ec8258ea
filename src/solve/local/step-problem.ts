// The economic dispatch of one step of one scenario, as a small linear problem. Its rows are the
// step's own, and one row for each group of units that offer to the same reserve products.
import { at, type Terminal } from "../../system/system.ts";
import type { Coupling } from "../lagrangian/couplings.ts";
import type { Fleet } from "../lagrangian/subproblems/fleet.ts";
import type { OfferGroup } from "../lagrangian/subproblems/reserve-offers.ts";
import { DenseSimplex } from "./dense-simplex.ts";
import {
  optionIn,
  stateIn,
  unitOptions,
  type Column,
  type Option,
  type RangedUnit,
  type Service,
  type UnitOptions,
} from "./unit-options.ts";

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

class Columns {
  readonly patterns: number[] = [];
  readonly patternOf: number[] = [];
  readonly cost: number[] = [];
  readonly width: number[] = [];
  private readonly outputs = new Map<string, number>();
  /** By pattern, then cost: a column whose width never changes. */
  private readonly steady: Map<number, number>[] = [];
  private readonly hasFlows: boolean;

  constructor(
    private readonly own: readonly StepRow[],
    /** With those of the groups. */
    readonly rows: number,
  ) {
    this.hasFlows = own.some(({ flow }) => flow);
  }

  /** Adds a pattern that supplies this to each of the step's own rows, and `amounts` to `rows`. */
  pattern(
    supplies: (row: StepRow) => number,
    rows: readonly number[] = [],
    amounts: readonly number[] = [],
  ): number {
    const { own, patterns } = this;
    const first = patterns.length;
    for (let i = 0; i < this.rows; i++) patterns.push(i < own.length ? supplies(own[i]) : 0);
    rows.forEach((row, k) => (patterns[first + row] += amounts[k]));
    return first / this.rows;
  }

  /** The pattern of one MW of output at a bus, which adds `slopes` to `rows`. Equal ones are shared. */
  output(bus: number, rows: readonly number[] = [], slopes: readonly number[] = []): number {
    let key = this.hasFlows ? `${bus}` : "";
    for (let k = 0; k < rows.length; k++) if (slopes[k] !== 0) key += ` ${rows[k]}:${slopes[k]}`;
    const known = this.outputs.get(key);
    if (known !== undefined) return known;
    const pattern = this.pattern((row) => effectOn(row, bus), rows, slopes);
    this.outputs.set(key, pattern);
    return pattern;
  }

  add(pattern: number, cost: number, width: number): void {
    this.patternOf.push(pattern);
    this.cost.push(cost);
    this.width.push(width);
  }

  /** Adds a width that never changes. Wind and sun cost the same, so many share one column. */
  addSteady(pattern: number, cost: number, width: number): void {
    const byCost = (this.steady[pattern] ??= new Map());
    const column = byCost.get(cost);
    if (column !== undefined) return void (this.width[column] += width);
    byCost.set(cost, this.cost.length);
    this.add(pattern, cost, width);
  }
}

/** What a unit gives besides its output, and by service the row that it counts in. */
interface Layout {
  readonly services: readonly Service[];
  readonly rows: readonly number[];
}

/** Builds the problems of one scenario's steps. */
export class StepProblems {
  /** The groups that hold spinning or non-spinning reserve. Flexiramp goes to one pool, so it needs none. */
  private readonly groups: readonly OfferGroup[];
  private readonly ranged: readonly RangedUnit[];
  /** By unit: its positions, if it has no choice. */
  private readonly pinned: readonly (Int8Array | undefined)[];
  private readonly layouts = new Map<string, readonly Layout[]>();

  constructor(
    private readonly fleet: Fleet,
    private readonly s: number,
  ) {
    const { system, offers } = fleet.scenarios[s];
    this.groups = offers.groups.filter(
      ({ products }) => system.reserves[products[0]].type !== "flexiramp",
    );
    this.pinned = fleet.subproblems.map((unit) => unit.pinnedPlan());
    this.ranged = fleet.subproblems.map(({ dispatches, positions }) => {
      const { limits, ranges } = dispatches[s];
      return { limits, positions, ranges };
    });
  }

  /**
   * `stored` is what each storage unit injects in MW, and `reserve` is what counts as a unit's spinning
   * reserve. The slacks' costs are left for the caller.
   */
  build(
    t: number,
    own: readonly StepRow[],
    stored: readonly number[],
    reserve: Service,
  ): StepProblem {
    const { groups } = this;
    const { system, bids } = this.fleet.scenarios[this.s];
    const columns = new Columns(own, own.length + groups.length);
    const required = new Float64Array(columns.rows);
    own.forEach((row, i) => {
      required[i] = row.required;
      system.storage.forEach(({ bus }, k) => (required[i] -= stored[k] * effectOn(row, bus)));
    });
    let optionCount = 0;
    let offset = 0;
    const units: PlacedUnit[] = [];
    const layouts = this.layoutsFor(own, t, reserve);
    this.fleet.subproblems.forEach(({ dispatches }, g) => {
      const { bus } = dispatches[this.s];
      const { services, rows } = layouts[g];
      const pattern = columns.output(bus);
      const pinned = this.pinned[g];
      if (pinned) {
        const more: Column[] = [];
        const option = optionIn(this.ranged[g], t, stateIn(pinned, t), services, more);
        supply({ pattern, rows }, option, 1, required, columns.patterns);
        offset += option.cost;
        more.forEach(({ cost, slopes }, k) =>
          columns.addSteady(columns.output(bus, rows, slopes), cost, option.widths[k]),
        );
        return;
      }
      const options = unitOptions(this.ranged[g], t, services);
      const firstColumn = columns.cost.length;
      for (const { cost, slopes } of options.columns)
        columns.add(columns.output(bus, rows, slopes), cost, 0);
      units.push({ g, own: options, pattern, rows, firstColumn, firstOption: optionCount });
      optionCount += options.options.length;
    });
    for (const { terminals, minPower, maxPower, cost } of bids) {
      const [least, most] = [at(minPower, t), at(maxPower, t)];
      offset += least * at(cost, t);
      if (least !== 0) own.forEach((row, i) => (required[i] -= least * effectOf(row, terminals)));
      if (most <= least) continue;
      const [{ bus, sign }] = terminals;
      const sells = terminals.length === 1 && sign === 1;
      const pattern = sells
        ? columns.output(bus)
        : columns.pattern((row) => effectOf(row, terminals));
      columns.addSteady(pattern, at(cost, t), most - least);
    }
    groups.forEach((group, k) => {
      // What the group holds goes to one of its products, or to none.
      for (const product of [...group.products, -1]) {
        const counts = ({ products }: StepRow): number => Number(products?.includes(product) ?? 0);
        columns.add(columns.pattern(counts, [own.length + k], [-1]), 0, Infinity);
      }
    });
    const firstSlack = columns.cost.length;
    for (const row of own.keys())
      for (const sign of [1, -1])
        columns.add(
          columns.pattern(() => 0, [row], [sign]),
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
    return { lp, required, offset, units, optionCount, groups, firstSlack };
  }

  /** By unit: its services in a step. Most steps have the same rows as the one before. */
  private layoutsFor(own: readonly StepRow[], t: number, reserve: Service): readonly Layout[] {
    const { reserves, steps } = this.fleet.scenarios[this.s].system;
    const hasNext = t + 1 < steps;
    const kinds = own.map(({ service, side, products }) => [
      service,
      hasNext && side,
      side && products,
    ]);
    const key = JSON.stringify([reserve, kinds]);
    const layouts =
      this.layouts.get(key) ??
      this.fleet.subproblems.map(({ dispatches }) => {
        const { limits, spinning, nonSpinning } = dispatches[this.s];
        const services: Service[] = [];
        const rows: number[] = [];
        const count = (service: Service, row: number): void => {
          services.push(service);
          rows.push(row);
        };
        if (spinning.products.length > 0)
          count(reserve, own.length + this.groups.indexOf(spinning));
        if (nonSpinning.products.length > 0)
          count("non-spinning", own.length + this.groups.indexOf(nonSpinning));
        const isFlexiramp = (r: number): boolean =>
          reserves[r].type === "flexiramp" && limits.unit.reserves.includes(r);
        own.forEach(({ service, products, side }, row) => {
          if (service) count(service, row);
          else if (side && hasNext && products?.some(isFlexiramp)) count(side, row);
        });
        return { services, rows };
      });
    this.layouts.set(key, layouts);
    return layouts;
  }
}
