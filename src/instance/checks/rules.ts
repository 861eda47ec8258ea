// The rules between the fields of one record, which the field table cannot state.
import { formatDate, readDate, readMoment, readSerialDate, writeMoment } from "../dates.ts";
import type { Field, TableId } from "../field.ts";
import { INTERFACE, LINE, PARAMETERS, PROFILED, STORAGE } from "../fields.ts";
import { weightsOf } from "../interface-lines.ts";
import type { Json } from "../json.ts";
import { during, MAX_STEPS } from "../time.ts";
import { counted, quoted } from "../wording.ts";
import { checkNegativeOutput } from "./negative-output.ts";
import { inStep, distinctSteps, type Level, type RecordCheck } from "./record.ts";
import { checkThermal } from "./thermal.ts";
import { checkCircuits, checkInvestmentCost } from "./investment.ts";

interface Order {
  readonly level?: Level;
  /** Compares in the first or the last step only. */
  readonly only?: "first" | "last";
}

function checkOrder(check: RecordCheck, low: Field, high: Field, order: Order = {}): void {
  const [lows, highs] = [low, high].map((field) => check.value(field) ?? field.default);
  if (lows === undefined || highs === undefined || !check.sound(low, high)) return;
  const at = (series: Json, step: number): number =>
    Number(inStep(series, step) ?? (series === lows ? -Infinity : Infinity));
  const all = distinctSteps([lows, highs]);
  const steps = order.only ? [order.only === "first" ? 0 : all.length - 1] : all;
  const bad = steps.filter((step) => at(lows, step) > at(highs, step) + 1e-9);
  if (bad.length === 0) return;
  const values = `${quoted(at(lows, bad[0]))} against ${quoted(at(highs, bad[0]))}`;
  const when = all.length > 1 ? ` ${during(bad, check.around.horizon)}` : "";
  const cause = `is above "${high.key}"${when}: ${values}`;
  const fix = check.set(low, "Lower it to the maximum", () => {
    const capped = steps.map((step) => Math.min(at(lows, step), at(highs, step)));
    return capped.length > 1 ? capped : capped[0];
  });
  const loses = order.only !== undefined && low.series;
  check.report(order.level ?? "conflict", "above-maximum", low, cause, loses ? undefined : fix);
}

function checkProfiled(check: RecordCheck): void {
  checkOrder(check, PROFILED.minPower, PROFILED.maxPower);
  checkNegativeOutput(check, PROFILED.minPower);
  checkInvestmentCost(check);
}

function checkStorage(check: RecordCheck): void {
  checkInvestmentCost(check);
  checkOrder(check, STORAGE.minLevel, STORAGE.maxLevel);
  checkOrder(check, STORAGE.minCharge, STORAGE.maxCharge);
  checkOrder(check, STORAGE.minDischarge, STORAGE.maxDischarge);
  checkOrder(check, STORAGE.lastMinLevel, STORAGE.lastMaxLevel);
  checkOrder(check, STORAGE.lastMinLevel, STORAGE.maxLevel, { only: "last" });
  checkOrder(check, STORAGE.minLevel, STORAGE.lastMaxLevel, { only: "last" });
  checkOrder(check, STORAGE.initialLevel, STORAGE.maxLevel, { only: "first", level: "warning" });
}

function checkLine(check: RecordCheck): void {
  checkInvestmentCost(check);
  checkCircuits(check);
  if (check.number(LINE.susceptance) === 0) {
    check.report(
      "warning",
      "no-susceptance",
      LINE.susceptance,
      "is 0, so the line carries nothing",
    );
  } else if (check.value(LINE.susceptance) === undefined && check.number(LINE.reactance) === 0) {
    check.report("invalid", "no-reactance", LINE.reactance, "is 0, which gives no susceptance");
  }
}

/** A start time changes no optimum, so one that cannot be read only leaves the steps undated. */
function checkStartTime(check: RecordCheck): void {
  const { start } = PARAMETERS;
  const given = check.value(start);
  if (typeof given !== "string" && typeof given !== "number") return;
  if (typeof given === "string" && readMoment(given)) return;
  const readings = [
    ...readDate(String(given)),
    ...(typeof given === "number" ? readSerialDate(given) : []),
  ];
  const names = readings.map(({ minutes }) => formatDate(minutes, "D MMMM YYYY"));
  const fault =
    readings.length > 1
      ? `could be ${names.join(" or ")}`
      : 'is not a date and time such as "2020-07-05T00:00"';
  const fix =
    readings.length > 0
      ? check.set(start, `Read as ${names[0]}`, () => writeMoment(readings[0]))
      : check.remove(start, "Remove it");
  const cause = `is ${quoted(given)}, which ${fault}, so the steps have no dates`;
  check.report("warning", "start-time", start, cause, fix);
}

function checkInterface(check: RecordCheck): void {
  const { lines, outbound, inbound, lowerLimit, upperLimit, penalty } = INTERFACE;
  // With a penalty, limits that cross still leave a schedule, which pays in every such step.
  const isHard = check.list(penalty).some((price) => Number(price) < 0);
  checkOrder(check, lowerLimit, upperLimit, { level: isHard ? "conflict" : "warning" });
  if (!check.sound(lines, outbound, inbound)) return;
  if ([...weightsOf(check.record).values()].every((weight) => weight === 0)) {
    const cause = "gives no line a weight, so the interface's flow is always 0";
    check.report("warning", "empty-interface", lines, cause);
  }
}

function checkParameters(check: RecordCheck): void {
  checkStartTime(check);
  const { horizon, horizonMinutes, step } = PARAMETERS;
  const inHours = check.value(horizon) !== undefined;
  if (inHours && check.value(horizonMinutes) !== undefined) {
    const fix = check.remove(horizonMinutes, "Keep the horizon in hours");
    const cause = "cannot be given together with a horizon in hours";
    check.report("invalid", "two-horizons", horizonMinutes, cause, fix);
  }
  const stepMinutes = check.number(step);
  if (stepMinutes === undefined) return;
  if (Math.abs(60 / stepMinutes - Math.round(60 / stepMinutes)) > 1e-9 || stepMinutes > 60) {
    return check.report(
      "invalid",
      "time-step",
      step,
      `must divide 60, and ${stepMinutes} does not`,
    );
  }
  const field = inHours ? horizon : horizonMinutes;
  const length = check.number(field);
  if (length === undefined || check.around.horizon) return;
  const steps = (length * (inHours ? 60 : 1)) / stepMinutes;
  const cause =
    steps > MAX_STEPS
      ? `makes more than the limit of ${counted(MAX_STEPS, "step")}`
      : `must be a whole number of ${stepMinutes}-minute steps, and ${length} is not`;
  check.report("invalid", "horizon", field, cause);
}

export const RULES: Readonly<Partial<Record<TableId, (check: RecordCheck) => void>>> = {
  parameters: checkParameters,
  thermal: (check) => {
    checkThermal(check);
    checkInvestmentCost(check);
  },
  profiled: checkProfiled,
  storage: checkStorage,
  lines: checkLine,
  interfaces: checkInterface,
};
