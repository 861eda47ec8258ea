// The order of the stages, from the cheapest to the dearest. docs/solver.md describes them.
import { hasLimits } from "../../network/overloads.ts";
import { explainDailyLimits, explainDevices } from "../conflicts/device-conflicts.ts";
import { explainSystem, reserveExceedsFleet } from "../conflicts/system-conflicts.ts";
import type { Highs } from "../highs.ts";
import { canDecompose, estimateColumns } from "../size.ts";
import { causeOf, type SearchRequest, type Reporter } from "../workers/protocol.ts";
import type { Conflict } from "../result.ts";
import { SearchContext } from "./context.ts";
import { searchByLagrangian } from "./lagrangian-stages.ts";
import { dispatch, largeNeighbourhoodSearch } from "./neighbourhood.ts";
import { removePenalties } from "./penalties.ts";
import { priceRelaxation } from "./relaxed-prices.ts";
import { searchWholeModel } from "./whole-model-stages.ts";

function findSchedule(context: SearchContext): void {
  const { request, best } = context;
  const { scenarios, warmStart, tuning } = request;
  if (warmStart && scenarios[0].thermal.some(({ name }) => warmStart.commitment.has(name))) {
    context.phase("Starting from the last schedule");
    dispatch(context, warmStart.commitment);
  }
  if (request.workerIndex > 0)
    return largeNeighbourhoodSearch(context, tuning.neighbourhood.helperPatience);
  const reused = best.commitment;
  const smallNetwork =
    hasLimits(scenarios[0]) && estimateColumns(scenarios) <= tuning.search.smallNetworkColumns;
  const settled = canDecompose(scenarios, tuning) && !smallNetwork && searchByLagrangian(context);
  if (best.done) return;
  context.phase("Building the full model");
  const scheduleIsGood = settled || (reused !== undefined && reused === best.commitment);
  context.withSubMip(scenarios, (subMip) => searchWholeModel(context, subMip, scheduleIsGood));
}

function run(context: SearchContext): void {
  const { highs, request, report, best } = context;
  const { scenarios, settings } = request;
  let explaining = false;
  const explain = (conflicts: readonly Conflict[]): void => {
    if (!explaining) context.phase("Explaining why there is no schedule");
    explaining = true;
    report({ kind: "infeasible", conflicts });
  };
  if (explainDevices(highs, scenarios, settings.rules, explain)) return;
  if (!scenarios.some(reserveExceedsFleet)) findSchedule(context);
  if (request.workerIndex === 0) removePenalties(context);
  if (best.commitment || request.workerIndex > 0) return;
  explain([]);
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
