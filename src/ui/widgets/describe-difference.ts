import type { Difference } from "../../instance/diff.ts";
import { isList, isObject, sameJson, type Json, type JsonList } from "../../instance/json.ts";
import { formatNumber } from "./format.ts";

export interface DifferenceText {
  /** Which entries of a list differ, or what kind of difference it is. */
  readonly detail: string;
  readonly before: string;
  readonly after: string;
}

const MAX_ITEMS = 48;

function listed<T>(items: readonly T[], describe: (item: T) => string): string {
  const more =
    items.length > MAX_ITEMS ? `, and ${formatNumber(items.length - MAX_ITEMS)} more` : "";
  return items.slice(0, MAX_ITEMS).map(describe).join(", ") + more;
}

function describeValue(value: Json | undefined): string {
  if (value === undefined) return "not given";
  if (isList(value)) return `[${listed(value, describeValue)}]`;
  if (!isObject(value)) return value === "" ? '""' : String(value);
  return (
    listed([...value], ([key, item]) =>
      isObject(item) ? key : `${key}: ${describeValue(item)}`,
    ) || "empty"
  );
}

/** Shows only the entries that differ, so that one edit in a long series is not lost in it. */
function describeLists(before: JsonList, after: JsonList): DifferenceText | undefined {
  const differing = [...after.keys()].filter((i) => !sameJson(before[i], after[i]));
  if (before.length !== after.length || after.length <= 4 || differing.length === after.length)
    return undefined;
  return {
    detail: `at ${listed(differing, (i) => String(i + 1))}`,
    before: listed(differing, (i) => describeValue(before[i])),
    after: listed(differing, (i) => describeValue(after[i])),
  };
}

export function describeDifference({ kind, before, after }: Difference): DifferenceText {
  if (kind === "reordered")
    return { detail: kind, before: "", after: "same entries, another order" };
  const whole = {
    detail: kind === "changed" ? "" : kind,
    before: describeValue(before),
    after: describeValue(after),
  };
  return (isList(before) && isList(after) && describeLists(before, after)) || whole;
}
