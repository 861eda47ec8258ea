// Whether a unit can keep its daily limits. They tie many steps together, so this needs the solver.
import { hasDailyLimit } from "../../model/daily-limits.ts";
import { FORCED_ON, forcedStatuses } from "../../model/commitment.ts";
import { unitVersions } from "../../model/model.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { listsOf } from "../../system/parts.ts";
import type { System } from "../../system/system.ts";
import { NO_LIMIT } from "./conditions.ts";
import type { ElasticModel } from "./elastic.ts";

/** Whether a unit has a schedule by itself, at a bus that takes or gives whatever it needs. */
export function canRunAlone(
  elastic: ElasticModel,
  systems: readonly System[],
  name: string,
): boolean {
  const alone = systems.map((system): System => ({
    ...system,
    ...listsOf(() => []),
    buses: [{ name, load: NO_LIMIT }],
    thermal: system.thermal
      .filter((unit) => unit.name === name)
      .map((unit) => ({ ...unit, bus: 0, reserves: [] })),
  }));
  return elastic.canMeet(alone, []);
}

/** The units that must be on for longer, or start more often, than their daily limits allow. */
export function* unitsOverDailyLimits(
  elastic: ElasticModel,
  systems: readonly System[],
  rules: Rules,
): Generator<string> {
  for (const [name, versions] of unitVersions(systems, rules)) {
    if (!versions.some(({ unit }) => hasDailyLimit(unit))) continue;
    const mustRun = forcedStatuses(versions, systems[0].steps).some((bits) => bits & FORCED_ON);
    if (mustRun && !canRunAlone(elastic, systems, name)) yield name;
  }
}
