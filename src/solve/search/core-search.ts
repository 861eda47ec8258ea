import { clearMarket, type MarketPrices } from "../lagrangian/clearing.ts";
import { Core } from "../lagrangian/core.ts";
import { Fleet } from "../lagrangian/fleet.ts";
import { Market } from "../lagrangian/market.ts";
import { priceUnits } from "../lagrangian/pricing.ts";
import { findLimits, nameLimit } from "../warm-start.ts";
import type { Context } from "./context.ts";
import { CAREFUL, dive, HASTY } from "./dive.ts";
import { improve } from "./neighbourhood.ts";
import { propose } from "./propose.ts";

/** A core whose relaxation takes up less than this share of the gap needs no better bound. */
const ROOM = 0.2;
const MAX_ROUNDS = 6;
/** The core is widened again only if the last widening closed this share of its gap. */
const WORTHWHILE = 0.1;

/** The last solve's prices, if the instance still has the same things to price. */
function earlierPrices({ job }: Context): MarketPrices | undefined {
  const [system] = job.scenarios;
  const earlier = job.warmStart?.market;
  if (!earlier) return undefined;
  const limits = findLimits(system, 0, earlier.limits);
  const size = system.steps * (1 + system.reserves.length) + limits.length;
  const fits = limits.length === earlier.limits.length && size === earlier.prices.length;
  return fits ? { prices: earlier.prices, limits } : undefined;
}

/**
 * Bounds the whole problem by Lagrangian relaxation, and solves the model in which only the
 * statuses that it leaves in doubt are open. Most instances end here.
 */
export function searchCore(context: Context): void {
  const { best, job } = context;
  const { scenarios, settings } = job;
  const [system] = scenarios;
  context.phase("Pricing the units");
  const fleet = new Fleet(system, settings.rules);
  const earlier = earlierPrices(context);
  if (earlier) {
    const market = new Market(system, settings.rules, fleet, earlier.limits);
    const value = market.evaluate(earlier.prices, earlier.prices.slice());
    if (market.isBound) best.raiseBound(value);
    if (best.done) return;
  }
  const core = new Core(scenarios);
  const { prices, limits } = clearMarket(fleet, core, settings, earlier, (bound) =>
    best.raiseBound(bound),
  );
  context.prices = { prices, limits };
  const named = limits.map((limit) => nameLimit(system, 0, limit));
  context.limits = [...context.limits, ...named];
  context.report({ kind: "hints", hints: { market: { prices, limits: named } } });
  if (best.done) return;
  const market = new Market(system, settings.rules, fleet, limits);
  const value = market.evaluate(prices, prices.slice());
  const proposes = system.storage.length === 0 && limits.length === 0 && process.env.BEAM !== "0";
  if (proposes && process.env.BEAM !== "2") propose(context, fleet, market, value);
  if (best.done) return;
  if (best.commitment) core.admitAll(best.commitment);
  context.phase("Searching among the marginal units");
  let before = Infinity;
  for (let round = 1, widened = true; widened; round++) {
    widened = context.withStage(core.restricted(), (stage) => {
      const lp = stage.relaxation.solve();
      if (!lp) return false;
      const tight = lp.objective - best.bound < ROOM * (best.goal - best.bound);
      const priced = tight ? undefined : priceUnits(fleet, core, stage.model, lp);
      if (priced) best.raiseBound(priced.bound);
      if (!best.done) dive(stage, best, HASTY);
      if (best.done) return false;
      if (proposes && round === 1 && process.env.BEAM === "2") propose(context, fleet, market, value);
      if (best.done) return false;
      const promising = lp.objective < best.goal;
      const falling = before - lp.objective > WORTHWHILE * (lp.objective - best.bound);
      before = lp.objective;
      if (!promising && priced?.grew && falling && round < MAX_ROUNDS) return true;
      dive(stage, best, CAREFUL);
      if (promising && !best.done) improve(context, stage, () => best.goal);
      return false;
    });
  }
}
