import { applyChanges, type Change } from "../change.ts";
import { versionOf } from "../versions/version.ts";
import type { Field, TableId } from "../field.ts";
import { BUS, LINE, PARAMETERS, RESERVE, TABLES } from "../fields.ts";
import { isList, type Json, type JsonList, type JsonObject } from "../json.ts";
import { cellValue, rowsOf, sectionOf } from "../tables.ts";
import { horizonOf, MAX_STEPS, type Horizon } from "../time.ts";
import { counted } from "../wording.ts";
import { effectiveValue, setCell, stepsOf } from "./cells.ts";
import { tidy, valueAtStep } from "./series.ts";

/** What fills the time past the old horizon: its last day again, or its last value. */
export type Extension = "repeat" | "hold";

export interface Resampling {
  readonly to: Horizon;
  readonly extension: Extension;
  /** Keeps the cost of an hour the same, though costs are charged per step. */
  readonly rescaleCosts: boolean;
  /** Keeps the ramp, the flexiramp requirement and the storage loss of an hour the same. */
  readonly rescaleRates: boolean;
  /** In shorter steps, loads and profiled output follow straight lines instead of stairs. */
  readonly interpolate?: boolean;
}

/** The choices with which the file describes the same physical system as before. */
export const SAME_SYSTEM = {
  extension: "repeat",
  rescaleCosts: true,
  rescaleRates: true,
  interpolate: true,
} as const satisfies Omit<Resampling, "to">;

/** The horizon with these lengths, or why there is none. */
export function horizonFrom(minutes: number, stepMinutes: number): Horizon | string {
  if (!Number.isInteger(stepMinutes) || stepMinutes < 1 || 60 % stepMinutes !== 0) {
    return "the step must be a whole number of minutes that divides 60";
  }
  const steps = Math.round(minutes / stepMinutes);
  if (!(steps >= 1) || Math.abs(steps * stepMinutes - minutes) > 1e-6) {
    return `the horizon must be a whole number of ${stepMinutes}-minute steps, and at least one`;
  }
  if (steps > MAX_STEPS) return `the limit is ${counted(MAX_STEPS, "step")}`;
  return { steps, stepMinutes };
}

/**
 * The mean from `start` to `end`, in old steps, of the straight lines that join the middles of
 * those steps. They keep the total energy, and neither pass the peak nor rise faster than before.
 */
function interpolatedMean(at: (step: number) => number, start: number, end: number): number {
  let sum = 0;
  for (let step = Math.floor(start - 0.5); step + 0.5 < end; step++) {
    const [left, right] = [Math.max(start, step + 0.5), Math.min(end, step + 1.5)];
    const share = (left + right) / 2 - (step + 0.5);
    sum += (right - left) * (at(step) + share * (at(step + 1) - at(step)));
  }
  return tidy(sum / (end - start));
}

/**
 * A number is the mean over its new step, which keeps energy; a flag is that of the step's start.
 * `interpolate` applies only where the new steps are shorter.
 */
export function resampleList(
  list: JsonList,
  from: Horizon,
  to: Horizon,
  extension: Extension,
  interpolate = false,
): JsonList {
  const period = Math.min(list.length, Math.round(1440 / from.stepMinutes));
  const at = (step: number): Json => {
    if (step < list.length) return list[step];
    if (extension === "hold") return list[list.length - 1];
    return list[list.length - period + ((step - list.length) % period)];
  };
  const ratio = to.stepMinutes / from.stepMinutes;
  if (interpolate && ratio < 1 && list.every(Number.isFinite)) {
    const last = Math.max(list.length, Math.ceil(to.steps * ratio - 1e-9)) - 1;
    const held = (step: number): number => at(Math.min(last, Math.max(0, step))) as number;
    return Array.from({ length: to.steps }, (_, step) => {
      const old = Math.floor(step * ratio);
      const isFlat = [-1, 1, 2].every((offset) => held(old + offset) === held(old));
      return isFlat ? held(old) : interpolatedMean(held, step * ratio, (step + 1) * ratio);
    });
  }
  return Array.from({ length: to.steps }, (_, step) => {
    const [start, end] = [step * to.stepMinutes, (step + 1) * to.stepMinutes];
    const first = Math.floor(start / from.stepMinutes);
    let [sum, same] = [0, true];
    for (let old = first; old * from.stepMinutes < end; old++) {
      const value = at(old);
      if (typeof value !== "number") return at(first);
      const overlap =
        Math.min(end, (old + 1) * from.stepMinutes) - Math.max(start, old * from.stepMinutes);
      sum += value * overlap;
      same &&= value === at(first);
    }
    return same ? at(first) : tidy(sum / to.stepMinutes);
  });
}

/** Applies a function to a field's series: the value itself, or each point of a curve. */
export function mapSeries(field: Field, value: Json, map: (list: JsonList) => JsonList): Json {
  if (!isList(value)) return value;
  if (field.kind === "curve") return value.map((point) => (isList(point) ? map(point) : point));
  if (!field.series) return value;
  // Some scripts write flags as 0 and 1, whose mean would be neither.
  const asFlag = (item: Json): Json => (item === 0 || item === 1 ? item === 1 : item);
  if (field.kind === "number") return map(value);
  const flags = value.map(asFlag);
  const mapped = map(flags);
  return mapped === flags ? value : mapped;
}

