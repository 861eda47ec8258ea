import { bidsOf } from "../../system/quantities.ts";
import { at } from "../../system/system.ts";
import type { Device, Ledger } from "./ledger.ts";

export function checkBids(ledger: Ledger): void {
  for (const { name, kind, row, minPower, maxPower, cost } of bidsOf(ledger.system)) {
    const device: Device = { table: kind.table, name };
    ledger.schedule[kind.quantity][row].forEach((power, t) => {
      ledger.atLeast(device, kind.minimum, t, power, at(minPower, t));
      ledger.atMost(device, kind.maximum, t, power, at(maxPower, t));
      ledger.costs[kind.cost] += power * at(cost, t);
    });
  }
}
