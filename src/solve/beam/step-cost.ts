// What a step's dispatch costs beyond its value at the market's prices, for any statuses. By duality
// that is the most, over all other prices, of a sum with one term for each unit. A few prices do.
import { at, type System } from "../../instance/system.ts";
import type { Market } from "../lagrangian/market.ts";
import { IDLE, type UnitStates } from "./unit-states.ts";

/** How far from the market's price the other prices lie: by the MW that they move, in typical units. */
const MOVES = [0, 0.25, 0.6, 1.2, 2.5];
/** $/MW that stands for a requirement which no penalty waives. */
const FORBIDDING = 10_000;

/** The trial at the price of shedding, after the market's own. */
export const SCARCE = 1;

interface Trial {
  /** Added to every bus's price. */
  readonly shift: number;
  readonly byProduct: readonly number[];
}

const finitePenalty = (penalty: number): number => (penalty < 0 ? FORBIDDING : Math.min(FORBIDDING, penalty));

export class StepCost {
  private readonly trials: Trial[];
  /** By unit, then kind, as they are asked for. */
  private readonly terms: Float64Array[][];
  private readonly idle: Float64Array;

  constructor(
    private readonly system: System,
 private readonly units: readonly UnitStates[],
    private readonly market: Market,
    private readonly t: number,
    /** By unit: the kind of this step in its best plan. */
    kinds: Int8Array,
    typicalMw: number,
  ) {
    const { balancePenalty, reserves } = system;
    const energy = market.allowed[t];
    const own = market.byProduct.map((prices) => prices[t]);
    const none = own.map(() => 0);
    const penalty = finitePenalty(at(balancePenalty, t));
    const shifts = [penalty - energy, -penalty - energy, ...this.shifts(kinds, typicalMw)];
    this.trials = [
      { shift: 0, byProduct: own },
      ...shifts.map((shift) => ({ shift, byProduct: none })),
      ...reserves.flatMap((product, r) => {
        if (at(product.amount, t) <= 0) return [];
        const most = Math.min(penalty, finitePenalty(at(product.penalty, t)));
        const byProduct = own.with(r, most);
        return [0, most - own[r]].map((shift) => ({ shift, byProduct }));
      }),
    ];
    this.terms = units.map(() => []);
    this.idle = new Float64Array(this.size);
  }

  get size(): number {
    return this.trials.length;
  }

  /** A unit's term at each trial's prices. */
  of(g: number, kind: number): Float64Array {
    return kind === IDLE ? this.idle : (this.terms[g][kind] ??= this.findTerms(g, kind));
  }

  /** The term of all but the thermal units. */
  ofTheRest(): Float64Array {
    const { t } = this;
    const { profiled, loads, reserves } = this.system;
    const values = Float64Array.from(this.trials, ({ shift, byProduct }) => {
      let value = shift * this.market.sites.loads[t];
      reserves.forEach(({ amount }, r) => (value += byProduct[r] * at(amount, t)));
      for (const { bus, cost, minPower, maxPower } of profiled) {
        const loss = at(cost, t) - this.priceAt(bus) - shift;
        value += loss * at(loss < 0 ? maxPower : minPower, t);
      }
      for (const { bus, revenue, demand } of loads)
        value += Math.min(0, this.priceAt(bus) + shift - at(revenue, t)) * at(demand, t);
      return value;
    });
    return values.map((value) => value - values[0]);
  }

  private findTerms(g: number, kind: number): Float64Array {
    const { trials } = this;
    const { bus, reserves } = this.system.thermal[g];
    const energy = this.priceAt(bus);
    const terms = new Float64Array(trials.length);
    for (let p = 0; p < trials.length; p++) {
      let reserve = 0;
      for (let k = 0; k < reserves.length; k++) reserve = Math.max(reserve, trials[p].byProduct[reserves[k]]);
      terms[p] = this.units[g].netCost(this.t, kind, energy + trials[p].shift, reserve);
    }
    for (let p = trials.length - 1; p >= 0; p--) terms[p] -= terms[0];
    return terms;
  }

  private priceAt(bus: number): number {
    const { prices, siteOf } = this.market.sites;
    return prices[siteOf[bus]][this.t];
  }

  /** The changes of price at which the devices that are on would make `MOVES` more, or less. */
  private shifts(kinds: Int8Array, typicalMw: number): number[] {
    const { t } = this;
    const { thermal, profiled, loads } = this.system;
    const blocks: { shift: number; mw: number }[] = [];
    const add = (bus: number, price: number, mw: number): void => {
      if (mw > 0) blocks.push({ shift: price - this.priceAt(bus), mw });
    };
    thermal.forEach(({ bus }, g) => {
      const { mw, cost, cap } = this.units[g].offers[t];
      for (let k = 1; k < mw.length && kinds[g] !== IDLE; k++)
        add(bus, (cost[k] - cost[k - 1]) / (mw[k] - mw[k - 1]), Math.min(mw[k], cap[kinds[g]]) - mw[k - 1]);
    });
    for (const { bus, cost, minPower, maxPower } of profiled) add(bus, at(cost, t), at(maxPower, t) - at(minPower, t));
    for (const { bus, revenue, demand } of loads) add(bus, at(revenue, t), at(demand, t));
    // Where reserve has a price, the margin for energy alone lies that much lower.
    const margin = -Math.max(0, ...this.market.byProduct.map((prices) => prices[t]));
    blocks.sort((a, b) => a.shift - b.shift);
    const above = blocks.filter(({ shift }) => shift >= margin);
    const below = blocks.filter(({ shift }) => shift < margin).reverse();
    const found = [above, below].flatMap((side) =>
      MOVES.flatMap((move) => {
        let left = move * typicalMw;
        return (side.find(({ mw }) => (left -= mw) < 0) ?? side.at(-1))?.shift ?? [];
      }),
    );
    return [...new Set(found)];
  }
}
