// The loss of one step: what its economic dispatch costs, for given statuses, beyond its value at
// the Lagrangian prices. By LP duality that is the maximum, over all prices, of a sum with one term
// for each unit. The maximum over a few trial prices is a lower bound of it, and a close one if
// they lie near the marginal cost.
import { chainOf, contributorsOf } from "../../system/reserve-chains.ts";
import { at, type Reserve } from "../../system/system.ts";
import { priceCap } from "../lagrangian/couplings.ts";
import { clearedMw, netSupply } from "../lagrangian/subproblems/bids.ts";
import type { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { IDLE, type UnitStates } from "./unit-states.ts";

/** The index of the trial at the price of shedding load. Trial 0 is the Lagrangian prices. */
export const SCARCITY = 1;

/** The prices of energy and of each reserve product in one step, in $/MW. */
export interface TrialPrices {
  readonly energy: number;
  readonly byProduct: readonly number[];
}

/** The multiplier of a product's own requirement: its price, less its parent's. */
function ownPrice(reserves: readonly Reserve[], byProduct: readonly number[], r: number): number {
  const { parent } = reserves[r];
  return parent === undefined ? byProduct[r] : byProduct[r] - byProduct[parent];
}

export class StepCost {
  /**
   * For the load, the reserve requirements and the bids together: their value in $ at the
   * Lagrangian prices, and by how much it differs at each trial.
   */
  readonly otherValue: number;
  readonly rest: Float64Array;
  private readonly trials: TrialPrices[];
  /** By unit, position and trial. An entry is computed when it is first needed. */
  private readonly terms: Float64Array[][];
  /** By unit: its terms while it is off, which are zero unless it offers non-spinning reserve. */
  private readonly idle: Float64Array[];

  constructor(
    private readonly fleet: Fleet,
    private readonly units: readonly UnitStates[],
    private readonly t: number,
    own: TrialPrices,
    /** By unit: the position of this step in its best plan. */
    positions: readonly number[],
    typicalMw: number,
  ) {
    const { system } = fleet;
    const { trialMoves, maxTrialPrice } = fleet.tuning.beam;
    const capped = (penalty: number): number => Math.min(maxTrialPrice, priceCap(penalty));
    const penalty = capped(at(system.balancePenalty, t));
    const { reserves } = system;
    const none = own.byProduct.map(() => 0);
    const isSpinning = (r: number): boolean => reserves[r].type === "spinning";
    const multipliers = reserves.map((_, r) => ownPrice(reserves, own.byProduct, r));
    const pricesAt = (values: readonly number[]): number[] =>
      reserves.map((_, r) => chainOf(reserves, r).reduce((sum, each) => sum + values[each], 0));
    // Where spinning reserve has a price, energy's marginal cost is that much below its price.
    const margin = own.energy - Math.max(0, ...own.byProduct.filter((_, r) => isSpinning(r)));
    const moves = trialMoves.map((move) => move * typicalMw);
    const near = this.pricesNear(margin, positions, moves).filter((price) => price > -penalty);
    this.trials = [
      own,
      ...[penalty, -penalty, ...near].map((energy) => ({ energy, byProduct: none })),
      ...reserves.flatMap((product, r) => {
        if (at(product.amount, t) <= 0) return [];
        const most = Math.min(penalty, capped(at(product.penalty, t)));
        const byProduct = pricesAt(multipliers.with(r, most));
        if (!contributorsOf(reserves, r).some(isSpinning)) return { energy: own.energy, byProduct };
        const rise = Math.max(0, most - multipliers[r]);
        return [own.energy, own.energy + rise].map((energy) => ({ energy, byProduct }));
      }),
    ];
    this.terms = units.map(() => []);
    const zeros = new Float64Array(this.trials.length);
    this.idle = fleet.subproblems.map(({ dispatches }, g) =>
      dispatches[0].nonSpinning.products.length > 0 ? this.findTerms(g, IDLE) : zeros,
    );
    const values = this.valueOtherTerms();
    this.otherValue = values[0];
    this.rest = new Float64Array(values.map((value) => value - values[0]));
  }

  /**
   * By trial: how much a unit's cost less revenue differs from that at the Lagrangian prices, in $.
   */
  of(g: number, position: number): Float64Array {
    return position === IDLE
      ? this.idle[g]
      : (this.terms[g][position] ??= this.findTerms(g, position));
  }

  private findTerms(g: number, position: number): Float64Array {
    const { trials } = this;
    const [offers] = this.fleet.subproblems[g].dispatches;
    const reserves = offers[position === IDLE ? "nonSpinning" : "spinning"].products;
    const { nonSpinning } = this.fleet.system.thermal[g];
    const terms = new Float64Array(trials.length);
    for (let p = 0; p < trials.length; p++) {
      let reserve = 0;
      for (let k = 0; k < reserves.length; k++)
        reserve = Math.max(reserve, trials[p].byProduct[reserves[k]]);
      terms[p] =
        position === IDLE
          ? -reserve * nonSpinning
          : this.units[g].netCost(this.t, position, trials[p].energy, reserve);
    }
    for (let p = trials.length - 1; p >= 0; p--) terms[p] -= terms[0];
    return terms;
  }

  private valueOtherTerms(): number[] {
    const { t } = this;
    const { buses, reserves, balancePenalty } = this.fleet.system;
    const penalty = priceCap(at(balancePenalty, t));
    const sheddable = buses.reduce((sum, { load }) => sum + Math.max(0, at(load, t)), 0);
    const negative = buses.reduce((sum, { load }) => sum + Math.min(0, at(load, t)), 0);
    return this.trials.map(({ energy, byProduct }) => {
      let value = Math.min(energy, penalty) * sheddable + energy * negative;
      reserves.forEach(
        ({ amount }, r) => (value += ownPrice(reserves, byProduct, r) * at(amount, t)),
      );
      for (const bid of this.fleet.scenarios[0].bids) {
        const netCost = at(bid.cost, t) - netSupply(bid) * energy;
        value += netCost * clearedMw(bid, t, netCost);
      }
      return value;
    });
  }

  /**
   * The prices at which the devices that are on would produce each of `moves` MW more, and less.
   */
  private pricesNear(
    margin: number,
    positions: readonly number[],
    moves: readonly number[],
  ): number[] {
    const { t, units } = this;
    const blocks: { price: number; mw: number }[] = [];
    const add = (price: number, mw: number): void => {
      if (mw > 0) blocks.push({ price, mw });
    };
    for (let g = 0; g < units.length; g++) {
      const { mw, cost, maxOutput } = units[g].ranges[t];
      for (let k = 1; k < mw.length && positions[g] !== IDLE; k++)
        add(
          (cost[k] - cost[k - 1]) / (mw[k] - mw[k - 1]),
          Math.min(mw[k], maxOutput[positions[g]]) - mw[k - 1],
        );
    }
    for (const bid of this.fleet.scenarios[0].bids) {
      const supply = netSupply(bid);
      add(at(bid.cost, t) / supply, Math.abs(supply) * (at(bid.maxPower, t) - at(bid.minPower, t)));
    }
    blocks.sort((a, b) => a.price - b.price);
    const above = blocks.filter(({ price }) => price >= margin);
    const below = blocks.filter(({ price }) => price < margin).reverse();
    const found = [above, below].flatMap((side) =>
      moves.flatMap(
        (left) => (side.find(({ mw }) => (left -= mw) < 0) ?? side.at(-1))?.price ?? [],
      ),
    );
    return [...new Set(found)];
  }
}
