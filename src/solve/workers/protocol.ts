// What passes between `solve` and the workers that search for it.
import type { Prices } from "../../schedule/schedule.ts";
import type { System } from "../../system/system.ts";
import type { Conflict, Solution, SolveSettings, WarmStart } from "../result.ts";
import type { Tuning } from "../tuning.ts";

/** What one worker is asked to search. */
export interface SearchRequest {
  readonly scenarios: readonly System[];
  readonly settings: SolveSettings;
  readonly warmStart?: WarmStart;
  readonly tuning: Tuning;
}

export type Report =
  | { readonly kind: "phase"; readonly phase: string }
  | { readonly kind: "log"; readonly line: string }
  /** A proven lower bound for the whole problem. */
  | { readonly kind: "bound"; readonly bound: number }
  | {
      readonly kind: "solution";
      readonly solution: Solution;
      readonly notes: readonly string[];
      readonly hints: Partial<WarmStart>;
    }
  /** The answer to a request whose settings are `relaxed`. */
  | { readonly kind: "relaxed"; readonly prices: readonly Prices[] }
  | { readonly kind: "hints"; readonly hints: Partial<WarmStart> }
  /** There is no schedule. This report may come again with a sharper explanation. */
  | { readonly kind: "infeasible"; readonly conflicts: readonly Conflict[] }
  /** The gap is not proven, and the whole model is too large to go on with. */
  | { readonly kind: "unproven" }
  /** The search has proven the gap or that there is no schedule, unless it reported `unproven`. */
  | { readonly kind: "finished" }
  /** `addressLimit` is the limit of address space in bytes, if the search ran under one. */
  | { readonly kind: "failed"; readonly cause: string; readonly addressLimit?: number };

export type Reporter = (report: Report) => void;

export interface Searcher {
  /** Ends the search at once, wherever it is. */
  stop(): void;
}

/** Starts a search, usually in a worker. A crash must be reported as `failed`. */
export type Launch = (request: SearchRequest, report: Reporter) => Searcher;

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
