import { clearMarket, type MarketPrices } from "../lagrangian/clearing.ts";
import { Core } from "../lagrangian/core.ts";
import { Fleet } from "../lagrangian/fleet.ts";
import { Market } from "../lagrangian/market.ts";
import { priceUnits } from "../lagrangian/pricing.ts";
import { estimateColumns } from "../size.ts";
import { nameLimit } from "../warm-start.ts";
import { canCombine, combinePlans } from "./combine.ts";
import type { Context } from "./context.ts";
import { CAREFUL, dive, HASTY } from "./dive.ts";
import { improve } from "./neighbourhood.ts";

/** A core whose relaxation takes up less than this share of the gap needs no better bound. */
const ROOM = 0.2;
/** Rounding often loses this many times less than the guess at it. */
const LUCK = 2.5;
const MAX_ROUNDS = 6;
/** The core is widened again only if the last widening closed this share of its gap. */
const WORTHWHILE = 0.1;
/** Up to this many variables, relaxing the whole model is quicker than widening the core. */
const SMALL = 60_000;

/** Rounds of the core's relaxation and its dives. After the first dive, `between` may take over. */
function solveCore(context: Context, fleet: Fleet, core: Core, between: () => boolean): void {
  const { best } = context;
  if (best.commitment) core.admitAll(best.commitment);
  context.phase("Searching among the marginal units");
  const small = estimateColumns(context.job.scenarios) < SMALL;
  let before = Infinity;
  for (let round = 1, widened = true; widened; round++) {
    widened = context.withStage(core.restricted(), (stage) => {
      const lp = stage.relaxation.solve();
      if (!lp) return false;
      const tight = lp.objective - best.bound < ROOM * (best.goal - best.bound);
      const priced = tight ? undefined : priceUnits(fleet, core, stage.model, lp);
      if (priced) best.raiseBound(priced.bound);
      if (!best.done) dive(stage, best, HASTY);
      if (best.done || (round === 1 && between())) return false;
      const promising = lp.objective < best.goal;
      if (!promising && best.commitment && small) return false;
      const falling = before - lp.objective > WORTHWHILE * (lp.objective - best.bound);
      before = lp.objective;
      if (!promising && priced?.grew && falling && round < MAX_ROUNDS) return true;
      dive(stage, best, CAREFUL);
      if (promising && !best.done) improve(context, stage, () => best.goal);
      return false;
    });
  }
}

/**
 * Bounds the whole problem by Lagrangian relaxation, and searches the statuses that it leaves in
 * doubt. Most instances end here. Returns whether the best schedule is hard to improve on.
 */
export function searchCore(context: Context): boolean {
  const { best, job } = context;
  const { scenarios, settings } = job;
  const [system] = scenarios;
  context.phase("Pricing the units");
  const fleet = new Fleet(system, settings.rules);
  const marketAt = ({ prices, limits }: MarketPrices): Market => {
    const market = new Market(system, settings.rules, fleet, limits);
    const value = market.evaluate(prices, prices.slice());
    if (market.isBound) best.raiseBound(value);
    return market;
  };
  const earlier = context.prices;
  if (earlier) marketAt(earlier);
  if (best.done) return true;
  const core = new Core(scenarios);
  const cleared = clearMarket(fleet, core, settings, earlier, (bound) => best.raiseBound(bound));
  const named = cleared.limits.map((limit) => nameLimit(system, 0, limit));
  context.prices = cleared;
  context.limits = [...context.limits, ...named];
  context.report({ kind: "hints", hints: { market: { prices: cleared.prices, limits: named } } });
  if (best.done) return true;
  let polished = false;
  const combine = (): boolean =>
    (polished = canCombine(system, cleared) && combinePlans(context, fleet, marketAt(cleared)));
  // Rounding the core is the quicker way, where it is likely to do.
  if (core.roundingLoss() < LUCK * (best.goal - best.bound))
    solveCore(context, fleet, core, combine);
  else if (!combine()) solveCore(context, fleet, core, () => false);
  return polished;
}
