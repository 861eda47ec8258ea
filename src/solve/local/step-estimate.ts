import { supply, type StepProblem, type StepRow } from "./step-problem.ts";
import { IDLE } from "./unit-options.ts";

/** In $. An estimate that misses the dispatch's cost by less than this gets no new cut. */
const CLOSE = 1e-4;

/** A step's first row. */
const BALANCE = 0;

/** A row with its multiplier in $/MW. */
export interface PricedRow extends StepRow {
  readonly price: number;
}

/** What it costs to miss the couplings. All but `severity` are in $/MW. */
export interface Spread {
  /** A coupling is missed at so much above its price, and exceeded at so much below, up to its penalties. */
  readonly above: number;
  readonly below: number;
  /** The penalty for shed load, and any other from `dear` on, counts so many times. */
  readonly severity: number;
  readonly dear: number;
}

/**
 * What one step's dispatch costs, as the units change their options. Any duals of the step's problem
 * give a Benders cut: a lower bound that is a sum with one term for each unit's option. The estimate
 * is the highest of a few cuts, and `refine` adds the one that is exact for the present options.
 */
export class StepEstimate {
  /** The estimate in $. */
  value = 0;
  /** Whether the estimate is known to be the dispatch's cost. */
  isExact = false;
  /** By unit: as in `UnitOptions`, and the number of its first option among those of all units. */
  readonly optionOf: (readonly number[])[];
  private readonly firstOption: Int32Array;
  /** By unit: its present option. */
  private readonly chosen: Int32Array;
  /** By unit of the problem: the option that it has there, or −1. Those options cost `fixed` in $. */
  private readonly stated: Int32Array;
  private fixed = 0;
  /** By option, then cut: the option's term in $. */
  private readonly terms: Float64Array;
  /** By cut: its value in $, and when it was last the highest. */
  private readonly sums: Float64Array;
  private readonly used: Float64Array;
  private cuts = 0;
  private clock = 0;
  /** The Lagrangian prices, as duals of the problem. */
  private readonly prices: readonly number[];

  constructor(
    private readonly problem: StepProblem,
    private readonly couplings: readonly PricedRow[],
    unitCount: number,
    private readonly maxCuts: number,
  ) {
    this.optionOf = Array.from({ length: unitCount }, () => []);
    this.firstOption = new Int32Array(unitCount);
    this.chosen = this.firstOption.slice();
    for (const { g, own, firstOption } of problem.units) {
      this.optionOf[g] = own.optionOf;
      this.firstOption[g] = firstOption;
      this.chosen[g] = firstOption + own.optionOf[IDLE];
    }
    this.stated = new Int32Array(problem.units.length);
    this.terms = new Float64Array(problem.optionCount * maxCuts);
    this.sums = new Float64Array(maxCuts);
    this.used = new Float64Array(maxCuts);
    const paidFor = (product: number): number =>
      couplings.reduce(
        (sum, { products, price }) => sum + (products?.includes(product) ? price : 0),
        0,
      );
    this.prices = [
      ...couplings.map(({ price }) => price),
      ...problem.groups.map(({ products }) => Math.max(...products.map(paidFor))),
    ];
  }

  /** Whether a penalty sets the price of some coupling, as of the last `refine`. */
  get paysPenalty(): boolean {
    const { duals } = this.problem.lp;
    return this.couplings.some(
      ({ highest, service }, i) => !service && highest > 0 && duals[i] > highest - CLOSE,
    );
  }

  /** Drops all cuts but that of the Lagrangian prices, which is never dropped. */
  reset(): void {
    this.cuts = 0;
    this.isExact = false;
    const { lp, required, offset } = this.problem;
    lp.startAt(this.prices);
    // Stating the options afresh keeps rounding errors from adding up.
    lp.required.set(required);
    this.fixed = offset;
    this.stated.fill(-1);
    this.stateOptions();
    this.addCut();
  }

