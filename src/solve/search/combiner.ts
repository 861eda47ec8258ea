import { at, type System } from "../../instance/system.ts";
import { Beam, type Breadth } from "../beam/beam.ts";
import { enumerate } from "../beam/enumerate.ts";
import type { MarketPrices } from "../lagrangian/clearing.ts";
import type { Fleet } from "../lagrangian/fleet.ts";
import type { Market } from "../lagrangian/market.ts";
import type { Context } from "./context.ts";
import { dispatch } from "./neighbourhood.ts";

const E = (k: string, d: number): number => +(process.env[k] ?? d);
const FIRST: Breadth = { units: E("FU", 40), width: E("FW", 16) };
const RANDOM: Breadth = { units: E("RU", 8), width: E("RW", 20) };
/** So many random searches in a row may find nothing. */
const PATIENCE = E("PAT", 25);
const MAX_DISPATCHES = 5;
/** A schedule that the beam search saw rightly costs at most this many times its score. */
const MARGIN = 1.25;
/** The most unit steps. Each takes a table of its states. */
const MAX_UNIT_STEPS = 60_000;

/** Makes schedules of the units' own plans, without a linear problem but for the dispatch. */
export class Combiner {
  /** Whether a schedule really cost about what the beam search expected. Then few better exist. */
  trusted = false;

  static fits({ storage, thermal, steps }: System, { limits }: MarketPrices): boolean {
    return storage.length === 0 && limits.length === 0 && thermal.length * steps <= MAX_UNIT_STEPS;
  }

  constructor(
    private readonly context: Context,
    private readonly fleet: Fleet,
    private readonly market: Market,
  ) {}

  /** Dispatches the beam search's best schedule, and mends it where that sheds load. */
  propose(): void {
    const { context, fleet } = this;
    const { best } = context;
    if (best.done) return;
    context.phase("Combining the units' plans");
    const beam = new Beam(fleet, this.market, context.job.lane + 1);
    const { value } = beam.lineup;
    beam.searchClosest(FIRST);
    let [dispatched, thorough] = [Infinity, false];
    const enough = (): boolean => !thorough && value + MARGIN * beam.score < best.goal;
    for (let round = 0; round < MAX_DISPATCHES && !best.done && beam.score < Infinity; round++) {
      for (let fruitless = 0; fruitless < PATIENCE && !enough(); fruitless++)
        if (beam.searchRandom(RANDOM)) fruitless = 0;
      if (process.env.V) console.log("beam", (value + beam.score).toFixed(0));
      if (beam.score >= dispatched) break;
      if (value + beam.score >= best.objective) break;
      const shed = dispatch(context, beam.lineup.commitment);
      if (!shed) break;
      const before = beam.score;
      shed.forEach((mw, t) => mw > 0 && beam.learn(t, mw * at(fleet.system.balancePenalty, t)));
      dispatched = beam.score;
      if (beam.score > before * MARGIN) continue;
      if (!enough()) break;
      thorough = true;
    }
    this.trusted = beam.score < Infinity && best.objective < value + MARGIN * beam.score;
  }

  /** Raises the bound by enumeration, as far as `nodes` allow. */
  prove(nodes: number): void {
    const { context } = this;
    const { best } = context;
    if (best.done || !this.trusted) return;
    context.phase("Going through the commitments near the bound");
    const { bound, commitment } = enumerate(this.fleet, this.market, best.target, nodes);
    best.raiseBound(bound);
    if (commitment) dispatch(context, commitment);
  }
}
