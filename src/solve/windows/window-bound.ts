// A lower bound of a long horizon, as the sum of the bounds of windows that share out its costs.
// docs/solver.md says why it holds.
import type { Window } from "../../instance/time.ts";
import { buildModel, type Model } from "../../model/model.ts";
import { at, FREE, probabilities, type Series, type System } from "../../system/system.ts";
import { windowOf } from "../../system/window.ts";
import { addCuts } from "../cuts/cutting-planes.ts";
import type { Solution } from "../result.ts";
import type { SearchContext } from "../search/context.ts";
import { subMipOf } from "../search/sub-mip.ts";
import { addPayments, worthOfSchedule, type Worth } from "./seam-payments.ts";
import { windowContext } from "./window-context.ts";

/** A window, with the share of each of its steps' costs that it bears. */
export interface Share extends Window {
  readonly weights: Float64Array;
}

/**
 * Windows that begin about `length` steps apart. Over `overlap` steps, each one's share rises from
 * 0 as that of the one before falls, so the shares of every step add up to 1.
 */
export function sharesOf(steps: number, length: number, overlap: number): Share[] {
  const count = Math.max(1, Math.round((steps - overlap) / length));
  const startOf = (w: number): number => Math.round((w * (steps - overlap)) / count);
  /** The share of step `t` that the windows from `w` on bear together. */
  const later = (w: number, t: number): number =>
    w === 0 ? 1 : w === count ? 0 : Math.max(0, Math.min(1, (t - startOf(w)) / overlap));
  return Array.from({ length: count }, (_, w) => {
    const [from, to] = [startOf(w), startOf(w + 1) + overlap];
    const weightOf = (_: unknown, i: number): number => later(w, from + i) - later(w + 1, from + i);
    return { from, to, weights: Float64Array.from({ length: to - from }, weightOf) };
  });
}

/** By step of a window: how much its share grows into the next step of the horizon. */
const risesOf = ({ from, weights }: Share, steps: number): Float64Array =>
  weights.map((weight, t) => (from + t + 1 < steps ? (weights.at(t + 1) ?? 0) - weight : 0));

/** A window whose units have long been on, at any output, and whose storage is full. */
export function openWindow(system: System, window: Window): System {
  const cut = windowOf(system, window);
  if (window.from === 0) return cut;
  const startingWith = (first: number, series: Series): number[] =>
    Array.from({ length: cut.steps }, (_, t) => (t === 0 ? first : at(series, t)));
  return {
    ...cut,
    thermal: cut.thermal.map((unit) => ({
      ...unit,
      initialStatus: unit.minUptime,
      initialPower: NaN,
      usedToday: undefined,
      stepBefore: undefined,
      mustRun: startingWith(0, unit.mustRun),
      commitment: startingWith(FREE, unit.commitment),
    })),
    storage: cut.storage.map((unit, i) => ({
      ...unit,
      initialLevel: at(system.storage[i].maxLevel, window.from - 1),
    })),
  };
}

/** Frees the devices' rows of the first step, since only those refer to the time before it. */
function forgetPast({ milp, scenarios }: Model): void {
  const couplings = new Set(
    scenarios.flatMap(({ balance, requirements }) =>
      [...balance.steps[0], ...requirements].map(({ row }) => row),
    ),
  );
  milp.labels?.rows.forEach(({ step }, row) => {
    if (step === 0 && !couplings.has(row)) milp.freeRow(row);
  });
}

/**
 * A lower bound in $ of a window's share, from its LP and from cuts until it reaches `target`. It is
 * infinite if the window has no schedule, whatever comes before it.
 */
export function boundWindow(
  whole: SearchContext,
  share: Share,
  worth: Worth | undefined,
  target: number,
): number {
  const { scenarios, settings, tuning } = whole.request;
  const systems = scenarios.map((system) => openWindow(system, share));
  const { limits, multipliers } = windowContext(whole, systems, share, { gap: 0, tuning });
  const openStart = share.from > 0;
  const options = { labelled: true, stepWeights: share.weights, openStart };
  const model = buildModel(systems, settings.rules, options);
  if (openStart) forgetPast(model);
  if (worth) addPayments(model, share.from, risesOf(share, scenarios[0].steps), worth);
  const subMip = subMipOf(whole.highs, model, limits, tuning);
  if (multipliers) {
    multipliers.couplings.forEach(({ step }, i) => (multipliers.values[i] *= share.weights[step]));
    subMip.relaxation.startAt(multipliers.rowDuals(model));
  }
  const root = subMip.relaxation.solve();
  const lp = root && addCuts(subMip, root, target);
  subMip.relaxation.dispose();
  return lp?.objective ?? Infinity;
}

/** By step: about what a schedule costs in $. What is not known by step is spread evenly. */
function costsByStep(scenarios: readonly System[], { verdict }: Solution): Float64Array {
  const costs = new Float64Array(scenarios[0].steps);
  const weights = probabilities(scenarios);
  verdict.outcomes.forEach(({ productionCost, startupCost }, s) => {
    for (const row of [...productionCost, ...startupCost])
      row.forEach((cost, t) => (costs[t] += weights[s] * cost));
  });
  for (const { scenario, steps, cost } of verdict.penalties)
    for (const t of steps) costs[t] += (weights[scenario] * cost) / steps.length;
  const rest = verdict.cost - costs.reduce((sum, cost) => sum + cost);
  return costs.map((cost) => cost + rest / costs.length);
}

/**
 * The sum of the windows' bounds. Each window aims at its share of `target`, judged by the cost of
 * `solution` there, and at what the windows before it fell short of theirs. It gives up, with no
 * bound, once the windows so far are below their share of the bound that the search has.
 */
export function boundByWindows(
  whole: SearchContext,
  shares: readonly Share[],
  worth: Worth | undefined,
  solution: Solution,
  target: number,
): number {
  const { scenarios, tuning } = whole.request;
  const [{ steps }] = scenarios;
  const costs = costsByStep(scenarios, solution);
  const size = costs.reduce((sum, cost) => sum + Math.abs(cost), 0) || 1;
  const slack = (solution.verdict.cost - target) / size;
  const targets = costs.map((cost) => cost - slack * Math.abs(cost));
  let [bound, wanted] = [0, 0];
  for (const [w, share] of shares.entries()) {
    wanted += share.weights.reduce((sum, weight, t) => sum + weight * targets[share.from + t], 0);
    for (const [t, rise] of risesOf(share, steps).entries())
      if (worth) wanted += rise * worthOfSchedule(solution.schedules, worth, share.from + t);
    bound += boundWindow(whole, share, worth, wanted - bound);
    const seen = Math.max(w + 1, tuning.windows.windowsToJudge) / shares.length;
    if (wanted - bound > seen * (target - whole.best.bound)) return -Infinity;
  }
  return bound;
}
