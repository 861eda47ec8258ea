// Seeded forecast errors on load and renewables. docs/guide/forecast-errors.md gives the method.
import { randomLcg, randomNormal } from "d3-random";
import { applyChanges, type Change } from "../instance/change.ts";
import { effectiveValue, recordOf, setCell } from "../instance/edits/cells.ts";
import type { Field, TableId } from "../instance/field.ts";
import { BUS, PARAMETERS, PROFILED } from "../instance/fields.ts";
import { LABELS, LOCATION } from "../instance/fields/labels.ts";
import { InputError } from "../instance/input-error.ts";
import type { NamedDoc } from "../instance/scenario-names.ts";
import { counted } from "../instance/wording.ts";
import { byStep, expand, largest } from "../schedule/analysis/steps.ts";
import { finish, type Work } from "../schedule/analysis/work.ts";
import { fuelFamily } from "../system/fuel-families.ts";
import { at, type Bid, type Series, type System } from "../system/system.ts";
import type { Instance } from "./instance.ts";
import { prepare } from "./prepare.ts";

export interface ForecastErrors {
  /** The same seed gives the same errors on every machine. */
  readonly seed: number;
  /** The standard deviation of each area's load error, as a fraction of the forecast. */
  readonly load: number;
  /** The same for each wind or solar unit. */
  readonly renewables: number;
  /** Errors this many hours apart have a correlation of 1/e. At 0, each step has its own. */
  readonly correlationHours: number;
}

export const DEFAULT_ERRORS: ForecastErrors = {
  seed: 1,
  load: 0.02,
  renewables: 0.15,
  correlationHours: 6,
};

export const MOST_SCENARIOS = 100;
/** Past this many new numbers in all, the page would run out of memory. */
const MOST_VALUES = 30_000_000;
/** The correlation between two areas' loads, and between two units of one kind of weather. */
const SHARED = 0.5;

const FRACTION = {
  wanted: "a fraction from 0 to 1, such as 0.05",
  accepts: (value: number): boolean => value >= 0 && value <= 1,
};

/** What each setting may be. `wanted` completes "… must be". */
export const ERROR_RANGES: Record<keyof ForecastErrors, typeof FRACTION> = {
  seed: { wanted: "a whole number from 0", accepts: (n) => Number.isSafeInteger(n) && n >= 0 },
  load: FRACTION,
  renewables: FRACTION,
  correlationHours: { wanted: "a number of hours from 0", accepts: (h) => h >= 0 && h < Infinity },
};

/** Fills in the defaults. Throws `InputError`. */
export function errorsFrom(given: Partial<ForecastErrors>): ForecastErrors {
  const entries = Object.entries(ERROR_RANGES).map(([key, { wanted, accepts }]) => {
    const value = given[key as keyof ForecastErrors] ?? DEFAULT_ERRORS[key as keyof ForecastErrors];
    if (typeof value === "number" && accepts(value)) return [key, value];
    throw new InputError(`${key} must be ${wanted}, not ${String(value)}`);
  });
  return Object.fromEntries(entries);
}

/** The 32-bit FNV-1a hash. Seeding by name keeps a device's errors when others are added. */
function seedOf(name: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 0x01000193);
  return (hash >>> 0) / 2 ** 32;
}

/** A stationary first-order autoregressive series, with a mean of 0 and a variance of 1. */
function noise(name: string, { correlationHours }: ForecastErrors, system: System): Float64Array {
  const normal = randomNormal.source(randomLcg(seedOf(name)))();
  const kept = Math.exp(-system.stepMinutes / 60 / correlationHours);
  let last = normal();
  return byStep(system.steps, () => (last = kept * last + Math.sqrt(1 - kept ** 2) * normal()));
}

/**
 * The weather that a profiled unit follows, by its labels or its name. One that names no fuel
 * counts if its maximum varies. Hydro and imports are schedules, and have no error.
 */
