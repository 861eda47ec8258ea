// The keys of a solution file that hold decisions: 0.4's spelling first, then the other versions'.
import type { System } from "../system/system.ts";
import type { Schedule } from "./schedule.ts";

export type Decision = Exclude<keyof Schedule, "offers">;
export type DeviceList = "thermal" | "profiled" | "loads" | "storage" | "buses";

export const DECISIONS: Readonly<Record<Decision, { of: DeviceList; keys: readonly string[] }>> = {
  production: {
    of: "thermal",
    keys: ["Thermal production (MW)", "Production (MW)", "Thermal: Production (MW)"],
  },
  isOn: { of: "thermal", keys: ["Is on", "Thermal: Is on"] },
  shed: { of: "buses", keys: ["Load curtail (MW)", "Bus: Load curtail (MW)"] },
  surplus: { of: "buses", keys: ["Surplus (MW)"] },
  served: {
    of: "loads",
    keys: ["Price-sensitive loads (MW)", "Price-sensitive load: Demand served (MW)"],
  },
  profiled: { of: "profiled", keys: ["Profiled production (MW)", "Profiled: Production (MW)"] },
  level: { of: "storage", keys: ["Storage level (MWh)", "Storage: Level (MWh)"] },
  charge: { of: "storage", keys: ["Storage charging rates (MW)", "Storage: Charging rate (MW)"] },
  discharge: {
    of: "storage",
    keys: ["Storage discharging rates (MW)", "Storage: Discharging rate (MW)"],
  },
};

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
