import { at } from "../../system/system.ts";
import type { UnitLimits } from "../../model/unit-limits.ts";
import type { Fleet } from "../lagrangian/fleet.ts";
import type { Market } from "../lagrangian/market.ts";
import { randomNumbers } from "../random.ts";
import type { WarmStart } from "../result.ts";
import { StepCost } from "./step-cost.ts";
import { IDLE, UnitStates } from "./unit-states.ts";

/** So many of the units closest to another plan tell the typical size of one that switches. */
const SAMPLE = 16;
/** Keys stay small integers, which an engine need not box. */
export const KEY_MASK = 2 ** 30 - 1;

/** A unit, with its plan in the schedule at hand. */
export interface Member {
  /** Its place among the thermal units. */
  readonly g: number;
  readonly unit: UnitStates;
  /** By state: a random number. A partial schedule's key is their sum. */
  readonly keys: Int32Array;
  /** The least that leaving its own best plan loses, and what `path` loses. */
  readonly margin: number;
  loss: number;
  /** Its state by step. */
  readonly path: Uint16Array;
}

/** What ramps leave for reserve at a steady output. A falling output leaves more. */
function steadyReserve({ unit, rules }: UnitLimits): number {
  return Math.min(unit.rampUp, rules === "ucjl" ? unit.rampDown : Infinity);
}

/** The same for twins, so that swapping their plans makes nothing new. */
function signature({ offers, states }: UnitStates): number {
  const sum = offers[offers.length - 1].cost.reduce((a, b) => a + b, states.length);
  return Math.abs(Math.round(sum * 1000)) % 1e9;
}

/**
 * A schedule costs the units' own best plans at a market's prices, plus what each unit loses by
 * leaving its plan, plus what each step loses because the plans do not just meet the load. These
 * losses are its score. None is negative, so schedules can be ranked by their first steps.
 */
export class Lineup {
  /** Closest to another plan first. */
  readonly members: readonly Member[];
  readonly costs: readonly StepCost[];
  /** By step, then trial: the terms of the schedule at hand, added up. */
  readonly sums: readonly Float64Array[];
  /** What a score of 0 would cost. */
  readonly value: number;

  /**
   * The market's last prices count, and it has no storage and prices no limit. If `relaxed`, no
   * schedule really costs less than it does here. Otherwise the guess is closer, but may be high.
   */
  constructor(
    private readonly fleet: Fleet,
    { energy, byProduct }: Market,
    relaxed: boolean,
  ) {
    const { system } = fleet;
    const members = fleet.planners.map((planner, g): Member => {
      const reach = relaxed ? Infinity : steadyReserve(planner.limits);
      const unit = new UnitStates(planner, energy, fleet.reservePrices(g, byProduct), reach);
      const random = randomNumbers(1 + (relaxed ? g : signature(unit)));
      const keys = new Int32Array(unit.states.map(() => random() * KEY_MASK));
      return { g, unit, keys, loss: 0, ...unit.bestPlan() };
    });
    this.members = members.toSorted((a, b) => a.margin - b.margin || 0);
    const sizes = this.members.slice(0, SAMPLE).map(({ g }) => at(system.thermal[g].maxPower, 0));
    const typicalMw = sizes.reduce((a, b) => a + b) / sizes.length;
    const units = members.map(({ unit }) => unit);
    this.costs = Array.from(energy, (price, t) => {
      const own = { energy: price, byProduct: byProduct.map((prices) => prices[t]) };
      const kinds = members.map(({ unit, path }) => unit.kindOf(path[t]));
      return new StepCost(system, units, t, own, kinds, typicalMw);
    });
    this.sums = this.costs.map(({ rest }) => rest.slice());
    for (const member of members) this.count(member, 1);
    const rest = this.costs.reduce((sum, { restValue }) => sum + restValue, 0);
    this.value = units.reduce((sum, { value }) => sum + value, rest);
  }

  get commitment(): WarmStart["commitment"] {
    return new Map(
      this.members.map(({ g, unit, path }) => {
        const on = new Float64Array(path.length);
        for (let t = 0; t < on.length; t++) on[t] = Number(unit.kindOf(path[t]) !== IDLE);
        return [this.fleet.system.thermal[g].name, on];
      }),
    );
  }

  /** Adds a member's terms to the sums, or takes them out. */
  count({ g, unit, path }: Member, sign: 1 | -1): void {
    for (let t = 0; t < path.length; t++) {
      const terms = this.costs[t].of(g, unit.kindOf(path[t]));
      const sums = this.sums[t];
      for (let p = 0; p < sums.length; p++) sums[p] += sign * terms[p];
    }
  }
}
