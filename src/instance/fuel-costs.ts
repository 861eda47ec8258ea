// The costs that a thermal unit should have, given what it burns and what that costs.
import { convexCosts, nonConvexPoints } from "./checks/curve.ts";
import { tidy } from "./edits/series.ts";
import type { Field } from "./field.ts";
import { FUEL, PARAMETERS, THERMAL } from "./fields.ts";
import { asList, isList, type Json, type JsonObject } from "./json.ts";
import { cellValue, rowsOf, sectionOf } from "./tables.ts";
import { horizonOf, type Horizon } from "./time.ts";

/** One value for every step, or one for each. */
export type Amount = number | readonly number[];

/** Costs and fuel data that differ by no more than this share agree. */
export const FUEL_TOLERANCE = 0.001;

export interface FuelTerms {
  /** The length of a step in hours. */
  readonly hours: number;
  /** $/MMBtu. */
  readonly price: Amount;
  /** $/t. */
  readonly carbonPrice: number;
  /** kg/MMBtu. */
  readonly co2: number;
  /** The output at each point of the curve. */
  readonly mw: readonly Amount[];
  /** MMBtu/h at each point. */
  readonly fuelCurve: readonly Amount[];
  /** $/MWh. */
  readonly variableOm: number;
  /** MMBtu for each startup category. */
  readonly startupFuel: readonly number[];
  /** $ for each start. */
  readonly startupOm: number;
}

export interface UnitCosts {
  /** $ per step at each point. */
  readonly curve: readonly Amount[];
  /** $ for each startup category. */
  readonly startup: readonly number[];
}

export const amountAt = (amount: Amount, step: number): number =>
  typeof amount === "number" ? amount : amount[step];

export const meanAmount = (amount: Amount): number =>
  typeof amount === "number" ? amount : amount.reduce((sum, one) => sum + one, 0) / amount.length;

/** The number of steps in which amounts can differ, which is 1 if none is a list. */
export const stepsIn = (amounts: readonly Amount[]): number =>
  amounts.find((amount) => typeof amount !== "number")?.length ?? 1;

/** Turns the points of each step into one amount for each point. */
export function byPoint(steps: number, pointsIn: (step: number) => readonly number[]): Amount[] {
  const rows = Array.from({ length: steps }, (_, step) => pointsIn(step));
  return rows[0].map((first, k) =>
    rows.every((row) => row[k] === first) ? first : rows.map((row) => row[k]),
  );
}

/** What one MMBtu costs, carbon included. */
export const burnPrice = ({ carbonPrice, co2 }: FuelTerms, price: number): number =>
  price + (carbonPrice * co2) / 1000;

export const costsAgree = (a: number, b: number): boolean =>
  Math.abs(a - b) <= FUEL_TOLERANCE * Math.max(Math.abs(a), Math.abs(b)) + 1e-6;

/** Fuel use that was rounded can dent a straight curve, and such a dent is smoothed away. */
function withoutRoundingDents(mw: readonly number[], costs: number[]): number[] {
  if (nonConvexPoints(mw, costs).length === 0) return costs;
  const convex = convexCosts(mw, costs).map(tidy);
  return convex.every((cost, k) => costsAgree(cost, costs[k])) ? convex : costs;
}

/** A start pays the mean price of the horizon, since its cost cannot vary by step. */
export function costsFromFuel(terms: FuelTerms): UnitCosts {
  const { hours, price, mw, fuelCurve, variableOm, startupFuel, startupOm } = terms;
  const curve = byPoint(stepsIn([price, ...mw, ...fuelCurve]), (step) => {
    const perMmbtu = burnPrice(terms, amountAt(price, step));
    const outputs = mw.map((output) => amountAt(output, step));
    const costs = outputs.map((output, k) =>
      tidy(hours * (amountAt(fuelCurve[k], step) * perMmbtu + variableOm * output)),
    );
    return withoutRoundingDents(outputs, costs);
  });
  const meanPrice = burnPrice(terms, meanAmount(price));
  return { curve, startup: startupFuel.map((fuel) => tidy(fuel * meanPrice + startupOm)) };
}

const isNumber = (value: Json | undefined): value is number => Number.isFinite(value);

const isAmount = (value: Json | undefined, steps: number): value is Amount =>
  isList(value) ? value.length === steps && value.every(Number.isFinite) : isNumber(value);

