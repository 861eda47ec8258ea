// The order of the stages, from the cheapest to the dearest. docs/solver.md describes them.
import type { Window } from "../../instance/time.ts";
import { explainDailyLimits, explainDevices } from "../conflicts/device-conflicts.ts";
import { explainSystem, reserveExceedsFleet } from "../conflicts/system-conflicts.ts";
import type { Highs } from "../highs.ts";
import {
  canDecompose,
  estimateColumns,
  isSmallNetwork,
  fitsInMemory,
  isLong,
  needsInvestmentCore,
} from "../size.ts";
import { explainWindow } from "../windows/explain-window.ts";
import { causeOf, type SearchRequest, type Reporter } from "../workers/protocol.ts";
import type { Conflict } from "../result.ts";
import { SearchContext } from "./context.ts";
import { searchInvestmentCore } from "./investment-core.ts";
import { LagrangianSearch } from "./lagrangian-stages.ts";
import { dispatch } from "./neighbourhood.ts";
import { removePenalties } from "./penalties.ts";
import { priceRelaxation } from "./relaxed-prices.ts";
import { searchWholeModel } from "./whole-model-stages.ts";
import { WindowSearch } from "./window-stages.ts";

function searchWhole(
  context: SearchContext,
  scheduleIsGood: boolean,
  lagrangian?: LagrangianSearch,
): void {
  const { request, best } = context;
  if (best.done || (best.commitment && !request.tuning.search.wholeModel)) return;
  if (best.commitment && estimateColumns(request.scenarios) > request.tuning.search.maxColumns)
    return context.report({ kind: "unproven" });
  context.phase("Building the full model");
  const { cutoff } = best;
  // Probing leaves out only schedules above the cutoff, so a bound of the rest holds up to there.
  const prove = (bound: number): void => best.raiseBound(Math.min(cutoff, bound));
  context.withSubMip(lagrangian?.probe(cutoff) ?? request.scenarios, (subMip) =>
    searchWholeModel(context, subMip, prove, scheduleIsGood),
  );
}

/** Searches a horizon that is short enough for every model to cover all of it. */
function searchAtOnce(context: SearchContext): void {
  const { request, best } = context;
  const { scenarios, warmStart, tuning } = request;
  if (warmStart && scenarios[0].thermal.some(({ name }) => warmStart.commitment.has(name))) {
    context.phase("Starting from the last schedule");
    dispatch(context, warmStart.commitment);
  }
  const reused = best.commitment;
  if (!reused && needsInvestmentCore(scenarios, tuning)) searchInvestmentCore(context);
  const decomposes = canDecompose(scenarios, tuning) && !isSmallNetwork(scenarios, tuning);
  const lagrangian = decomposes ? new LagrangianSearch(context) : undefined;
  lagrangian?.run();
  const isKept = reused !== undefined && reused === best.commitment;
  searchWhole(context, isKept || lagrangian?.isSettled === true, lagrangian);
}

/** Returns a window that has no schedule, if that is how the search found that there is none. */
function findSchedule(context: SearchContext): Window | undefined {
  const { request, best, report } = context;
  const { scenarios, tuning } = request;
  if (!isLong(scenarios, tuning)) {
    searchAtOnce(context);
    return undefined;
  }
  const windows = new WindowSearch(context, searchAtOnce);
  windows.run();
  if (windows.infeasible) return windows.infeasible;
  if (fitsInMemory(scenarios, tuning)) searchWhole(context, true);
  else if (!best.done) report({ kind: "unproven" });
  return undefined;
}

function run(context: SearchContext): void {
  const { highs, request, report, best } = context;
  const { scenarios, settings, tuning } = request;
  let explaining = false;
  const explain = (conflicts: readonly Conflict[]): void => {
    if (!explaining) context.phase("Explaining why there is no schedule");
    explaining = true;
    report({ kind: "infeasible", conflicts });
  };
  if (explainDevices(highs, scenarios, settings.rules, explain)) return;
  const isShort = estimateColumns(scenarios) <= tuning.windows.explainAtOnceUpToColumns;
  const hopeless = scenarios.some(reserveExceedsFleet) && (isShort || !isLong(scenarios, tuning));
  const window = hopeless ? undefined : findSchedule(context);
  // Where the whole horizon does not fit, each window has done this for itself.
  const isWhole = !isLong(scenarios, tuning) || fitsInMemory(scenarios, tuning);
  if (isWhole) removePenalties(context);
  if (best.commitment) return;
  explain([]);
  if (window && !isShort) return explainWindow(context, window, explain);
  if (explainDailyLimits(highs, scenarios, settings.rules, explain)) return;
  explainSystem(highs, scenarios, settings.rules, explain);
}

/** Runs a whole search on this thread. Its last report is `finished` or `failed`. */
export function search(highs: Highs, request: SearchRequest, report: Reporter): void {
  try {
    const context = new SearchContext(highs, request, report);
    if (request.settings.relaxed) priceRelaxation(context);
    else run(context);
    report({ kind: "finished" });
  } catch (error) {
    report({ kind: "failed", cause: causeOf(error) });
  }
}

export function searchWhenLoaded(
  loading: Promise<Highs>,
  request: SearchRequest,
  report: Reporter,
): void {
  loading.then(
    (highs) => search(highs, request, report),
    (error: unknown) => report({ kind: "failed", cause: causeOf(error) }),
  );
}
