import { FORCED_OFF, FORCED_ON } from "../../../model/commitment.ts";
import type { StepTable } from "../../../schedule/schedule.ts";
import { FlexirampDispatch } from "./flexiramp-dispatch.ts";
import { RampedDispatch } from "./ramped-dispatch.ts";
import { UnitDispatch, type UnitVersion } from "./unit-dispatch.ts";
import { UnitProgram, type Workspace } from "./unit-program.ts";

function dispatchOf({ limits: { unit }, offers, shortOfRamp }: UnitVersion): typeof UnitDispatch {
  if (offers.groupOf(unit, "flexiramp").products.length > 0) return FlexirampDispatch;
  const spins = offers.groupOf(unit, "spinning").products.length > 0;
  return shortOfRamp && spins ? RampedDispatch : UnitDispatch;
}

/**
 * A thermal unit's most profitable plan at given prices. The scenarios share the plan, and each has
 * its own dispatch. It obeys every rule but the daily limits and the ramp limits far from a start or
 * a stop, so its value is a lower bound of the unit's expected cost less its revenue.
 */
export class ThermalSubproblem extends UnitProgram {
  /** By scenario. */
  readonly dispatches: readonly UnitDispatch[];
  /** How many units of the fleet have this subproblem. */
  copies = 0;
  /** Only so many steps can be near a start or a stop, which is few for a unit that must run. */
  private readonly extraSteps: number;

  constructor(versions: readonly UnitVersion[], workspace: Workspace) {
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
    for (let s = 0; injections && s < dispatches.length; s++)
      dispatches[s].supply(plan, this.copies, injections[s][dispatches[s].bus]);
    return whileOff + value;
  }
}
