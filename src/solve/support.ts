// What each fast path supports. A case that has anything else skips that path, and is still solved
// on the whole model. The records are exhaustive, so a new list in `System` or a new type of reserve
// does not compile until it is entered here. An empty entry is always safe.
import type { BidKindId } from "../system/kinds/kinds.ts";
import type { Reserve, System } from "../system/system.ts";
import { investmentsOf } from "../system/investment.ts";

/**
 * `dual` is the Lagrangian dual with the core, `local` is the local search, and `beam` is the beam
 * search with the enumeration.
 */
const ALL = ["dual", "local", "beam"] as const;
type FastPath = (typeof ALL)[number];

type ListName = {
  [Key in keyof System]-?: System[Key] extends readonly object[] ? Key : never;
}[keyof System];

/** Every path supports every kind of bid, with any terminals, so those need no entry. */
const LISTS: Record<Exclude<ListName, BidKindId>, readonly FastPath[]> = {
  buses: ALL,
  shunts: ALL,
  fuels: ALL,
  thermal: ALL,
  // The beam search values each step by itself, and storage ties the steps together.
  storage: ["dual", "local"],
  lines: ALL,
  interfaces: ALL,
  contingencies: ALL,
  reserves: ALL,
};

const RESERVES: Record<Reserve["type"], readonly FastPath[]> = {
  spinning: ALL,
  "non-spinning": ALL,
  flexiramp: ["dual", "local"],
};

export function supports(path: FastPath, system: System): boolean {
  const used = (Object.keys(LISTS) as (keyof typeof LISTS)[]).filter(
    (name) => system[name].length > 0,
  );
  return (
    // No subproblem decides what to build, or pays for it.
    investmentsOf(system).length === 0 &&
    used.every((name) => LISTS[name].includes(path)) &&
    system.reserves.every(({ type }) => RESERVES[type].includes(path))
  );
}
