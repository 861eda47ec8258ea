// Numbers as they read in the sentences of the audit and of conflicts.
import { listed } from "../instance/wording.ts";

// Made on first use: the first formatter of a thread takes as long as solving a small case.
let quantities: Intl.NumberFormat | undefined;
let dollars: Intl.NumberFormat | undefined;

export function amountText(value: number, unit: string): string {
  quantities ??= new Intl.NumberFormat("en-US", { maximumFractionDigits: 4 });
  return `${quantities.format(Math.abs(value) < 5e-5 ? 0 : value)} ${unit}`;
}

export const mw = (value: number): string => amountText(value, "MW");
export const money = (value: number): string =>
  (dollars ??= new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" })).format(
    value,
  );

/** "a, b and c", cut to "a, b and 7 more" past `most` names. */
export const listText = (names: readonly string[], most = 5): string => listed(names, most);
