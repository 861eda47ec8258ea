import type { Fleet } from "../lagrangian/fleet.ts";
import type { Market } from "../lagrangian/market.ts";
import type { WarmStart } from "../result.ts";
import { Lineup } from "./lineup.ts";
import { sweep } from "./sweep.ts";

/** With more units in doubt than this there are too many schedules to begin. */
const MAX_PLAYERS = 64;
/** The shares of the way to the target that are proven in turn. Their work foretells the last one's. */
const STAGES = [0.2, 0.25, 0.32, 0.4, 0.5, 0.63, 0.79, 1];
/** From stage to stage the work grows at least this much, and otherwise a little less than before. */
const SLOWEST_GROWTH = 2.2;
const SLOWING = 0.85;
/** Fewer nodes than this tell nothing of the growth. */
const TELLING = 3000;
/** A share of the cost that is well above the rounding errors of its sums. */
const ROUNDING = 1e-11;

export interface Enumerated {
  /** No schedule of the whole problem costs less. */
  readonly bound: number;
  /** The one that the bound comes from, if it is below the target. */
  readonly commitment?: WarmStart["commitment"];
}

/**
 * Goes through every commitment that could cost less than `target`, merging those with the same
 * future. It stops short, with a lower bound, where that would take more than `nodes`.
 */
export function enumerate(fleet: Fleet, market: Market, target: number, nodes: number): Enumerated {
  const lineup = new Lineup(fleet, market, true);
  const error = ROUNDING * (Math.abs(target) + Math.abs(lineup.value));
  const room = target + error - lineup.value;
  let bound = -Infinity;
  let before = Infinity;
  for (const [stage, share] of STAGES.entries()) {
    const players = lineup.members.filter(({ margin }) => margin < share * room);
    if (players.length > MAX_PLAYERS || !Number.isFinite(room)) break;
    const effort = { width: Infinity, nodesEach: Infinity, nodesLeft: nodes, cutShort: false };
    const score = sweep(lineup, players, share * room, effort);
    const used = nodes - effort.nodesLeft;
    if (effort.cutShort) break;
    if (score < Infinity)
      return { bound: lineup.value + score - error, commitment: lineup.commitment };
    bound = share === 1 ? target : lineup.value + share * room - error;
    const growth = Math.max(SLOWEST_GROWTH, SLOWING * (used / before));
    if (used > TELLING && used * growth ** (STAGES.length - 1 - stage) > nodes) break;
    before = used;
  }
  return { bound };
}
