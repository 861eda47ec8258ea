// Which of a thermal unit's rules hold with no slack, step by step.
import { THERMAL } from "../../instance/fields.ts";
import { at } from "../../system/system.ts";
import type { Rules } from "../schedule.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { forcedAt, reserveHeld } from "./units.ts";

const SLACK_MW = 1e-3;

/** Each rule, with the field that states it. */
export const BINDING_FIELDS = {
  "At maximum": THERMAL.curveMw,
  "Full with reserve": THERMAL.curveMw,
  "At minimum": THERMAL.curveMw,
  "Ramp up": THERMAL.rampUp,
  "Ramp down": THERMAL.rampDown,
  "Startup limit": THERMAL.startupLimit,
  "Shutdown limit": THERMAL.shutdownLimit,
  "Cannot stop": THERMAL.shutdownLimit,
  "Minimum uptime": THERMAL.minUptime,
  "Minimum downtime": THERMAL.minDowntime,
  "Must run": THERMAL.mustRun,
  "Pinned on": THERMAL.commitment,
  "Pinned off": THERMAL.commitment,
};

export type Binding = keyof typeof BINDING_FIELDS;

const reaches = (value: number, limit: number): boolean => value >= limit - SLACK_MW;

function findBinding(result: ScenarioResult, index: number, rules: Rules): Binding[][] {
  const unit = result.system.thermal[index];
  const isOn = result.schedule.isOn[index];
  const output = result.schedule.production[index];
  const reserve = reserveHeld(result, index, "spinning");
  let wasOn = unit.initialStatus > 0;
  let stepsInState = Math.abs(unit.initialStatus);
  return Array.from(output, (power, t) => {
    const on = isOn[t] > 0.5;
    const before = t === 0 ? unit.initialPower : output[t - 1];
    const minPower = at(unit.minPower, t);
    const forced = forcedAt(unit, t);
    const stays = on === wasOn;
    const stopsNext = on && isOn[t + 1] < 0.5;
    // The ucjl rules count held reserve against a fall, and ramp from and to the minimum output.
    const ucjl = rules === "ucjl";
    const held = ucjl && t > 0 ? reserve[t - 1] : 0;
    const rise = power + reserve[t] - (wasOn ? before : minPower);
    // The pglib rules ramp the output above the minimum, and count reserve against a stop.
    const pglib = rules === "pglib";
    const above = power - minPower;
    const wasAbove = wasOn ? before - at(unit.minPower, Math.max(0, t - 1)) : 0;
    const holds: Record<Binding, boolean> = {
      "At maximum": on && reaches(power, at(unit.maxPower, t)),
      "Full with reserve":
        on && reserve[t] > SLACK_MW && reaches(power + reserve[t], at(unit.maxPower, t)),
      "At minimum": on && reaches(minPower, power),
      "Ramp up":
        (on && (wasOn || (ucjl && t > 0)) && reaches(rise, unit.rampUp)) ||
        (on && pglib && reaches(above + reserve[t] - wasAbove, unit.rampUp)),
      "Ramp down":
        (on && wasOn && reaches(before + held - power, unit.rampDown)) ||
        (on &&
          pglib &&
          reaches(Math.max(wasAbove - above, stopsNext ? above : 0), unit.rampDown)) ||
        (ucjl && stopsNext && reaches(power + reserve[t] - minPower, unit.rampDown)),
      "Startup limit": on && !wasOn && reaches(power + reserve[t], unit.startupLimit),
      "Shutdown limit": stopsNext && reaches(power + (pglib ? reserve[t] : 0), unit.shutdownLimit),
      "Cannot stop":
        on &&
        wasOn &&
        (t === 0 ? before : at(unit.minPower, t - 1)) > unit.shutdownLimit + SLACK_MW,
      "Minimum uptime": on && stays && stepsInState < unit.minUptime,
      "Minimum downtime": !on && stays && stepsInState < unit.minDowntime,
      "Must run": at(unit.mustRun, t) === 1,
      "Pinned on": forced === "pinned on",
      "Pinned off": forced === "pinned off",
    };
    stepsInState = stays ? stepsInState + 1 : 1;
    wasOn = on;
    return (Object.keys(holds) as Binding[]).filter((rule) => holds[rule]);
  });
}

/** A pointer asks about one unit many times over, so the last answer is kept. */
const latest = new WeakMap<ScenarioResult, { readonly key: string; readonly bound: Binding[][] }>();

export function bindingRules(result: ScenarioResult, index: number, rules: Rules): Binding[][] {
  const key = `${index} ${rules}`;
  const last = latest.get(result);
  const bound = last?.key === key ? last.bound : findBinding(result, index, rules);
  latest.set(result, { key, bound });
  return bound;
}
