import { NO_ROW, type StepProblem, type StepRow } from "./step-problem.ts";

/** In $. An estimate that misses the dispatch's cost by less than this gets no new cut. */
const CLOSE = 1e-4;

/** A coupling with its multiplier in $/MW. */
export interface PricedCoupling extends StepRow {
  readonly price: number;
  /** Set for a row that counts the capacity of the units that are on, and nothing else. */
  readonly onCapacity?: true;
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
  /** By unit, then position plus one: the option. */
  readonly optionOf: StepProblem["optionOf"];
  /** By unit: its present option. */
  private readonly chosen: Int32Array;
  /** By option, then cut: the option's term in $. */
  private readonly terms: Float64Array;
  /** By cut: its value in $, and when it was last the highest. */
  private readonly sums: Float64Array;
  private readonly used: Float64Array;
  private readonly capacityRow: number;
  private cuts = 0;
  private clock = 0;
  /** The Lagrangian prices, as duals of the problem. */
  private readonly prices: readonly number[];

  constructor(
    private readonly problem: StepProblem,
    private readonly couplings: readonly PricedCoupling[],
    private readonly maxCuts: number,
  ) {
    this.optionOf = problem.optionOf;
    this.capacityRow = couplings.findIndex(({ onCapacity }) => onCapacity);
    this.chosen = Int32Array.from(problem.optionOf, ([off]) => off);
    this.terms = new Float64Array(problem.options.length * maxCuts);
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

  /** The MW of the units that are on. */
  get capacity(): number {
    return this.chosen.reduce((sum, option) => sum + this.problem.options[option].capacity, 0);
  }

  /** Drops all cuts but that of the Lagrangian prices, which is never dropped. */
  reset(): void {
    this.cuts = 0;
    this.isExact = false;
    this.problem.lp.startAt(this.prices);
    this.addCut(this.stateOptions());
  }

  /**
   * Lets each coupling be missed at `above` more than its price in $/MW, and exceeded at `below`
   * less, as far as `severity` times its penalties allow. The cuts stay valid while none falls.
   */
  setSpread(above: number, below: number, severity: number): void {
    const { lp, firstSlack } = this.problem;
    this.couplings.forEach(({ price, lowest, highest }, i) => {
      const missed = Math.min(severity * highest, price + above);
      const exceeded = -Math.max(severity * lowest, price - below);
      if (lp.raiseCost(firstSlack + 2 * i, missed)) this.isExact = false;
      if (lp.raiseCost(firstSlack + 2 * i + 1, exceeded)) this.isExact = false;
    });
  }

  /** The estimate in $ if unit `g` took another option. */
  valueWith(g: number, option: number): number {
    const { sums, terms, cuts, maxCuts } = this;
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

  /** Gives unit `g` an option, and returns whether that is a change. */
  choose(g: number, option: number): boolean {
    const { sums, terms, cuts, maxCuts } = this;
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
    const fixed = this.stateOptions();
    this.problem.lp.solve();
    return this.addCut(fixed);
  }

  /** Writes the present options into the problem, and returns the cost in $ that it leaves out. */
  private stateOptions(): number {
    const { lp, options, offset } = this.problem;
    const { required, width, patterns } = lp;
    const rows = required.length;
    required.set(this.problem.required);
    if (this.capacityRow >= 0) required[this.capacityRow] -= this.capacity;
    let fixed = offset;
    for (let g = 0; g < this.chosen.length; g++) {
      const { cost, mw, pattern, reserve, reserveRow, firstColumn, widths } =
        options[this.chosen[g]];
      fixed += cost;
      if (mw !== 0) for (let i = 0; i < rows; i++) required[i] -= mw * patterns[pattern * rows + i];
      if (reserveRow !== NO_ROW) required[reserveRow] -= reserve;
      for (let k = 0; k < widths.length; k++) width[firstColumn + k] = widths[k];
    }
    return fixed;
  }

  /** Adds the cut of the problem's duals if it is the highest, in place of the longest unused. */
  private addCut(fixed: number): boolean {
    const { lp, options } = this.problem;
    const { used, maxCuts } = this;
    const value = fixed + lp.dualValue();
    if (this.cuts > 0 && value <= this.value + CLOSE) return false;
    const capacityPrice = this.capacityRow >= 0 ? lp.duals[this.capacityRow] : 0;
    let cut = this.cuts;
    if (cut < maxCuts) this.cuts++;
    else for (let k = (cut = 1); k < maxCuts; k++) if (used[k] < used[cut]) cut = k;
    for (let i = 0; i < options.length; i++) {
      const { cost, mw, pattern, reserve, reserveRow, capacity, firstColumn, widths } = options[i];
      let term = cost - mw * lp.worth[pattern] - capacity * capacityPrice;
      if (reserveRow !== NO_ROW) term -= reserve * lp.duals[reserveRow];
      for (let k = 0; k < widths.length; k++) term += widths[k] * lp.saving(firstColumn + k);
      this.terms[i * maxCuts + cut] = term;
    }
    this.sums[cut] = this.value = value;
    used[cut] = ++this.clock;
    return true;
  }
}
