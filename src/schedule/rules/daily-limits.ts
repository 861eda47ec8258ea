import { THERMAL } from "../../instance/fields.ts";
import { daysOf } from "../../system/days.ts";
import { amountText } from "../amounts.ts";
import { TOLERANCE, type Ledger, type Rule } from "./ledger.ts";

const ENERGY: Rule = { name: "daily energy", field: THERMAL.maxDailyEnergy, unit: "MWh" };
const STARTS: Rule = { name: "daily starts", field: THERMAL.maxDailyStarts, unit: "start(s)" };

/** A broken limit is reported once a day, in the step that first passes it. */
export function checkDailyLimits(ledger: Ledger): void {
  const { system, schedule } = ledger;
  const days = daysOf(system);
  system.thermal.forEach((unit, g) => {
    const check = (
      rule: Rule,
      most: number,
      before: number,
      inStep: (t: number) => number,
    ): void => {
      for (const { from, to } of most < Infinity ? days : []) {
        let sum = from === 0 ? before : 0;
        let passed: number | undefined;
        for (let t = from; t < to; t++) if ((sum += inStep(t)) > most + TOLERANCE) passed ??= t;
        if (passed === undefined || sum <= most + TOLERANCE) continue;
        const [found, limit] = [sum, most].map((x) => amountText(x, rule.unit ?? ""));
        const detail = `${found} in that day, where the most is ${limit}`;
        ledger.violate({ table: "thermal", name: unit.name }, rule, passed, sum - most, detail);
      }
    };
    const isOn = (t: number): boolean =>
      t < 0 ? unit.initialStatus > 0 : schedule.isOn[g][t] > 0.5;
    const { energy = 0, starts = 0 } = unit.usedToday ?? {};
    const hours = system.stepMinutes / 60;
    check(ENERGY, unit.maxDailyEnergy, energy, (t) => schedule.production[g][t] * hours);
    check(STARTS, unit.maxDailyStarts, starts, (t) => Number(isOn(t) && !isOn(t - 1)));
  });
}
