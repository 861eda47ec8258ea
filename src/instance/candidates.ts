import { investmentCost } from "./fields/traits.ts";
import { isList, type JsonObject } from "./json.ts";
import { cellValue } from "./tables.ts";

/**
 * In a network with a negative susceptance, the model solves the power flow of every plan of which
 * lines to build, and does so for at most this many plans.
 */
export const MOST_PLANS = 256;

/** Whether a unit, storage unit or line of the file exists only if it is built. */
export function isCandidate(record: JsonObject): boolean {
  const given = cellValue(record, investmentCost);
  const cost = isList(given) ? given[0] : given;
  return typeof cost === "number" && cost > 0;
}
