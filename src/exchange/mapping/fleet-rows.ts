// Works out a unit's fields from the raw data of a fleet list.
import {
  figureFields,
  HEAT_RATE,
  MAX_OUTPUT,
  MIN_OUTPUT,
} from "../../instance/edits/unit-figures.ts";
import { PROFILED, STORAGE, THERMAL } from "../../instance/fields.ts";
import { isList, type JsonObject } from "../../instance/json.ts";
import { cellValue, rowsOf } from "../../instance/tables.ts";
import { rounded, type MappedRow, type MappedRows } from "./mapped-rows.ts";
import { INCREMENTS, POINTS, RAW } from "./uses.ts";

export type FleetTable = "thermal" | "profiled" | "storage";

export interface Unit {
  readonly doc: JsonObject;
  readonly list: MappedRows;
  readonly row: MappedRow;
  /** The unit as the instance has it, unless it is new. */
  readonly old: JsonObject | undefined;
  readonly note: (what: string) => void;
}

/** One MWh in MMBtu. */
const MMBTU_PER_MWH = 3.412141633;
const USUAL_STORAGE_HOURS = 4;

/** In order, so that pumped hydro is storage and solar thermal is solar. The codes are the EIA's. */
const TECHNOLOGIES: readonly (readonly [FleetTable, RegExp])[] = [
  ["storage", /storage|batter|pumped|flywheel|\b(b?ess|ps|psh|phs|caes|ba|mwh|li ion|lithium)\b/],
  [
    "profiled",
    /\b(wind|solar|photovolt|hydro(?!gen)|run of river)|\b(profiled|renewables?|vre|(rt|u|d)?pv|csp|ror|wnd|sun|wat|water|wt|(on|off)(shore|wind)|tidal|wave)\b/,
  ],
  [
    "thermal",
    /thermal|nuclear|coal|lignite|gas|oil|diesel|steam|biomass|combus|combined|uranium|\b(ng|cc|ct|gt|st|[co]cgt|chp)\b/,
  ],
];

export function tableOfWords(text: string): FleetTable | undefined {
  const words = text
    .replace(/(?<=[a-z])(?=[A-Z][a-z])/g, " ")
    .toLowerCase()
    .replace(/\P{L}+/gu, " ");
  return TECHNOLOGIES.find(([, pattern]) => pattern.test(words))?.[0];
}

/** The fuel use curve of a row that gives incremental heat rates, one for each block. */
function blockCurve(row: MappedRow): { mw: number[]; fuel: number[] } | undefined {
  const rates = INCREMENTS.flatMap((field) => row.number(field) ?? []);
  const [minRate, noLoad] = [row.number(RAW.minHeatRate), row.number(RAW.noLoadFuel)];
  const max = row.number(MAX_OUTPUT);
  if (rates.length === 0 || !max || !(minRate || rates.some(Boolean))) return undefined;
  const mw = [row.number(POINTS[0]) ?? row.number(MIN_OUTPUT) ?? 0];
  for (const k of rates.keys()) {
    const end = row.number(POINTS[k + 1]) ?? (k === rates.length - 1 ? max : undefined);
    if (end === undefined || end <= mw[k]) return undefined;
    mw.push(end);
  }
  const fuel = [minRate ? minRate * mw[0] : (noLoad ?? 0) + rates[0] * mw[0]];
  rates.forEach((rate, k) => fuel.push(fuel[k] + rate * (mw[k + 1] - mw[k])));
  return { mw, fuel: fuel.map(rounded) };
}

/** The heat rate at full load: from blocks, as given, or from an efficiency. People write 0 for none. */
export function heatRateOf(row: MappedRow): number | undefined {
  const blocks = blockCurve(row);
  if (blocks) return rounded(blocks.fuel[blocks.mw.length - 1] / blocks.mw[blocks.mw.length - 1]);
  const [rate, efficiency] = [
    row.number(HEAT_RATE),
    row.gives(HEAT_RATE) ? 0 : row.number(RAW.efficiency),
  ];
  return rate || (efficiency ? rounded(MMBTU_PER_MWH / efficiency) : undefined);
}

/** The $/MWh of a unit that is not priced from its fuel. */
function plainCost({ doc, row }: Unit): number | undefined {
  const whole = row.number(figureFields(doc)[2]);
  if (whole !== undefined) return whole;
  const [fuel, other] = [row.number(RAW.fuelCost), row.number(THERMAL.variableOm)];
  return (fuel ?? other) === undefined ? undefined : rounded((fuel ?? 0) + (other ?? 0));
}

