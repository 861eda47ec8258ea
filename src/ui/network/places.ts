// The buses' coordinates in the file: reading them, and storing where a bus was dragged to.
import type { Change } from "../../instance/change.ts";
import { setCell } from "../../instance/edits/cells.ts";
import type { Field } from "../../instance/field.ts";
import { LOCATION } from "../../instance/fields/labels.ts";
import type { JsonObject } from "../../instance/json.ts";
import { rowsOf } from "../../instance/tables.ts";
import type { Point } from "./camera.ts";
import type { Layout } from "./layout/after-edit.ts";
import type { Places } from "./layout/geographic.ts";
import { SCHEMATIC, unproject } from "./layout/projection.ts";

/** A bus has a place only if both of its coordinates are valid. */
export function placesOf(doc: JsonObject, names: readonly string[]): Places {
  const rows = rowsOf(doc, "buses");
  return names.map((name) => {
    const degrees = ({ key, min = 0, max = 0 }: Field): number | undefined => {
      const value = rows.get(name)?.get(key);
      return typeof value === "number" && value >= min && value <= max ? value : undefined;
    };
    const [latitude, longitude] = [degrees(LOCATION.latitude), degrees(LOCATION.longitude)];
    return latitude === undefined || longitude === undefined ? undefined : { latitude, longitude };
  });
}

/** Five decimals of a degree are about a metre. */
const rounded = (degrees: number): number => Number(degrees.toFixed(5)) + 0;

/**
 * Stores a bus at a point of the layout. One place alone could not hold a drawing that has no
 * coordinates, so there the other buses are stored too, where they are.
 */
export function moveBus(doc: JsonObject, layout: Layout, bus: number, to: Point): Change[] {
  const { names, x, y, geography } = layout;
  const rows = rowsOf(doc, "buses");
  return (geography ? [bus] : [...names.keys()]).flatMap((b) => {
    const record = rows.get(names[b]);
    if (!record) return [];
    const point = b === bus ? to : { x: x[b], y: y[b] };
    const place = unproject(geography?.projection ?? SCHEMATIC, point);
    return (
      (["latitude", "longitude"] as const)
        // Half a place, or a mistyped one, is the user's to mend.
        .filter((part) => b === bus || !record.has(LOCATION[part].key))
        .map((part) => setCell(doc, "buses", names[b], LOCATION[part], rounded(place[part])))
    );
  });
}
