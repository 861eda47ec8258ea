// Whether a study is solved at once or with a rolling horizon, and the settings of the latter.
import { create } from "zustand";
import { horizonOf } from "../../instance/time.ts";
import { InputError } from "../../instance/input-error.ts";
import { DEFAULT_SIMULATION } from "../../study/simulation/types.ts";
import type { NamedDoc, RealTimeSource, Rolling } from "../../study/solved-case.ts";
import { readPreference } from "../storage/preferences.ts";
import { useWorkspace, type OpenFile, type Study } from "../workspace/workspace.ts";
import { followStudy } from "./own-settings.ts";
import { candidatesOf } from "../../system/investment.ts";
import { resolve } from "../../system/resolve.ts";

/** Beyond this many hours, the choice stands beside Solve. */
const OFFERED_AFTER_HOURS = 72;
/** Beyond this many hours, the horizon rolls unless the user says otherwise. */
const USUAL_AFTER_HOURS = 168;
/** The choices of this many studies are remembered. */
const MOST_CHOICES = 50;

/** What belongs to one study, so that the next file opened is still solved in the usual way. */
export interface StudyChoice {
  readonly rolls?: boolean;
  readonly realTime?: RealTimeSource;
  /** Which open file is the actual instance, should several have its name. */
  readonly actualId?: string;
}

export interface RollingSettings {
  readonly window: number;
  readonly lookAhead: number;
  /** For each window. */
  readonly gap: number;
  /** By the id of a study's first file, which outlives a reload. The latest comes last. */
  readonly choices: Readonly<Record<string, StudyChoice>>;
}

export const isWindow = (hours: number): boolean => hours > 0 && hours < Infinity;
export const isLookAhead = (hours: number): boolean => hours >= 0 && hours < Infinity;

function remembered(): RollingSettings {
  const { window, lookAhead, gap, choices = {} } = readPreference<RollingSettings>("rolling");
  const usual = DEFAULT_SIMULATION;
  return {
    window: typeof window === "number" && isWindow(window) ? window : usual.window,
    lookAhead:
      typeof lookAhead === "number" && isLookAhead(lookAhead) ? lookAhead : usual.lookAhead,
    gap: typeof gap === "number" && gap >= 0 && gap < 1 ? gap : usual.gap,
    choices: { ...choices },
  };
}

export const useRolling = create<RollingSettings>(remembered);

export const { of: rollingSettingsOf, change: changeRolling } = followStudy("rolling", useRolling);

export const choiceOf = (study: Study, { choices } = useRolling.getState()): StudyChoice =>
  choices[study.files[0].id] ?? {};

export function choose(study: Study, change: StudyChoice): void {
  const { id } = study.files[0];
  const { [id]: old, ...others } = useRolling.getState().choices;
  const entries = [...Object.entries(others), [id, { ...old, ...change }] as const];
  changeRolling({ choices: Object.fromEntries(entries.slice(-MOST_CHOICES)) });
}

function hoursOf({ files }: Study): number {
  const horizon = horizonOf(files[0].doc);
  return horizon ? (horizon.steps * horizon.stepMinutes) / 60 : 0;
}

/** Candidates for investment need one solve, so a file that has them never rolls by itself. */
export const rolls = (study: Study, settings = useRolling.getState()): boolean =>
  choiceOf(study, settings).rolls ??
  (hoursOf(study) > USUAL_AFTER_HOURS && candidatesOf(resolve(study.files[0].doc)).length === 0);

export const isRollingOffered = (study: Study, settings: RollingSettings): boolean =>
  hoursOf(study) > OFFERED_AFTER_HOURS || rolls(study, settings);

export function rollingOf(study: Study): Rolling {
  const { window, lookAhead } = useRolling.getState();
  return { window, lookAhead, realTime: choiceOf(study).realTime };
}

/** The open files that could be a study's actual instance: those of the other studies. */
export const actualCandidates = (study: Study, studies: readonly Study[]): OpenFile[] =>
  studies.flatMap((other) => (other.id === study.id ? [] : other.files));

/** The actual instance of this name as it now stands, if it is open. */
export function findActual(study: Study, fileName: string): OpenFile | undefined {
  const files = actualCandidates(study, useWorkspace.getState().studies);
  return (
    files.find(({ id, name }) => id === choiceOf(study).actualId && name === fileName) ??
    files.find(({ name }) => name === fileName)
  );
}

/** Throws `InputError` if it has been closed. */
export function openActual(study: Study, fileName: string): NamedDoc {
  const file = findActual(study, fileName);
  if (file) return file;
  throw new InputError(
    `Real time is set to ${fileName}, which is not open. Open it, or change Real time in the settings beside Solve.`,
  );
}
