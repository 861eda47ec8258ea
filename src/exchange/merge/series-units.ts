// The unit of a series, where a header or a row under it gives one.
import { unitOf, type Field } from "../../instance/field.ts";
import { isRefusal, quantityOf, readNumber } from "../../instance/text/read-number.ts";
import type { Cell } from "../grid.ts";

const UNIT = String.raw`[kmg]wh?|[$€£](?:\/[kmg]wh?)?|%|p\.?u\.?`;
const WITH_UNIT = new RegExp(
  String.raw`^(?:(.*?)[\s_]*[([](?:in )?(${UNIT})[)\]]|(?:(.*?)(?: in |[\s_,-]+))?(${UNIT}))$`,
  "i",
);

/** Splits "Town (kW)", "Town [kW]" or "town_kw". A unit alone has the name "". */
export function splitUnit(cell: Cell | undefined): { name: string; unit?: string } {
  const text = String(cell ?? "").trim();
  const match = text.length > 200 ? null : WITH_UNIT.exec(text);
  if (!match) return { name: text };
  const [, name, unit, otherName, otherUnit]: (string | undefined)[] = match;
  return { name: name ?? otherName ?? "", unit: unit ?? otherUnit };
}

/** Whether values in this unit are each row's energy, where the field is a power. */
export const isEnergyFor = (unit: string, field: Field): boolean =>
  /^[kmg]wh$/i.test(unit) && unitOf(field) === "MW";

/** What turns a value in `unit` into the field's, for rows that last `minutes`. */
export function unitFactor(unit: string, field: Field, minutes: number): number | undefined {
  if (isEnergyFor(unit, field))
    return ((unitFactor(unit.slice(0, -1), field, minutes) ?? 1) * 60) / minutes;
  if (/^p\.?u/i.test(unit)) return quantityOf(field).fraction ? 1 : undefined;
  const one = readNumber(`1 ${unit}`, quantityOf(field));
  return isRefusal(one) ? undefined : one.value;
}
