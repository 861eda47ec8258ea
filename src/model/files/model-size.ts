// Whether a labelled model of the whole problem fits in the 4 GB that JavaScript gets.
import { InputError } from "../../instance/input-error.ts";
import { findIslands } from "../../network/islands.ts";
import { QUANTITIES } from "../../system/quantities.ts";
import type { System } from "../../system/system.ts";

const MAX_DEVICE_COLUMNS = 2_000_000;
/** Buses have no columns of their own, but each step lists those that may shed load. */
const MAX_BUS_STEPS = 20_000_000;

function countDeviceColumns(system: System): number {
  const islands = findIslands(system).references.length;
  const decided = QUANTITIES.reduce(
    (sum, { table }) => sum + (table === "buses" ? islands : system[table].length),
    0,
  );
  const segmentsAndOffers = system.thermal.reduce(
    (sum, unit) => sum + unit.curve.length + unit.reserves.length,
    0,
  );
  return (decided + segmentsAndOffers + system.reserves.length) * system.steps;
}

/** What makes the model too large to write, whichever transmission limits it has, if anything does. */
export function modelSizeExcess(scenarios: readonly System[]): string | undefined {
  const total = (count: (system: System) => number): number =>
    scenarios.reduce((sum, system) => sum + count(system), 0);
  if (total(({ buses, steps }) => buses.length * steps) > MAX_BUS_STEPS)
    return `it has over ${MAX_BUS_STEPS / 1e6} million combinations of bus and step`;
  if (total(countDeviceColumns) > MAX_DEVICE_COLUMNS)
    return `its devices need over ${MAX_DEVICE_COLUMNS / 1e6} million variables`;
  return undefined;
}

/** Throws `InputError` if the model is too large to write. It takes no time, whatever the size. */
export function ensureModelFits(scenarios: readonly System[]): void {
  const excess = modelSizeExcess(scenarios);
  if (excess === undefined) return;
  throw new InputError(
    `The model is too large to write: ${excess}. Cut out a shorter period, or use fewer scenarios.`,
  );
}
