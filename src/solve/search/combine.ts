import { at, type System } from "../../system/system.ts";
import { Beam, type Breadth } from "../beam/beam.ts";
import { enumerate } from "../beam/enumerate.ts";
import type { MarketPrices } from "../lagrangian/clearing.ts";
import type { Fleet } from "../lagrangian/fleet.ts";
import type { Market } from "../lagrangian/market.ts";
import type { Context } from "./context.ts";
import { dispatch } from "./neighbourhood.ts";

const FIRST: Breadth = { units: 40, width: 16 };
/** Of the random searches, and the most nodes of the enumeration that follows them. */
const EFFORTS = [
  { units: 8, width: 20, nodes: 2e6 },
  { units: 13, width: 80, nodes: 6e6 },
];
/** So many random searches in a row may find nothing. */
const PATIENCE = 25;
const MAX_DISPATCHES = 5;
/** What a schedule is expected to cost above the bound, and the most that still trusts the search, in scores. */
const MARGIN = 1.25;
const TRUSTED = 2;
/** Each unit has a table of its states in each step. */
const MAX_UNIT_STEPS = 60_000;

export function canCombine({ storage, thermal, steps }: System, { limits }: MarketPrices): boolean {
  return storage.length === 0 && limits.length === 0 && thermal.length * steps <= MAX_UNIT_STEPS;
}

/** Dispatches the beam search's best schedule, and mends it where that sheds load. */
function propose(context: Context, beam: Beam, breadth: Breadth, seen: number): void {
  const { best, job } = context;
  const { lineup } = beam;
  let thorough = seen < Infinity;
  const enough = (): boolean => !thorough && lineup.value + MARGIN * beam.score < best.goal;
  for (let round = 0, last = seen; round < MAX_DISPATCHES && !best.done; round++) {
    for (let fruitless = 0; fruitless < PATIENCE && !enough(); fruitless++)
      if (beam.searchRandom(breadth)) fruitless = 0;
    const { score } = beam;
    if (score >= last || lineup.value + score >= best.objective) return;
    const shed = dispatch(context, lineup.commitment);
    if (!shed) return;
    shed.forEach((mw, t) => mw > 0 && beam.learn(t, mw * at(job.scenarios[0].balancePenalty, t)));
    last = beam.score;
    if (last > MARGIN * score) continue;
    if (!enough()) return;
    thorough = true;
  }
}

/**
 * Makes schedules of the units' own plans, and proves the gap by going through all that could be
 * better. Returns whether its schedule cost about what it expected. Then few better ones exist.
 */
export function combinePlans(context: Context, fleet: Fleet, market: Market): boolean {
  const { best } = context;
  context.phase("Combining the units' plans");
  const beam = new Beam(fleet, market);
  if (!beam.searchClosest(FIRST)) return false;
  let seen = Infinity;
  for (const { nodes, ...breadth } of EFFORTS) {
    propose(context, beam, breadth, seen);
    seen = beam.score;
    if (best.done) return true;
    if (best.objective > beam.lineup.value + TRUSTED * beam.score) return false;
    context.phase("Going through the commitments near the bound");
    const { bound, commitment } = enumerate(fleet, market, best.target, nodes);
    best.raiseBound(bound);
    if (commitment) dispatch(context, commitment);
    // With a commitment, the enumeration has found its own optimum, and more would not help.
    if (best.done || commitment) return true;
  }
  return true;
}
