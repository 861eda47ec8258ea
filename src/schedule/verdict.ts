// What the audit finds out about a schedule.
import type { Place } from "../instance/tables.ts";
import type { Costs, PenaltyId } from "./costs.ts";
import type { Prices, Schedule, StepTable } from "./schedule.ts";

export type { Costs };

export interface Violation {
  readonly scenario: number;
  /** Such as "ramp up" or "minimum uptime". */
  readonly rule: string;
  /** The device, the field that states the rule, and the step. */
  readonly place: Place;
  /** By how much, in MW, MWh or steps. */
  readonly amount: number;
  readonly message: string;
}

/** A priced violation at one bus, reserve product, line or interface, over all of its steps. */
export interface Penalty {
  readonly scenario: number;
  readonly kind: PenaltyId;
  /** Its `step` is the worst one. */
  readonly place: Place;
  readonly steps: readonly number[];
  readonly peakMw: number;
  /** In this scenario, not weighted. */
  readonly cost: number;
  /** Where, when, how much and what it cost. */
  readonly message: string;
}

/** What follows from one scenario's schedule, recomputed from the instance. */
export interface Outcome {
  readonly costs: Costs;
  /** By thermal unit. */
  readonly productionCost: StepTable;
  readonly startupCost: StepTable;
  readonly shutdownCost: StepTable;
  /** 0 without a start, otherwise the startup category counted from 1. */
  readonly startupTier: StepTable;
  /** By bus. */
  readonly injection: StepTable;
  /** By line, with every line in service. */
  readonly flow: StepTable;
  /** By line: the largest excess over its normal limit, or its emergency limit in a contingency. */
  readonly overflow: StepTable;
  /** By interface: the weighted sum of its lines' flows, and how far that lies outside its limits. */
  readonly interfaceFlow: StepTable;
  readonly interfaceOverflow: StepTable;
  /** By reserve product. */
  readonly shortfallUp: StepTable;
  readonly shortfallDown: StepTable;
}

export interface Verdict {
  /** Empty when the schedule obeys every rule. */
  readonly violations: readonly Violation[];
  /** The weighted mean over the scenarios, as is each of `costs`. */
  readonly cost: number;
  readonly costs: Costs;
  /** Dearest first. */
  readonly penalties: readonly Penalty[];
  readonly outcomes: readonly Outcome[];
  /** Such as contingencies left out because they split the network. */
  readonly warnings: readonly string[];
}

/** A schedule that has been through the audit. Each list has one entry per scenario. */
export interface Solution {
  readonly schedules: readonly Schedule[];
  readonly verdict: Verdict;
  readonly prices?: readonly Prices[];
  /** The duals of the relaxation. They are computed only on request. */
  readonly extendedPrices?: readonly Prices[];
}
