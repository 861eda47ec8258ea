import { at, type Series } from "../instance/system.ts";
import { ONE, valueOf, ZERO, type Column } from "./milp.ts";
import type { Scenario } from "./scenario.ts";

export function addStorageUnit(scenario: Scenario, i: number): void {
  const { steps, stepMinutes, storage } = scenario.system;
  const unit = storage[i];
  const scope = scenario.scope(unit.name);
  const hours = stepMinutes / 60;
  const columns: Record<"charge" | "discharge" | "level", Column>[] = [];
  for (let t = 0; t < steps; t++) {
    const exclusive = at(unit.simultaneous, t) === 0;
    // Used one way, a rate is limited by the level too. A huge rate would leak past its switch.
    const held = t > 0 ? at(unit.maxLevel, t - 1) : unit.initialLevel;
    const [fills, empties] = exclusive
      ? [
          at(unit.maxLevel, t) / at(unit.chargeEfficiency, t) / hours,
          (held * at(unit.dischargeEfficiency, t)) / hours,
        ]
      : [Infinity, Infinity];
    /** A rate, with a switch only where a rule needs one. */
    const addRate = (rule: string, least: Series, most: number, cost: Series): [Column, Column] => {
      const rate = scope.variable(rule, t, 0, most, at(cost, t));
      if (rate === ZERO || (!exclusive && at(least, t) <= 0)) return [rate, ZERO];
      const active = scope.binary(`${rule}On`, t);
      scope.atMost(`${rule}Max`, t, [
        [rate, 1],
        [active, -most],
      ]);
      scope.atMost(`${rule}Min`, t, [
        [rate, -1],
        [active, at(least, t)],
      ]);
      return [rate, active];
    };
    const [charge, charging] = addRate(
      "charge",
      unit.minCharge,
      Math.min(at(unit.maxCharge, t), fills),
      unit.chargeCost,
    );
    const [discharge, discharging] = addRate(
      "discharge",
      unit.minDischarge,
      Math.min(at(unit.maxDischarge, t), empties),
      unit.dischargeCost,
    );
    if (exclusive)
      scope.atMost(
        "oneWay",
        t,
        [
          [charging, 1],
          [discharging, 1],
        ],
        1,
      );
    const last = t === steps - 1;
    const level = scope.variable(
      "level",
      t,
      Math.max(at(unit.minLevel, t), last ? unit.lastMinLevel : -Infinity),
      Math.min(at(unit.maxLevel, t), last ? unit.lastMaxLevel : Infinity),
    );
    const kept = 1 - at(unit.loss, t);
    scope.equal("energy", t, [
      [level, 1],
      t > 0 ? [columns[t - 1].level, -kept] : [ONE, -kept * unit.initialLevel],
      [charge, -hours * at(unit.chargeEfficiency, t)],
      [discharge, hours / at(unit.dischargeEfficiency, t)],
    ]);
    scenario.inject(unit.bus, t, [
      [discharge, 1],
      [charge, -1],
    ]);
    columns.push({ charge, discharge, level });
  }
  scenario.readers.push((values, schedule) => {
    for (const table of ["charge", "discharge", "level"] as const) {
      columns.forEach((step, t) => (schedule[table][i][t] = valueOf(values, step[table])));
    }
  });
}
