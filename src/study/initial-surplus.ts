// A surplus that the initial conditions force, as when those of a peak hour begin a night.
import { UnitLimits } from "../model/unit-limits.ts";
import { total } from "../schedule/analysis/steps.ts";
import { TOLERANCE } from "../schedule/rules/ledger.ts";
import { bidsOf } from "../system/quantities.ts";
import { at, type System, type ThermalUnit } from "../system/system.ts";
import { formatNumber } from "./wording/format.ts";

/** The least MW in the first step of a unit that its initial conditions keep on, or else 0. */
function heldOutput(unit: ThermalUnit): number {
  const { initialStatus, initialPower, minUptime } = unit;
  const limits = new UnitLimits(unit, "format");
  const isHeld =
    initialStatus > 0 && (initialStatus < minUptime || !limits.canStop(0, initialPower));
  return isHeld ? limits.lowestAfter(0, initialPower) : 0;
}

/** The most MW that the first step can take from the thermal units, lines aside. */
function room(system: System): number {
  const byBids = bidsOf(system).map(({ terminals, minPower, maxPower }) => {
    const injects = total(terminals.map(({ sign }) => sign));
    return -injects * at(injects > 0 ? minPower : maxPower, 0);
  });
  return total([
    ...system.buses.map(({ load }) => at(load, 0)),
    ...system.storage.map(({ maxCharge }) => at(maxCharge, 0)),
    ...byBids,
  ]);
}

/** Empty unless every schedule has a surplus in the first step that other initial conditions would avoid. */
export function initialSurplusWarnings(system: System): string[] {
  const [held, most] = [total(system.thermal.map(heldOutput)), room(system)];
  if (most < 0 || held <= most + TOLERANCE) return [];
  return [
    `The initial conditions force a surplus: they hold the thermal units at ${formatNumber(held, 1)} MW or more in the first step, which can take ${formatNumber(most, 1)} MW. Lower the units' "Initial power (MW)", or let some begin off.`,
  ];
}
