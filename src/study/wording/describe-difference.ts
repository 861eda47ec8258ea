import type { Difference } from "../../instance/diff.ts";
import {
  isList,
  isObject,
  sameButForRounding,
  type Json,
  type JsonList,
} from "../../instance/json.ts";
import { during, type Horizon } from "../../instance/time.ts";
import { formatNumber, formatPercent } from "./format.ts";

export interface DifferenceText {
  /** Which entries of a list differ, by what share, or what kind of difference it is. */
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
  if (
    isList(value) &&
    value.length > MAX_ITEMS &&
    value.every((item) => typeof item === "number")
  ) {
    const [least, most] = [Math.min, Math.max].map((pick) => value.reduce((a, b) => pick(a, b)));
    return `${formatNumber(value.length)} values, ${formatNumber(least)} to ${formatNumber(most)}`;
  }
  if (isList(value)) return `[${listed(value, describeValue)}]`;
  if (!isObject(value)) return value === "" ? '""' : String(value);
  return (
    listed([...value], ([key, item]) =>
      isObject(item) ? key : `${key}: ${describeValue(item)}`,
    ) || "empty"
  );
}

/** "+5%", if one factor turns every number of the first list into that of the second. */
function describeScaling(before: JsonList, after: JsonList): string | undefined {
  if (before.length !== after.length || after.length < 2) return undefined;
  const factors = before.flatMap((old, i) => {
    const now = after[i];
    if (typeof old !== "number" || typeof now !== "number") return NaN;
    return old === 0 && now === 0 ? [] : now / old;
  });
  const [factor] = factors;
  if (factors.length < 2 || !factors.every((other) => Math.abs(other - factor) < 1e-6))
    return undefined;
  return `${factor > 1 ? "+" : ""}${formatPercent(factor - 1, Math.abs(factor - 1) < 0.01 ? 4 : 2)}`;
}

/** Shows only the entries that differ, so that one edit in a long series is not lost in it. */
function describeLists(
  before: JsonList,
  after: JsonList,
  horizon?: Horizon,
): DifferenceText | undefined {
  const differing = [...after.keys()].filter((i) => !sameButForRounding(before[i], after[i]));
  if (before.length !== after.length || after.length <= 4 || differing.length === after.length)
    return undefined;
  return {
    detail:
      horizon?.start && after.length === horizon.steps
        ? during(differing, horizon)
        : `at ${listed(differing, (i) => String(i + 1))}`,
    before: listed(differing, (i) => describeValue(before[i])),
    after: listed(differing, (i) => describeValue(after[i])),
  };
}

export function describeDifference(
  { kind, before, after }: Difference,
  horizon?: Horizon,
): DifferenceText {
  if (kind === "reordered")
    return { detail: kind, before: "", after: "same entries, another order" };
  const whole = {
    detail: kind === "changed" ? "" : kind,
    before: describeValue(before),
    after: describeValue(after),
  };
  if (!isList(before) || !isList(after)) return whole;
  const scaling = describeScaling(before, after);
  return scaling ? { ...whole, detail: scaling } : (describeLists(before, after, horizon) ?? whole);
}
