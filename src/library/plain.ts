import { isList, isObject, type Json } from "../instance/json.ts";

/** JSON as `JSON.parse` gives it. */
export type Value =
  | null
  | boolean
  | number
  | string
  | readonly Value[]
  | { readonly [key: string]: Value };

export function toPlain(value: Json): Value {
  if (isList(value)) return value.map(toPlain);
  if (!isObject(value)) return value;
  // Unlike an assignment, this makes a name such as "__proto__" an ordinary key.
  return Object.fromEntries(Array.from(value, ([key, item]) => [key, toPlain(item)]));
}
