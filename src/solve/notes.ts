import { at, type System, type ThermalUnit } from "../system/system.ts";
import { UnitLimits } from "../model/unit-limits.ts";
import { listText } from "../schedule/amounts.ts";
import { ucjlViolations } from "../schedule/audit.ts";
import type { Rules } from "../schedule/schedule.ts";
import type { Solution } from "./result.ts";

export const WINDOW_PRICES =
  "The horizon was dispatched one period after another, so each price is that of its own period and the steps just after it, as in a rolling horizon.";

const OWNERS = { ucjl: "UnitCommitment.jl's rules (ucjl)", pglib: "pglib-uc's rules (pglib)" };

/** Whether these rules forbid anything that the format's allow this unit. */
function isStricter(system: System, unit: ThermalUnit, rules: Rules): boolean {
  const [format, other] = [new UnitLimits(unit, "format"), new UnitLimits(unit, rules)];
  const spins = unit.reserves.some((product) => system.reserves[product].type === "spinning");
  if (unit.initialStatus > 0 && format.canStop(0, 0) !== other.canStop(0, 0)) return true;
  if (unit.initialStatus < 0 && other.atStart(0) < format.atStart(0)) return true;
  for (let t = 1; t < system.steps; t++) {
    const top = at(unit.maxPower, t - 1);
    if (other.riseInto(t) < unit.rampUp || other.fallInto(t) < unit.rampDown) return true;
    if (other.atStart(t) < format.atStart(t) || other.beforeStop(t - 1) < format.beforeStop(t - 1))
      return true;
    const reserveIsHeldBack =
      other.beforeStopWithReserve(t - 1) < top ||
      (rules === "ucjl" && unit.rampDown < top - at(unit.minPower, t));
    if (spins && reserveIsHeldBack) return true;
  }
  return false;
}

/** Says where the other set of rules can give this instance another answer. */
export function ruleNotes(
  scenarios: readonly System[],
  rules: Rules,
  solution: Solution | undefined,
): string[] {
  if (rules === "format") {
    // The ucjl rules only add to the format's, so a schedule that obeys them is as good there.
    const broken =
      solution?.schedules.flatMap((schedule, s) => ucjlViolations(scenarios[s], schedule)) ?? [];
    if (broken.length === 0) return [];
    const names = listText([...new Set(broken.map(({ place }) => place.name ?? ""))], 3);
    return [
      `UnitCommitment.jl's stricter rules (ucjl) would bind at ${names}, so they may give a higher cost.`,
    ];
  }
  const stricter = scenarios.flatMap((system) =>
    system.thermal.filter((unit) => isStricter(system, unit, rules)),
  );
  const names = listText([...new Set(stricter.map(({ name }) => name))], 3);
  const effect = solution ? "give a lower cost" : "allow a schedule";
  if (stricter.length > 0) {
    return [
      `${OWNERS[rules]} are stricter on the ramps of ${names}, so the format rules may ${effect}.`,
    ];
  }
  const paysToDump = scenarios.some(({ balancePenalty, steps }) =>
    Array.from({ length: steps }, (_, t) => at(balancePenalty, t)).some((x) => x >= 0),
  );
  return paysToDump
    ? [
        `${OWNERS[rules]} forbid a surplus. The format rules allow one at the balance penalty, so they ${effect} if dumping power pays.`,
      ]
    : [];
}
