import type { Core } from "../lagrangian/core.ts";
import type { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { widenCore } from "../lagrangian/widen-core.ts";
import { estimateColumns } from "../size.ts";
import type { SearchContext } from "./context.ts";
import { dive } from "./dive.ts";
import { solveSubMip } from "./neighbourhood.ts";
import type { SubMip } from "./sub-mip.ts";

const PHASE = "Deciding the units that are close calls";

/** The core's model with its LP solved. */
interface Solved {
  readonly subMip: SubMip;
  /** The LP's cost in $. */
  readonly cost: number;
  /** Whether the units' plans at the LP's duals have widened the core since. */
  readonly grew: boolean;
}

/** Searches the core. Its model stays in HiGHS from `round` until `search` or `close`. */
export class CoreStage {
  private solved: Solved | undefined;
  private models = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly fleet: Fleet,
    private readonly core: Core,
  ) {}

  /** Solves the core's LP, which may raise the bound, and with `dives` rounds it quickly. */
  round(dives: boolean): void {
    const { context, fleet, core } = this;
    const { best } = context;
    const { maxRounds, tightShare } = fleet.tuning.core;
    if (maxRounds === 0 || best.done || this.solved) return;
    if (this.models++ === 0) {
      core.admitAll(best.commitment);
      context.phase(PHASE);
    }
    const subMip = context.openSubMip(core.restricted());
    const lp = subMip.relaxation.solve();
    if (!lp) return context.closeSubMip(subMip);
    const tight = lp.objective - best.bound < tightShare * (best.sufficientCost - best.bound);
    const priced = tight ? undefined : widenCore(fleet, core, subMip.model, lp);
    if (priced) best.raiseBound(priced.bound);
    if (!best.done && dives) dive(subMip, best, "fast", best.sufficientCost);
    this.solved = { subMip, cost: lp.objective, grew: priced?.grew ?? false };
  }

  /**
   * After `round`: widens the core while its LP costs too much for the gap, and then searches it.
   * Rounding seldom beats a schedule that `isGood`, so the LP then serves mainly for its bound.
   */
  search(isGood: boolean): void {
    const { context } = this;
    const { best, request } = context;
    const { maxRounds, minWideningGain, widenFromColumns } = request.tuning.core;
    // Where an interface binds, the first core often lacks the units that relieve it, and adding them
    // is quicker than the whole model, however small that is.
    const small =
      estimateColumns(request.scenarios) < widenFromColumns &&
      !context.limits.some(({ table }) => table === "interfaces");
    for (let before = Infinity; this.solved && !best.done && !(isGood && small);) {
      const { subMip, cost, grew } = this.solved;
      // The core can hold a schedule that proves the gap only if its LP costs no more than that.
      const promising = cost < best.sufficientCost;
      if (!promising && best.commitment && small) break;
      const falling = before - cost > minWideningGain * (cost - best.bound);
      if (promising || !grew || !falling || this.models >= maxRounds) {
        dive(subMip, best, "careful");
        if (promising && !best.done) solveSubMip(context, subMip, () => best.sufficientCost);
        break;
      }
      before = cost;
      this.close();
      this.round(!isGood);
    }
    this.close();
  }

  close(): void {
    if (this.solved) this.context.closeSubMip(this.solved.subMip);
    this.solved = undefined;
  }
}
