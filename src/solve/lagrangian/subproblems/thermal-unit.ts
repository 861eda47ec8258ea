import { FORCED_OFF, FORCED_ON } from "../../../model/commitment.ts";
import type { StepTable } from "../../../schedule/schedule.ts";
import type { Tuning } from "../../tuning.ts";
import { FlexirampDispatch } from "./flexiramp-dispatch.ts";
import { RampReserveDispatch } from "./ramp-reserve-dispatch.ts";
import { UnitDispatch, type UnitVersion } from "./unit-dispatch.ts";
import { UnitProgram } from "./unit-program.ts";
import type { Workspace } from "./workspace.ts";
import { OnPeriods } from "./on-periods.ts";
import { RampedDispatch, hasTightRamps } from "./ramped-dispatch.ts";

function dispatchOf({ limits: { unit }, offers, shortOfRamp }: UnitVersion): typeof UnitDispatch {
  if (offers.groupOf(unit, "flexiramp").products.length > 0) return FlexirampDispatch;
  const spins = offers.groupOf(unit, "spinning").products.length > 0;
  return shortOfRamp && spins ? RampReserveDispatch : UnitDispatch;
}

/**
 * A thermal unit's most profitable plan at given prices. The scenarios share the plan, and each has
 * its own dispatch. It ignores the daily limits and, until `obeyRamps`, the ramp limits far from a
 * start or a stop. So its value is a lower bound of the unit's expected cost less its revenue.
 */
export class ThermalSubproblem extends UnitProgram {
  /** By scenario. */
  readonly dispatches: readonly UnitDispatch[];
  /** How many units of the fleet have this subproblem. */
  copies = 0;
  /** Only so many steps can be near a start or a stop, which is few for a unit that must run. */
  private readonly extraSteps: number;
  /** Its on periods with every ramp limit, once it obeys those. */
  private ramped: OnPeriods | undefined;

  constructor(
    private readonly versions: readonly UnitVersion[],
    workspace: Workspace,
  ) {
    super(
      versions.map(({ limits }) => limits),
      versions.map(({ weight }) => weight),
      workspace,
    );
    const { steps } = workspace;
    this.dispatches = versions.map(
      (version) => new (dispatchOf(version))(version, this.positions, steps),
    );
    for (const { ranges } of this.dispatches)
      for (let t = 0; t < steps; t++)
        if (ranges[t].maxOutputCost[0] === Infinity) this.forced[t] |= FORCED_OFF;
    const mustRun = this.forced.every((bits) => bits === FORCED_ON);
    this.extraSteps = mustRun ? Math.min(steps, workspace.rampSteps) : steps;
  }

  /** From now on, `solveAt` obeys every ramp limit. */
  obeyRamps(tuning: Tuning["ramps"]): void {
    const { versions, dispatches, positions } = this;
    if (!versions.some(({ limits }) => hasTightRamps(limits.unit))) return;
    this.ramped ??= new OnPeriods(
      this,
      versions.map((version, s) => new RampedDispatch(version, dispatches[s], positions, tuning)),
      tuning,
    );
  }

  /**
   * Returns the best plan's expected cost less revenue in $, and leaves the plan in `on`. The prices
   * of energy in $/MW, and the MW to which all copies' output is added, are by scenario, bus and step.
   */
  solveAt(energy: readonly StepTable[], injections?: readonly StepTable[]): number {
    const { steps, middle, extra, plan } = this.workspace;
    const { dispatches } = this;
    let whileOff = 0;
    let earnsBySwitching = false;
    middle.fill(0);
    for (let s = 0; s < dispatches.length; s++) {
      dispatches[s].addMiddleValues(energy[s][dispatches[s].bus], middle);
      whileOff += dispatches[s].addOffValues(middle);
      earnsBySwitching ||= dispatches[s].earnsBySwitching();
    }
    let value = earnsBySwitching ? undefined : this.solveIfSteady();
    if (value === undefined) {
      extra.fill(0, 0, steps * this.positions.length);
      for (let s = 0; s < dispatches.length; s++)
        dispatches[s].addExtraValues(energy[s][dispatches[s].bus], extra, this.extraSteps);
      value = this.solve();
    }
    // A unit that stays off although it may ignore most ramp limits also stays off with them.
    const ramped = this.ramped && this.on.includes(1) ? this.ramped : undefined;
    if (ramped) {
      ramped.find(energy);
      value = this.traceBack();
    }
    for (let s = 0; injections && s < dispatches.length; s++)
      (ramped ?? this).dispatches[s].supply(plan, this.copies, injections[s][dispatches[s].bus]);
    return whileOff + value;
  }

  /**
   * By step: the best plan's status, or a half where a plan with the other status loses at most `room`
   * in $. Each step is tried by forcing the other status on it.
   */
  statusesWithin(room: number, energy: readonly StepTable[]): Float64Array {
    const { forced, on } = this;
    const most = this.solveAt(energy) + room;
    const statuses = Float64Array.from(on);
    for (let t = 0; t < statuses.length; t++) {
      if (forced[t] !== 0 || statuses[t] === 0.5) continue;
      forced[t] = statuses[t] === 1 ? FORCED_OFF : FORCED_ON;
      if (this.solveAt(energy) <= most)
        on.forEach((status, step) => status !== statuses[step] && (statuses[step] = 0.5));
      forced[t] = 0;
    }
    return statuses;
  }
}