/** How a record's field depends on the length of a step, if it does. */
function dependenceOnStep(record: JsonObject, field: Field): Field["perStep"] {
  if (field === RESERVE.amount) {
    // Flexiramp is room to move within one step, so it shrinks as the ramp limits do.
    const type = cellValue(record, RESERVE.type);
    return typeof type === "string" && type.toLowerCase() === "flexiramp" ? "rate" : undefined;
  }
  const isUnused =
    field === LINE.penalty &&
    [LINE.normalLimit, LINE.emergencyLimit, field].every((f) => cellValue(record, f) === undefined);
  return isUnused ? undefined : field.perStep;
}

function rescale(doc: JsonObject, options: Resampling, ratio: number): Change[] {
  const rescaleField = (table: TableId, field: Field): Change[] =>
    [...rowsOf(doc, table)].flatMap(([name, record]) => {
      const dependence = dependenceOnStep(record, field);
      const wanted = dependence === "cost" ? options.rescaleCosts : options.rescaleRates;
      const value = effectiveValue(record, field);
      if (!dependence || !wanted || value === undefined) return [];
      const scale = (item: Json): Json => {
        if (isList(item)) return item.map(scale);
        if (typeof item !== "number" || (item < 0 && field.penalty)) return item;
        return tidy(dependence === "decay" ? 1 - (1 - item) ** ratio : item * ratio);
      };
      const scaled = scale(value);
      return scaled === value ? [] : setCell(doc, table, name, field, scaled);
    });
  return Object.values(TABLES).flatMap(({ id, fields }) =>
    fields
      .filter((field) => field.perStep ?? field === RESERVE.amount)
      .flatMap((field) => rescaleField(id, field)),
  );
}

/** Before 0.4 a horizon is always in hours. A file without a version is that old. */
export function takesMinutes(doc: JsonObject): boolean {
  return Number(versionOf(doc)) >= 0.4;
}

export function setHorizon(doc: JsonObject, { steps, stepMinutes }: Horizon): Change[] {
  const parameters = sectionOf(doc, "parameters");
  const set = (field: Field, value: number | undefined): Change =>
    setCell(doc, "parameters", "", field, value);
  const minutes = steps * stepMinutes;
  const inMinutes =
    (minutes % 60 !== 0 && takesMinutes(doc)) ||
    cellValue(parameters, PARAMETERS.horizonMinutes) !== undefined;
  const sameStep = effectiveValue(parameters, PARAMETERS.step) === stepMinutes;
  return [
    set(PARAMETERS.horizon, inMinutes ? undefined : minutes / 60),
    set(PARAMETERS.horizonMinutes, inMinutes ? minutes : undefined),
    ...(sameStep ? [] : [set(PARAMETERS.step, stepMinutes)]),
  ];
}

/** The changes that put every series of a file through a function. */
export function mapAllSeries(
  doc: JsonObject,
  map: (list: JsonList, field?: Field) => JsonList,
): Change[] {
  const changes: Change[] = [];
  for (const { id, fields } of Object.values(TABLES)) {
    for (const field of fields.filter(({ series, kind }) => series ?? kind === "curve")) {
      for (const [name, record] of rowsOf(doc, id)) {
        const value = cellValue(record, field);
        if (isList(value))
          changes.push(
            setCell(
              doc,
              id,
              name,
              field,
              mapSeries(field, value, (list) => map(list, field)),
            ),
          );
      }
    }
  }
  return changes;
}

/** How many series fit their file's horizon, and so would be resampled, and how many do not. */
export function countSeries(docs: readonly JsonObject[]): { fitting: number; misfits: number } {
  const counts = { fitting: 0, misfits: 0 };
  for (const doc of docs) {
    const steps = horizonOf(doc)?.steps;
    mapAllSeries(doc, (list) => {
      counts[list.length === steps ? "fitting" : "misfits"]++;
      return list;
    });
  }
  return counts;
}

export function totalLoad(doc: JsonObject): number[] {
  const loads = Array.from(rowsOf(doc, "buses").values(), (bus) => cellValue(bus, BUS.load));
  return Array.from({ length: stepsOf(doc) }, (_, step) =>
    loads.reduce<number>((sum, load) => sum + (Number(valueAtStep(load, step)) || 0), 0),
  );
}

/** Sets the horizon and the step, and fits to them every series that fitted the old ones. */
export function resample(doc: JsonObject, options: Resampling): Change[] {
  const { to, extension } = options;
  const from = horizonOf(doc);
  if (!from) return setHorizon(doc, to);
  const changes = setHorizon(doc, to).concat(
    mapAllSeries(doc, (list, field) =>
      list.length === from.steps
        ? resampleList(list, from, to, extension, options.interpolate && field?.interpolated)
        : list,
    ),
  );
  const ratio = to.stepMinutes / from.stepMinutes;
  if (ratio === 1) return changes;
  return changes.concat(rescale(applyChanges(doc, changes).doc, options, ratio));
}

/** Whether both files have a valid horizon, and those differ. */
export function horizonsDiffer(a: JsonObject, b: JsonObject): boolean {
  const [ours, theirs] = [horizonOf(a), horizonOf(b)];
  if (!ours || !theirs) return false;
  return ours.steps !== theirs.steps || ours.stepMinutes !== theirs.stepMinutes;
}

/** The changes that give a file the horizon of `other`, if that is another. */
export function fitHorizon(
  doc: JsonObject,
  other: JsonObject,
  choices: Omit<Resampling, "to"> = SAME_SYSTEM,
): Change[] {
  const to = horizonOf(other);
  return to && horizonsDiffer(doc, other) ? resample(doc, { ...choices, to }) : [];
}
