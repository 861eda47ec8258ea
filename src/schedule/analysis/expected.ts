// The probability-weighted mean of several scenarios, in the shape of one.
import { at, probabilities, type Series, type System } from "../../system/system.ts";
import type { Prices, StepTable } from "../schedule.ts";
import type { Costs } from "../verdict.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { byStep } from "./steps.ts";

const DEVICES = ["buses", "thermal", "profiled", "storage", "loads", "lines", "reserves"] as const;

function layout({ system, schedule }: ScenarioResult): string {
  const names = DEVICES.map((table) => system[table].map(({ name }) => name));
  return JSON.stringify([names, schedule.offers.map(({ units }) => units)]);
}

/**
 * `undefined` unless the scenarios list the same devices. The commitment is shared, so it stays
 * whole. Binding limits belong to one scenario and are left out.
 */
export function expectedResult(results: readonly ScenarioResult[]): ScenarioResult | undefined {
  if (results.length < 2 || new Set(results.map(layout)).size > 1) return undefined;
  const [first] = results;
  const { system, schedule, outcome } = first;
  const weights = probabilities(results.map((result) => result.system));
  const mean = (pick: (result: ScenarioResult) => number): number =>
    results.reduce((sum, result, s) => sum + weights[s] * pick(result), 0);
  const table = (pick: (result: ScenarioResult) => StepTable | undefined): StepTable =>
    (pick(first) ?? []).map((_, i) =>
      byStep(system.steps, (t) => mean((result) => pick(result)?.[i][t] ?? NaN)),
    );
  const series = (pick: (system: System) => Series): Series => [
    ...byStep(system.steps, (t) => mean((result) => at(pick(result.system), t))),
  ];
  const costs = { ...outcome.costs };
  for (const kind of Object.keys(costs) as (keyof Costs)[]) {
    costs[kind] = mean((result) => result.outcome.costs[kind]);
  }
  const prices: Prices | undefined = first.prices && {
    lmp: table((r) => r.prices?.lmp),
    energy: table((r) => r.prices?.energy),
    reserveUp: table((r) => r.prices?.reserveUp),
    reserveDown: table((r) => r.prices?.reserveDown),
    limits: [],
  };
  return {
    system: {
      ...system,
      name: "expected",
      buses: system.buses.map((bus, b) => ({ ...bus, load: series((s) => s.buses[b].load) })),
      thermal: system.thermal.map((unit, g) => ({
        ...unit,
        minPower: series((s) => s.thermal[g].minPower),
        maxPower: series((s) => s.thermal[g].maxPower),
      })),
      profiled: system.profiled.map((unit, i) => ({
        ...unit,
        maxPower: series((s) => s.profiled[i].maxPower),
      })),
      reserves: system.reserves.map((reserve, r) => ({
        ...reserve,
        amount: series((s) => s.reserves[r].amount),
      })),
    },
    schedule: {
      isOn: schedule.isOn,
      production: table((r) => r.schedule.production),
      profiled: table((r) => r.schedule.profiled),
      served: table((r) => r.schedule.served),
      charge: table((r) => r.schedule.charge),
      discharge: table((r) => r.schedule.discharge),
      level: table((r) => r.schedule.level),
      shed: table((r) => r.schedule.shed),
      surplus: table((r) => r.schedule.surplus),
      offers: schedule.offers.map(({ units }, product) => ({
        units,
        up: table((r) => r.schedule.offers[product].up),
        down: table((r) => r.schedule.offers[product].down),
      })),
    },
    outcome: {
      costs,
      startupTier: outcome.startupTier,
      productionCost: table((r) => r.outcome.productionCost),
      startupCost: table((r) => r.outcome.startupCost),
      injection: table((r) => r.outcome.injection),
      flow: table((r) => r.outcome.flow),
      overflow: table((r) => r.outcome.overflow),
      shortfallUp: table((r) => r.outcome.shortfallUp),
      shortfallDown: table((r) => r.outcome.shortfallDown),
    },
    prices,
  };
}
