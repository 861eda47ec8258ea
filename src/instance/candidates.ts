import { investmentCost } from "./fields/traits.ts";
import { isList, type JsonObject } from "./json.ts";
import { cellValue } from "./tables.ts";

/** Whether a unit, storage unit or line of the file exists only if it is built. */
export function isCandidate(record: JsonObject): boolean {
  const given = cellValue(record, investmentCost);
  const cost = isList(given) ? given[0] : given;
  return typeof cost === "number" && cost > 0;
}
