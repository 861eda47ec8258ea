import { at } from "../system/system.ts";
import { valueOf, type Column } from "./milp.ts";
import type { Scenario } from "./scenario.ts";

function connect(
  scenario: Scenario,
  bus: number,
  sign: 1 | -1,
  table: "profiled" | "served",
  i: number,
  columnAt: (t: number) => Column,
): void {
  const columns = Array.from({ length: scenario.system.steps }, (_, t) => columnAt(t));
  scenario.inject(bus, columns, sign);
  scenario.readers.push((values, schedule) => {
    columns.forEach((column, t) => (schedule[table][i][t] = valueOf(values, column)));
  });
}

export function addProfiledUnits(scenario: Scenario): void {
  scenario.system.profiled.forEach(({ name, bus, minPower, maxPower, cost }, i) => {
    const scope = scenario.scope(name);
    connect(scenario, bus, 1, "profiled", i, (t) =>
      scope.variable("profiled", t, at(minPower, t), at(maxPower, t), at(cost, t)),
    );
  });
}

export function addPriceSensitiveLoads(scenario: Scenario): void {
  scenario.system.loads.forEach(({ name, bus, demand, revenue }, i) => {
    const scope = scenario.scope(name);
    connect(scenario, bus, -1, "served", i, (t) =>
      scope.variable("served", t, 0, at(demand, t), -at(revenue, t)),
    );
  });
}
