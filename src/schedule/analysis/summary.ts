import { withoutPenalties, type WithoutPenalties } from "./penalty-prices.ts";
import { meanPrice, peakPrice, type PricePeak } from "./prices.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { energyOf, sumRows } from "./steps.ts";
import { countStarts, isRenewable } from "./units.ts";

/** Energies are in MWh. */
export interface Summary {
  /** Positive fixed load that was not shed, and price-sensitive load. */
  readonly served: number;
  readonly shed: number;
  /** What profiled and renewable units could have produced, and the part of it that they did not. */
  readonly available: number;
  readonly curtailed: number;
  /** Without those of renewable units, which are no decision. */
  readonly starts: number;
  readonly unitsUsed: number;
  readonly peak: PricePeak | undefined;
  /** Weighted by load. */
  readonly meanPrice: number | undefined;
  /** Missing unless a penalty sets a price. */
  readonly withoutPenalties: WithoutPenalties | undefined;
}

function addUp(result: ScenarioResult): Summary {
  const { system, schedule, outcome, prices } = result;
  const energy = (rows: Parameters<typeof sumRows>[0]): number =>
    energyOf(sumRows(rows, system.steps), system);
  const demand = system.buses.map(({ load }) =>
    typeof load === "number" ? Math.max(0, load) : load.map((mw) => Math.max(0, mw)),
  );
  const shed = energy(schedule.shed);
  const renewable = system.thermal.map(isRenewable);
  const sources = [...system.profiled, ...system.thermal.filter((_, g) => renewable[g])];
  const available = energy(sources.map(({ maxPower }) => maxPower));
  const used = energy([
    ...schedule.profiled,
    ...schedule.production.filter((_, g) => renewable[g]),
  ]);
  return {
    served: energy(demand) - shed + energy(schedule.served),
    shed,
    available,
    curtailed: Math.max(0, available - used),
    starts: outcome.startupTier.reduce(
      (sum, tiers, g) => sum + (renewable[g] ? 0 : countStarts(tiers)),
      0,
    ),
    unitsUsed: schedule.isOn.filter((row) => row.some((on) => on > 0.5)).length,
    peak: prices && peakPrice(prices.lmp, system),
    meanPrice: prices && meanPrice(result, prices.lmp),
    withoutPenalties: withoutPenalties(result),
  };
}

const known = new WeakMap<ScenarioResult, Summary>();

export function summarise(result: ScenarioResult): Summary {
  const summary = known.get(result) ?? addUp(result);
  known.set(result, summary);
  return summary;
}
