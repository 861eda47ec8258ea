// A result's totals as plain JSON: what `uc-studio report --json` prints and the library returns.
import { InputError } from "../instance/input-error.ts";
import { perMWh } from "../instance/time.ts";
import { quoted } from "../instance/wording.ts";
import {
  areaResults,
  groupTotals,
  systemTotals,
  type AreaTotals,
  type GroupTotals,
} from "../schedule/analysis/by-group.ts";
import { sumTotals } from "../schedule/analysis/device-totals.ts";
import type { BalanceItem } from "../schedule/analysis/balance-sheet.ts";
import { settle, type DeviceSettlement, type Settlement } from "../schedule/analysis/settlement.ts";
import { penaltyStepsByBus } from "../schedule/analysis/penalty-prices.ts";
import { isLong } from "../schedule/analysis/periods.ts";
import type { Weighted } from "../schedule/analysis/weighted.ts";
import { groupId, labelFor, labelsOf, type LabelChoice } from "../system/groups.ts";
import { probabilities, type System } from "../system/system.ts";
import { realTimeFigures, type RealTimeFigures } from "./money.ts";
import { patternsOf, type Patterns } from "./patterns.ts";
import { realTimeOf, resultsOf, type SolvedCase } from "./solved-case.ts";

/** Expected values, where there are several scenarios. What needs prices is `null` without them. */
export interface Figures {
  /** $, penalties and investment included. */
  readonly cost: number;
  /** By group: what it injects less what it withdraws. */
  readonly energyMWh: Readonly<Record<string, number>>;
  readonly co2Tonnes: number;
  /** $/MWh, weighted by load. */
  readonly meanPrice: number | null;
  /** The same without the prices that a penalty sets, and in how many steps one does. */
  readonly meanPriceWithoutPenalties: number | null;
  readonly penaltyPriceSteps: number;
  /** By bus, for those that have any: the steps, counted from 1, in which a penalty sets the price. */
  readonly penaltyPrices: Readonly<Record<string, readonly number[]>>;
  readonly loadPayments: number | null;
  /** The part of the load payments that is paid at prices that a penalty sets. */
  readonly penaltyPriceLoadPayments: number | null;
  readonly congestionRent: number | null;
  readonly settlement: readonly DeviceSettlement[];
  /** What is paid and what is received, item by item. */
  readonly balance: readonly BalanceItem[];
  /** The settlement at extended prices, if they were asked for. `prices` is in $/MWh, by bus and step. */
  readonly extended: (Settlement & { readonly prices: Readonly<Record<string, number[]>> }) | null;
  /** `null` unless a real-time schedule was given. */
  readonly realTime: RealTimeFigures | null;
  /** The label that makes the groups, or `null` if they are the kinds of device. */
  readonly by: string | null;
  readonly curtailedMWh: number;
  readonly shedMWh: number;
  readonly groups: readonly GroupTotals[];
  readonly areas: readonly AreaTotals[];
  /** `null` for a horizon of three days or less. */
  readonly patterns: Patterns | null;
  /** The rules that the schedule breaks. */
  readonly violations: readonly string[];
  readonly notes: readonly string[];
}

/** Every scenario of a case with its probability. Empty without a schedule. */
export function weightedResults(run: SolvedCase): Weighted {
  const { scenarios } = resultsOf(run);
  const weights = probabilities(scenarios.map(({ system }) => system));
  return scenarios.map((result, s) => ({ result, weight: weights[s] }));
}

/** A label as a user typed it, in any letter case. `kind` is the kinds of device. */
export function readLabel(system: System, typed: string | undefined, option: string): LabelChoice {
  if (typed === undefined) return undefined;
  const labels = labelsOf(system);
  const id = groupId(typed.trim());
  const found = labels.find((key) => key === typed) ?? labels.find((key) => groupId(key) === id);
  if (found !== undefined) return found;
  // Fuel is the default, so naming it is no mistake in a file that has no fuels.
  if (id === "fuel") return undefined;
  if (id === "kind") return null;
  const choices = [...labels, "kind"].join(", ");
  throw new InputError(`${option}: no device has the label ${quoted(typed)}; choose ${choices}`);
}

function meanExtendedPrices(parts: Weighted): Record<string, number[]> {
  const means = new Map<string, number[]>();
  for (const { result, weight } of parts) {
    result.extendedPrices?.lmp.forEach((row, b) => {
      const { name } = result.system.buses[b];
      const before = means.get(name);
      const add = (price: number, t: number): number =>
        (before?.[t] ?? 0) + weight * perMWh(price, result.system);
      means.set(name, Array.from(row, add));
    });
  }
  return Object.fromEntries(means);
}

/** `run` must have a schedule. */
export function figuresOf(run: SolvedCase, choice?: LabelChoice): Figures {
  const parts = weightedResults(run);
  const { objective, notes, solution } = run.result;
  const label = labelFor(parts[0].result.system, choice);
  const groups = groupTotals(parts, label);
  const { co2Tonnes, curtailedMWh } = sumTotals(groups);
  const { meanPrice, meanPriceWithoutPenalties, penaltyPriceSteps, shedMWh } = systemTotals(parts);
  const [money, extended, actual] = [settle(parts), settle(parts, "extended"), realTimeOf(run)];
  return {
    cost: objective ?? NaN,
    energyMWh: Object.fromEntries(groups.map(({ name, energyMWh }) => [name, energyMWh])),
    co2Tonnes,
    meanPrice,
    meanPriceWithoutPenalties,
    penaltyPriceSteps,
    penaltyPrices: penaltyStepsByBus(parts),
    loadPayments: money?.loadPayments ?? null,
    penaltyPriceLoadPayments: money?.penaltyPriceLoadPayments ?? null,
    congestionRent: money?.congestionRent ?? null,
    settlement: money?.devices ?? [],
    balance: money?.balance ?? [],
    extended: extended ? { ...extended, prices: meanExtendedPrices(parts) } : null,
    realTime: actual ? realTimeFigures(parts, actual) : null,
    by: label ?? null,
    curtailedMWh,
    shedMWh,
    groups,
    areas: areaResults(parts).map(({ totals }) => totals),
    patterns: isLong(parts[0].result.system) ? patternsOf(run, choice) : null,
    violations: solution?.verdict.violations.map(({ message }) => message) ?? [],
    notes: [...run.omissions, ...notes],
  };
}
