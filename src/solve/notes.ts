import { at, type System, type ThermalUnit } from "../system/system.ts";
import { UnitLimits } from "../model/unit-limits.ts";
import { listText } from "../schedule/amounts.ts";
import { ucjlViolations } from "../schedule/audit.ts";
import type { Rules } from "../schedule/schedule.ts";
import type { Solution } from "./result.ts";

/** Whether the `ucjl` rules forbid anything that the format's allow this unit. */
function isStricterUnderUcjl(system: System, unit: ThermalUnit): boolean {
  const [format, ucjl] = [new UnitLimits(unit, "format"), new UnitLimits(unit, "ucjl")];
  const spins = unit.reserves.some((product) => system.reserves[product].type === "spinning");
  if (unit.initialStatus > 0 && format.canStop(0, 0) !== ucjl.canStop(0, 0)) return true;
  for (let t = 1; t < system.steps; t++) {
    const top = at(unit.maxPower, t - 1);
    if (ucjl.atStart(t) < format.atStart(t) || ucjl.beforeStop(t - 1) < format.beforeStop(t - 1))
      return true;
    const reserveIsHeldBack =
      ucjl.beforeStopWithReserve(t - 1) < top || unit.rampDown < top - at(unit.minPower, t);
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
    system.thermal.filter((unit) => isStricterUnderUcjl(system, unit)),
  );
  const names = listText([...new Set(stricter.map(({ name }) => name))], 3);
  const effect = solution ? "give a lower cost" : "allow a schedule";
  if (stricter.length > 0) {
    return [
      `UnitCommitment.jl's rules (ucjl) are stricter on the ramps of ${names}, so the format rules may ${effect}.`,
    ];
  }
  const paysToDump = scenarios.some(({ balancePenalty, steps }) =>
    Array.from({ length: steps }, (_, t) => at(balancePenalty, t)).some((x) => x >= 0),
  );
  return paysToDump
    ? [
        `UnitCommitment.jl's rules (ucjl) forbid a surplus. The format rules allow one at the balance penalty, so they ${effect} if dumping power pays.`,
      ]
    : [];
}