  /** The cuts stay valid as long as no part of the spread falls. */
  setSpread({ above, below, severity, dear }: Spread): void {
    const { lp, firstSlack } = this.problem;
    this.couplings.forEach(({ price, lowest, highest }, i) => {
      const isDear = i === BALANCE || highest >= dear;
      // A penalty that the Lagrangian relaxation pays too belongs to the optimum.
      const most = isDear && price < highest - CLOSE ? severity * highest : highest;
      const missed = Math.min(most, price + above);
      const exceeded = -Math.max(severity * lowest, price - below);
      if (lp.raiseCost(firstSlack + 2 * i, missed)) this.isExact = false;
      if (lp.raiseCost(firstSlack + 2 * i + 1, exceeded)) this.isExact = false;
    });
  }

  /** The estimate in $ if unit `g` took another of its options. */
  valueWith(g: number, own: number): number {
    const { sums, terms, cuts, maxCuts } = this;
    const option = this.firstOption[g] + own;
    if (option === this.chosen[g]) return this.value;
    const to = option * maxCuts;
    const from = this.chosen[g] * maxCuts;
    let highest = -Infinity;
    for (let k = 0; k < cuts; k++) {
      const sum = sums[k] + terms[to + k] - terms[from + k];
      if (sum > highest) highest = sum;
    }
    return highest;
  }

  /** Gives unit `g` one of its options, and returns whether that is a change. */
  choose(g: number, own: number): boolean {
    const { sums, terms, cuts, maxCuts } = this;
    const option = this.firstOption[g] + own;
    if (option === this.chosen[g]) return false;
    const to = option * maxCuts;
    const from = this.chosen[g] * maxCuts;
    let highest = 0;
    for (let k = 0; k < cuts; k++) {
      sums[k] += terms[to + k] - terms[from + k];
      if (sums[k] > sums[highest]) highest = k;
    }
    this.chosen[g] = option;
    this.value = sums[highest];
    this.used[highest] = ++this.clock;
    this.isExact = false;
    return true;
  }

  /** Makes the estimate exact for the present options, and returns whether it rose. */
  refine(): boolean {
    if (this.isExact) return false;
    this.isExact = true;
    this.stateOptions();
    this.problem.lp.solve();
    return this.addCut();
  }

  /** Writes the options that have changed into the problem. */
  private stateOptions(): void {
    const { lp, units } = this.problem;
    const { stated, chosen } = this;
    for (let i = 0; i < units.length; i++) {
      const unit = units[i];
      if (chosen[unit.g] === stated[i]) continue;
      const { own, firstOption, firstColumn } = unit;
      if (stated[i] >= 0) {
        const before = own.options[stated[i] - firstOption];
        supply(unit, before, -1, lp.required, lp.patterns);
        this.fixed -= before.cost;
      }
      stated[i] = chosen[unit.g];
      const option = own.options[stated[i] - firstOption];
      supply(unit, option, 1, lp.required, lp.patterns);
      this.fixed += option.cost;
      for (let k = 0; k < own.columns.length; k++)
        lp.width[firstColumn + k] = k < option.widths.length ? option.widths[k] : 0;
    }
  }

  /** Adds the cut of the problem's duals if it is the highest, in place of the longest unused. */
  private addCut(): boolean {
    const { lp, units } = this.problem;
    const { used, maxCuts } = this;
    const value = this.fixed + lp.dualValue();
    if (this.cuts > 0 && value <= this.value + CLOSE) return false;
    let cut = this.cuts;
    if (cut < maxCuts) this.cuts++;
    else for (let k = (cut = 1); k < maxCuts; k++) if (used[k] < used[cut]) cut = k;
    for (let g = 0; g < units.length; g++) {
      const { own, pattern, rows, firstColumn, firstOption } = units[g];
      for (let i = 0; i < own.options.length; i++) {
        const { cost, mw, amounts, widths } = own.options[i];
        let term = cost - mw * lp.worth[pattern];
        for (let k = 0; k < rows.length; k++) term -= amounts[k] * lp.duals[rows[k]];
        for (let k = 0; k < widths.length; k++) term += widths[k] * lp.saving(firstColumn + k);
        this.terms[(firstOption + i) * maxCuts + cut] = term;
      }
    }
    this.sums[cut] = this.value = value;
    used[cut] = ++this.clock;
    return true;
  }
}
