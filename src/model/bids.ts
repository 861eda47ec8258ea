import { bidsOf } from "../system/quantities.ts";
import { at } from "../system/system.ts";
import { valueOf } from "./milp.ts";
import type { Scenario } from "./scenario.ts";
import { variableIfBuilt } from "./investment/decisions.ts";

export function addBids(scenario: Scenario): void {
  const { system } = scenario;
  for (const bid of bidsOf(system)) {
    const { name, kind, row, terminals, minPower, maxPower, cost } = bid;
    const built = scenario.built(kind.table, bid);
    const scope = scenario.scope(name);
    const columns = Array.from({ length: system.steps }, (_, t) =>
      variableIfBuilt(
        scope,
        built,
        kind.quantity,
        t,
        [at(minPower, t), at(maxPower, t)],
        at(cost, t),
      ),
    );
    for (const { bus, sign } of terminals) scenario.inject(bus, columns, sign);
    scenario.readers.push((values, schedule) => {
      columns.forEach((column, t) => (schedule[kind.quantity][row][t] = valueOf(values, column)));
    });
  }
}
