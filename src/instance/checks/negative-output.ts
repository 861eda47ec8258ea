import type { Field } from "../field.ts";
import { isList, type Json } from "../json.ts";
import { during } from "../time.ts";
import { quoted } from "../wording.ts";
import { distinctSteps, inStep, type RecordCheck } from "./record.ts";

/**
 * A minimum output below zero is usually a slip of the sign. It is only a warning, since a file
 * may describe a pump or an export that way. The minimum of a curve is its first point.
 */
export function checkNegativeOutput(check: RecordCheck, field: Field): void {
  const isCurve = field.kind === "curve";
  const minimum = isCurve ? check.list(field).at(0) : check.value(field);
  const isNegative = (value: Json | undefined): boolean => typeof value === "number" && value < 0;
  const found = isList(minimum) ? minimum.some(isNegative) : isNegative(minimum);
  if (!found || !check.sound(field)) return;
  const bad = distinctSteps([minimum]).filter((step) => isNegative(inStep(minimum, step)));
  const when = isList(minimum) ? ` ${during(bad, check.around.horizon)}` : "";
  const cause = `${isCurve ? "begins at" : "is"} ${quoted(inStep(minimum, bad[0]))} MW${when}: with a negative minimum output, the unit can draw power from its bus`;
  const raised = (value: Json): Json => (isNegative(value) ? 0 : value);
  // Moving a curve's point would change its slopes too, so only a plain minimum has a fix.
  const fix = isCurve
    ? undefined
    : check.set(field, "Raise it to 0", () => (isList(minimum) ? minimum.map(raised) : 0));
  check.report("warning", "negative-minimum", field, cause, fix);
}
