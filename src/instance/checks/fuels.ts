// Whether each thermal unit's fuel data are whole, and agree with its costs.
import type { Field } from "../field.ts";
import { THERMAL } from "../fields.ts";
import {
  costsFromFuel,
  firstDisagreement,
  fuelMarketOf,
  fuelNameOf,
  fuelOf,
  fuelTermsOf,
  startupDelaysOf,
  type Amount,
  type FuelMarket,
} from "../fuel-costs.ts";
import { asList, isList, type Json, type JsonObject } from "../json.ts";
import type { Problem } from "../problem.ts";
import { rowsOf, sectionKey } from "../tables.ts";
import { during } from "../time.ts";
import { counted, quoted } from "../wording.ts";
import { RecordCheck } from "./record.ts";

const { curveMw, curveCost, fuelCurve, startupCosts, startupFuel, startupDelays } = THERMAL;

export const FUEL_MISMATCH = "fuel-costs";

const dollars = (cost: number): string => `$${Number(cost.toPrecision(6)).toLocaleString("en-US")}`;

function checkCosts(
  check: RecordCheck,
  market: FuelMarket,
  field: Field,
  wanted: readonly Amount[],
): void {
  const costs = check.list(field);
  // Costs of the wrong number or kind have errors of their own.
  const found = costs.length === wanted.length ? firstDisagreement(costs, wanted) : undefined;
  if (!found || Number.isNaN(found.given)) return;
  const { index, step, given } = found;
  const varies = isList(costs[index]) || isList(wanted[index]);
  const where = `${field === curveCost ? "at point" : "in category"} ${index + 1}${varies ? ` ${during([step], market)}` : ""}`;
  const cause = `is ${dollars(given)} ${where}, but the unit's fuel data give ${dollars(found.wanted)}`;
  const fix = check.set(field, "Rebuild the costs from the fuel data", () => wanted);
  check.report("warning", FUEL_MISMATCH, field, cause, fix);
}

/** Whether a list of fuel use has a value for each entry of the list that it goes with. */
function checkLength(check: RecordCheck, field: Field, other: Field, wanted: number): boolean {
  const { length } = asList(check.value(field));
  if (check.value(field) === undefined || length === wanted) return true;
  const cause = `has ${counted(length, "value")}, but "${other.key}" has ${wanted}, so those costs do not follow fuel prices`;
  check.report("warning", "fuel-length", field, cause);
  return false;
}

function checkUnit(check: RecordCheck, market: FuelMarket): void {
  const { record } = check;
  const [name, fuel] = [fuelNameOf(record), fuelOf(market, record)];
  if (check.value(fuelCurve) === undefined) {
    if (!fuel) return;
    const cause = `is ${quoted(name)}, but the unit has no heat rate or "${fuelCurve.key}", so its costs do not follow that fuel's price`;
    return check.report("warning", "no-fuel-use", THERMAL.fuel, cause);
  }
  if (!fuel) {
    const what = name === undefined ? "is missing" : `is ${quoted(name)}, which is no row of Fuels`;
    const cause = `${what}, so the unit's costs follow no fuel or carbon price`;
    check.report("warning", "unknown-fuel", THERMAL.fuel, cause);
  }
  checkLength(check, fuelCurve, curveMw, check.list(curveMw).length);
  const fits = checkLength(check, startupFuel, startupDelays, startupDelaysOf(record).length);
  const terms = fuelTermsOf(market, record);
  if (!terms) return;
  const { curve, startup } = costsFromFuel(terms);
  checkCosts(check, market, curveCost, curve);
  if (fits) checkCosts(check, market, startupCosts, startup);
}

interface Verdict {
  /** With `fuel`, stands for everything outside the record that the verdict depends on. */
  readonly context: string;
  readonly fuel: Json | undefined;
  readonly name: string;
  readonly problems: readonly Problem[];
}

const verdicts = new WeakMap<JsonObject, Verdict>();

/** A unit is checked again only when it, its fuel, the carbon price or the horizon has changed. */
export function fuelProblems(doc: JsonObject): Problem[] {
  const market = fuelMarketOf(doc);
  if (!market) return [];
  const section = sectionKey(doc, "thermal");
  const context = JSON.stringify([section, { ...market, fuels: undefined }]);
  const problems: Problem[] = [];
  for (const [name, record] of rowsOf(doc, "thermal")) {
    const fuel = fuelOf(market, record);
    if (!fuel && !record.has(fuelCurve.key)) continue;
    let verdict = verdicts.get(record);
    if (verdict?.context !== context || verdict.fuel !== fuel || verdict.name !== name) {
      const check = new RecordCheck(name, record, {
        table: "thermal",
        section,
        single: false,
        horizon: market,
        names: () => new Set(),
      });
      checkUnit(check, market);
      verdicts.set(record, (verdict = { context, fuel, name, problems: check.problems }));
    }
    problems.push(...verdict.problems);
  }
  return problems;
}
