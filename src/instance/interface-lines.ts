// An interface's lines, whichever way its record lists them.
import { INTERFACE } from "./fields.ts";
import { asList, asObject, type JsonObject } from "./json.ts";
import { cellValue } from "./tables.ts";

/** The lists of early files, each with the weight that it gives. */
export const EARLY_LISTS = [
  { field: INTERFACE.outbound, weight: 1 },
  { field: INTERFACE.inbound, weight: -1 },
] as const;

/** Weights by line name. A line that two keys name gets the sum, and a bad weight reads as 0. */
export function weightsOf(record: JsonObject): Map<string, number> {
  const weights = new Map<string, number>();
  for (const [name, weight] of asObject(cellValue(record, INTERFACE.lines))) {
    weights.set(name, typeof weight === "number" && Number.isFinite(weight) ? weight : 0);
  }
  for (const { field, weight } of EARLY_LISTS) {
    for (const name of new Set(asList(cellValue(record, field) ?? []))) {
      if (typeof name === "string") weights.set(name, (weights.get(name) ?? 0) + weight);
    }
  }
  return weights;
}
