// The figures that people think of a thermal unit in. The file holds none of them: each is read
// off the unit's curves, and editing it rewrites those curves.
import { labelOf, unitOf, type Field } from "../field.ts";
import { THERMAL } from "../fields.ts";
import {
  amountAt,
  amountsOf,
  byPoint,
  fuelMarketOf,
  fuelTermsOf,
  meanAmount,
  stepsIn,
  usesFuel,
  type Amount,
} from "../fuel-costs.ts";
import { simplify } from "../text/headers.ts";
import { asList, isList, type Json, type JsonObject } from "../json.ts";
import { cellValue } from "../tables.ts";
import { horizonOf } from "../time.ts";
import { isRising, outputsBetween, valuesAt } from "./curve-values.ts";
import { tidy } from "./series.ts";

const { curveMw, curveCost, fuelCurve, variableOm } = THERMAL;

/** New values for fields of the file. `undefined` removes one. */
export type FieldValues = readonly (readonly [Field, Json | undefined])[];

export interface FigureField extends Field {
  read(unit: JsonObject): Json | undefined;
  /** Writes nothing where the unit's curves are too broken to say what the figure means. */
  write(doc: JsonObject, unit: JsonObject, value: Json | undefined): FieldValues;
  /** Why a unit cannot take a value, if it cannot. */
  refusal?(unit: JsonObject, value: Json | undefined): string | undefined;
}

export const isFigureField = (field: Field): field is FigureField => "write" in field;

const stepsOf = (doc: JsonObject): number => horizonOf(doc)?.steps ?? 1;

function endOf(unit: JsonObject, field: Field, end: 0 | -1): Amount | undefined {
  const point = asList(cellValue(unit, field)).at(end);
  return asList(point ?? null).every(Number.isFinite) ? (point as Amount) : undefined;
}

/** Cuts the curves at a new end, or extends their end segments, so no marginal cost changes. */
function moveEnd(
  doc: JsonObject,
  unit: JsonObject,
  end: 0 | -1,
  value: Json | undefined,
): FieldValues {
  if (value === undefined) return [];
  const steps = stepsOf(doc);
  const [mw, cost, fuel] = [curveMw, curveCost, fuelCurve].map((f) => amountsOf(unit, f, steps));
  const output = amountsOf(new Map([[curveMw.key, [value]]]), curveMw, steps)?.[0];
  const ends = mw && output !== undefined && [mw[0], mw[mw.length - 1]].with(end, output);
  if (!ends || mw.length !== cost?.length || !isRising(mw) || !isRising(ends)) {
    // The value is kept as it was given and nothing else is lost. The checks say what is wrong.
    const points = asList(cellValue(unit, curveMw));
    if (points.length > 1) return [[curveMw, points.with(end, value)]];
    const twice = (field: Field): Json | undefined =>
      unit.has(field.key) ? [0, 0].map(() => asList(cellValue(unit, field))[0] ?? null) : undefined;
    const pair = [points[0] ?? value, points[0] ?? value].with(end, value);
    return [[curveMw, pair], ...[curveCost, fuelCurve].map((f) => [f, twice(f)] as const)];
  }
  const outputs = outputsBetween(mw, ends[0], ends[1]);
  const values: FieldValues = [
    [curveMw, outputs],
    [curveCost, valuesAt(mw, cost, outputs)],
  ];
  return fuel?.length === mw.length
    ? [...values, [fuelCurve, valuesAt(mw, fuel, outputs)]]
    : values;
}

const outputField = (key: string, help: string, end: 0 | -1): FigureField => ({
  key,
  aliases:
    end === 0
      ? ["Minimum power", "Minimum", "Min", "Pmin"]
      : ["Maximum power", "Maximum", "Max", "Pmax", "Capacity"],
  help,
  kind: "number",
  series: true,
  required: true,
  read: (unit) => asList(cellValue(unit, curveMw)).at(end) ?? undefined,
  write: (doc, unit, value) => moveEnd(doc, unit, end, value),
  refusal(unit, value) {
    const other = endOf(unit, curveMw, end === 0 ? -1 : 0);
    if (typeof value !== "number" || typeof other !== "number") return undefined;
    if (end === 0) return value > other ? `it is above the maximum of ${other} MW` : undefined;
    return value < other ? `it is below the minimum of ${other} MW` : undefined;
  },
});

export const MIN_OUTPUT = outputField(
  "Minimum output (MW)",
  "The first point of the curve. Changing it cuts the curve, or extends its first segment.",
  0,
);

export const MAX_OUTPUT = outputField(
  "Maximum output (MW)",
  "The last point of the curve. Changing it cuts the curve, or extends its last segment.",
  -1,
);

/** A curve's last value for each MW. Where they vary by step, it is the ratio of their means. */
function atFullLoad(unit: JsonObject, field: Field, hours = 1, digits = 12): number | undefined {
  const [mw, value] = [endOf(unit, curveMw, -1), endOf(unit, field, -1)];
  if (mw === undefined || value === undefined) return undefined;
  const ratio = meanAmount(value) / meanAmount(mw) / hours;
  return Number.isFinite(ratio) ? Number(ratio.toPrecision(digits)) : undefined;
}

