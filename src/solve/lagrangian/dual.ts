import { at } from "../../system/system.ts";
import { stepTable, type StepTable } from "../../schedule/schedule.ts";
import { supports } from "../support.ts";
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
  /** The prices and injections of the last evaluation. */
  readonly nodes: NodalPrices;
  /** By product, then step: what one MW of reserve earned in the last evaluation, in $/MW. */
  readonly byProduct: StepTable;

  /** The multipliers of the last evaluation, each moved into its range. */
  private readonly projected: Float64Array;
  /** By product, then step: the couplings that an offer counts towards. */
  private readonly reserveRows: number[][][];
  /** The groups of couplings that share one slack. */
  private readonly slacks: readonly number[][];
  /** In MW, the size of the subgradient that leads a multiplier back into its range. */
  private readonly returnSlope: number;
  /** Whether every kind of device in the system has a subproblem. */
  private readonly canBound: boolean;

  constructor(
    readonly fleet: Fleet,
    readonly multipliers: Multipliers,
  ) {
    const { steps, buses, reserves } = fleet.system;
    const { couplings } = multipliers;
    this.projected = new Float64Array(couplings.length);
    this.nodes = new NodalPrices(fleet.system, fleet.bids, couplings, this.projected);
    this.byProduct = stepTable(reserves.length, steps);
    this.reserveRows = reserves.map(() => Array.from({ length: steps }, () => []));
    const slacks = new Map<string, number[]>();
    couplings.forEach(({ step, products = [], slack }, i) => {
      for (const product of products) this.reserveRows[product][step].push(i);
      if (slack) slacks.set(slack, [...(slacks.get(slack) ?? []), i]);
    });
    this.slacks = [...slacks.values()];
    const size = buses.reduce((sum, { load }) => sum + Math.abs(at(load, 0)), 0);
    this.returnSlope = Math.max(1, fleet.tuning.dual.returnSlope * size);
    this.canBound = supports("dualBound", fleet.system);
  }

  /**
   * The dual's value in $ at these multipliers. `subgradient` receives the MW by which the devices'
   * plans miss each coupling, projected so that it does not lead out of the multipliers' ranges.
   */
  evaluate(values = this.multipliers.values, subgradient: Float64Array = values.slice()): number {
    const { projected, nodes, byProduct } = this;
    const { system } = this.fleet;
    const { couplings } = this.multipliers;
    let value = 0;
    for (const prices of byProduct) prices.fill(0);
    for (let i = 0; i < couplings.length; i++) {
      const { step, required, lowest, highest, products } = couplings[i];
      projected[i] = Math.min(highest, Math.max(lowest, values[i]));
      subgradient[i] = required;
      value += projected[i] * required;
      if (products) for (const product of products) byProduct[product][step] += projected[i];
    }
    nodes.update();
    this.isBound = this.canBound && this.slacksDoNotPay();
    for (let t = 0; t < system.steps; t++) {
      value += nodes.shed(t);
      // At a lower price, dumping a surplus at that bus would earn without limit.
      if (nodes.isAnyPriceBelow(t, couplings[t].lowest)) this.isBound = false;
    }
    value += this.fleet.bidSubproblems.solve(nodes);
    for (const storage of this.fleet.storage) {
      const node = nodes.nodeOf[storage.unit.bus];
      value += storage.solve(nodes.prices[node], nodes.injections[node]);
    }
    for (let g = 0; g < system.thermal.length; g++) value += this.solveUnit(g, subgradient);
    nodes.addToSubgradient(subgradient);
    for (let i = 0; i < couplings.length; i++) {
      const { lowest, highest } = couplings[i];
      const outward =
        values[i] <= lowest ? subgradient[i] < 0 : values[i] >= highest && subgradient[i] > 0;
      if (values[i] !== projected[i])
        subgradient[i] = Math.sign(projected[i] - values[i]) * this.returnSlope;
      else if (outward) subgradient[i] = 0;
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

  /**
   * Solves a thermal unit's subproblem. Its spare capacity while on, and its non-spinning capacity
   * while off, go to its best-paid product of that type.
   */
  private solveUnit(g: number, subgradient: Float64Array): number {
    const { fleet, byProduct, nodes } = this;
    const { bus, nonSpinning } = fleet.system.thermal[g];
    const { on } = fleet.subproblems[g];
    const { on: whileOn, off: whileOff } = fleet.products[g];
    const { steps, output, reserve: held } = fleet.workspace;
    const injections = nodes.injections[nodes.nodeOf[bus]];
    const value = fleet.solveUnit(g, nodes.prices[nodes.nodeOf[bus]], byProduct);
    for (let t = 0; t < steps; t++) {
      const isOn = on[t] === 1;
      if (isOn) injections[t] += output[t];
      const products = isOn ? whileOn : whileOff;
      if (products.length === 0) continue;
      let best = products[0];
      for (let k = 1; k < products.length; k++)
        if (byProduct[products[k]][t] > byProduct[best][t]) best = products[k];
      const rows = this.reserveRows[best][t];
      for (let i = 0; i < rows.length; i++) subgradient[rows[i]] -= isOn ? held[t] : nonSpinning;
    }
    return value;
  }
}
