// Cascading reserves: an offer counts towards its own product and all of that product's ancestors.
import type { Reserve, ThermalUnit } from "./system.ts";

/** A product, then its parent, and so on. It ends even in a file whose parents form a cycle. */
export function chainOf(reserves: readonly Reserve[], product: number): number[] {
  const chain = new Set<number>();
  let next: number | undefined = product;
  for (; next !== undefined && !chain.has(next); next = reserves[next].parent) chain.add(next);
  return [...chain];
}

const known = new WeakMap<readonly Reserve[], readonly number[][]>();

/** The products whose offers count towards this one, in file order: itself and its descendants. */
export function contributorsOf(reserves: readonly Reserve[], product: number): readonly number[] {
  let lists = known.get(reserves);
  if (!lists) {
    lists = reserves.map((): number[] => []);
    for (const own of reserves.keys())
      for (const served of chainOf(reserves, own)) lists[served].push(own);
    known.set(reserves, lists);
  }
  return lists[product];
}

/** The products of one type that a unit is eligible for. */
export const productsOfType = (
  reserves: readonly Reserve[],
  unit: ThermalUnit,
  type: Reserve["type"],
): number[] => unit.reserves.filter((product) => reserves[product].type === type);

/** Whether a unit is eligible for a product or for one that counts towards it. */
export const servesProduct = (
  reserves: readonly Reserve[],
  unit: ThermalUnit,
  product: number,
): boolean => contributorsOf(reserves, product).some((own) => unit.reserves.includes(own));
