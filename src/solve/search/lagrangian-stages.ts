import type { System } from "../../system/system.ts";
import { maximiseDual } from "../lagrangian/maximise.ts";
import { Multipliers } from "../lagrangian/multipliers.ts";
import { Core } from "../lagrangian/core.ts";
import { Fleet } from "../lagrangian/subproblems/fleet.ts";
import { LagrangianDual } from "../lagrangian/dual.ts";
import { estimateColumns } from "../size.ts";
import { nameLimit } from "../warm-start.ts";
import { canSearchByBeam, proveByEnumeration, searchByBeam } from "./beam-stage.ts";
import type { SearchContext } from "./context.ts";
import { CoreStage } from "./core-stage.ts";
import { LocalStage } from "./local-stage.ts";

/** Probing allows for rounding errors of this share of the cost. */
const ROUNDING = 1e-9;

/** Maximises the dual, and gives the search its bound, its multipliers and their line limits. */
export function estimatePrices(
  context: SearchContext,
  fleet: Fleet,
): { core: Core; found: Multipliers } {
  const { best, request } = context;
  const { scenarios, settings } = request;
  const core = new Core(scenarios);
  const start =
    context.multipliers ?? new Multipliers(scenarios, settings.rules, fleet.meritOrderPrices());
  const found = maximiseDual(fleet, core, start, settings.gap, (bound) => best.raiseBound(bound));
  const limits = found.limits.map((limit) =>
    nameLimit(scenarios[limit.scenario], limit.scenario, limit),
  );
  context.multipliers = found;
  context.limits = [...context.limits, ...limits];
  context.report({ kind: "hints", hints: { multipliers: { values: found.values, limits } } });
  return { core, found };
}

/**
 * The stages that rest on the Lagrangian relaxation: the dual, the core, and the searches over the
 * units' plans. Most solves end here.
 */
export class LagrangianSearch {
  private readonly fleet: Fleet;
  private local: LocalStage | undefined;
  /** Whether the beam search's schedule cost about what was estimated. */
  private beamIsGood = false;

  constructor(private readonly context: SearchContext) {
    const { scenarios, settings, tuning } = context.request;
    context.phase("Estimating prices");
    this.fleet = new Fleet(scenarios, settings.rules, tuning);
  }

  /** Whether the best schedule is hard to improve on. */
  get isSettled(): boolean {
    return this.beamIsGood || this.local?.isTrusted === true;
  }

  run(): void {
    const { context, fleet } = this;
    const { best } = context;
    const { firstPasses, quickPasses, longPasses, rampedPasses, dispatchFromColumns } =
      fleet.tuning.local;
    if (context.multipliers) this.dualAt(context.multipliers);
    if (best.done) return;
    const { core, found } = estimatePrices(context, fleet);
    if (best.done) return;
    const local = (this.local = new LocalStage(context, () => this.dualAt(found)));
    let stage = new CoreStage(context, fleet, core);
    if (this.roundsFirst(core) && !this.paysForBeingOff(found)) stage.round(true);
    this.beamIsGood = this.usesBeam(found) && searchByBeam(context, this.dualAt(found));
    if (!this.beamIsGood) local.propose(firstPasses);
    if (!best.commitment && estimateColumns(context.request.scenarios) >= dispatchFromColumns)
      local.run([]);
    const rampedCore = this.tighten(found);
    if (rampedCore) {
      stage.close();
      stage = new CoreStage(context, fleet, rampedCore);
    }
    if (!this.beamIsGood) {
      local.run(fleet.isShortOfRamp ? rampedPasses : quickPasses);
      stage.round(!local.isTrusted);
      if (!fleet.isShortOfRamp) local.run(longPasses);
    }
    stage.search(this.beamIsGood || local.isTrusted);
    this.finishSmallFleet(found, local);
  }

