// How real time differed from the day-ahead plan.
import { COST_KINDS, costsBy, totalCost, type Costs } from "../costs.ts";
import { operatingCost } from "./money.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { energyOf, total } from "./steps.ts";
import { positionsOf, stepsInOne } from "./two-settlements.ts";
import { isRenewable } from "./units.ts";
import { expectation, type Weighted } from "./weighted.ts";

/** A stretch in which a unit ran although the day-ahead schedule had it off. */
export interface FastStart {
  readonly name: string;
  /** Steps of the actual instance, counted from 0. `to` is the first step after the stretch. */
  readonly from: number;
  readonly to: number;
  readonly energyMWh: number;
  /** $, with the start if it was one. */
  readonly cost: number;
}

/** In the order of time. All day-ahead scenarios share the commitment, so any one will do. */
export function fastStarts(forecast: ScenarioResult, actual: ScenarioResult): FastStart[] {
  const { system, schedule } = actual;
  const ratio = stepsInOne(forecast.system, system);
  const rows = positionsOf(forecast.system.thermal);
  const starts: FastStart[] = [];
  system.thermal.forEach((unit, g) => {
    if (isRenewable(unit)) return;
    const planned = forecast.schedule.isOn[rows.get(unit.name) ?? -1] as Float64Array | undefined;
    const isExtra = (t: number): boolean =>
      schedule.isOn[g][t] > 0.5 && (planned?.[Math.floor(t / ratio)] ?? 0) < 0.5;
    let costs: Float64Array | undefined;
    for (let t = 0; t < system.steps; t++) {
      if (!isExtra(t)) continue;
      const from = t;
      while (t < system.steps && isExtra(t)) t++;
      costs ??= operatingCost(actual, "thermal", g);
      const energyMWh = energyOf(schedule.production[g].subarray(from, t), system);
      starts.push({
        name: unit.name,
        from,
        to: t,
        energyMWh,
        cost: total(costs.subarray(from, t)),
      });
    }
  });
  return starts.sort((a, b) => a.from - b.from);
}

export interface ErrorCost {
  /** $. Virtual transactions are left out, since their bids are no real cost. */
  readonly dayAheadCost: number;
  readonly realTimeCost: number;
  /** What the forecast errors cost: the difference of the two. It may be negative. */
  readonly errorCost: number;
  /** The same by kind of cost, without the kinds that neither has. */
  readonly costs: readonly { name: string; dayAhead: number; realTime: number }[];
}

export function errorCostOf(dayAhead: Weighted, actual: ScenarioResult): ErrorCost {
  const real = (parts: Weighted): Costs =>
    costsBy((kind) =>
      kind === "virtual" ? 0 : expectation(parts, ({ outcome }) => outcome.costs[kind]),
    );
  const [planned, done] = [real(dayAhead), real([{ result: actual, weight: 1 }])];
  return {
    dayAheadCost: totalCost(planned),
    realTimeCost: totalCost(done),
    errorCost: totalCost(done) - totalCost(planned),
    costs: COST_KINDS.filter(({ kind }) => planned[kind] !== 0 || done[kind] !== 0).map(
      ({ kind, label }) => ({ name: label, dayAhead: planned[kind], realTime: done[kind] }),
    ),
  };
}
