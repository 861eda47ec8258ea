import { STORAGE } from "../../instance/fields.ts";
import { at, type StorageUnit } from "../../system/system.ts";
import { amountText, mw } from "../amounts.ts";
import { TOLERANCE, type Device, type Ledger, type Rule } from "./ledger.ts";

const ENERGY: Rule = { name: "stored energy", field: STORAGE.initialLevel, unit: "MWh" };
const MIN_LEVEL: Rule = { name: "minimum level", field: STORAGE.minLevel, unit: "MWh" };
const MAX_LEVEL: Rule = { name: "maximum level", field: STORAGE.maxLevel, unit: "MWh" };
const LAST_MIN: Rule = {
  name: "last period minimum level",
  field: STORAGE.lastMinLevel,
  unit: "MWh",
};
const LAST_MAX: Rule = {
  name: "last period maximum level",
  field: STORAGE.lastMaxLevel,
  unit: "MWh",
};
const MIN_CHARGE: Rule = { name: "minimum charge rate", field: STORAGE.minCharge };
const MAX_CHARGE: Rule = { name: "maximum charge rate", field: STORAGE.maxCharge };
const MIN_DISCHARGE: Rule = { name: "minimum discharge rate", field: STORAGE.minDischarge };
const MAX_DISCHARGE: Rule = { name: "maximum discharge rate", field: STORAGE.maxDischarge };
const SIMULTANEOUS: Rule = { name: "no simultaneous use", field: STORAGE.simultaneous };

/** The level at the end of step `t`, from the one before it and the rates in MW. */
export function levelAfter(
  unit: StorageUnit,
  t: number,
  hours: number,
  before: number,
  charge: number,
  discharge: number,
): number {
  const stored =
    charge * at(unit.chargeEfficiency, t) - discharge / at(unit.dischargeEfficiency, t);
  return (1 - at(unit.loss, t)) * before + hours * stored;
}

function checkRates(
  ledger: Ledger,
  unit: StorageUnit,
  t: number,
  charge: number,
  discharge: number,
): void {
  const device: Device = { table: "storage", name: unit.name };
  if (!(Math.abs(charge) <= TOLERANCE)) {
    ledger.atLeast(device, MIN_CHARGE, t, charge, at(unit.minCharge, t));
    ledger.atMost(device, MAX_CHARGE, t, charge, at(unit.maxCharge, t));
  }
  if (!(Math.abs(discharge) <= TOLERANCE)) {
    ledger.atLeast(device, MIN_DISCHARGE, t, discharge, at(unit.minDischarge, t));
    ledger.atMost(device, MAX_DISCHARGE, t, discharge, at(unit.maxDischarge, t));
  }
  const both = Math.min(charge, discharge);
  if (both > TOLERANCE && at(unit.simultaneous, t) === 0) {
    const detail = `it charges ${mw(charge)} and discharges ${mw(discharge)}`;
    ledger.violate(device, SIMULTANEOUS, t, both, detail);
  }
  ledger.costs.storage += charge * at(unit.chargeCost, t) + discharge * at(unit.dischargeCost, t);
}

export function checkStorage(ledger: Ledger): void {
  const { system, schedule } = ledger;
  system.storage.forEach((unit, i) => {
    const device: Device = { table: "storage", name: unit.name };
    let before = unit.initialLevel;
    schedule.level[i].forEach((level, t) => {
      const [charge, discharge] = [schedule.charge[i][t], schedule.discharge[i][t]];
      checkRates(ledger, unit, t, charge, discharge);
      const expected = levelAfter(unit, t, system.stepMinutes / 60, before, charge, discharge);
      if (!(Math.abs(level - expected) <= TOLERANCE)) {
        const detail = `its level is ${amountText(level, "MWh")}, but its rates give ${amountText(expected, "MWh")}`;
        ledger.violate(device, ENERGY, t, Math.abs(level - expected), detail);
      }
      ledger.atLeast(device, MIN_LEVEL, t, level, at(unit.minLevel, t));
      ledger.atMost(device, MAX_LEVEL, t, level, at(unit.maxLevel, t));
      before = level;
    });
    ledger.atLeast(device, LAST_MIN, system.steps - 1, before, unit.lastMinLevel);
    ledger.atMost(device, LAST_MAX, system.steps - 1, before, unit.lastMaxLevel);
  });
}
