import { LOAD, PROFILED } from "../../instance/fields.ts";
import { at } from "../../system/system.ts";
import type { Device, Ledger, Rule } from "./ledger.ts";

const MINIMUM: Rule = { name: "minimum power", field: PROFILED.minPower };
const MAXIMUM: Rule = { name: "maximum power", field: PROFILED.maxPower };
const DEMAND: Rule = { name: "demand", field: LOAD.demand };

export function checkProfiledUnits(ledger: Ledger): void {
  ledger.system.profiled.forEach((unit, i) => {
    const device: Device = { table: "profiled", name: unit.name };
    ledger.schedule.profiled[i].forEach((power, t) => {
      ledger.atLeast(device, MINIMUM, t, power, at(unit.minPower, t));
      ledger.atMost(device, MAXIMUM, t, power, at(unit.maxPower, t));
      ledger.costs.profiled += power * at(unit.cost, t);
    });
  });
}

export function checkPriceSensitiveLoads(ledger: Ledger): void {
  ledger.system.loads.forEach((load, i) => {
    const device: Device = { table: "loads", name: load.name };
    ledger.schedule.served[i].forEach((served, t) => {
      ledger.atLeast(device, DEMAND, t, served, 0);
      ledger.atMost(device, DEMAND, t, served, at(load.demand, t));
      ledger.costs.revenue -= served * at(load.revenue, t);
    });
  });
}
