// A label is a key of a row that holds text and that no rule reads. It is edited as a field is.
import type { Field } from "./field.ts";
import { LABELS, LOCATION } from "./fields/labels.ts";
import type { Json } from "./json.ts";

const USUAL: readonly Field[] = [LABELS.fuel, LABELS.category, LOCATION.area];

/** The labels that the format names, in the order in which they are offered. */
export const USUAL_LABELS = USUAL.map(({ key }) => key);

const made = new Map<string, Field>();

/** The field of a label that the field table does not list. One key always gives the same object. */
export function labelField(key: string): Field {
  let field = made.get(key);
  if (!field) {
    field = { key, kind: "text", rare: true, help: "A label, to filter, group and colour by." };
    made.set(key, field);
  }
  return field;
}

export const isLabel = (field: Field): boolean =>
  USUAL.includes(field) || made.get(field.key) === field;

/** Whether a key that is no field holds a label. A number in quotes, under a unit, is a quantity. */
export const holdsLabel = (key: string, value: Json | undefined): value is string =>
  typeof value === "string" && !(key.endsWith(")") && /^\s*-?[\d.,]+\s*$/.test(value));
