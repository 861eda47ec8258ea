import { productsOfType } from "../../../system/reserve-chains.ts";
import type { Reserve, System, ThermalUnit } from "../../../system/system.ts";
import type { Side } from "../../../model/reserves.ts";
import { stepTable, type StepTable } from "../../../schedule/schedule.ts";

/** The offers on one side of all units that are eligible for the same products of one type. */
export interface OfferGroup {
  readonly products: readonly number[];
  readonly side: Side;
  /** By step: the best-paid of the products, and its price in $/MW, which is 0 if there are none. */
  readonly best: Int32Array;
  readonly price: Float64Array;
  /** By step: the MW that the units' plans offer. */
  readonly offered: Float64Array;
}

/** One scenario's prices of reserve, and what its units offer at them. */
export class ReserveOffers {
  /** By side, product and step: what one MW earns in $/MW. Call `update` after changing them. */
  readonly prices: Readonly<Record<Side, StepTable>>;
  readonly groups: OfferGroup[] = [];
  private readonly byKey = new Map<string, OfferGroup>();

  constructor(private readonly system: System) {
    const { reserves, steps } = system;
    this.prices = {
      up: stepTable(reserves.length, steps),
      down: stepTable(reserves.length, steps),
    };
  }

  groupOf(unit: ThermalUnit, type: Reserve["type"], side: Side = "up"): OfferGroup {
    const { reserves, steps } = this.system;
    const able = type !== "non-spinning" || unit.nonSpinning > 0;
    const products = able ? productsOfType(reserves, unit, type) : [];
    const key = `${side} ${products.join()}`;
    const known = this.byKey.get(key);
    if (known) return known;
    const [price, offered] = stepTable(2, steps);
    const group = { products, side, best: new Int32Array(steps), price, offered };
    this.byKey.set(key, group);
    if (products.length > 0) this.groups.push(group);
    return group;
  }

  /** Finds each group's best-paid product, and clears its offers. */
  update(): void {
    for (const { products, side, best, price, offered } of this.groups) {
      offered.fill(0);
      best.fill(products[0]);
      price.fill(0);
      for (const product of products) {
        const prices = this.prices[side][product];
        for (let t = 0; t < price.length; t++) {
          if (prices[t] <= price[t]) continue;
          price[t] = prices[t];
          best[t] = product;
        }
      }
    }
  }
}
