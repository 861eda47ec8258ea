import { BUS } from "../../instance/fields.ts";
import { forEachTerminal, QUANTITIES, sourceBuses } from "../../system/quantities.ts";
import { at, type System } from "../../system/system.ts";
import { findIslands } from "../../network/islands.ts";
import { mw } from "../amounts.ts";
import { stepTable, type Schedule, type StepTable } from "../schedule.ts";
import { TOLERANCE, type Device, type Ledger, type Rule } from "./ledger.ts";

const BALANCE: Rule = { name: "power balance", field: BUS.load };
const SHED: Rule = { name: "load shedding", field: BUS.load };
const SURPLUS: Rule = { name: "surplus", field: BUS.load };

function netInjections(system: System, schedule: Schedule): StepTable {
  const injection = stepTable(system.buses.length, system.steps);
  system.buses.forEach(({ load }, b) => {
    for (let t = 0; t < system.steps; t++) injection[b][t] = 0 - at(load, t);
  });
  forEachTerminal(system, QUANTITIES, ({ bus, sign }, quantity, row) => {
    const [power, net] = [schedule[quantity][row], injection[bus]];
    for (let t = 0; t < system.steps; t++) net[t] += sign * power[t];
  });
  return injection;
}

export function checkShedAndSurplus(ledger: Ledger): void {
  const { system, schedule } = ledger;
  const sources = sourceBuses(system);
  const penalty = (t: number): number => at(system.balancePenalty, t);
  system.buses.forEach(({ name, load }, b) => {
    const device: Device = { table: "buses", name };
    const [shed, surplus] = [schedule.shed[b], schedule.surplus[b]];
    for (let t = 0; t < system.steps; t++) {
      const mayDump = ledger.rules === "format" && (sources.has(b) || at(load, t) < 0);
      ledger.atLeast(device, SHED, t, shed[t], 0);
      ledger.atMost(device, SHED, t, shed[t], Math.max(0, at(load, t)));
      ledger.atLeast(device, SURPLUS, t, surplus[t], 0);
      if (!mayDump) ledger.atMost(device, SURPLUS, t, surplus[t], 0);
    }
    ledger.charge(device, {
      name: SHED.name,
      field: SHED.field,
      kind: "shed",
      amounts: shed,
      penalty,
      describe: (amount) => `sheds ${amount} of load`,
    });
    ledger.charge(device, {
      name: SURPLUS.name,
      field: SURPLUS.field,
      kind: "surplus",
      amounts: surplus,
      penalty,
      describe: (amount) => `dumps a surplus of ${amount}`,
    });
  });
}

/** Shedding, surplus, and the balance of each island. Returns the net injections. */
export function checkBalance(ledger: Ledger): StepTable {
  const { system } = ledger;
  checkShedAndSurplus(ledger);
  const injection = netInjections(system, ledger.schedule);
  const { islandOf, references } = findIslands(system);
  const totals = stepTable(references.length, system.steps);
  injection.forEach((row, b) => row.forEach((x, t) => (totals[islandOf[b]][t] += x)));
  totals.forEach((row, island) => {
    const device: Device = { table: "buses", name: system.buses[references[island]].name };
    const where = references.length > 1 ? "its island" : "the whole system";
    row.forEach((total, t) => {
      if (Math.abs(total) <= TOLERANCE) return;
      const detail = `injections in ${where} add up to ${mw(total)}`;
      ledger.violate(device, BALANCE, t, Math.abs(total), detail);
    });
  });
  return injection;
}
