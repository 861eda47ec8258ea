// Each point of a cost curve is a series. Seen as a field of its own, it can be edited by time.
import { labelOf, unitOf, type Field, type TableId } from "../field.ts";
import { THERMAL } from "../fields.ts";
import { isList, type Json, type JsonObject } from "../json.ts";
import { cellValue, fieldByKey, rowsOf } from "../tables.ts";

export interface PointField extends Field {
  readonly curve: Field;
  /** Counted from 0; -1 is the last, however many points a unit has. */
  readonly point: number;
}

const MOST_POINTS = 20;

const POINT_FIELDS: readonly PointField[] = [THERMAL.curveMw, THERMAL.curveCost].flatMap((curve) =>
  [...Array(MOST_POINTS).keys(), -1].map((point) => ({
    key: `${labelOf(curve)}, ${point < 0 ? "last point" : `point ${point + 1}`} (${unitOf(curve)})`,
    kind: "number",
    help: curve.help,
    series: true,
    required: true,
    curve,
    point,
  })),
);

export const isPointField = (field: Field): field is PointField => "point" in field;

/** The points of a file's longest curve. */
export function pointFieldsOf(doc: JsonObject): PointField[] {
  let longest = 0;
  for (const unit of rowsOf(doc, "thermal").values()) {
    const outputs = cellValue(unit, THERMAL.curveMw);
    if (isList(outputs)) longest = Math.max(longest, outputs.length);
  }
  return POINT_FIELDS.filter(({ point }) => point < longest - 1);
}

/** A field of the format, or a point of a curve. */
export function editableField(table: TableId, key: string): Field | undefined {
  return fieldByKey(table, key) ?? POINT_FIELDS.find((field) => field.key === key);
}

export function pointValue(record: JsonObject, { curve, point }: PointField): Json | undefined {
  const points = cellValue(record, curve);
  return (isList(points) ? points.at(point) : undefined) ?? undefined;
}

/** The whole curve with one point replaced. A point past the end leaves gaps, which are problems. */
export function withPoint(record: JsonObject, { curve, point }: PointField, value: Json): Json {
  const old = cellValue(record, curve);
  const points = isList(old) ? old : [];
  const index = point < 0 ? Math.max(0, points.length - 1) : point;
  const length = value === null ? points.length : Math.max(points.length, index + 1);
  return Array.from({ length }, (_, i) => (i === index ? value : (points[i] ?? null)));
}
