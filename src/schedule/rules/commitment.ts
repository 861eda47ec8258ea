import { THERMAL } from "../../instance/fields.ts";
import { at, FREE, type ThermalUnit } from "../../system/system.ts";
import { stepTable } from "../schedule.ts";
import type { Outcome } from "../verdict.ts";
import { checkDailyLimits } from "./daily-limits.ts";
import type { Device, Ledger, Rule } from "./ledger.ts";

const STATUS: Rule = { name: "on or off", field: THERMAL.commitment, unit: "step" };
const MUST_RUN: Rule = { name: "must run", field: THERMAL.mustRun, unit: "step" };
const FIXED: Rule = { name: "commitment status", field: THERMAL.commitment, unit: "step" };
const UPTIME: Rule = { name: "minimum uptime", field: THERMAL.minUptime, unit: "step(s)" };
const DOWNTIME: Rule = { name: "minimum downtime", field: THERMAL.minDowntime, unit: "step(s)" };
const SHARED: Rule = { name: "one commitment", field: THERMAL.commitment, unit: "step" };

const word = (on: boolean): string => (on ? "on" : "off");

function checkForcedStatus(ledger: Ledger, unit: ThermalUnit, t: number, status: number): void {
  const device: Device = { table: "thermal", name: unit.name };
  const on = status > 0.5;
  if (status !== 0 && status !== 1) {
    ledger.violate(device, STATUS, t, Math.abs(status - Number(on)), `its status is ${status}`);
  }
  if (!on && at(unit.mustRun, t) === 1) ledger.violate(device, MUST_RUN, t, 1, "it is off");
  const fixed = at(unit.commitment, t);
  if (fixed !== FREE && fixed !== Number(on)) {
    ledger.violate(device, FIXED, t, 1, `it is ${word(on)}, but fixed ${word(!on)}`);
  }
}

/** Forced statuses, minimum up and down times, daily limits, and the cost of each start and stop. */
export function checkCommitment(
  ledger: Ledger,
): Pick<Outcome, "startupCost" | "startupTier" | "shutdownCost"> {
  const { thermal, steps } = ledger.system;
  const startupCost = stepTable(thermal.length, steps);
  const startupTier = stepTable(thermal.length, steps);
  const shutdownCost = stepTable(thermal.length, steps);
  thermal.forEach((unit, g) => {
    let wasOn = unit.initialStatus > 0;
    let held = Math.abs(unit.initialStatus);
    ledger.schedule.isOn[g].forEach((status, t) => {
      checkForcedStatus(ledger, unit, t, status);
      if (status > 0.5 === wasOn) {
        held++;
        return;
      }
      const least = wasOn ? unit.minUptime : unit.minDowntime;
      if (held < least) {
        const detail = `${word(wasOn)} for ${held} of ${least} steps`;
        const rule = wasOn ? UPTIME : DOWNTIME;
        ledger.violate({ table: "thermal", name: unit.name }, rule, t, least - held, detail);
      }
      if (wasOn) {
        shutdownCost[g][t] = unit.shutdownCost;
        ledger.costs.shutdown += unit.shutdownCost;
      } else {
        const tier = Math.max(
          0,
          unit.startup.findLastIndex(({ delay }) => delay <= held),
        );
        startupTier[g][t] = tier + 1;
        startupCost[g][t] = unit.startup[tier].cost;
        ledger.costs.startup += startupCost[g][t];
      }
      wasOn = !wasOn;
      held = 1;
    });
  });
  checkDailyLimits(ledger);
  return { startupCost, startupTier, shutdownCost };
}

/** Every scenario has the first one's on/off schedule. */
export function checkSharedCommitment(ledger: Ledger, first: Ledger): void {
  const expected = new Map(
    first.system.thermal.map(({ name }, g) => [name, first.schedule.isOn[g]]),
  );
  ledger.system.thermal.forEach(({ name }, g) => {
    ledger.schedule.isOn[g].forEach((status, t) => {
      if (status === expected.get(name)?.[t]) return;
      const detail = `it is ${word(status > 0.5)}, unlike in scenario ${first.system.name}`;
      ledger.violate({ table: "thermal", name }, SHARED, t, 1, detail);
    });
  });
}
