// An excerpt's labelled model and, for a run, the value of each column and the dual of each row.
import { addBrokenLimits, buildModel, type Model } from "../../model/model.ts";
import { columnsOf } from "../../model/schedule-columns.ts";
import { asBuilt } from "../../network/as-built.ts";
import { limitKey, ratingOf, type Limit } from "../../network/limits.ts";
import { networkOf } from "../../network/network.ts";
import { flowsOverTime, hasLimits } from "../../network/overloads.ts";
import type { BindingLimit, Prices, Schedule, StepTable } from "../../schedule/schedule.ts";
import { solveFixed, type FixedLpSolution } from "../../solve/fixed-lp.ts";
import type { Highs } from "../../solve/highs.ts";
import { readPrices } from "../../solve/prices.ts";
import { at } from "../../system/system.ts";
import type { Excerpt } from "./excerpt.ts";

/** A column or a row that was added after the solve is missing here, and counts as 0. */
export interface Dispatch extends Omit<FixedLpSolution, "objective"> {
  /** Whether the values are the run's. If not, they are those of a cheaper dispatch of its commitment. */
  readonly isRuns: boolean;
  /** These two are by scenario. */
  readonly flows: readonly StepTable[];
  readonly prices: readonly Prices[];
}

export interface StatedModel extends Excerpt {
  readonly model: Model;
  /** Missing without a run, and for a commitment that cannot be dispatched. */
  readonly dispatch?: Dispatch;
}

export const limitOf = ({ flowgate, contingency, step, direction, flow }: BindingLimit): Limit => ({
  flowgate,
  contingency,
  step,
  direction: direction ?? (flow < 0 ? -1 : 1),
});

/** By row: the duals behind the run's prices. A run without prices gets those of the next MW. */
function preferredDuals(model: Model, { prices, schedules = [] }: Excerpt): Map<number, number> {
  const duals = new Map<number, number>();
  model.scenarios.forEach(({ scenario, balance, requirements, limits }, s) => {
    const { system, probability } = scenario;
    const prefer = (row: number, price: number): void => void duals.set(row, price * probability);
    const own = prices?.[s];
    // Of the islands that built lines join, only the first one's row holds the energy price.
    const firsts = new Set(networkOf(asBuilt(system, schedules[s].built)).islands.references);
    networkOf(system).islands.references.forEach((bus, island) => {
      for (let t = 0; t < system.steps && firsts.has(bus); t++) {
        const price = own ? own.lmp[bus][t] : at(system.balancePenalty, t);
        if (own || price >= 0) prefer(balance.steps[t][island].row, price);
      }
    });
    if (!own) return;
    for (const { row, product, side, step } of requirements) {
      const table = side === "up" ? own.reserveUp : own.reserveDown;
      const { parent } = system.reserves[product];
      prefer(row, table[product][step] - (parent === undefined ? 0 : table[parent][step]));
    }
    const binding = new Map(own.limits.map((each) => [limitKey(limitOf(each)), each.shadowPrice]));
    for (const [key, { rows }] of limits.added) prefer(rows[0], -(binding.get(key) ?? 0));
  });
  return duals;
}

function dispatchOf(
  highs: Highs,
  model: Model,
  excerpt: Excerpt,
  schedules: readonly Schedule[],
): Dispatch | undefined {
  const { milp } = model;
  const { from, to } = excerpt.shown;
  const withinLimits = (held: Float64Array): FixedLpSolution | undefined => {
    for (;;) {
      const solution = solveFixed(highs, milp, held);
      if (!solution || !addBrokenLimits(model, solution.values)) return solution;
    }
  };
  const scheduled = columnsOf(model, schedules);
  const committed = scheduled.map((value, j) => {
    const step = milp.labels?.columns[j].step ?? 0;
    return milp.integer[j] || step < from || step >= to ? value : NaN;
  });
  const price = (): FixedLpSolution | undefined =>
    solveFixed(highs, milp, committed, preferredDuals(model, excerpt));
  const run = withinLimits(scheduled);
  // The allowance is for a solution file's rounding.
  const costsAsRun = (other: FixedLpSolution | undefined): boolean =>
    !!run &&
    !!other &&
    Math.abs(run.objective - other.objective) <= 0.01 + 1e-8 * Math.abs(run.objective);
  let [priced, primal] = [price(), run];
  if (!costsAsRun(priced)) {
    const cheapest = withinLimits(committed);
    if (!costsAsRun(cheapest)) primal = cheapest;
    priced = price();
  }
  if (!primal || !priced) return undefined;
  const { values } = primal;
  const { duals, reducedCosts } = priced;
  const flows = model.scenarios.map(({ scenario, balance }) =>
    flowsOverTime(scenario.system, balance.injections(values)),
  );
  const prices = model.scenarios.map((own, s) =>
    readPrices(own, duals, flows[s], schedules[s].built),
  );
  return { values, duals, reducedCosts, isRuns: primal === run, flows, prices };
}

/** `loadHighs` is called only for an excerpt of a run. */
export async function stateModel(
  excerpt: Excerpt,
  loadHighs: () => Promise<Highs>,
): Promise<StatedModel> {
  const { systems, rules, shown, schedules, prices } = excerpt;
  const model = buildModel(systems, rules, { labelled: true });
  model.scenarios.forEach(({ limits }, s) => {
    // A step that is ready for limits gives each of them one exact row, whenever it is added.
    for (let t = shown.from; t < shown.to && hasLimits(systems[s]); t++) {
      limits.split(t);
      limits.supplyColumns(t);
    }
    for (const limit of prices?.[s].limits.map(limitOf) ?? [])
      if (ratingOf(systems[s], limit) < Infinity) limits.add(limit);
  });
  const dispatch = schedules && dispatchOf(await loadHighs(), model, excerpt, schedules);
  return { ...excerpt, model, dispatch };
}
