// The keys of a solution file that are not those of a quantity: reserve offers, and scenarios.
import type { System } from "../system/system.ts";

export const OFFERS = [
  { type: "spinning", side: "up", stem: "Spinning reserve", next: "Reserve: Provided (MW)" },
  { type: "flexiramp", side: "up", stem: "Up-flexiramp", next: "Flexiramp: Up (MW)" },
  { type: "flexiramp", side: "down", stem: "Down-flexiramp", next: "Flexiramp: Down (MW)" },
] as const;

/** Up to 0.2 there was one product, and its offers were listed by unit. */
export const LEGACY_OFFERS_KEY = "Reserve (MW)";

/** Each scenario's key in a solution file. Files that share a name are told apart by position. */
export function scenarioKeys(scenarios: readonly System[]): string[] {
  const names = scenarios.map(({ name }) => name);
  return new Set(names).size === names.length
    ? names
    : names.map((name, s) => `${name} (${s + 1})`);
}
