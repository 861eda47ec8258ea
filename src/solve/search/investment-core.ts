// An early schedule for a case with candidates for investment. No subproblem decides what to build,
// so the dual is only a guide here, and its values are no bounds.
import { candidatesOf } from "../../system/investment.ts";
import { OFF, type System } from "../../system/system.ts";
import { FORCED_ON, forcedStatuses } from "../../model/commitment.ts";
import { UnitLimits } from "../../model/unit-limits.ts";
import { asBuilt } from "../../network/as-built.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { Core } from "../lagrangian/core.ts";
import { maximiseDual } from "../lagrangian/maximise.ts";
import { Multipliers } from "../lagrangian/multipliers.ts";
import { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { nameLimit } from "../warm-start.ts";
import type { SearchContext } from "./context.ts";
import { dive } from "./dive.ts";

const withEverything = (system: System): System =>
  asBuilt(
    system,
    candidatesOf(system).map(({ most }) => most),
  );

/** The system with nothing built but the units that have to run. */
function withNothing(system: System, rules: Rules): System {
  const hasToRun = (g: number): boolean =>
    forcedStatuses([new UnitLimits(system.thermal[g], rules)], system.steps).some(
      (bits) => bits & FORCED_ON,
    );
  const built = asBuilt(
    system,
    candidatesOf(system).map(({ table, row }) => Number(table === "thermal" && hasToRun(row))),
  );
  const thermal = built.thermal.map((unit) =>
    unit.investment?.built === 0 ? { ...unit, commitment: OFF } : unit,
  );
  return { ...built, thermal };
}

/**
 * Makes a core of the units' plans with nothing built and with everything built, and dives in it.
 * What to build stays free in that core.
 */
export function searchInvestmentCore(context: SearchContext): void {
  const { best, request } = context;
  const { scenarios, settings, tuning } = request;
  const { rules, gap } = settings;
  context.phase("Estimating prices");
  const core = new Core(scenarios);
  for (const build of [withNothing, withEverything]) {
    const systems = scenarios.map((system) => build(system, rules));
    const fleet = new Fleet(systems, rules, tuning);
    const start = new Multipliers(systems, rules, fleet.meritOrderPrices());
    const { limits } = maximiseDual(fleet, core, start, gap, () => {});
    const named = limits.map((limit) => nameLimit(systems[limit.scenario], limit.scenario, limit));
    context.limits = [...context.limits, ...named];
  }
  context.phase("Deciding the units that are close calls");
  context.withSubMip(core.restricted(), (subMip) => dive(subMip, best, "fast"));
}
