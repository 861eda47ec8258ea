import type { Change } from "../instance/change.ts";
import { effectiveValue, recordOf, setCell, stepsOf } from "../instance/edits/cells.ts";
import { withSteps } from "../instance/edits/series.ts";
import { THERMAL } from "../instance/fields.ts";
import type { JsonObject } from "../instance/json.ts";
import { rowsOf } from "../instance/tables.ts";
import type { Window } from "../instance/time.ts";
import type { ScenarioResult } from "../schedule/analysis/scenario-result.ts";
import { isUnbuilt } from "../system/investment.ts";

export interface PinScope {
  /** The units to pin, under their names in the file; all of them by default. */
  readonly only?: readonly string[];
  readonly steps?: Window;
  /** The name in the file of each unit of the result, if some were renamed since. */
  readonly names?: readonly string[];
}

/**
 * Sets `Commitment status` to a result's on/off decisions. A unit that the file no longer has is
 * skipped, and so is a candidate that was not built, which has no status to keep.
 */
export function pinAsSolved(
  doc: JsonObject,
  { system, schedule }: ScenarioResult,
  { only, names, steps: { from, to } = { from: 0, to: system.steps } }: PinScope = {},
): Change[] {
  const [rows, wanted] = [rowsOf(doc, "thermal"), only && new Set(only)];
  return system.thermal.flatMap((unit, g) => {
    const name = names?.[g] ?? unit.name;
    if (!rows.has(name) || wanted?.has(name) === false || isUnbuilt(unit)) return [];
    const statuses = Array.from(
      schedule.isOn[g].subarray(from, to),
      (on, t) => [from + t, on > 0.5] as const,
    );
    const given = effectiveValue(recordOf(doc, "thermal", name), THERMAL.commitment);
    const pins = withSteps(given, stepsOf(doc), statuses);
    return setCell(doc, "thermal", name, THERMAL.commitment, pins);
  });
}