  /**
   * The scenarios with each status fixed that no schedule below `cutoff` in $ can change: a unit that
   * took the other one would lose too much at the dual's prices.
   */
  probe(cutoff: number): readonly System[] {
    const { context, fleet } = this;
    const { scenarios } = context.request;
    if (!context.multipliers || cutoff === Infinity || !fleet.tuning.search.probes)
      return scenarios;
    const dual = new LagrangianDual(fleet, context.multipliers);
    const room = cutoff - dual.evaluate() + ROUNDING * Math.abs(cutoff);
    if (!dual.isBound) return scenarios;
    const core = new Core(scenarios);
    const energy = dual.nodes.map(({ prices }) => prices);
    fleet.admitWithin(core, room, energy);
    context.log(`Probing leaves ${core.freeStatuses} statuses free`);
    return core.restricted();
  }

  /** Evaluates the dual, and takes its value as a bound if it is one. */
  private dualAt(multipliers: Multipliers): LagrangianDual {
    const dual = new LagrangianDual(this.fleet, multipliers);
    const value = dual.evaluate();
    if (dual.isBound) this.context.best.raiseBound(value);
    return dual;
  }

  /** Rounding the core's LP is quicker than mending what a search over plans misses of the ramps. */
  private roundsFirst(core: Core): boolean {
    const { best, request } = this.context;
    const { hasTightRamps, isShortOfRamp } = this.fleet;
    const { maxRoundingLoss, maxRoundingLossWithScenarios } = request.tuning.core;
    const mostLoss = request.scenarios.length > 1 ? maxRoundingLossWithScenarios : maxRoundingLoss;
    const room = best.sufficientCost - best.bound;
    return hasTightRamps && !isShortOfRamp && core.roundingLoss() < mostLoss * room;
  }

  /** Whether non-spinning reserve is dear, which a unit stops giving when it is rounded up. */
  private paysForBeingOff({ values }: Multipliers): boolean {
    const { subproblems, tuning } = this.fleet;
    return subproblems.some(({ dispatches: [{ nonSpinning, spinning }] }) =>
      nonSpinning.price.some(
        (price, t) => price > spinning.price[t] + tuning.core.maxOffPrice * Math.abs(values[t]),
      ),
    );
  }

  private usesBeam(found: Multipliers): boolean {
    const { system, tuning, isShortOfRamp } = this.fleet;
    if (this.context.best.done || isShortOfRamp) return false;
    return (
      canSearchByBeam(found, tuning.beam.maxUnitSteps) &&
      system.reserves.length <= tuning.beam.maxProducts
    );
  }

  /**
   * Lets the units obey every ramp limit. If that raises the dual noticeably, it is maximised again,
   * and the new core is returned.
   */
  private tighten(found: Multipliers): Core | undefined {
    const { context, fleet } = this;
    const { best } = context;
    const { minGain } = fleet.tuning.ramps;
    if (best.done || !fleet.hasTightRamps || minGain === Infinity) return undefined;
    const before = new LagrangianDual(fleet, found).evaluate();
    fleet.obeyRamps();
    const gain = new LagrangianDual(fleet, found).evaluate() - before;
    const wanted = minGain * (best.sufficientCost - best.bound);
    if (!(gain > wanted + ROUNDING * Math.abs(before))) return undefined;
    context.phase("Estimating prices with every ramp limit");
    context.multipliers = found.withLimits([]);
    return estimatePrices(context, fleet).core;
  }

  /** A small fleet's passes are cheap, and a slightly better schedule shortens its proof greatly. */
  private finishSmallFleet(found: Multipliers, local: LocalStage): void {
    const { context } = this;
    const { best } = context;
    const { system, tuning } = this.fleet;
    const enumeratedAt = this.beamIsGood ? best.objective : Infinity;
    if (system.thermal.length * system.steps <= tuning.local.smallUnitSteps)
      local.run(tuning.local.smallPasses);
    if (best.done || !local.isTrusted || best.objective >= enumeratedAt) return;
    const nodes = Math.max(...tuning.beam.rounds.map((round) => round.nodes));
    if (canSearchByBeam(found, tuning.beam.maxUnitSteps))
      proveByEnumeration(context, this.dualAt(found), nodes);
  }
}
