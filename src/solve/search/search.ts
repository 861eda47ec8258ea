// The strategy, from the cheapest means to the dearest. docs/solver.md describes it.
import { hasLimits } from "../../network/overloads.ts";
import { deviceConflicts } from "../conflicts/device-conflicts.ts";
import { explainSystem, reserveExceedsFleet } from "../conflicts/system-conflicts.ts";
import type { Highs } from "../highs.ts";
import { canDecompose, estimateColumns } from "../size.ts";
import { causeOf, type Job, type Report } from "../workers/protocol.ts";
import type { Conflict } from "../result.ts";
import { Context } from "./context.ts";
import { searchCore } from "./core-search.ts";
import { dispatch, wander } from "./neighbourhood.ts";
import { searchWhole } from "./whole-search.ts";

/** Up to this many columns, the whole relaxation finds line limits sooner than pricing does. */
const SMALL_NETWORK = 10_000;
const SPARE_WORKER_PATIENCE = 50;

function findSchedule(context: Context): void {
  const { job, best } = context;
  const { scenarios, warmStart } = job;
  if (warmStart && scenarios[0].thermal.some(({ name }) => warmStart.commitment.has(name))) {
    context.phase("Starting from the last schedule");
    dispatch(context, warmStart.commitment);
  }
  if (job.lane > 0) return wander(context, SPARE_WORKER_PATIENCE);
  const reused = best.commitment;
  const smallNetwork = hasLimits(scenarios[0]) && estimateColumns(scenarios) <= SMALL_NETWORK;
  const combined = canDecompose(scenarios) && !smallNetwork && searchCore(context);
  if (best.done) return;
  context.phase("Building the whole model");
  const polished = combined || (reused !== undefined && reused === best.commitment);
  context.withStage(scenarios, (stage) => searchWhole(context, stage, polished));
}

function run(context: Context): void {
  const { highs, job, report, best } = context;
  const { scenarios, settings } = job;
  const explain = (conflicts: readonly Conflict[]): void =>
    report({ kind: "infeasible", conflicts });
  const simple = deviceConflicts(scenarios, settings.rules);
  if (simple.length > 0) return explain(simple);
  if (!scenarios.some(reserveExceedsFleet)) findSchedule(context);
  if (best.commitment || job.lane > 0) return;
  context.phase("Explaining why there is no schedule");
  explain([]);
  explainSystem(highs, scenarios, settings.rules, explain);
}

/** Runs a whole search on this thread. Its last report is `finished` or `failed`. */
export function search(highs: Highs, job: Job, report: (report: Report) => void): void {
  try {
    run(new Context(highs, job, report));
    report({ kind: "finished" });
  } catch (error) {
    report({ kind: "failed", cause: causeOf(error) });
  }
}

export function searchWhenLoaded(
  loading: Promise<Highs>,
  job: Job,
  report: (report: Report) => void,
): void {
  loading.then(
    (highs) => search(highs, job, report),
    (error: unknown) => report({ kind: "failed", cause: causeOf(error) }),
  );
}
