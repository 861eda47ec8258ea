import { bidsOf } from "../../../system/quantities.ts";
import { at, probabilities, type Bid, type System } from "../../../system/system.ts";
import { unitVersions } from "../../../model/model.ts";
import { corners } from "../../../model/production.ts";
import type { Rules, StepTable } from "../../../schedule/schedule.ts";
import type { Tuning } from "../../tuning.ts";
import type { Core } from "../core.ts";
import { BidSubproblems, netSupply } from "./bids.ts";
import { isShortOfRamp } from "./ramp-reserve-dispatch.ts";
import { hasTightRamps } from "./ramped-dispatch.ts";
import { ReserveOffers } from "./reserve-offers.ts";
import { StorageSubproblem } from "./storage.ts";
import { ThermalSubproblem } from "./thermal-unit.ts";
import { Workspace } from "./workspace.ts";

/** What each scenario has of its own. */
interface ScenarioDevices {
  readonly system: System;
  /** Its probability. */
  readonly weight: number;
  readonly bids: readonly Bid[];
  readonly bidSubproblems: BidSubproblems;
  readonly storage: readonly StorageSubproblem[];
  readonly offers: ReserveOffers;
  /** Whether it is the ramps that make spinning reserve scarce. */
  readonly shortOfRamp: boolean;
}

/**
 * In $/MW by step, the price of the unit which meets the load when all are ranked by their lowest
 * average cost.
 */
function meritOrderPrices({ system, bids }: ScenarioDevices): number[] {
  const { thermal, buses, steps } = system;
  const sellers = bids.filter((bid) => netSupply(bid) > 0);
  const offers = thermal
    .map((unit) => {
      const points = corners(unit, 0).filter(({ mw }) => mw > 0);
      const price = points.length > 0 ? Math.min(...points.map(({ mw, cost }) => cost / mw)) : 0;
      return { price, size: unit.maxPower };
    })
    .concat(sellers.map(({ cost, maxPower }) => ({ price: at(cost, 0), size: maxPower })))
    .sort((a, b) => a.price - b.price);
  return Array.from({ length: steps }, (_, t) => {
    let left = buses.reduce((sum, { load }) => sum + at(load, t), 0);
    return (offers.find(({ size }) => (left -= at(size, t)) <= 0) ?? offers.at(-1))?.price ?? 0;
  });
}

/** The subproblems of all devices. The scenarios share each thermal unit's, and have the others'. */
export class Fleet {
  /** The first scenario, whose order the thermal units have here. */
  readonly system: System;
  readonly scenarios: readonly ScenarioDevices[];
  /** By thermal unit. Units that differ only in name share one. */
  readonly subproblems: readonly ThermalSubproblem[];
  /** Whether some unit needs more than a step to cross its range, and whether that makes reserve scarce. */
  readonly hasTightRamps: boolean;
  readonly isShortOfRamp: boolean;
  private readonly distinct: readonly ThermalSubproblem[];

  constructor(
    systems: readonly System[],
    rules: Rules,
    readonly tuning: Tuning,
  ) {
    [this.system] = systems;
    const weights = probabilities(systems);
    this.scenarios = systems.map((system, s) => ({
      system,
      weight: weights[s],
      bids: bidsOf(system),
      bidSubproblems: new BidSubproblems(system),
      storage: system.storage.map((unit) => new StorageSubproblem(unit, system)),
      offers: new ReserveOffers(system),
      shortOfRamp: isShortOfRamp(system, tuning),
    }));
    this.hasTightRamps = this.system.thermal.some(hasTightRamps);
    this.isShortOfRamp = this.scenarios.some(({ shortOfRamp }) => shortOfRamp);
    const workspace = new Workspace(this.system.steps, tuning.dual.rampSteps);
    const byData = new Map<string, ThermalSubproblem>();
    this.subproblems = Array.from(unitVersions(systems, rules).values(), (all) => {
      const keys = all.map(({ unit }) => JSON.stringify({ ...unit, name: "", labels: "" }));
      const key = keys.join();
      const versions = this.scenarios.map(({ weight, offers, shortOfRamp }, s) => ({
        limits: all[keys.indexOf(keys[s])],
        weight,
        offers,
        shortOfRamp,
      }));
      const subproblem = byData.get(key) ?? new ThermalSubproblem(versions, workspace);
      byData.set(key, subproblem);
      subproblem.copies++;
      return subproblem;
    });
    this.distinct = [...byData.values()];
  }

  /**
   * Solves the thermal units' subproblems, and returns their expected cost less revenue in $. The
   * prices of reserve are those in each scenario's `offers`. The prices of energy in $/MW, and the
   * MW to which the plans are added, are by scenario, bus and step.
   */
  solveUnits(energy: readonly StepTable[], injections?: readonly StepTable[]): number {
    for (const { offers } of this.scenarios) offers.update();
    let value = 0;
    for (const subproblem of this.distinct)
      value += subproblem.copies * subproblem.solveAt(energy, injections);
    return value;
  }

  /** From now on, the units obey every ramp limit. */
  obeyRamps(): void {
    for (const subproblem of this.distinct) subproblem.obeyRamps(this.tuning.ramps);
  }

  /** Adds each unit's last plan to the core. Returns whether the core grew. */
  admitTo(core: Core): boolean {
    return (
      this.subproblems.filter(({ on }, g) => core.admit(this.system.thermal[g].name, on)).length > 0
    );
  }

  /** Adds to the core every status that a unit can take at a loss of at most `room` in $. */
  admitWithin(core: Core, room: number, energy: readonly StepTable[]): void {
    const plans = new Map(this.distinct.map((own) => [own, own.statusesWithin(room, energy)]));
    this.subproblems.forEach((own, g) =>
      core.admit(this.system.thermal[g].name, plans.get(own) ?? []),
    );
  }

  /** The first guess at the prices of energy, in $/MW by scenario, then step. */
  meritOrderPrices(): Float64Array {
    return Float64Array.from(this.scenarios.flatMap(meritOrderPrices));
  }
}