function thermalCosts(unit: Unit): void {
  const { doc, list, row, old, note } = unit;
  const costField = figureFields(doc)[2];
  const [min = 0, max] = [row.number(MIN_OUTPUT), row.number(MAX_OUTPUT)];
  const points = max === undefined || min > max ? undefined : [...new Set([min, max])];
  const rate = heatRateOf(row);
  const fuel = String(row.derived.get(THERMAL.fuel) ?? row.text(THERMAL.fuel));
  const isFuelled = rate !== undefined && rowsOf(doc, "fuels").has(fuel);
  const minRate = isFuelled && points ? row.number(RAW.minHeatRate) : undefined;
  const blocks = isFuelled ? blockCurve(row) : undefined;
  if (rate === undefined || blocks) row.withhold(HEAT_RATE);
  else row.set(HEAT_RATE, rate);
  if (!blocks && row.number(INCREMENTS[0]))
    note("Incremental heat rates need a fuel and rising outputs, and so made no curve");
  if (blocks) {
    row.set(THERMAL.curveMw, blocks.mw);
    row.set(THERMAL.fuelCurve, blocks.fuel);
  } else if (rate && minRate && points) {
    row.set(THERMAL.curveMw, points);
    row.set(
      THERMAL.fuelCurve,
      points.map((mw) => rounded(mw * (mw === max ? rate : minRate))),
    );
  }
  const hasCurve = row.gives(THERMAL.curveCost) || row.gives(THERMAL.fuelCurve);
  if (isFuelled || hasCurve || (old?.has(THERMAL.fuelCurve.key) && rate === undefined)) return;
  const hasOnlyOm = !row.gives(costField) && !row.gives(RAW.fuelCost);
  const cost = old && hasOnlyOm ? undefined : plainCost(unit);
  if (cost === undefined) {
    if (!old && max !== undefined)
      note(
        "A thermal unit with neither a cost nor a heat rate and a fuel gets 30 $/MWh; change it under Generators",
      );
    return;
  }
  if (hasOnlyOm) note("A thermal unit with no fuel cost pays only its variable O&M");
  else if (row.gives(costField) && row.number(THERMAL.variableOm))
    note("A cost per MWh is taken to include the variable O&M");
  row.withhold(THERMAL.variableOm);
  const noLoad = points && row.number(RAW.noLoadCost);
  if (!noLoad) return row.set(costField, cost);
  row.withhold(costField);
  row.set(THERMAL.curveMw, points);
  row.set(
    THERMAL.curveCost,
    points.map((mw) => rounded((noLoad + cost * mw) * list.stepHours)),
  );
}

function thermal(unit: Unit): void {
  const { list, row, old, note } = unit;
  thermalCosts(unit);
  if (!old && !row.gives(MAX_OUTPUT) && !row.gives(THERMAL.curveMw) && row.derived.has(HEAT_RATE))
    note("A thermal unit with no maximum output gets 100 MW");
  const ramp = row.number(RAW.ramp);
  for (const field of [THERMAL.rampUp, THERMAL.rampDown]) row.fill(field, ramp);
  if (ramp === 0) note("A ramp rate of 0 holds a unit's output still while it is on");
  for (const field of [THERMAL.minUptime, THERMAL.minDowntime]) {
    const hours = list.columnsOf(field).at(0)?.unit && row.number(field);
    const whole = hours && rounded(Math.ceil(hours / list.stepHours - 1e-9) * list.stepHours);
    if (whole === hours) continue;
    row.set(field, whole);
    note("Rounded a minimum time up to whole steps");
  }
}

function profiled(unit: Unit): void {
  const { list, row, old, note } = unit;
  const [nameplate, factor] = [row.number(MAX_OUTPUT), row.number(RAW.capacityFactor)];
  row.fill(PROFILED.nameplate, nameplate);
  if (nameplate !== undefined && old && isList(cellValue(old, PROFILED.maxPower))) {
    if (nameplate !== cellValue(old, PROFILED.nameplate))
      note(
        "A unit that has a profile keeps it; import its capacity factors again to scale it to the new nameplate",
      );
  } else if (nameplate !== undefined) {
    row.fill(PROFILED.maxPower, rounded(nameplate * (factor ?? 1)));
    if (!old && factor === undefined)
      note(
        "A wind, solar or hydro unit offers its whole nameplate in every step, until you import its capacity factors",
      );
  }
  const cost = plainCost(unit) ?? (old ? undefined : 0);
  row.fill(PROFILED.cost, cost && rounded(cost * list.stepHours));
}

function storage(unit: Unit): void {
  const { list, row, old, note } = unit;
  const [power, hours] = [row.number(MAX_OUTPUT), row.number(RAW.duration)];
  const rate = power ?? row.number(STORAGE.maxDischarge);
  if (power !== undefined || !old) row.fill(STORAGE.maxCharge, rate);
  row.fill(STORAGE.maxDischarge, power);
  if (rate !== undefined && !row.gives(STORAGE.maxLevel) && (hours !== undefined || !old)) {
    row.set(STORAGE.maxLevel, rounded(rate * (hours ?? USUAL_STORAGE_HOURS)));
    if (hours === undefined)
      note(`A storage unit with no energy or duration gets ${USUAL_STORAGE_HOURS} hours`);
  }
  const roundTrip = row.number(RAW.efficiency);
  for (const field of [STORAGE.chargeEfficiency, STORAGE.dischargeEfficiency])
    row.fill(field, roundTrip && roundTrip > 0 ? rounded(Math.sqrt(roundTrip)) : roundTrip);
  const cost = plainCost(unit) ?? (old ? undefined : 0);
  row.fill(STORAGE.dischargeCost, cost && rounded(cost * list.stepHours));
  if (!old) row.fill(STORAGE.chargeCost, 0);
}

export const DERIVE: Readonly<Record<FleetTable, (unit: Unit) => void>> = {
  thermal,
  profiled,
  storage,
};
