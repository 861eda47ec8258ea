// The keys of a solution file that are not those of a quantity: reserve offers, prices and scenarios.
import { toldApart } from "../instance/scenario-names.ts";
import type { System } from "../system/system.ts";

/** Version 0.5 names each key `Group: Name`. */
const isNextKey = (key: string): boolean => key.includes(": ");

/**
 * Which spellings of one key a solution gets. The key of 0.4 is always written, since scripts read
 * it. That of 0.5 is written for an instance of that version, and wherever 0.4 has none.
 */
export function keysToWrite(spellings: readonly string[], { nextFormat }: System): string[] {
  const released = spellings.filter((key) => !isNextKey(key)).slice(0, 1);
  return nextFormat || released.length === 0
    ? [...released, ...spellings.filter(isNextKey)]
    : released;
}

export const OFFERS = [
  { type: "spinning", side: "up", stem: "Spinning reserve", next: "Reserve: Provided (MW)" },
  {
    type: "non-spinning",
    side: "up",
    stem: "Non-spinning reserve",
    next: "Reserve: Provided (MW)",
  },
  { type: "flexiramp", side: "up", stem: "Up-flexiramp", next: "Flexiramp: Up (MW)" },
  { type: "flexiramp", side: "down", stem: "Down-flexiramp", next: "Flexiramp: Down (MW)" },
] as const;

/** The keys of the prices that are both written and read. */
export const PRICE_KEYS = {
  lmp: ["LMP ($/MW)", "LMP: Total ($/MWh)"],
  normal: "Normal limit shadow price ($/MW)",
  emergency: "Emergency limit shadow price ($/MW)",
  interfaces: "Interface: Shadow price ($/MW)",
  reserve: (stem: string): string => `${stem} price ($/MW)`,
} as const;

/** Up to 0.2 there was one product, and its offers were listed by unit. */
export const LEGACY_OFFERS_KEY = "Reserve (MW)";

/** Each scenario's key in a solution file: an earlier release's, if only those are all in `found`. */
export function scenarioKeys(
  scenarios: readonly System[],
  found: readonly string[] = [],
): string[] {
  const keys = toldApart(scenarios.map(({ name }) => name));
  const former = scenarios.map(({ formerName }, s) => formerName ?? keys[s]);
  const areFound = (wanted: string[]): boolean => wanted.every((key) => found.includes(key));
  return !areFound(keys) && areFound(former) ? former : keys;
}
