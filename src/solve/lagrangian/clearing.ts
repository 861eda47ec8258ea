// Finds the prices at which the units' own plans clear the market. That gives a lower bound, the
// transmission limits that matter, and the few statuses that are in doubt, all without the solver.
import { at, type System } from "../../system/system.ts";
import { limitKey, worstLimits, type Limit } from "../../network/limits.ts";
import { findOverloads, flowsOverTime, hasLimits } from "../../network/overloads.ts";
import { stepTable } from "../../schedule/schedule.ts";
import type { SolveSettings } from "../result.ts";
import { MAX_PRICES } from "../size.ts";
import { ascend } from "./ascent.ts";
import type { Core } from "./core.ts";
import type { Fleet } from "./fleet.ts";
import { Market } from "./market.ts";

const MAX_TRIALS = 600;
/** The ascent ends when this many trials have gained little. Their plans make the core. */
const WINDOW = 15;
/** Plans at prices this much higher and lower leave room for rounding to whole units. */
const PRICE_SPREAD = 0.005;
const MAX_NETWORK_ROUNDS = 6;

/** A market's vector of prices, and the limits that its last entries belong to. */
export interface MarketPrices {
  readonly prices: Float64Array;
  readonly limits: readonly Limit[];
}

interface Cleared {
  readonly prices: Float64Array;
  readonly value: number;
  readonly bound: number;
  /** The prices of the last trials. */
  readonly recent: readonly Float64Array[];
}

function clear(market: Market, start: Float64Array, gap: number): Cleared {
  const prices = start.slice();
  const history: number[] = [];
  const recent = stepTable(WINDOW, start.length);
  let [value, bound] = [-Infinity, -Infinity];
  const evaluate = (trial: Float64Array, shortage: Float64Array): void => {
    const found = market.evaluate(trial, shortage);
    if (market.isBound && found > bound) bound = found;
    if (found > value) {
      value = found;
      prices.set(trial);
    }
    recent[history.length % WINDOW].set(trial);
    history.push(value);
  };
  const tolerance = Math.max(1e-5, Math.min(gap / 10, 2e-4));
  const settled = (): boolean => {
    if (history.length < 2 * WINDOW) return false;
    return (
      history.length >= MAX_TRIALS ||
      value - history[history.length - 1 - WINDOW] <= tolerance * Math.abs(value)
    );
  };
  ascend(evaluate, start, 0.05 * Math.hypot(...start) || 1, settled);
  return { prices, value, bound, recent: recent.slice(0, history.length) };
}

/** The mean of the last trials is close to a dispatch, so it shows which limits would break. */
function brokenLimits(system: System, market: Market, { recent }: Cleared): Limit[] {
  if (!hasLimits(system)) return [];
  const mean = stepTable(system.buses.length, system.steps);
  system.buses.forEach(({ load }, bus) => {
    for (let t = 0; t < system.steps; t++) mean[bus][t] = -at(load, t);
  });
  for (const trial of recent) {
    market.evaluate(trial, trial.slice());
    market.sites.addAnswer(mean, 1 / recent.length);
  }
  const keys = new Set(market.limits.map(limitKey));
  return worstLimits(findOverloads(system, flowsOverTime(system, mean)), (key) => keys.has(key));
}

/** Fills the core, and returns the prices, without the limits that have none. */
export function clearMarket(
  fleet: Fleet,
  core: Core,
  { gap, rules }: SolveSettings,
  earlier: MarketPrices | undefined,
  onBound: (bound: number) => void,
): MarketPrices {
  const { system } = fleet;
  const room = MAX_PRICES - system.steps * (1 + system.reserves.length);
  let market = new Market(system, rules, fleet, earlier?.limits ?? []);
  let start: ArrayLike<number> = earlier?.prices ?? fleet.meritOrderPrices();
  for (let round = 1, before = -Infinity; ; round++) {
    const prices = new Float64Array(market.firstLimit + market.limits.length);
    prices.set(start);
    const cleared = clear(market, prices, gap);
    onBound(cleared.bound);
    const limitPrices = cleared.prices.subarray(market.firstLimit);
    const priced = market.limits.filter((_, k) => limitPrices[k] > 0);
    start = [
      ...cleared.prices.subarray(0, market.firstLimit),
      ...limitPrices.filter((price) => price > 0),
    ];
    const moving = cleared.value - before > Math.max(1e-4, gap / 10) * Math.abs(cleared.value);
    const broken =
      moving && round < MAX_NETWORK_ROUNDS ? brokenLimits(system, market, cleared) : [];
    if (broken.length === 0) {
      const spread = [1 - PRICE_SPREAD, 1, 1 + PRICE_SPREAD].map((factor) =>
        cleared.prices.map((price) => price * factor),
      );
      for (const trial of [...cleared.recent, ...spread]) {
        market.evaluate(trial, prices);
        fleet.admitTo(core);
      }
      return { prices: Float64Array.from(start), limits: priced };
    }
    market = new Market(system, rules, fleet, [...priced, ...broken].slice(0, room));
    before = cleared.value;
  }
}
