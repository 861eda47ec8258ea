import { BUS, DEVICE_TABLES, PARAMETERS, TABLES } from "../fields.ts";
import { toObject, type JsonObject } from "../json.ts";
import { cellValue, rowPath, rowsOf } from "../tables.ts";
import type { Change } from "../change.ts";
import { addRows } from "./rows.ts";

/** A valid 0.4 instance with one bus and nothing else, for devices to be added to. */
export function newInstance(hours = 24, stepMinutes = 60): JsonObject {
  return toObject({
    [TABLES.parameters.sections[0]]: {
      [PARAMETERS.version.key]: "0.4",
      [PARAMETERS.horizon.key]: hours,
      [PARAMETERS.step.key]: stepMinutes === PARAMETERS.step.default ? undefined : stepMinutes,
    },
    [TABLES.buses.sections[0]]: { b1: { [BUS.load.key]: 0 } },
    [TABLES.thermal.sections[0]]: {},
  });
}

/** Whether an instance has nothing yet but buses and fuels. */
export const isBare = (doc: JsonObject): boolean =>
  DEVICE_TABLES.every(({ id }) => id === "buses" || id === "fuels" || rowsOf(doc, id).size === 0);

/** Adds buses. They replace the one that a new instance begins with, unless it is in use. */
export function addBuses(
  doc: JsonObject,
  names: readonly string[],
  used: readonly string[] = [],
): Change[] {
  const buses = [...rowsOf(doc, "buses")];
  const idle = names.length > 0 && isBare(doc) && buses.length === 1 ? buses : [];
  const removals = idle
    .filter(([name, record]) => cellValue(record, BUS.load) === 0 && !used.includes(name))
    .map(([name]): Change => ({ kind: "remove", path: rowPath(doc, "buses", name) }));
  return [...addRows(doc, "buses", names), ...removals];
}
