import { THERMAL } from "../../instance/fields.ts";
import { at, type ThermalUnit } from "../../system/system.ts";
import { stepTable, type Rules, type StepTable } from "../schedule.ts";
import type { Device, Ledger, Rule } from "./ledger.ts";

const MINIMUM: Rule = { name: "minimum output", field: THERMAL.curveMw };
const MAXIMUM: Rule = { name: "maximum output", field: THERMAL.curveMw };
const RAMP_UP: Rule = { name: "ramp up", field: THERMAL.rampUp };
const RAMP_DOWN: Rule = { name: "ramp down", field: THERMAL.rampDown };
const STARTUP: Rule = { name: "startup limit", field: THERMAL.startupLimit };
const SHUTDOWN: Rule = { name: "shutdown limit", field: THERMAL.shutdownLimit };
const stricter = (rules: Rules): Rule[] =>
  [RAMP_UP, RAMP_DOWN, SHUTDOWN].map(({ name, field }) => ({ name: `${rules} ${name}`, field }));
const [UCJL_UP, UCJL_DOWN, UCJL_SHUTDOWN] = stricter("ucjl");
const [PGLIB_UP, PGLIB_DOWN, PGLIB_SHUTDOWN] = stricter("pglib");

interface State {
  readonly on: boolean;
  readonly power: number;
  readonly reserve: number;
}

/** The curve's value at an output. Beyond its ends, the nearest end's value. */
export function productionCost({ curve }: ThermalUnit, step: number, power: number): number {
  for (let k = 0; k < curve.length; k++) {
    const mw = at(curve[k].mw, step);
    if (mw < power) continue;
    const cost = at(curve[k].cost, step);
    if (k === 0) return cost;
    const fromMw = at(curve[k - 1].mw, step);
    const fromCost = at(curve[k - 1].cost, step);
    return fromCost + ((cost - fromCost) * (power - fromMw)) / (mw - fromMw);
  }
  const top = at(curve[curve.length - 1].mw, step);
  return at((curve.find(({ mw }) => at(mw, step) >= top) ?? curve[0]).cost, step);
}

function checkStep(ledger: Ledger, unit: ThermalUnit, t: number, before: State, now: State): void {
  const device: Device = { table: "thermal", name: unit.name };
  const top = now.power + now.reserve;
  ledger.atLeast(device, MINIMUM, t, now.power, now.on ? at(unit.minPower, t) : 0);
  ledger.atMost(device, MAXIMUM, t, top, now.on ? at(unit.maxPower, t) : 0);
  if (before.on && now.on) {
    ledger.atMost(device, RAMP_UP, t, top - before.power, unit.rampUp);
    ledger.atMost(device, RAMP_DOWN, t, before.power - now.power, unit.rampDown);
  } else if (now.on) ledger.atMost(device, STARTUP, t, top, unit.startupLimit);
  else if (before.on) ledger.atMost(device, SHUTDOWN, t, before.power, unit.shutdownLimit);
}

/** The minimum output in the step before `t`. Before the whole horizon, it is that of step 0. */
const minimumBefore = ({ minPower, stepBefore }: ThermalUnit, t: number): number =>
  t > 0 ? at(minPower, t - 1) : (stepBefore?.minPower ?? at(minPower, 0));

function checkUcjlStep(
  ledger: Ledger,
  unit: ThermalUnit,
  t: number,
  before: State,
  now: State,
): void {
  const device: Device = { table: "thermal", name: unit.name };
  const minimum = at(unit.minPower, t);
  const above = now.on ? now.power - minimum : 0;
  if (t === 0 && !unit.stepBefore) {
    // For a unit that stays on, this step's rules are those of the format.
    if (!before.on || now.on) return;
    ledger.atMost(device, UCJL_UP, t, minimum - before.power, unit.rampUp);
    ledger.atMost(device, UCJL_DOWN, t, before.power - minimum, unit.rampDown);
  } else if (minimum === minimumBefore(unit, t)) {
    const wasAbove = before.on ? before.power - minimum : 0;
    if (!before.on) ledger.atMost(device, UCJL_UP, t, above + now.reserve, unit.rampUp);
    ledger.atMost(device, UCJL_DOWN, t, wasAbove + before.reserve - above, unit.rampDown);
  } else if (before.on) {
    const fall = before.power + before.reserve - now.power;
    if (now.on) ledger.atMost(device, UCJL_DOWN, t, fall, unit.rampDown);
    else ledger.atMost(device, UCJL_SHUTDOWN, t, fall, unit.shutdownLimit);
  }
}

function checkPglibStep(
  ledger: Ledger,
  unit: ThermalUnit,
  t: number,
  before: State,
  now: State,
): void {
  const device: Device = { table: "thermal", name: unit.name };
  const [minimum, formerMinimum] = [at(unit.minPower, t), minimumBefore(unit, t)];
  // For a unit that stays on with the same minimum, this step's rules are those of the format.
  if (before.on === now.on && minimum === formerMinimum) return;
  const rise = (now.on ? now.power - minimum : 0) - (before.on ? before.power - formerMinimum : 0);
  ledger.atMost(device, PGLIB_UP, t, rise + now.reserve, unit.rampUp);
  ledger.atMost(device, PGLIB_DOWN, t, -rise, unit.rampDown);
  if (!now.on && before.reserve > 0)
    ledger.atMost(device, PGLIB_SHUTDOWN, t, before.power + before.reserve, unit.shutdownLimit);
}

/** Output ranges and ramps, given each unit's spinning reserve. Returns the production costs. */
export function checkThermalOutput(ledger: Ledger, spinning: StepTable): StepTable {
  const { system, schedule } = ledger;
  const costs = stepTable(system.thermal.length, system.steps);
  system.thermal.forEach((unit, g) => {
    let before: State = {
      on: unit.initialStatus > 0,
      power: unit.initialPower,
      reserve: unit.stepBefore?.reserve ?? 0,
    };
    for (let t = 0; t < system.steps; t++) {
      const on = schedule.isOn[g][t] > 0.5;
      const now: State = { on, power: schedule.production[g][t], reserve: spinning[g][t] };
      checkStep(ledger, unit, t, before, now);
      if (ledger.rules === "ucjl") checkUcjlStep(ledger, unit, t, before, now);
      if (ledger.rules === "pglib") checkPglibStep(ledger, unit, t, before, now);
      if (on) costs[g][t] = productionCost(unit, t, now.power);
      ledger.costs.production += costs[g][t];
      before = now;
    }
  });
  return costs;
}
