import { PARAMETERS } from "../instance/fields.ts";
import type { JsonObject } from "../instance/json.ts";
import { tooMany } from "../instance/limits.ts";
import { cellValue, sectionOf } from "../instance/tables.ts";
import { MAX_STEPS } from "../instance/time.ts";

/** Refuses an instance whose horizon has more steps than the limit. */
export function checkSteps(doc: JsonObject, fileName: string): void {
  const parameters = sectionOf(doc, "parameters");
  const [hours, minutes, step] = [PARAMETERS.horizon, PARAMETERS.horizonMinutes, PARAMETERS.step]
    .map((field) => cellValue(parameters, field) ?? field.default)
    .map((value) => (typeof value === "number" ? value : 0));
  if (step > 0 && (hours * 60 || minutes) / step > MAX_STEPS) {
    throw tooMany(fileName, MAX_STEPS, "time steps");
  }
}
