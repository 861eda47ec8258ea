import type { Field } from "../field.ts";
import { PROFILED, THERMAL } from "../fields.ts";
import type { Fix } from "../problem.ts";
import { describeSteps, during, hoursToSteps } from "../time.ts";
import { counted, quoted } from "../wording.ts";
import { checkCurve } from "./curve.ts";
import { checkNegativeOutput } from "./negative-output.ts";
import { inStep, lazyFix, distinctSteps, type RecordCheck } from "./record.ts";

const { startupCosts, startupDelays, initialStatus, initialPower } = THERMAL;
const ROUNDING_MW = 1e-6;

function setCategories(
  check: RecordCheck,
  label: string,
  categories: () => (readonly [delay: number, cost: number])[],
): Fix {
  return lazyFix(label, () =>
    [startupDelays, startupCosts].map((field, i) => ({
      kind: "set",
      path: check.path(field),
      value: categories().map((category) => category[i]),
    })),
  );
}

function checkStartup(check: RecordCheck): void {
  if (!check.sound(startupCosts, startupDelays)) return;
  const costs = check.list(startupCosts).map(Number);
  const delays = check.list(startupDelays).map(Number);
  const pairs = (): [number, number][] =>
    delays.slice(0, costs.length).map((delay, i) => [delay, costs[i]]);
  if (costs.length !== delays.length) {
    const kept = Math.min(costs.length, delays.length);
    const fix = setCategories(check, `Keep the first ${counted(kept, "category")}`, pairs);
    const cause = `has ${counted(costs.length, "value")}, but "${startupDelays.key}" has ${delays.length}`;
    return check.report("invalid", "startup-length", startupCosts, cause, kept ? fix : undefined);
  }
  const stalls = delays.findIndex((delay, i) => i > 0 && delay <= delays[i - 1]);
  if (stalls > 0) {
    const fix = setCategories(check, "Sort the categories, keeping the last of equal delays", () =>
      [...new Map(pairs())].sort(([a], [b]) => a - b),
    );
    const cause = `must increase, but ${delays[stalls]} follows ${delays[stalls - 1]}`;
    return check.report("invalid", "startup-delays", startupDelays, cause, fix);
  }
  const falls = costs.findIndex((cost, i) => i > 0 && cost < costs[i - 1]);
  if (falls > 0) {
    const fix = check.set(startupCosts, "Raise each cost to the one before it", () => {
      let highest = -Infinity;
      return costs.map((cost) => (highest = Math.max(highest, cost)));
    });
    const cause = `falls from ${costs[falls - 1]} to ${costs[falls]}, so a colder start is cheaper`;
    check.report("warning", "startup-costs-fall", startupCosts, cause, fix);
  }
  checkFirstDelay(check, delays, pairs());
}

function checkFirstDelay(check: RecordCheck, delays: number[], pairs: [number, number][]): void {
  const downtime = check.number(THERMAL.minDowntime);
  if (downtime === undefined || check.value(startupDelays) === undefined) return;
  const steps = (hours: number): number =>
    Math.max(1, hoursToSteps(hours, check.around.horizon?.stepMinutes ?? 60));
  if (delays.length === 0 || steps(delays[0]) === steps(downtime)) return;
  // A start never comes before the minimum downtime, so no cost changes.
  const fix = setCategories(check, "Begin the categories at the minimum downtime", () => {
    const first = Math.max(
      0,
      delays.findLastIndex((delay) => steps(delay) <= steps(downtime)),
    );
    return [[downtime, pairs[first][1]], ...pairs.slice(first + 1)];
  });
  const cause = `begins at ${delays[0]} h, which is not the minimum downtime of ${downtime} h`;
  check.report("warning", "first-delay", startupDelays, cause, fix);
}