function weatherOf({ name, labels, maxPower }: Bid): string | undefined {
  if (typeof maxPower === "number" || maxPower.every((mw) => mw === maxPower[0])) return undefined;
  const given = [LABELS.fuel, LABELS.category].flatMap(({ key }) => labels?.get(key) ?? []);
  const family = [...given, name].map(fuelFamily).find(Boolean);
  if (family === "wind" || family === "solar") return family;
  const isOther = family !== undefined || labels?.has(LABELS.fuel.key);
  return isOther && !/renewable/i.test(given.join(" ")) ? undefined : "renewable";
}

/** The buses and the profiled units that get an error. */
export function uncertainRows(system: System): { buses: System["buses"]; units: Bid[] } {
  const hasLoad = (load: Series): boolean =>
    typeof load === "number" ? load !== 0 : load.some((mw) => mw !== 0);
  return {
    buses: system.buses.filter(({ load }) => hasLoad(load)),
    units: system.profiled.filter((unit) => weatherOf(unit) !== undefined),
  };
}

/** What `toPrecision(7)` gives, which is slow, and so is asked only near a tie or for extreme sizes. */
export function sevenDigits(value: number): number {
  let scale = 1;
  while (Math.abs(value) * scale < 1e6 && scale < 1e15) scale *= 10;
  const [scaled, whole] = [value * scale, Math.round(value * scale)];
  const isClear =
    Math.abs(scaled) >= 1e6 && Math.abs(scaled) < 1e7 && Math.abs(scaled - whole) < 0.499;
  return isClear ? whole / scale : Number(value.toPrecision(7));
}

/** One draw of errors. With a `sign` of −1, each error is the opposite of that draw's. */
function* drawErrors(
  { doc }: NamedDoc,
  system: System,
  errors: ForecastErrors,
  draw: string,
  sign: number,
): Work<Change[]> {
  const drawn = new Map<string, Float64Array>();
  const noiseOf = (...names: string[]): Float64Array => {
    const key = JSON.stringify([errors.seed, draw, ...names]);
    if (!drawn.has(key)) drawn.set(key, noise(key, errors, system));
    return drawn.get(key) as Float64Array;
  };
  const errorOf = (kind: string, site: string, size: number): Float64Array => {
    const [common, own] = [noiseOf(kind), noiseOf(kind, site)];
    const [a, b] = [Math.sqrt(SHARED), Math.sqrt(1 - SHARED)];
    return common.map((value, t) => sign * size * (a * value + b * own[t]));
  };
  // An error is cut off alike on both sides, so that its mean stays zero.
  const within = (error: number, most: number): number => Math.max(-most, Math.min(most, error));
  const scaled = (table: TableId, name: string, field: Field, by: Float64Array): Change[] => {
    const forecast = effectiveValue(recordOf(doc, table, name), field) as Series;
    const values = Array.from(by, (error, t) => {
      const mw = at(forecast, t);
      return error === 0 ? mw : sevenDigits(mw * (1 + error));
    });
    const isSame = values.every((mw, t) => mw === at(forecast, t));
    return isSame ? [] : [setCell(doc, table, name, field, values)];
  };
  const { buses, units } = uncertainRows(system);
  const changes: Change[] = [];
  for (const { name, labels } of buses) {
    const area = labels?.get(LOCATION.area.key) ?? "";
    const by = errorOf("load", area, errors.load).map((error) => within(error, 1));
    changes.push(...scaled("buses", name, BUS.load, by));
    yield;
  }
  for (const unit of units) {
    const forecast = expand(unit.maxPower, system.steps);
    const peak = largest(forecast);
    const by = errorOf(weatherOf(unit) ?? "", unit.name, errors.renewables).map((error, t) =>
      forecast[t] > 0 ? within(error, Math.min(1, peak / forecast[t] - 1)) : 0,
    );
    // The minimum moves in proportion, so that output that must be taken still must be.
    for (const field of [PROFILED.minPower, PROFILED.maxPower])
      changes.push(...scaled("profiled", unit.name, field, by));
    yield;
  }
  return changes;
}

