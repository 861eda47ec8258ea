// The prices that a penalty sets. They say how the file prices a violation, not what power costs.
import { perMWh } from "../../instance/time.ts";
import { flowgateAt } from "../../network/flowgates.ts";
import { chainOf } from "../../system/reserve-chains.ts";
import { at, type Series } from "../../system/system.ts";
import type { Prices, StepTable } from "../schedule.ts";
import { offersOf } from "./price-setters.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { mapTable, NEGLIGIBLE_MW } from "./steps.ts";
import { partsOf, type Weighted } from "./weighted.ts";

/**
 * While a penalty applies, it sets a price that lies beyond every running device's offer by this
 * share of it. Ramps and storage move prices a little past the offers without any penalty.
 */
const SHARE_IN_ITS_STEP = 0.05;
/** Ramps and storage also carry a penalty to other steps. There it takes this share to tell. */
const SHARE_NEARBY = 0.5;
const NEARBY_MINUTES = 24 * 60;

/** `marks[row][step]` is 1 where a penalty sets the price, and otherwise 0. */
export type Marks = readonly Uint8Array[];

export interface PenaltyPrices {
  /** By bus. */
  readonly lmp: Marks;
  /** By reserve product. */
  readonly reserveUp: Marks;
  readonly reserveDown: Marks;
  /** The steps in which some bus is marked, in order. */
  readonly steps: readonly number[];
}

const TABLES = ["lmp", "reserveUp", "reserveDown"] as const;

/** Prices that agree to a hundredth of a cent are the same. */
const rounded = (price: number): number => Math.round(price * 1e4);
const reaches = (price: number, penalty: number): boolean =>
  penalty > 0 && price >= penalty * (1 - 1e-6);

function unmarked(prices: Prices): Record<(typeof TABLES)[number], Marks> {
  const like = (table: StepTable): Marks => table.map(({ length }) => new Uint8Array(length));
  const { lmp, reserveUp, reserveDown } = prices;
  return { lmp: like(lmp), reserveUp: like(reserveUp), reserveDown: like(reserveDown) };
}

/** Marks the prices that equal their own penalty. Returns, by step, the penalties that apply in $/MW. */
function markAtPenalty(
  result: ScenarioResult,
  prices: Prices,
  marks: ReturnType<typeof unmarked>,
): Map<number, Set<number>> {
  const { system, outcome } = result;
  const { steps, reserves, balancePenalty } = system;
  const applying = new Map<number, Set<number>>();
  const apply = (penalty: Series, t: number): void => {
    if (at(penalty, t) > 0) applying.set(t, (applying.get(t) ?? new Set()).add(at(penalty, t)));
  };
  prices.lmp.forEach((row, b) => {
    for (let t = 0; t < steps; t++) {
      if (!reaches(Math.abs(row[t]), at(balancePenalty, t))) continue;
      marks.lmp[b][t] = 1;
      apply(balancePenalty, t);
    }
  });
  for (const side of ["reserveUp", "reserveDown"] as const) {
    prices[side].forEach((row, r) => {
      // A product's price is its own dual plus its parent's price.
      const own = (product: number, t: number): number => {
        const { parent } = reserves[product];
        return prices[side][product][t] - (parent === undefined ? 0 : prices[side][parent][t]);
      };
      const chain = chainOf(reserves, r);
      for (let t = 0; t < steps; t++) {
        for (const product of row[t] > 0 ? chain : []) {
          if (!reaches(own(product, t), at(reserves[product].penalty, t))) continue;
          marks[side][r][t] = 1;
          apply(reserves[product].penalty, t);
        }
      }
    });
  }
  for (const { flowgate, step, shadowPrice } of prices.limits) {
    const { penalty } = flowgateAt(system, flowgate);
    if (reaches(shadowPrice, at(penalty, step))) apply(penalty, step);
  }
  // Several limits may share one overflow's penalty, and a solution file may price only the buses.
  const violated = [
    [outcome.overflow, system.lines],
    [outcome.interfaceOverflow, system.interfaces],
    [outcome.shortfallUp, reserves],
    [outcome.shortfallDown, reserves],
  ] as const;
  for (const [table, rows] of prices === result.prices ? violated : []) {
    table.forEach((row, i) => {
      for (let t = 0; t < steps; t++) if (row[t] > NEGLIGIBLE_MW) apply(rows[i].penalty, t);
    });
  }
  return applying;
}

function markScenario(result: ScenarioResult, prices: Prices): ReturnType<typeof unmarked> {
  const { steps, stepMinutes } = result.system;
  const marks = unmarked(prices);
  const applying = markAtPenalty(result, prices, marks);
  // By step: the highest penalty that applies within a day.
  const nearby = new Float64Array(steps);
  const reach = Math.ceil(NEARBY_MINUTES / stepMinutes);
  for (const [step, penalties] of applying) {
    const [highest, last] = [Math.max(...penalties), Math.min(steps - 1, step + reach)];
    for (let t = Math.max(0, step - reach); t <= last; t++)
      nearby[t] = Math.max(nearby[t], highest);
  }
  const offersAt = offersOf(result);
  for (let t = 0; t < steps; t++) {
    if (nearby[t] === 0) continue;
    const own = [...(applying.get(t) ?? [])];
    const margin = Math.min(SHARE_NEARBY * nearby[t], ...own.map((p) => SHARE_IN_ITS_STEP * p));
    if (own.length === 0 && prices.lmp.every((row) => Math.abs(row[t]) < margin)) continue;
    const offers = offersAt(t);
    let [least, most] = [0, 0];
    for (const offer of offers) {
      least = Math.min(least, offer);
      most = Math.max(most, offer);
    }
    // A year has thousands of such steps, and few of them need the set.
    let offered: ReadonlySet<number> | undefined;
    const isOffer = (price: number): boolean =>
      (offered ??= new Set(offers.map(rounded)).add(0)).has(rounded(price));
    // A unit that gives up reserve for energy asks its offer plus the penalty, however small that is.
    const holdsPenalty = (price: number): boolean =>
      own.some(
        (penalty) => rounded(price - penalty) >= rounded(least) && isOffer(price - penalty),
      ) && !isOffer(price);
    for (let b = 0; b < prices.lmp.length; b++) {
      const price = prices.lmp[b][t];
      if (price > most + margin || price < least - margin || holdsPenalty(price))
        marks.lmp[b][t] = 1;
    }
  }
  return marks;
}

