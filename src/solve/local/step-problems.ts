// Puts a scenario's devices into the problem of each step.
import type { Fleet } from "../lagrangian/subproblems/fleet.ts";
import type { OfferGroup } from "../lagrangian/subproblems/reserve-offers.ts";
import { StepBuilder, type StepProblem, type StepRow } from "./step-problem.ts";
import {
  optionIn,
  stateIn,
  unitOptions,
  type Column,
  type RangedUnit,
  type Service,
} from "./unit-options.ts";

/** What a unit gives besides its output, and by service the row that it counts in. */
interface Layout {
  readonly services: readonly Service[];
  readonly rows: readonly number[];
}

interface Unit extends RangedUnit {
  readonly bus: number;
  /** Its positions, if it has no choice. */
  readonly pinned: Int8Array | undefined;
}

export class StepProblems {
  /** The groups that hold spinning or non-spinning reserve. Flexiramp goes to one pool, so it needs none. */
  private readonly groups: readonly OfferGroup[];
  private readonly units: readonly Unit[];
  private readonly layouts = new Map<string, readonly Layout[]>();

  constructor(
    private readonly fleet: Fleet,
    private readonly s: number,
  ) {
    const { system, offers } = fleet.scenarios[s];
    this.groups = offers.groups.filter(
      ({ products }) => system.reserves[products[0]].type !== "flexiramp",
    );
    this.units = fleet.subproblems.map((unit) => {
      const { bus, limits, ranges } = unit.dispatches[s];
      return { bus, limits, positions: unit.positions, ranges, pinned: unit.pinnedPlan() };
    });
  }

  /** `stored` is what each storage unit injects in MW, and `reserve` is what counts as a unit's spinning reserve. */
  build(
    t: number,
    own: readonly StepRow[],
    stored: readonly number[],
    reserve: Service,
  ): StepProblem {
    const { system, bids } = this.fleet.scenarios[this.s];
    const step = new StepBuilder(own, this.groups);
    system.storage.forEach(({ bus }, k) => step.inject(bus, stored[k]));
    const layouts = this.layoutsFor(own, t, reserve);
    for (let g = 0; g < layouts.length; g++) {
      const unit = this.units[g];
      const { services, rows } = layouts[g];
      if (unit.pinned) {
        const columns: Column[] = [];
        const option = optionIn(unit, t, stateIn(unit.pinned, t), services, columns);
        step.addPinned(unit.bus, rows, option, columns);
      } else step.addUnit(g, unit.bus, rows, unitOptions(unit, t, services));
    }
    for (const bid of bids) step.addBid(bid, t);
    return step.finish();
  }

  /** By unit: its services in a step. Most steps have the same rows as the one before. */
  private layoutsFor(own: readonly StepRow[], t: number, reserve: Service): readonly Layout[] {
    const { reserves, steps } = this.fleet.scenarios[this.s].system;
    const hasNext = t + 1 < steps;
    const kinds = own.map(({ service, side, products }) => [
      service,
      hasNext && side,
      side && products,
    ]);
    const key = JSON.stringify([reserve, kinds]);
    const layouts =
      this.layouts.get(key) ??
      this.fleet.subproblems.map(({ dispatches }) => {
        const { limits, spinning, nonSpinning } = dispatches[this.s];
        const services: Service[] = [];
        const rows: number[] = [];
        const count = (service: Service, row: number): void => {
          services.push(service);
          rows.push(row);
        };
        if (spinning.products.length > 0)
          count(reserve, own.length + this.groups.indexOf(spinning));
        if (nonSpinning.products.length > 0)
          count("non-spinning", own.length + this.groups.indexOf(nonSpinning));
        const isFlexiramp = (r: number): boolean =>
          reserves[r].type === "flexiramp" && limits.unit.reserves.includes(r);
        own.forEach(({ service, products, side }, row) => {
          if (service) count(service, row);
          else if (side && hasNext && products?.some(isFlexiramp)) count(side, row);
        });
        return { services, rows };
      });
    this.layouts.set(key, layouts);
    return layouts;
  }
}