function checked(file: NamedDoc, count: number): System {
  const [system] = prepare([{ ...file, notes: [] }], true).scenarios;
  const { buses, units } = uncertainRows(system);
  if (count * (buses.length + 2 * units.length) * system.steps > MOST_VALUES) {
    throw new InputError(
      `${file.name}: the errors would be more than the limit of ${MOST_VALUES / 1e6} million values. Cut out a period, or make fewer scenarios.`,
    );
  }
  return system;
}

/** What was done, for the notes of a new instance. */
export function describeErrors(system: System, errors: ForecastErrors): string {
  const { buses, units } = uncertainRows(system);
  const percent = (fraction: number): string => `${Number((100 * fraction).toPrecision(6))}%`;
  const renewables =
    units.length > 0
      ? ` and of ${percent(errors.renewables)} on ${counted(units.length, "renewable unit")}`
      : "";
  return `Forecast errors of ${percent(errors.load)} on the load of ${counted(buses.length, "bus")}${renewables}, correlated over ${errors.correlationHours} h, from seed ${errors.seed}.`;
}

const nameFor = ({ name }: NamedDoc, suffix: string): string =>
  `${name.replace(/(\.\w+)?(\.gz)?$/i, "")}-${suffix}.json`;

export function* drawingActual(forecast: NamedDoc, given: Partial<ForecastErrors>): Work<Instance> {
  const [errors, system] = [errorsFrom(given), checked(forecast, 1)];
  const changes = yield* drawErrors(forecast, system, errors, "actual", 1);
  const { doc } = applyChanges(forecast.doc, changes);
  return { name: nameFor(forecast, "actual"), doc, notes: [describeErrors(system, errors)] };
}

export function* drawingScenarios(
  forecast: NamedDoc,
  count: number,
  given: Partial<ForecastErrors>,
): Work<Instance[]> {
  if (!(Number.isInteger(count) && count >= 2 && count <= MOST_SCENARIOS)) {
    throw new InputError(
      `the number of scenarios must be a whole number from 2 to ${MOST_SCENARIOS}, not ${count}`,
    );
  }
  const [errors, system] = [errorsFrom(given), checked(forecast, count)];
  const scenarios: Instance[] = [];
  for (let s = 0; s < count; s++) {
    // Padding keeps the files in order where a shell or a file dialog sorts them by name.
    const name = `s${String(s + 1).padStart(String(count).length, "0")}`;
    const [pair, isUnpaired] = [`pair ${Math.floor(s / 2)}`, s === count - 1 && s % 2 === 0];
    const { doc } = applyChanges(forecast.doc, [
      ...(isUnpaired
        ? []
        : yield* drawErrors(forecast, system, errors, pair, s % 2 === 0 ? 1 : -1)),
      setCell(forecast.doc, "parameters", "", PARAMETERS.scenarioName, name),
      setCell(forecast.doc, "parameters", "", PARAMETERS.scenarioWeight, 1 / count),
    ]);
    const notes = s === 0 ? [describeErrors(system, errors)] : [];
    scenarios.push({ name: nameFor(forecast, name), doc, notes });
  }
  return scenarios;
}

/** What might really happen, given this forecast. Throws `InputError`. */
export function drawActual(forecast: NamedDoc, given: Partial<ForecastErrors> = {}): Instance {
  return finish(drawingActual(forecast, given));
}

/**
 * Equally likely scenarios, in pairs with opposite errors, so that their mean is the forecast. With
 * an odd count, the last is the forecast itself. None is the actual instance of the same seed.
 */
export function drawScenarios(
  forecast: NamedDoc,
  count: number,
  given: Partial<ForecastErrors> = {},
): Instance[] {
  return finish(drawingScenarios(forecast, count, given));
}
