import type { System } from "../system/system.ts";
import { InputError } from "../instance/input-error.ts";
import { writeMilp, writeModel, type ModelFormat } from "../model/files/write-model.ts";
import { buildModel } from "../model/model.ts";
import type { Rules } from "../schedule/schedule.ts";
import type { SolveResult } from "../solve/result.ts";
import { addNamedLimits } from "../solve/warm-start.ts";

/** The MILP with nothing fixed, and the line limits that a run needed. */
export function modelOfSolve(
  scenarios: readonly System[],
  rules: Rules,
  result: SolveResult,
  format: ModelFormat,
): Iterable<string> {
  const { limits } = result.warmStart;
  if (result.status === "infeasible") {
    // A run without a schedule names no limits, yet hard limits may be why it has none.
    try {
      return writeModel(scenarios, rules, format);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  const model = buildModel(scenarios, rules, { labelled: true });
  for (const { scenario, step } of limits) model.scenarios[scenario].limits.split(step);
  addNamedLimits(model, limits);
  const description = `${rules} rules, only the line limits that one run needed`;
  return writeMilp(model.milp, scenarios, format, description);
}