/** The points of a curve, unless it has none, or one is not a number or a whole series. */
export function amountsOf(
  unit: JsonObject,
  field: Field,
  steps: number,
): readonly Amount[] | undefined {
  const points = asList(cellValue(unit, field));
  return points.length > 0 && points.every((point) => isAmount(point, steps)) ? points : undefined;
}

/** The text of a device's `Fuel` label, which may or may not name a row of `Fuels`. */
export function fuelNameOf(device: JsonObject): string | undefined {
  const name = cellValue(device, THERMAL.fuel);
  return typeof name === "string" || typeof name === "number" ? String(name).trim() : undefined;
}

/** All that a unit's costs depend on outside its own record. */
export interface FuelMarket extends Horizon {
  readonly fuels: ReadonlyMap<string, JsonObject>;
  readonly carbonPrice: Json;
}

/** `undefined` for a file without a valid horizon. */
export function fuelMarketOf(doc: JsonObject): FuelMarket | undefined {
  const horizon = horizonOf(doc);
  const carbonPrice = cellValue(sectionOf(doc, "parameters"), PARAMETERS.carbonPrice) ?? 0;
  return horizon && { ...horizon, fuels: rowsOf(doc, "fuels"), carbonPrice };
}

export function fuelOf(market: FuelMarket, unit: JsonObject): JsonObject | undefined {
  const name = fuelNameOf(unit);
  return name === undefined ? undefined : market.fuels.get(name);
}

/**
 * `undefined` unless the unit names a fuel, has a fuel use curve that fits its outputs, and every
 * term is valid. Startup fuel is taken as it is given, and as 0 for each category if it is not.
 */
export function fuelTermsOf(market: FuelMarket, unit: JsonObject): FuelTerms | undefined {
  const fuel = fuelOf(market, unit);
  if (!fuel) return undefined;
  const { steps, stepMinutes, carbonPrice } = market;
  const mw = amountsOf(unit, THERMAL.curveMw, steps);
  const fuelCurve = amountsOf(unit, THERMAL.fuelCurve, steps);
  const price = cellValue(fuel, FUEL.price);
  if (!mw || mw.length !== fuelCurve?.length || !isAmount(price, steps)) return undefined;
  const co2 = cellValue(unit, THERMAL.co2) ?? cellValue(fuel, FUEL.co2) ?? 0;
  const variableOm = cellValue(unit, THERMAL.variableOm) ?? 0;
  const startupOm = cellValue(unit, THERMAL.startupOm) ?? 0;
  const startupFuel = asList(
    cellValue(unit, THERMAL.startupFuel) ?? startupDelaysOf(unit).map(() => 0),
  );
  if (!isNumber(carbonPrice) || !isNumber(co2) || !isNumber(variableOm)) return undefined;
  if (!isNumber(startupOm) || !startupFuel.every(isNumber)) return undefined;
  const hours = stepMinutes / 60;
  return { hours, price, carbonPrice, co2, mw, fuelCurve, variableOm, startupFuel, startupOm };
}

export const startupDelaysOf = (unit: JsonObject): readonly Json[] =>
  asList(cellValue(unit, THERMAL.startupDelays) ?? THERMAL.startupDelays.default);

/** Where a file's costs first differ from those of its fuel data. */
export interface Disagreement {
  /** The point or the category, and the step, counted from 0. */
  readonly index: number;
  readonly step: number;
  readonly given: number;
  readonly wanted: number;
}

/** A cost that is missing or is no number is `NaN`, and agrees with nothing. */
export function firstDisagreement(
  costs: readonly Json[],
  expected: readonly Amount[],
): Disagreement | undefined {
  for (const [index, amount] of expected.entries()) {
    const cost = costs.at(index);
    const steps = typeof amount === "number" ? (isList(cost) ? cost.length : 1) : amount.length;
    for (let step = 0; step < steps; step++) {
      const value = isList(cost) ? cost[step] : cost;
      const [given, wanted] = [isNumber(value) ? value : NaN, amountAt(amount, step)];
      if (!costsAgree(given, wanted)) return { index, step, given, wanted };
    }
  }
  return undefined;
}

/** Whether a file has a fuel, or a unit that says what it burns. */
export function usesFuel(doc: JsonObject): boolean {
  if (rowsOf(doc, "fuels").size > 0) return true;
  for (const unit of rowsOf(doc, "thermal").values()) {
    if (unit.has(THERMAL.fuelCurve.key)) return true;
  }
  return false;
}
