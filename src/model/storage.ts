import { at, type Series, type StorageUnit } from "../system/system.ts";
import { valueOf, ZERO, type Column } from "./milp.ts";
import type { Scenario } from "./scenario.ts";
import { variableIfBuilt } from "./investment/decisions.ts";

/** The most MW that a unit can charge and discharge in step `t`, which lasts so many hours. */
export function mostRates(
  unit: StorageUnit,
  t: number,
  hours: number,
): { charge: number; discharge: number } {
  const [charge, discharge] = [at(unit.maxCharge, t), at(unit.maxDischarge, t)];
  if (at(unit.simultaneous, t) !== 0) return { charge, discharge };
  // Used one way, a rate is limited by the level too. A huge rate would leak past its switch.
  const held = t > 0 ? at(unit.maxLevel, t - 1) : unit.initialLevel;
  return {
    charge: Math.min(charge, at(unit.maxLevel, t) / at(unit.chargeEfficiency, t) / hours),
    discharge: Math.min(discharge, (held * at(unit.dischargeEfficiency, t)) / hours),
  };
}

/** The least and the most MWh that a unit may hold after step `t`. */
export function levelRange(unit: StorageUnit, t: number, steps: number): [number, number] {
  const last = t === steps - 1;
  return [
    Math.max(at(unit.minLevel, t), last ? unit.lastMinLevel : -Infinity),
    Math.min(at(unit.maxLevel, t), last ? unit.lastMaxLevel : Infinity),
  ];
}

export function addStorageUnit(scenario: Scenario, i: number): void {
  const { steps, stepMinutes, storage } = scenario.system;
  const unit = storage[i];
  const scope = scenario.scope(unit.name);
  const built = scenario.built("storage", unit);
  const hours = stepMinutes / 60;
  const tracks: Record<"charge" | "discharge" | "level", Column[]> = {
    charge: [],
    discharge: [],
    level: [],
  };
  for (let t = 0; t < steps; t++) {
    const exclusive = at(unit.simultaneous, t) === 0;
    const rates = mostRates(unit, t, hours);
    /** A rate, with a switch only where a rule needs one. */
    const addRate = (rule: string, least: Series, most: number, cost: Series): [Column, Column] => {
      const rate = variableIfBuilt(scope, built, rule, t, [0, most], at(cost, t));
      if (rate === ZERO || (!exclusive && at(least, t) <= 0)) return [rate, ZERO];
      const active = scope.binary(`${rule}On`, t);
      scope.row(`${rule}Max`, t).add(rate).add(active, -most).atMost(0);
      scope.row(`${rule}Min`, t).add(rate, -1).add(active, at(least, t)).atMost(0);
      return [rate, active];
    };
    const [charge, charging] = addRate("charge", unit.minCharge, rates.charge, unit.chargeCost);
    const [discharge, discharging] = addRate(
      "discharge",
      unit.minDischarge,
      rates.discharge,
      unit.dischargeCost,
    );
    if (exclusive) scope.row("oneWay", t).add(charging).add(discharging).atMost(1);
    const level = variableIfBuilt(scope, built, "level", t, levelRange(unit, t, steps));
    const kept = 1 - at(unit.loss, t);
    scope
      .row("energy", t)
      .add(level)
      .add(t > 0 ? tracks.level[t - 1] : built, t > 0 ? -kept : -kept * unit.initialLevel)
      .add(charge, -hours * at(unit.chargeEfficiency, t))
      .add(discharge, hours / at(unit.dischargeEfficiency, t))
      .equals(0);
    tracks.charge.push(charge);
    tracks.discharge.push(discharge);
    tracks.level.push(level);
  }
  scenario.inject(unit.bus, tracks.discharge, 1);
  scenario.inject(unit.bus, tracks.charge, -1);
  scenario.readers.push((values, schedule) => {
    for (const table of ["charge", "discharge", "level"] as const) {
      tracks[table].forEach((column, t) => (schedule[table][i][t] = valueOf(values, column)));
    }
  });
}