/** An expected price is marked where that of any scenario is. */
function markExpected(parts: Weighted, prices: Prices): ReturnType<typeof unmarked> {
  const marks = unmarked(prices);
  for (const own of parts.flatMap(({ result }) => penaltyPrices(result) ?? []))
    for (const table of TABLES)
      own[table].forEach((row, i) => row.forEach((mark, t) => (marks[table][i][t] |= mark)));
  return marks;
}

const known = new WeakMap<Prices, { readonly found: PenaltyPrices | undefined }>();

/**
 * Which of a result's prices a penalty sets, or `undefined` if none is. `prices` are its own or its
 * extended ones, per MW and step as the solution holds them.
 */
export function penaltyPrices(
  result: ScenarioResult,
  prices = result.prices,
): PenaltyPrices | undefined {
  if (!prices) return undefined;
  const last = known.get(prices);
  if (last) return last.found;
  const marks = result.meanOf ? markExpected(result.meanOf, prices) : markScenario(result, prices);
  const marked = marks.lmp.filter((row) => row.includes(1));
  const steps = Array.from({ length: result.system.steps }, (_, t) => t).filter((t) =>
    marked.some((row) => row[t] === 1),
  );
  const any = TABLES.some((table) => marks[table].some((row) => row.includes(1)));
  const found = any ? { ...marks, steps } : undefined;
  known.set(prices, { found });
  return found;
}

/** The prices that a penalty sets, with zero in place of all others. */
export function onlyPenaltyPrices(result: ScenarioResult, prices: Prices): Prices | undefined {
  const marks = penaltyPrices(result, prices);
  if (!marks) return undefined;
  const keep = (table: StepTable, marked: Marks): StepTable =>
    mapTable(table, (price, i, t) => price * marked[i][t]);
  return {
    ...prices,
    lmp: keep(prices.lmp, marks.lmp),
    reserveUp: keep(prices.reserveUp, marks.reserveUp),
    reserveDown: keep(prices.reserveDown, marks.reserveDown),
  };
}

/** By bus name, for the buses that have any: the steps, from 1, in which a penalty sets the price. */
export function penaltyStepsByBus(parts: Weighted): Record<string, number[]> {
  const byName = new Map<string, Set<number>>();
  for (const { result } of parts) {
    const { lmp = [], steps = [] } = penaltyPrices(result) ?? {};
    lmp.forEach((row, b) => {
      const { name } = result.system.buses[b];
      for (const t of steps)
        if (row[t]) byName.set(name, (byName.get(name) ?? new Set()).add(t + 1));
    });
  }
  return Object.fromEntries(
    Array.from(byName, ([name, steps]) => [name, [...steps].sort((a, b) => a - b)]),
  );
}

/** What a price is called wherever it is shown as a number. */
export const priceName = (name: string, setByPenalty: boolean | number | undefined): string =>
  setByPenalty ? `${name}, set by a penalty` : name;

export interface PriceScope {
  /** The first step, and the one after the last. */
  readonly from?: number;
  readonly to?: number;
  /** The buses of each scenario that count. */
  readonly busesOf?: (result: ScenarioResult) => Iterable<number>;
}

/** What is left of a mean price without the prices that a penalty sets. */
export interface WithoutPenalties {
  /** $/MWh, weighted as `meanPrice` is. `null` if a penalty sets every price that has a weight. */
  readonly meanPrice: number | null;
  /** In how many steps a price was left out. */
  readonly steps: number;
}

/** `undefined` if no penalty sets a price in the scope, so that the usual mean says it all. */
export function withoutPenalties(
  of: ScenarioResult | Weighted,
  scope: PriceScope = {},
): WithoutPenalties | undefined {
  const parts = "system" in of ? partsOf(of) : of;
  if (!parts.some(({ result }) => penaltyPrices(result))) return undefined;
  const { system } = parts[0].result;
  const { from = 0, to = system.steps, busesOf = (result) => result.system.buses.keys() } = scope;
  const steps = new Set<number>();
  let [paid, load, plain, count, allLoad] = [0, 0, 0, 0, 0];
  for (const { result, weight } of parts) {
    if (!result.prices) return undefined;
    const marks = penaltyPrices(result)?.lmp;
    for (const b of busesOf(result)) {
      for (let t = from; t < to; t++) {
        const mw = weight * Math.max(0, at(result.system.buses[b].load, t));
        allLoad += mw;
        if (marks?.[b][t]) {
          steps.add(t);
          continue;
        }
        paid += mw * result.prices.lmp[b][t];
        load += mw;
        plain += weight * result.prices.lmp[b][t];
        count += weight;
      }
    }
  }
  if (steps.size === 0) return undefined;
  const mean = allLoad > 0 ? paid / load : plain / count;
  return { meanPrice: Number.isNaN(mean) ? null : perMWh(mean, system), steps: steps.size };
}
