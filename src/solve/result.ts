// What goes into a solve and what comes out. All of it is plain data that a worker can be sent.
import type { Place } from "../instance/tables.ts";
import type { Prices, Rules } from "../schedule/schedule.ts";
import type { Solution } from "../schedule/verdict.ts";

export interface SolveSettings {
  /** The relative gap to prove; 0 asks for the exact optimum. */
  readonly gap: number;
  /** In seconds; `Infinity` for none. */
  readonly timeLimit: number;
  readonly rules: Rules;
  /** How many points of a sweep are solved at once. One problem is searched by one worker. */
  readonly workers: number;
  /** Asks for `relaxedPrices` in place of a schedule. */
  readonly relaxed?: boolean;
}

export const DEFAULT_SETTINGS: SolveSettings = {
  gap: 0.001,
  timeLimit: Infinity,
  rules: "format",
  workers: 1,
};

/** Each worker holds a copy of the model, so more than this by default costs too much memory. */
export const USUAL_WORKERS = 4;

export type { Solution };

/** One of the requirements that cannot all be met. */
export interface Conflict {
  readonly scenario: number;
  readonly place: Place;
  /** What conflicts with what, and in which steps. */
  readonly message: string;
  /** Alternatives. A run stored by the first release has none, and advises in its `message`. */
  readonly remedies?: readonly Remedy[];
}

/** A new value for a cell of one scenario's file, in one step or in all. */
export interface CellEdit extends Place {
  readonly scenario: number;
  readonly name: string;
  readonly field: string;
  /** As the file would state it. */
  readonly value: number | boolean | null;
  /** Set for a cell whose default follows another edit, so that it changes only if it is given. */
  readonly ifGiven?: true;
}

/** A change of the instance that is proposed against a conflict. */
export interface Remedy {
  /** One sentence that gives the change and its effect. */
  readonly message: string;
  /**
   * What solving the whole instance with the change showed. It has a schedule (`complete`), or it
   * has none because of another conflict (`partial`), or time ran out (`unchecked`).
   */
  readonly effect: "complete" | "partial" | "unchecked";
  readonly edits: readonly CellEdit[];
}

/** A transmission limit by name, so that it outlives edits of the instance. */
export interface NamedLimit {
  readonly scenario: number;
  readonly table: "lines" | "interfaces";
  readonly name: string;
  readonly contingency: string | undefined;
  readonly step: number;
  readonly direction: 1 | -1;
}

/** What a solve leaves for the next one. It is only a hint: any instance may be given any. */
export interface WarmStart {
  /** On/off by thermal unit name. */
  readonly commitment: ReadonlyMap<string, Float64Array>;
  readonly limits: readonly NamedLimit[];
  /** The best Lagrange multipliers in $/MW, and the line limits that the last of them belong to. */
  readonly multipliers?: { readonly values: Float64Array; readonly limits: readonly NamedLimit[] };
}

export interface Progress {
  readonly phase: string;
  readonly seconds: number;
  readonly objective: number | null;
  /** A proven lower bound for the whole problem. */
  readonly bound: number | null;
  readonly gap: number | null;
}

export interface SolveResult extends Omit<Progress, "phase"> {
  readonly status: "optimal" | "feasible" | "infeasible" | "no-solution";
  readonly ended: "finished" | "time-limit" | "stopped" | "failed";
  /** Why, when it `failed`: a crash, or memory that ran out. The best schedule is still kept. */
  readonly failure?: string;
  readonly solution?: Solution;
  /** By scenario: the duals of the model with its on/off decisions continuous. */
  readonly relaxedPrices?: readonly Prices[];
  readonly conflicts: readonly Conflict[];
  /** To show beside the result, such as where the other rules could give another answer. */
  readonly notes: readonly string[];
  readonly warmStart: WarmStart;
}