/**
 * Raises every marginal cost by the same $/MWh, which keeps the curve convex. A unit that is priced
 * from its fuel takes the amount as variable O&M, so that the next change of price keeps it.
 */
export function addPerMwh(
  doc: JsonObject,
  unit: JsonObject,
  amount: number,
  onlySteps?: readonly number[],
): FieldValues {
  const market = fuelMarketOf(doc);
  const [mw, cost] = [curveMw, curveCost].map((field) => amountsOf(unit, field, stepsOf(doc)));
  if (!market || !mw || mw.length !== cost?.length || amount === 0) return [];
  const chosen = onlySteps && new Set(onlySteps);
  const costs = byPoint(chosen ? market.steps : stepsIn([...mw, ...cost]), (step) =>
    cost.map((point, k) => {
      const added = (amount * amountAt(mw[k], step) * market.stepMinutes) / 60;
      return chosen?.has(step) === false
        ? amountAt(point, step)
        : tidy(amountAt(point, step) + added);
    }),
  );
  const terms = chosen ? undefined : fuelTermsOf(market, unit);
  const values: FieldValues = [[curveCost, costs]];
  return terms ? [...values, [variableOm, tidy(terms.variableOm + amount)]] : values;
}

function fullLoadCost(hours: number): FigureField {
  const read = (unit: JsonObject): number | undefined => atFullLoad(unit, curveCost, hours);
  return {
    key: "Cost at full load ($/MWh)",
    aliases: ["$/MWh"],
    help: "The mean cost at maximum output. Changing it adds the same $/MWh all along the curve.",
    kind: "number",
    required: true,
    read,
    write(doc, unit, value) {
      // From a rounded 36.333…, a typed 30 would give a cost such as 4,500.00000005.
      const old = atFullLoad(unit, curveCost, hours, 17);
      if (typeof value !== "number" || old === undefined || value === read(unit)) return [];
      const [exact, short] = [value - old, Number((value - old).toFixed(9))];
      return addPerMwh(doc, unit, Math.abs(exact - short) < 1e-12 ? short : exact);
    },
  };
}

/** A new fuel use curve has the shape of the costs, and so keeps the penalty of running at part load. */
function fuelShape(unit: JsonObject, steps: number): readonly Amount[] | undefined {
  const [mw, cost, fuel] = [curveMw, curveCost, fuelCurve].map((f) => amountsOf(unit, f, steps));
  const fits = (shape: readonly Amount[] | undefined): boolean =>
    shape !== undefined && shape.length === mw?.length && meanAmount(shape[shape.length - 1]) > 0;
  if (fits(fuel)) return fuel;
  return fits(cost) && cost?.every((point) => !isList(point) && Number(point) >= 0) ? cost : mw;
}

export const HEAT_RATE: FigureField = {
  key: "Heat rate (MMBtu/MWh)",
  aliases: ["HR"],
  help: "Fuel for each MWh at maximum output. Changing it scales the whole fuel use curve.",
  kind: "number",
  min: 0,
  read: (unit) => atFullLoad(unit, fuelCurve),
  refusal(_, value) {
    if (typeof value !== "number") return undefined;
    if (value <= 0) return "a heat rate must be above 0";
    return value >= 1000
      ? `that looks like Btu/kWh; in MMBtu/MWh it is ${value / 1000}`
      : undefined;
  },
  write(doc, unit, value) {
    if (value === undefined) return [[fuelCurve, undefined]];
    const shape = fuelShape(unit, stepsOf(doc));
    const old = shape && atFullLoad(new Map([...unit, [fuelCurve.key, shape]]), fuelCurve);
    if (typeof value !== "number" || value <= 0 || !shape || !old) return [];
    // The digits past these would only be the rounding of the old rate.
    const scaled = (point: Amount, step: number): number =>
      Number(((amountAt(point, step) * value) / old).toPrecision(10));
    return [[fuelCurve, byPoint(stepsIn(shape), (step) => shape.map((p) => scaled(p, step)))]];
  },
};

const byStepMinutes = new Map<number, readonly FigureField[]>();

/** The figures of a file's thermal units. They are the same objects for as long as its step is. */
export function figureFields(doc: JsonObject): readonly FigureField[] {
  const minutes = horizonOf(doc)?.stepMinutes ?? 60;
  const fields = byStepMinutes.get(minutes) ?? [
    MIN_OUTPUT,
    MAX_OUTPUT,
    fullLoadCost(minutes / 60),
    HEAT_RATE,
  ];
  byStepMinutes.set(minutes, fields);
  return fields;
}

/** A file that says nothing of fuel is spared the column of heat rates. */
export function shownFigureFields(doc: JsonObject): readonly FigureField[] {
  return figureFields(doc).filter((field) => field !== HEAT_RATE || usesFuel(doc));
}

/** The figure that a column's header names, with or without its unit. */
export function figureNamed(doc: JsonObject, header: string): FigureField | undefined {
  const wanted = simplify(header);
  return figureFields(doc).find((field) =>
    [labelOf(field), ...(field.aliases ?? [])].some((name) =>
      [name, `${name} (${unitOf(field)})`].map(simplify).includes(wanted),
    ),
  );
}

export const figureRefusal = (
  field: Field,
  unit: JsonObject,
  value: Json | undefined,
): string | undefined => (isFigureField(field) ? field.refusal?.(unit, value) : undefined);
