import { at } from "../../system/system.ts";
import type { Side } from "../../model/reserves.ts";
import { stepTable, type StepTable } from "../../schedule/schedule.ts";
import type { Multipliers } from "./multipliers.ts";
import { NodalPrices } from "./nodal-prices.ts";
import type { Fleet } from "./subproblems/fleet.ts";

/**
 * The Lagrangian dual function (Muckstadt and Koenig 1977). Each coupling is paid for at its
 * multiplier instead of being enforced, so each device solves a subproblem of its own at the prices
 * that result. docs/solver.md writes the function down, and says when its value is a lower bound.
 */
export class LagrangianDual {
  /** Whether the last value is a lower bound of the whole problem. */
  isBound = false;
  /** By scenario: the prices and injections of the last evaluation. */
  readonly nodes: readonly NodalPrices[];

  /** The multipliers of the last evaluation, each moved into its range. */
  private readonly projected: Float64Array;
  /** The couplings on reserve, each with the prices of the products that count towards it. */
  private readonly reserveRows: { row: number; step: number; prices: Float64Array[] }[] = [];
  /** By scenario, side, product and step: the MW that the units' plans offer. */
  private readonly offered: readonly Record<Side, StepTable>[];
  /** The groups of couplings that share one slack. */
  private readonly slacks: readonly number[][];
  /** In MW, the size of the subgradient that leads a multiplier back into its range. */
  private readonly returnSlope: number;

  constructor(
    readonly fleet: Fleet,
    readonly multipliers: Multipliers,
  ) {
    const { steps, buses } = fleet.system;
    const { couplings } = multipliers;
    this.projected = new Float64Array(couplings.length);
    this.nodes = fleet.scenarios.map(
      ({ system }, s) => new NodalPrices(system, s, couplings, this.projected),
    );
    this.offered = fleet.scenarios.map(({ system: { reserves } }) => ({
      up: stepTable(reserves.length, steps),
      down: stepTable(reserves.length, steps),
    }));
    const slacks = new Map<string, number[]>();
    couplings.forEach(({ scenario, step, products, side = "up", slack }, row) => {
      const byProduct = fleet.scenarios[scenario].offers.prices[side];
      if (products) this.reserveRows.push({ row, step, prices: products.map((r) => byProduct[r]) });
      const key = `${scenario} ${slack}`;
      if (slack) slacks.set(key, [...(slacks.get(key) ?? []), row]);
    });
    this.slacks = [...slacks.values()];
    const size = buses.reduce((sum, { load }) => sum + Math.abs(at(load, 0)), 0);
    this.returnSlope = Math.max(1, fleet.tuning.dual.returnSlope * size);
  }

  /**
   * The dual's value in $ at these multipliers. `subgradient` receives the MW by which the devices'
   * plans miss each coupling, times its scenario's probability, projected so that it does not lead
   * out of the multipliers' ranges.
   */
  evaluate(values = this.multipliers.values, subgradient: Float64Array = values.slice()): number {
    const { projected, nodes, fleet } = this;
    const { couplings } = this.multipliers;
    let value = 0;
    for (let i = 0; i < couplings.length; i++) {
      const { weight, required, lowest, highest } = couplings[i];
      projected[i] = Math.min(highest, Math.max(lowest, values[i]));
      subgradient[i] = required;
      value += weight * projected[i] * required;
    }
    this.isBound = this.slacksDoNotPay();
    this.priceReserves();
    for (let s = 0; s < nodes.length; s++) value += fleet.scenarios[s].weight * this.solveOwn(s);
    value += fleet.solveUnits(
      nodes.map(({ prices }) => prices),
      nodes.map(({ injections }) => injections),
    );
    for (const own of nodes) own.addToSubgradient(subgradient);
    this.countOffers(subgradient);
    for (let i = 0; i < couplings.length; i++) {
      const { weight, lowest, highest } = couplings[i];
      const outward =
        values[i] <= lowest ? subgradient[i] < 0 : values[i] >= highest && subgradient[i] > 0;
      if (values[i] !== projected[i])
        subgradient[i] = Math.sign(projected[i] - values[i]) * this.returnSlope;
      else if (outward) subgradient[i] = 0;
      subgradient[i] *= weight;
    }
    return value;
  }

  /** Whether the multipliers that share a slack add up to no more than its penalty. */
  private slacksDoNotPay(): boolean {
    const { couplings } = this.multipliers;
    return this.slacks.every(
      (rows) => rows.reduce((sum, i) => sum + this.projected[i], 0) <= couplings[rows[0]].highest,
    );
  }

  /** An offer earns the multiplier of every coupling that it counts towards. */
  private priceReserves(): void {
    for (const { offers } of this.fleet.scenarios) {
      for (const prices of offers.prices.up) prices.fill(0);
      for (const prices of offers.prices.down) prices.fill(0);
    }
    for (const { row, step, prices } of this.reserveRows)
      for (let k = 0; k < prices.length; k++) prices[k][step] += this.projected[row];
  }

  /** Prices a scenario's buses, and returns the value in $ of its loads, bids and storage. */
  private solveOwn(s: number): number {
    const { system, bidSubproblems, storage } = this.fleet.scenarios[s];
    const nodes = this.nodes[s];
    nodes.update();
    let value = 0;
    for (let t = 0; t < system.steps; t++) {
      value += nodes.shed(t);
      // At a lower price, dumping a surplus at that bus would earn without limit.
      const { lowest } = this.multipliers.couplings[s * system.steps + t];
      if (nodes.isAnyPriceBelow(t, lowest)) this.isBound = false;
    }
    for (const subproblem of storage) {
      const { bus } = subproblem.unit;
      value += subproblem.solve(nodes.prices[bus], nodes.injections[bus]);
    }
    return value + bidSubproblems.solve(nodes.prices, nodes.injections);
  }

  private countOffers(subgradient: Float64Array): void {
    this.fleet.scenarios.forEach(({ offers }, s) => {
      const own = this.offered[s];
      for (const mw of own.up) mw.fill(0);
      for (const mw of own.down) mw.fill(0);
      for (const { side, best, offered } of offers.groups) {
        const byProduct = own[side];
        for (let t = 0; t < offered.length; t++) byProduct[best[t]][t] += offered[t];
      }
    });
    for (const { row, step } of this.reserveRows) {
      const { scenario, products = [], side = "up" } = this.multipliers.couplings[row];
      const byProduct = this.offered[scenario][side];
      for (let k = 0; k < products.length; k++) subgradient[row] -= byProduct[products[k]][step];
    }
  }
}
