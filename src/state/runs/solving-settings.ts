import { create } from "zustand";
import { RULE_SETS } from "../../schedule/schedule.ts";
import { DEFAULT_SETTINGS, USUAL_WORKERS, type SolveSettings } from "../../solve/result.ts";
import { readPreference } from "../storage/preferences.ts";
import { followStudy } from "./own-settings.ts";

export const CORES = Math.max(1, navigator.hardwareConcurrency || 1);

export const isGap = (gap: number): boolean => gap >= 0 && gap < 1;
export const isTimeLimit = (seconds: number): boolean => seconds > 0;

export interface PageSettings extends SolveSettings {
  /** Whether each solve ignores the runs before it. */
  readonly cold: boolean;
}

function remembered(): PageSettings {
  const { gap, timeLimit, rules, workers, cold } = readPreference<PageSettings>("solve");
  const checked = (value: unknown, isValid: (value: number) => boolean, usual: number): number =>
    typeof value === "number" && isValid(value) ? value : usual;
  const isCount = (count: number): boolean =>
    Number.isInteger(count) && count >= 1 && count <= CORES;
  return {
    gap: checked(gap, isGap, DEFAULT_SETTINGS.gap),
    timeLimit: checked(timeLimit, isTimeLimit, Infinity),
    rules: RULE_SETS.find((known) => known === rules) ?? DEFAULT_SETTINGS.rules,
    workers: checked(workers, isCount, Math.min(CORES, USUAL_WORKERS)),
    cold: cold === true,
  };
}

export const useSettings = create<PageSettings>(remembered);

export const { of: solveSettingsOf, change: changeSettings } = followStudy("solve", useSettings);
