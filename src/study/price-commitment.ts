import { InputError } from "../instance/input-error.ts";
import type { SolveSettings, SolveResult, WarmStart } from "../solve/result.ts";
import type { System } from "../system/system.ts";
import { resultsOf, type SolvedCase, type CaseResult } from "./solved-case.ts";

/** Solves with whatever threads, signal and listeners the caller has. */
export type Solve = (
  scenarios: System[],
  settings: SolveSettings,
  options?: { readonly warmStart?: WarmStart },
) => Promise<SolveResult>;

/**
 * Gives prices to a schedule that came without: those of the cheapest dispatch of its commitment.
 * A solve that is stopped leaves the result as it was. Throws `InputError` if there is no dispatch.
 */
export async function priceCommitment(run: SolvedCase, solve: Solve): Promise<CaseResult> {
  const { solution, notes } = run.result;
  if (!solution) return run.result;
  const fixed = resultsOf(run).scenarios.map(({ system }, s) => ({
    ...system,
    thermal: system.thermal.map((unit, g) => ({
      ...unit,
      commitment: Array.from(solution.schedules[s].isOn[g], Math.round),
    })),
  }));
  const priced = await solve(fixed, {
    gap: 1e-6,
    timeLimit: Infinity,
    rules: run.origin.rules,
    workers: 1,
  });
  const prices = priced.solution?.prices;
  if (priced.ended === "stopped") return run.result;
  if (!prices) {
    const cause = priced.failure ?? priced.conflicts[0]?.message ?? "No dispatch was found for it.";
    throw new InputError(`This commitment has no prices. ${cause}`);
  }
  const note = "The prices are those of the cheapest dispatch of this commitment.";
  return { ...run.result, solution: { ...solution, prices }, notes: [...notes, note] };
}
