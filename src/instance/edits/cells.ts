import type { Change } from "../change.ts";
import type { Field, TableId } from "../field.ts";
import { EMPTY, type Json, type JsonObject } from "../json.ts";
import { cellPath, cellValue, rowsOf } from "../tables.ts";
import { horizonOf } from "../time.ts";
import { isPointField, pointValue, withPoint } from "./curve-points.ts";
import { withSteps } from "./series.ts";
import { isFigureField } from "./unit-figures.ts";
import { writeFigures, type FigureWrite } from "./write-figures.ts";

export interface CellWrite {
  readonly name: string;
  readonly field: Field;
  /** One step of a series, counted from 0; otherwise the whole cell. */
  readonly step?: number;
  /** `undefined` goes back to the default. */
  readonly value: Json | undefined;
}

export function stepsOf(doc: JsonObject): number {
  return horizonOf(doc)?.steps ?? 1;
}

export function recordOf(doc: JsonObject, table: TableId, name: string): JsonObject {
  return rowsOf(doc, table).get(name) ?? EMPTY;
}

/** What the file says, if anything. */
export function givenValue(record: JsonObject, field: Field): Json | undefined {
  if (isFigureField(field)) return field.read(record);
  return isPointField(field) ? pointValue(record, field) : cellValue(record, field);
}

/** What the file says, or else the default. */
export function effectiveValue(record: JsonObject, field: Field): Json | undefined {
  return givenValue(record, field) ?? field.default ?? undefined;
}

/** A unit's figure may need several changes, so write it with `writeCells`. */
export function setCell(
  doc: JsonObject,
  table: TableId,
  name: string,
  field: Field,
  value: Json | undefined,
): Change {
  if (isPointField(field)) {
    const curve = withPoint(recordOf(doc, table, name), field, value ?? null);
    return setCell(doc, table, name, field.curve, curve);
  }
  const path = cellPath(doc, table, name, field);
  return value === undefined || value === null
    ? { kind: "remove", path }
    : { kind: "set", path, value };
}

/** One change for each cell, however many of its steps are written. */
export function writeCells(
  doc: JsonObject,
  table: TableId,
  writes: readonly CellWrite[],
): Change[] {
  const changes: Change[] = [];
  const figures: FigureWrite[] = [];
  const write = (name: string, field: Field, value: Json | undefined): void => {
    if (isFigureField(field)) figures.push({ name, field, value });
    else changes.push(setCell(doc, table, name, field, value));
  };
  const byStep = new Map<Field, Map<string, [number, Json | undefined][]>>();
  for (const { name, field, step, value } of writes) {
    if (step === undefined) {
      write(name, field, value);
      continue;
    }
    const rows = byStep.get(field) ?? new Map<string, [number, Json | undefined][]>();
    const values = rows.get(name) ?? [];
    values.push([step, value]);
    byStep.set(field, rows.set(name, values));
  }
  const steps = stepsOf(doc);
  for (const [field, rows] of byStep) {
    for (const [name, values] of rows) {
      const record = recordOf(doc, table, name);
      const whole = values.length === steps || givenValue(record, field) === undefined;
      const cleared = whole && values.every(([, value]) => value === undefined);
      const filled = values.map(([step, value]) => [step, value ?? field.default ?? null] as const);
      const series = cleared ? undefined : withSteps(effectiveValue(record, field), steps, filled);
      write(name, field, series);
    }
  }
  return figures.length > 0 ? writeFigures(doc, changes, figures) : changes;
}
