// What the rows of the field table are made from.
import type { Field } from "../field.ts";

type Traits = Partial<Field>;
export type Fields = Readonly<Record<string, Field>>;

export const field = (key: string, help: string, ...traits: Traits[]): Field =>
  Object.assign({ key, help, kind: "number" }, ...traits) as Field;

export const series: Traits = { series: true };
export const required: Traits = { required: true };
export const rare: Traits = { rare: true };
export const limit: Traits = { unlimited: true, min: 0 };
export const ceiling: Traits = { ceiling: true };
export const zero: Traits = { default: 0, min: 0 };
export const fraction: Traits = { fraction: true };
export const efficiency: Traits = { fraction: true, series: true, default: 1, above: 0, max: 1 };
export const busName: Traits = { kind: "reference", refers: ["buses"], required: true };
export const stepCost: Traits = { perStep: "cost" };
export const penalty: Traits = { penalty: true, perStep: "cost" };
export const ramp: Traits = { ...limit, perStep: "rate" };
export const interpolated: Traits = { interpolated: true };
export const initial: Traits = { required: true, sameInScenarios: true };
export const next: Traits = { rare: true, since: "0.5" };
export const acData: Traits = { ...next, unmodelled: "named" };
export const kept: Traits = { rare: true, unmodelled: "kept" };

export const AC = "AC data, which the DC model does not use.";
export const bus = field("Bus", "The bus that the device is connected to.", busName);
export const investmentCost = field(
  "Investment cost ($)",
  "Above 0, it is a candidate, which exists only if the solver builds it. Paid once, and for a line once for each circuit.",
  next,
  series,
  zero,
  { sameInScenarios: true },
);
export const reactivePower = {
  minReactive: field("Minimum reactive power (MVAr)", AC, acData, series),
  maxReactive: field("Maximum reactive power (MVAr)", AC, acData, series),
};
