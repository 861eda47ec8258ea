// The rows by which one step's dispatch must leave the fleet able to ramp to the next step's load.
import { at } from "../../system/system.ts";
import { priceCap } from "../lagrangian/couplings.ts";
import { netSupply } from "../lagrangian/subproblems/bids.ts";
import type { Fleet } from "../lagrangian/subproblems/fleet.ts";
import type { PricedRow } from "./step-estimate.ts";
import type { Service } from "./unit-options.ts";

/** A row that asks the thermal units for so many MW of a service, or else a penalty in $/MW. */
export const serviceRow = (service: Service, required: number, penalty: number): PricedRow => ({
  service,
  required,
  lowest: 0,
  highest: penalty,
  price: 0,
});

/**
 * The units must be able to reach the next step's load and spinning reserve, and to get down to its
 * load, while the bids do all that they can.
 *
 * Where ramps make reserve scarce, a step could meet that by holding back wind or sun, which the next
 * step would then have to do too. So there the units' ramps themselves must cover the reserve and the
 * rise of the net load, in each step in which their output follows that load.
 */
export class RampRows {
  /** By step: the least and the most MW of the load that the bids can leave to the thermal units. */
  private readonly netLoad: readonly { readonly least: number; readonly most: number }[];
  /** By step: whether ramps are scarce and the net load is above what the units in the plans must give. */
  private readonly follows: readonly boolean[];

  /** Takes the plans of the dual's last evaluation. `stored` is in MW by storage unit and step. */
  constructor(
    private readonly fleet: Fleet,
    private readonly s: number,
    stored: readonly Float64Array[],
  ) {
    const { system, bids, shortOfRamp } = fleet.scenarios[s];
    this.netLoad = Array.from({ length: fleet.hasTightRamps ? system.steps : 0 }, (_, t) => {
      let load = system.buses.reduce((sum, bus) => sum + at(bus.load, t), 0);
      for (const mw of stored) load -= mw[t];
      let [least, most] = [load, load];
      for (const bid of bids) {
        const ends = [bid.minPower, bid.maxPower].map((mw) => netSupply(bid) * at(mw, t) || 0);
        least -= Math.max(...ends);
        most -= Math.min(...ends);
      }
      return { least, most };
    });
    const given = (t: number): number =>
      fleet.subproblems.reduce((sum, { on, dispatches }) => {
        const { reserves, minPower, maxPower } = dispatches[s].limits.unit;
        return sum + on[t] * at(reserves.length > 0 ? minPower : maxPower, t);
      }, 0);
    this.follows = this.netLoad.map(({ least }, t) => shortOfRamp && least > given(t));
  }

  /** What counts as a unit's spinning reserve in a step. Its ramp may be left to the step before. */
  reserveIn(t: number): Service {
    return this.follows[t - 1] && this.follows[t] ? "spare" : "spinning";
  }

  /**
   * Adds the rows to each step's own, which are its balance and then its reserves. Where the step
   * before holds the reserve to the ramps, the price of reserve moves there too.
   */
  addTo(byStep: readonly (readonly PricedRow[])[]): (readonly PricedRow[])[] {
    const { reserves } = this.fleet.scenarios[this.s].system;
    const spins = ({ products }: PricedRow): boolean =>
      products?.some((r) => reserves[r].type === "spinning") === true;
    const moved = (t: number): number =>
      this.reserveIn(t) === "spare"
        ? Math.max(0, ...byStep[t].filter(spins).map(({ price }) => price))
        : 0;
    return byStep.map(([balance, ...others], t) => [
      { ...balance, price: balance.price + moved(t + 1) - moved(t) },
      ...others.map((row) => (spins(row) && moved(t) > 0 ? { ...row, price: 0 } : row)),
      ...(t + 1 < this.netLoad.length ? this.rowsFor(t + 1, moved(t + 1)) : []),
    ]);
  }

  /** The rows of the step before `next`. The first has this price in $/MW. */
  private rowsFor(next: number, price: number): PricedRow[] {
    const { reserves, balancePenalty } = this.fleet.scenarios[this.s].system;
    const { least, most } = this.netLoad[next];
    const penalty = priceCap(at(balancePenalty, next));
    let [needed, cheapest] = [least, penalty];
    for (const { type, parent, amount, penalty: own } of reserves) {
      // A parent's requirement includes its children's.
      if (type !== "spinning" || (parent !== undefined && reserves[parent].type === type)) continue;
      needed += at(amount, next);
      if (at(amount, next) > 0) cheapest = Math.min(cheapest, priceCap(at(own, next)));
    }
    const upwards = this.follows[next]
      ? serviceRow("rise", needed - this.netLoad[next - 1].least, cheapest)
      : serviceRow("reach", needed, cheapest);
    return [{ ...upwards, price }, serviceRow("floor", -most, penalty)];
  }
}