function checkSwitchLimit(check: RecordCheck, field: Field, verb: string): void {
  const limit = check.number(field);
  if (limit === undefined) return;
  const [point] = check.list(THERMAL.curveMw);
  const steps = distinctSteps([point]);
  const minimum = (step: number): number => Number(inStep(point, step));
  const bad = steps.filter((step) => limit < minimum(step) - ROUNDING_MW);
  if (bad.length === 0) return;
  const highest = bad.reduce((most, step) => Math.max(most, minimum(step)), limit);
  const effect =
    bad.length === steps.length
      ? `can never ${verb}`
      : `cannot ${verb} ${check.around.horizon?.start ? "on" : "at"} ${describeSteps(bad, check.around.horizon)}`;
  const cause = `is ${quoted(limit)}, below the minimum output of ${quoted(highest)} MW, so the unit ${effect}`;
  const fix = check.set(field, "Raise to the minimum output", () => highest);
  check.report("warning", `${verb}-limit`, field, cause, fix);
}

function checkInitial(check: RecordCheck): void {
  const status = check.number(initialStatus);
  const power = check.number(initialPower);
  if (status === 0) {
    const on = power !== undefined && power > 0;
    const fix = check.set(initialStatus, `Set to ${on ? "on" : "off"} for 1 h`, () =>
      on ? 1 : -1,
    );
    const cause = "cannot be 0: give the hours on as a positive number, or off as a negative one";
    return check.report("invalid", "initial-status", initialStatus, cause, fix);
  }
  if (status === undefined || power === undefined) return;
  if (status > 0 && !check.sound(THERMAL.curveMw)) return;
  const curve = status > 0 ? check.list(THERMAL.curveMw) : [0];
  const [least, most] = [curve[0], curve.at(-1)].map((point) => Number(inStep(point, 0)));
  const nearest = Math.min(most, Math.max(least, power));
  if (!(Math.abs(nearest - power) > ROUNDING_MW)) return;
  const cause =
    status > 0
      ? `is ${quoted(power)}, outside the unit's range of ${quoted(least)} to ${quoted(most)} MW`
      : `is ${quoted(power)}, but the unit is off, so it counts as 0`;
  const fix = check.set(initialPower, `Set to ${quoted(nearest)} MW`, () => nearest);
  check.report("warning", "initial-power", initialPower, cause, fix);
}

function checkFixedStatus(check: RecordCheck): void {
  const { mustRun, commitment } = THERMAL;
  const [must, fixed] = [check.value(mustRun), check.value(commitment)];
  if (!must || fixed === undefined || !check.sound(mustRun, commitment)) return;
  const isOff = (step: number): boolean => Number(inStep(fixed, step) ?? 1) === 0;
  const steps = distinctSteps([must, fixed]);
  const bad = steps.filter((step) => Boolean(inStep(must, step)) && isOff(step));
  if (bad.length === 0) return;
  const when = steps.length > 1 ? ` ${during(bad, check.around.horizon)}` : "";
  const cause = `fixes the unit off${when}, while "${mustRun.key}" keeps it on`;
  check.report("conflict", "must-run-off", commitment, cause);
}

export function checkThermal(check: RecordCheck): void {
  const has = (field: Field): boolean => check.value(field) !== undefined;
  if (!has(THERMAL.type) && !has(THERMAL.curveMw) && has(PROFILED.maxPower)) {
    const fix = check.set(THERMAL.type, "Set to Profiled", () => "Profiled");
    const cause = "is missing, so the unit is read as thermal, but its keys are a profiled unit's";
    check.report("invalid", "missing-type", THERMAL.type, cause, fix);
  }
  checkCurve(check);
  checkNegativeOutput(check, THERMAL.curveMw);
  checkStartup(check);
  if (check.sound(THERMAL.curveMw)) {
    checkSwitchLimit(check, THERMAL.startupLimit, "start");
    checkSwitchLimit(check, THERMAL.shutdownLimit, "stop");
  }
  checkInitial(check);
  checkFixedStatus(check);
}
