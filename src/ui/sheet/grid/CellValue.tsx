import type { ReactNode } from "react";
import { cellText } from "../../../instance/edits/cell-text.ts";
import { isFigureField } from "../../../instance/edits/unit-figures.ts";
import type { Field } from "../../../instance/field.ts";
import { isList, isObject, type Json, type JsonList } from "../../../instance/json.ts";
import { extremeSteps } from "../../../study/charts/extreme-steps.ts";
import { formatFixed, formatNumber } from "../../../study/wording/format.ts";
import "./values.css";

const SPARK = { width: 64, height: 16 };

/** Short enough for a cell. The status bar and the editor have every digit. */
export function shortNumber(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return value.toExponential(2);
  if (size < 1) return formatNumber(value, size >= 0.1 ? 4 : 6);
  return Number(value.toFixed(3)) === value ? formatNumber(value, 3) : formatFixed(value);
}

/** What stands in for a number too long for its box, until the box has the focus. */
export function rounded(value: Json | undefined): string | undefined {
  return typeof value === "number" && String(value).length > 10 ? shortNumber(value) : undefined;
}

export function extent(values: Iterable<Json>): [number, number] | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (typeof value !== "number" || !Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? [min, max] : undefined;
}

function spanText(values: JsonList): string {
  const [min, max] = extent(values) ?? [NaN, NaN];
  const size = Math.max(Math.abs(min), Math.abs(max));
  const rough = (value: number): string => formatFixed(value, size >= 100 ? 0 : size >= 10 ? 1 : 2);
  return min === max ? shortNumber(min) : `${rough(min)} – ${rough(max)}`;
}

/** What a field that is left out means. */
export function defaultText(field: Field): string {
  if (field.unlimited) return "no limit";
  if (field.kind === "status") return "free";
  if (field.kind === "references" || field.kind === "weights") return "none";
  return field.defaultText ?? cellText(field.default);
}

/** A value in a few characters. */
export function summary(value: Json | undefined, field: Field): string {
  if (value === undefined || value === null) return defaultText(field);
  if (typeof value === "number") {
    // A ratio that is worked out from a curve has no digits of the user's to keep.
    const isRatio = isFigureField(field) && !field.series;
    return isRatio && !Number.isInteger(value) ? formatFixed(value) : shortNumber(value);
  }
  if (isObject(value) && value.size === 0 && field.kind === "weights") return "none";
  if (!isList(value)) return cellText(value);
  if (value.length === 0) return "none";
  if (field.series && field.kind === "number") return spanText(value);
  if (field.series)
    return `${value.filter((flag) => flag === true || flag === 1).length} of ${value.length} true`;
  const item = (one: Json): string =>
    isList(one) ? `(${spanText(one)})` : typeof one === "number" ? shortNumber(one) : cellText(one);
  if (field.refers) return value.slice(0, 20).map(item).join(", ");
  // A comma would be taken for one that groups thousands.
  const whole = value.slice(0, 8).map(item).join(" · ");
  const fits = value.length <= 2 || (field.kind !== "curve" && whole.length <= 14);
  const end = (one: Json): string =>
    item(typeof one === "number" && Math.abs(one) >= 1000 ? Math.round(one) : one);
  return fits ? whole : `${end(value[0])} … ${end(value[value.length - 1])}`;
}

function sparkPath(values: JsonList): string {
  const numbers = values.map((value) =>
    typeof value === "boolean" || Number.isFinite(value) ? Number(value) : NaN,
  );
  const [min, max] = extent(numbers) ?? [0, 0];
  let [path, pen] = ["", "M"];
  for (const t of extremeSteps([numbers], numbers.length, SPARK.width / 2)) {
    const value = numbers[t];
    if (Number.isFinite(value)) {
      const x = (t * SPARK.width) / Math.max(1, numbers.length - 1);
      const y = 1 + (SPARK.height - 2) * (max === min ? 0.5 : (max - value) / (max - min));
      path += `${pen}${x.toFixed(1)} ${y.toFixed(1)}h0`;
      pen = "L";
    } else pen = "M";
  }
  return path;
}

export function Sparkline({ values }: { readonly values: JsonList }): ReactNode {
  return (
    <svg className="sparkline" {...SPARK} aria-hidden>
      <path d={sparkPath(values)} />
    </svg>
  );
}

export function CellValue({
  value,
  field,
}: {
  readonly value: Json | undefined;
  readonly field: Field;
}): ReactNode {
  const text = summary(value, field);
  return isList(value) && field.series ? (
    <>
      <Sparkline values={value} />
      {text}
    </>
  ) : (
    text
  );
}
