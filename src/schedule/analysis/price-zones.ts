// Sorts the buses into a few zones, within each of which the prices agree in every step.
import type { StepTable } from "../schedule.ts";
import { SAME_PRICE } from "./price-gap.ts";

export interface PriceZones {
  /** The buses of each zone. The first is its centre, and the others keep their order. */
  readonly zones: readonly (readonly number[])[];
  /** The most by which any bus's price differs from that of its zone's centre, in any step. */
  readonly tolerance: number;
}

/**
 * At most `mostZones` zones, by farthest-first traversal (Gonzalez, 1985): the bus that differs most
 * from every centre so far becomes the next centre. So a bus that congestion sets apart, even for
 * one step, is the first to get a zone of its own. `prices` are in $/MWh.
 */
export function priceZones(prices: StepTable, mostZones: number): PriceZones {
  const [first] = prices;
  const parted = [...first.keys()].filter((t) => prices.some((row) => row[t] !== first[t]));
  const centreOf = new Int32Array(prices.length);
  const distances = new Float64Array(prices.length).fill(Infinity);
  const zones = new Map<number, number[]>();
  let farthest = 0;
  while (zones.size < mostZones && distances[farthest] > SAME_PRICE) {
    const centre = farthest;
    zones.set(centre, [centre]);
    prices.forEach((row, bus) => {
      let distance = 0;
      for (let i = 0; i < parted.length && distance < distances[bus]; i++)
        distance = Math.max(distance, Math.abs(row[parted[i]] - prices[centre][parted[i]]));
      if (distance >= distances[bus]) return;
      distances[bus] = distance;
      centreOf[bus] = centre;
    });
    farthest = distances.reduce((best, own, bus) => (own > distances[best] ? bus : best), 0);
  }
  centreOf.forEach((centre, bus) => bus !== centre && zones.get(centre)?.push(bus));
  return { zones: [...zones.values()], tolerance: distances[farthest] };
}
