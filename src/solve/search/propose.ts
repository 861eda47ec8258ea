import { at } from "../../instance/system.ts";
import { Beam } from "../beam/beam.ts";
import type { Fleet } from "../lagrangian/fleet.ts";
import type { Market } from "../lagrangian/market.ts";
import type { Context } from "./context.ts";
import { dispatch } from "./neighbourhood.ts";

const E = (k: string, d: number): number => +(process.env[k] ?? d);
/** Units in play and partial schedules kept: in the first search, and in each random one. */
const FIRST = { units: E("FU", 40), width: E("FW", 12) };
const RANDOM = { units: E("RU", 8), width: E("RW", 20) };
/** So many random searches in a row may find nothing. */
const PATIENCE = E("PAT", 25);
const MAX_DISPATCHES = E("MD", 5);
/** The real cost is seldom less than this many times the beam's score above the bound. */
const MARGIN = 1.25;

/** Dispatches the beam search's best schedule, and mends it where that sheds load. */
export function propose(context: Context, fleet: Fleet, market: Market, value: number): void {
  const { best } = context;
  const { system } = fleet;
  context.phase("Combining the units' plans");
  const beam = new Beam(fleet, market);
  beam.searchClosest(FIRST.units, FIRST.width);
  let dispatched = Infinity;
  for (let round = 0; round < MAX_DISPATCHES && !best.done && beam.score < Infinity; round++) {
    // After a schedule that should have been good enough was not, look for the best.
    const enough = (): boolean => round !== 1 && value + MARGIN * beam.score < best.goal;
    for (let fruitless = 0; fruitless < PATIENCE && !enough(); fruitless++)
      if (beam.searchRandom(RANDOM.units, RANDOM.width)) fruitless = 0;
    if (process.env.V) console.log("beam", (value + beam.score).toFixed(0));
    if (beam.score >= dispatched || value + beam.score >= best.objective) return;
    const shed = dispatch(context, beam.commitment);
    if (!shed) return;
    shed.forEach((mw, t) => mw > 0 && beam.learn(t, mw * at(system.balancePenalty, t)));
    dispatched = beam.score;
  }
}
