// What a study file holds. docs/study-file.md describes it, and says when to raise `STUDY_FORMAT`.
import type { Change } from "../../instance/change.ts";
import type { JsonObject } from "../../instance/json.ts";

export const STUDY_FORMAT = 1;
/** The key that marks a study file, and whose value is its format. */
export const STUDY_KEY = "UC Studio study";
export const STUDY_EXTENSION = ".ucstudy";

export const countStudies = (count: number): string =>
  `${count} ${count === 1 ? "study" : "studies"}`;

export interface SharedScenario {
  /** What the study's runs call this scenario. */
  readonly id: string;
  readonly name: string;
  readonly notes: readonly string[];
  /** With every edit applied. */
  readonly instance: JsonObject;
}

/** One step of undo. Each of its lists has the changes of one scenario, in the scenarios' order. */
export interface SharedStep {
  readonly label: string;
  readonly forward: readonly (readonly Change[])[];
  readonly back: readonly (readonly Change[])[];
}

/** A run as the browser stores it. Only the page looks inside, after the migrations for `format`. */
export interface SharedRun {
  readonly format: number;
  readonly data: unknown;
  /** The finished windows of an unfinished simulation. */
  readonly windows?: readonly unknown[];
  /** What the user calls it in Compare. */
  readonly name?: string;
}

/** Whatever is left out stays as the reader has it. */
export interface SharedSettings {
  readonly solve?: {
    readonly gap?: number;
    /** In seconds; `Infinity` for none. */
    readonly timeLimit?: number;
    readonly rules?: "format" | "ucjl" | "pglib";
  };
  /** The window and its look-ahead are in hours, and the gap is for each window. */
  readonly rolling?: {
    readonly window?: number;
    readonly lookAhead?: number;
    readonly gap?: number;
  };
  /** Whether the horizon rolls, where the user chose. */
  readonly rolls?: boolean;
  readonly realTime?:
    | { readonly fileName: string }
    | {
        readonly errors: Readonly<
          Record<"seed" | "load" | "renewables" | "correlationHours", number>
        >;
      };
  /** The label that results are grouped by, or `null` for none. */
  readonly groupBy?: string | null;
}

export interface SharedStudy {
  readonly scenarios: readonly SharedScenario[];
  readonly settings: SharedSettings;
  /** Oldest first. The first `position` are applied, and the rest can be redone. */
  readonly steps: readonly SharedStep[];
  readonly position: number;
  readonly runs: readonly SharedRun[];
  /** Only a backup has it. A study that was closed goes to the recent files. */
  readonly inBackup?: "open" | "closed";
}
