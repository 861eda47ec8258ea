// A study from a link or a study file keeps its sender's settings, and leaves the reader's alone.
import type { StoreApi } from "zustand";
import type { SharedSettings } from "../../exchange/study-file/layout.ts";
import { readPreference, writePreference } from "../storage/preferences.ts";
import { activeStudy, useWorkspace, type Study } from "../workspace/workspace.ts";

type OwnSettings = Pick<SharedSettings, "solve" | "rolling">;

const PREFERENCE = "own-settings";

/** By the id of a study's first file, which outlives a reload. */
const stored = (): Partial<Record<string, OwnSettings>> => readPreference(PREFERENCE);
let own = stored();

const keyOf = (study: Study | undefined): string => study?.files[0].id ?? "";

/** Call it before the study comes on screen. */
export function keepOwnSettings(study: Study, settings: OwnSettings): void {
  const key = keyOf(study);
  // Another tab may have added a study since this one began.
  const all = { ...own, ...stored() };
  own = { ...all, [key]: { ...all[key], ...settings } };
  writePreference(PREFERENCE, own);
}

export interface Settings<T> {
  /** What a study is solved with. Without a study, the reader's usual settings. */
  readonly of: (study?: Study) => T;
  /** A setting that the study on screen has of its own changes for that study alone. */
  readonly change: (change: Partial<T>) => void;
}

/** Keeps `store` equal to the settings of the study on screen. `name` is also their preference. */
export function followStudy<T extends object>(
  name: keyof OwnSettings,
  store: StoreApi<T>,
): Settings<T> {
  let usual = store.getState();
  const ownPart = (study?: Study): object => {
    const part: Record<string, unknown> =
      (own[keyOf(study)] ?? stored()[keyOf(study)])?.[name] ?? {};
    // Web storage holds JSON, which writes an infinite time limit as null.
    return part.timeLimit === null ? { ...part, timeLimit: Infinity } : part;
  };
  const of = (study?: Study): T => ({ ...usual, ...ownPart(study) });
  const show = (): void => store.setState(of(activeStudy()));
  show();
  useWorkspace.subscribe((now, before) => {
    if (keyOf(activeStudy(now)) !== keyOf(activeStudy(before))) show();
  });
  const change = (changed: Partial<T>): void => {
    const study = activeStudy();
    for (const [key, value] of Object.entries(changed)) {
      if (!study || !(key in ownPart(study))) usual = { ...usual, [key]: value };
      else keepOwnSettings(study, { [name]: { ...ownPart(study), [key]: value } });
    }
    writePreference(name, usual);
    show();
  };
  return { of, change };
}
