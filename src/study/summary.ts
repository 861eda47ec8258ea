import { totalCost } from "../schedule/costs.ts";
import type { Rules } from "../schedule/schedule.ts";
import type { Costs, Penalty as AuditPenalty, Verdict } from "../schedule/verdict.ts";
import type { SolveResult } from "../solve/result.ts";
import { probabilities } from "../system/system.ts";
import { systemTotals, type MeanPrices } from "../schedule/analysis/by-group.ts";
import { investmentResults, type InvestmentResult } from "../schedule/analysis/investments.ts";
import { scenarioResults, type ScenarioResult } from "../schedule/analysis/scenario-result.ts";
import { locateConflict, type Conflict } from "./conflicts.ts";
import { listProblems, locate, type Located, type Study } from "./prepare.ts";
import type { CaseResult } from "./solved-case.ts";

/** Shed load, a surplus, a reserve shortfall or an overload that the schedule pays for. */
export interface Penalty extends Located, Pick<AuditPenalty, "kind" | "peakMw" | "cost"> {
  /** Counted from 1. */
  readonly steps: readonly number[];
}

type SummaryKey = "status" | "objective" | "bound" | "gap" | "seconds" | "ended" | "failure";

/** One of several files that were solved as one problem. */
export interface ScenarioSummary {
  /** Its key in the solution. */
  readonly name: string;
  readonly file: string;
  readonly probability: number;
  /** `null` without a schedule. */
  readonly cost: number | null;
}

/** A solve's result as plain JSON, without the schedule. */
export interface Summary extends Pick<SolveResult, SummaryKey>, MeanPrices {
  /** Why there is no schedule, when the status is `infeasible`. */
  readonly conflicts: readonly Conflict[];
  readonly rules: Rules;
  readonly costs: Costs | null;
  readonly penalties: readonly Penalty[];
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** Only with several files. The objective and the costs are then expected values. */
  readonly scenarios?: readonly ScenarioSummary[];
  /** Only with a schedule of files that have candidates for investment. */
  readonly investments?: readonly InvestmentResult[];
}

export function locatePenalty(study: Study, penalty: AuditPenalty): Penalty {
  const { kind, peakMw, cost } = penalty;
  return { ...locate(study, penalty), kind, steps: penalty.steps.map((t) => t + 1), peakMw, cost };
}

function summariseScenarios(study: Study, verdict: Verdict | undefined): ScenarioSummary[] {
  return probabilities(study.scenarios).map((probability, s) => ({
    name: study.scenarios[s].name,
    file: study.instances[s].name,
    probability,
    cost: verdict ? totalCost(verdict.outcomes[s].costs) : null,
  }));
}

function meanPricesOf(results: readonly ScenarioResult[]): MeanPrices {
  const weights = probabilities(results.map(({ system }) => system));
  const parts = results.map((result, s) => ({ result, weight: weights[s] }));
  const {
    meanPrice = null,
    meanPriceWithoutPenalties = null,
    penaltyPriceSteps = 0,
  } = parts.length > 0 ? systemTotals(parts) : {};
  return { meanPrice, meanPriceWithoutPenalties, penaltyPriceSteps };
}

export function summarise(study: Study, rules: Rules, result: CaseResult): Summary {
  const { status, objective, bound, gap, seconds, ended, failure } = result;
  const verdict = result.solution?.verdict;
  const several = study.instances.length > 1;
  const results = result.solution ? scenarioResults(study.scenarios, result.solution) : [];
  const investments = result.solution ? investmentResults(results) : [];
  const problems = listProblems(study.instances).map(({ file, message }) =>
    several && file ? `${file}: ${message}` : message,
  );
  return {
    status,
    objective,
    bound,
    gap,
    seconds,
    conflicts: result.conflicts.map((conflict) => locateConflict(study, conflict)),
    ended,
    failure,
    rules,
    costs: verdict?.costs ?? null,
    penalties: verdict?.penalties.map((penalty) => locatePenalty(study, penalty)) ?? [],
    ...meanPricesOf(results),
    warnings: [...problems, ...(verdict?.warnings ?? [])],
    notes: result.notes,
    ...(investments.length > 0 && { investments }),
    ...(several && { scenarios: summariseScenarios(study, verdict) }),
  };
}
