// What a step's dispatch costs beyond its value at the market's prices, for any statuses. By duality
// that is the most, over all other prices, of a sum with one term for each unit. Any few prices
// give a lower bound of it, and those near the margin give a close one.
import { at, type System } from "../../system/system.ts";
import { ceiling } from "../lagrangian/market.ts";
import { IDLE, type UnitStates } from "./unit-states.ts";

/** How far from the market's price the other prices lie: by the MW that they move, in typical units. */
const MOVES = [0, 0.25, 0.6, 1.2, 2.5];
/** $/MW that stands for any higher penalty, and for a requirement which none waives. */
const FORBIDDING = 10_000;

/** The trial at the price of shedding. The market's own prices come before it. */
export const SCARCE = 1;

export interface Trial {
  readonly energy: number;
  readonly byProduct: readonly number[];
}

const capped = (penalty: number): number => Math.min(FORBIDDING, ceiling(penalty));

export class StepCost {
  /** Of all but the thermal units: the value at the market's prices, and the term by trial. */
  readonly restValue: number;
  readonly rest: Float64Array;
  private readonly trials: Trial[];
  /** By unit, then kind, as they are asked for. */
  private readonly terms: Float64Array[][];
  private readonly idle: Float64Array;

  constructor(
    private readonly system: System,
    private readonly units: readonly UnitStates[],
    private readonly t: number,
    own: Trial,
    /** By unit: the kind of this step in its best plan. */
    kinds: readonly number[],
    typicalMw: number,
  ) {
    const penalty = capped(at(system.balancePenalty, t));
    const none = own.byProduct.map(() => 0);
    // Where reserve has a price, the margin for energy alone lies that much lower.
    const margin = own.energy - Math.max(0, ...own.byProduct);
    const near = this.pricesNear(margin, kinds, typicalMw).filter((price) => price > -penalty);
    this.trials = [
      own,
      ...[penalty, -penalty, ...near].map((energy) => ({ energy, byProduct: none })),
      ...system.reserves.flatMap((product, r) => {
        if (at(product.amount, t) <= 0) return [];
        const most = Math.min(penalty, capped(at(product.penalty, t)));
        const byProduct = own.byProduct.with(r, most);
        const rise = Math.max(0, most - own.byProduct[r]);
        return [own.energy, own.energy + rise].map((energy) => ({ energy, byProduct }));
      }),
    ];
    this.terms = units.map(() => []);
    this.idle = new Float64Array(this.trials.length);
    const values = this.valueTheRest();
    this.restValue = values[0];
    this.rest = new Float64Array(values.map((value) => value - values[0]));
  }

  /** A unit's term by trial. */
  of(g: number, kind: number): Float64Array {
    return kind === IDLE ? this.idle : (this.terms[g][kind] ??= this.findTerms(g, kind));
  }

  private findTerms(g: number, kind: number): Float64Array {
    const { trials } = this;
    const { reserves } = this.system.thermal[g];
    const terms = new Float64Array(trials.length);
    for (let p = 0; p < trials.length; p++) {
      let reserve = 0;
      for (let k = 0; k < reserves.length; k++)
        reserve = Math.max(reserve, trials[p].byProduct[reserves[k]]);
      terms[p] = this.units[g].netCost(this.t, kind, trials[p].energy, reserve);
    }
    for (let p = trials.length - 1; p >= 0; p--) terms[p] -= terms[0];
    return terms;
  }

  private valueTheRest(): number[] {
    const { t } = this;
    const { buses, profiled, loads, reserves, balancePenalty } = this.system;
    const penalty = ceiling(at(balancePenalty, t));
    const sheddable = buses.reduce((sum, { load }) => sum + Math.max(0, at(load, t)), 0);
    const negative = buses.reduce((sum, { load }) => sum + Math.min(0, at(load, t)), 0);
    return this.trials.map(({ energy, byProduct }) => {
      let value = Math.min(energy, penalty) * sheddable + energy * negative;
      reserves.forEach(({ amount }, r) => (value += byProduct[r] * at(amount, t)));
      for (let i = 0; i < profiled.length; i++) {
        const loss = at(profiled[i].cost, t) - energy;
        value += loss * at(loss < 0 ? profiled[i].maxPower : profiled[i].minPower, t);
      }
      for (let i = 0; i < loads.length; i++)
        value += Math.min(0, energy - at(loads[i].revenue, t)) * at(loads[i].demand, t);
      return value;
    });
  }

  /** The prices at which the devices that are on would make `MOVES` more, or less. */
  private pricesNear(margin: number, kinds: readonly number[], typicalMw: number): number[] {
    const { t, units } = this;
    const { profiled, loads } = this.system;
    const blocks: { price: number; mw: number }[] = [];
    const add = (price: number, mw: number): void => {
      if (mw > 0) blocks.push({ price, mw });
    };
    for (let g = 0; g < units.length; g++) {
      const { mw, cost, cap } = units[g].offers[t];
      for (let k = 1; k < mw.length && kinds[g] !== IDLE; k++)
        add(
          (cost[k] - cost[k - 1]) / (mw[k] - mw[k - 1]),
          Math.min(mw[k], cap[kinds[g]]) - mw[k - 1],
        );
    }
    for (const { cost, minPower, maxPower } of profiled)
      add(at(cost, t), at(maxPower, t) - at(minPower, t));
    for (const { revenue, demand } of loads) add(at(revenue, t), at(demand, t));
    blocks.sort((a, b) => a.price - b.price);
    const above = blocks.filter(({ price }) => price >= margin);
    const below = blocks.filter(({ price }) => price < margin).reverse();
    const found = [above, below].flatMap((side) =>
      MOVES.flatMap((move) => {
        let left = move * typicalMw;
        return (side.find(({ mw }) => (left -= mw) < 0) ?? side.at(-1))?.price ?? [];
      }),
    );
    return [...new Set(found)];
  }
}
