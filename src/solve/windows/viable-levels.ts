// The levels at which storage may end a window, so that later windows can still meet its limits.
import type { Calendar } from "../../system/days.ts";
import { at, type StorageUnit, type System } from "../../system/system.ts";
import { storageCanRun } from "../conflicts/device-feasibility.ts";

/** A range of levels in MWh, by step. */
export interface Levels {
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** By step, the levels at its end from which every later limit can still be met. */
export function viableLevels(unit: StorageUnit, { steps, stepMinutes }: Calendar): Levels {
  const [low, high] = [new Float64Array(steps), new Float64Array(steps)];
  let [least, most] = [unit.lastMinLevel, unit.lastMaxLevel];
  for (let t = steps - 1; t >= 0; t--) {
    const [floor, ceiling] = [at(unit.minLevel, t), at(unit.maxLevel, t)];
    // What no level can meet is left for the window that sees it to explain.
    const isViable = Math.max(floor, least) <= Math.min(ceiling, most);
    low[t] = isViable ? Math.max(floor, least) : floor;
    high[t] = isViable ? Math.min(ceiling, most) : ceiling;
    const [hours, kept] = [stepMinutes / 60, 1 - at(unit.loss, t)];
    least = (low[t] - hours * at(unit.maxCharge, t) * at(unit.chargeEfficiency, t)) / kept;
    most = (high[t] + (hours * at(unit.maxDischarge, t)) / at(unit.dischargeEfficiency, t)) / kept;
  }
  return { low, high };
}

/**
 * Windows of the scenarios that end before step `until`, with each storage unit bound to end within
 * its `levels`, which are by scenario and unit, if it can reach them.
 */
export function endingViably(
  windows: readonly System[],
  levels: readonly (readonly Levels[])[],
  until: number,
): System[] {
  return windows.map((system, s) => ({
    ...system,
    storage: system.storage.map((unit, i) => {
      const { low, high } = levels[s][i];
      const bound = { ...unit, lastMinLevel: low[until - 1], lastMaxLevel: high[until - 1] };
      return storageCanRun(bound, system) ? bound : unit;
    }),
  }));
}
