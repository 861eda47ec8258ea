// What goes into a simulation and what comes out. All of it is plain data.
import type { Window } from "../../instance/time.ts";
import type { Packed } from "../../schedule/packed.ts";
import {
  DEFAULT_SETTINGS,
  type Conflict,
  type SolveResult,
  type SolveSettings,
  type WarmStart,
} from "../../solve/result.ts";
import type { Kept } from "../../solve/windows/state.ts";
import type { System } from "../../system/system.ts";

/** The gap and the time limit are for each window. */
export interface SimulationSettings extends SolveSettings {
  /** The hours that are kept of each solve, and the hours beyond them that it sees. */
  readonly window: number;
  readonly lookAhead: number;
  /** The same for real time. Each is one hour by default. */
  readonly realTimeWindow?: number;
  readonly realTimeLookAhead?: number;
}

export const DEFAULT_SIMULATION: SimulationSettings = {
  ...DEFAULT_SETTINGS,
  gap: 0.01,
  window: 24,
  lookAhead: 24,
};

/** Solves one window with whatever threads, signal and listeners the caller has. */
export type SolveWindow = (
  scenarios: readonly System[],
  settings: SolveSettings,
  warmStart: WarmStart | undefined,
) => Promise<SolveResult>;

/** A window's kept steps, and its look-ahead up to but not including `until`. */
export interface Span extends Window {
  readonly until: number;
}

/** A window's figures. The objective and the bound cover its look-ahead too. */
export interface WindowFigures
  extends Span, Pick<SolveResult, "status" | "objective" | "bound" | "gap" | "seconds"> {}

/** Raised when a stored `FinishedWindow` can no longer be read. One of another format is solved again. */
export const WINDOW_FORMAT = 1;

/** All that is needed to go on after a window. */
export interface UnpackedWindow extends WindowFigures, Kept {
  readonly format: number;
  /** Hashes of the rows that its tables stand for, and of all that it was solved from. */
  readonly layout: string;
  readonly input: string;
  /** The next window's warm start, already shifted in time. */
  readonly hints: Pick<WarmStart, "limits">;
  /** The actual instance's dispatch through the kept steps, in its own steps, as one scenario. */
  readonly realTime?: Kept & {
    /** The units that could not keep their day-ahead status in every step. */
    readonly released: readonly string[];
    /** Set where nothing deviated from the forecast and the short windows found nothing cheaper. */
    readonly followed?: true;
  };
}

/** A window as it is held, sent and stored. As many short rows, it would take far more memory. */
export type FinishedWindow = Packed<UnpackedWindow>;

/** Why a window was not finished. */
export interface Setback {
  readonly status: "stopped" | "infeasible";
  readonly ended: SolveResult["ended"];
  /** Unless the user stopped it: what happened, and in which window. */
  readonly failure?: string;
  /** Their steps and remedies are those of the whole horizon. */
  readonly conflicts: readonly Conflict[];
  /** Set where they concern the actual instance, as scenario 0. */
  readonly inRealTime?: true;
}

export interface Simulation extends Omit<Setback, "status"> {
  readonly status: "complete" | Setback["status"];
  /** From step 0 on, without a gap. */
  readonly windows: readonly FinishedWindow[];
  /** How many of them were taken over from an earlier run, and how many of those predate an edit. */
  readonly resumed: number;
  readonly outdated: number;
}
