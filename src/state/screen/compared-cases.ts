// Which runs the Compare view sets side by side, under which names, and against which of them.
import { create } from "zustand";
import type { Run } from "../runs/runs.ts";
import { readPreference, writePreference } from "../storage/preferences.ts";

/** Unlike its id, a run's key is the same after a reload. */
export const caseKey = ({ endedAt, number }: Pick<Run, "endedAt" | "number">): string =>
  `${endedAt}/${number}`;

export interface CaseChoices {
  /** By key: the runs that the user added or left out. */
  readonly included?: Readonly<Record<string, boolean>>;
  /** The ids of other studies whose latest run the user asked for. */
  readonly studies?: readonly string[];
  readonly base?: string;
}

/** By study id. */
export const useCaseChoices = create<Partial<Record<string, CaseChoices>>>(() =>
  readPreference<Record<string, CaseChoices>>("cases", "sessionStorage"),
);

/** By key: the names that the user gave. */
export const useCaseNames = create<Partial<Record<string, string>>>(() =>
  readPreference<Record<string, string>>("case-names"),
);

useCaseChoices.subscribe((choices) => writePreference("cases", choices, "sessionStorage"));
useCaseNames.subscribe((names) => writePreference("case-names", names));

export function includeCase(studyId: string, run: Run, isIncluded: boolean): void {
  useCaseChoices.setState(({ [studyId]: own }) => ({
    [studyId]: { ...own, included: { ...own?.included, [caseKey(run)]: isIncluded } },
  }));
}

/** Adds the latest run of another study, which may not have been read yet. */
export function includeFile(studyId: string, otherId: string): void {
  useCaseChoices.setState(({ [studyId]: own }) => ({
    [studyId]: { ...own, studies: [...(own?.studies ?? []), otherId] },
  }));
}

export function chooseBaseCase(studyId: string, run: Run): void {
  useCaseChoices.setState(({ [studyId]: own }) => ({ [studyId]: { ...own, base: caseKey(run) } }));
}

/** An empty name gives the run its usual one back. */
export function nameCase(run: Run, name: string): void {
  useCaseNames.setState({ [caseKey(run)]: name.trim() || undefined });
}

const MOST_BY_DEFAULT = 5;

/**
 * Until the user chooses, the cases are the study's first and latest runs, without a sweep's
 * points. A study with one run is set against the latest run of each other file.
 */
export function chosenCases(solved: readonly Run[], shown: Run, choices: CaseChoices = {}): Run[] {
  const isOwn = ({ studyId }: Run): boolean => studyId === shown.studyId;
  const isShownSweep = ({ variant }: Run): boolean =>
    variant?.index === 0 && variant.sweepId === shown.variant?.sweepId;
  const own = solved.filter(
    (run) => isOwn(run) && (!run.variant || run.id === shown.id || isShownSweep(run)),
  );
  const others = solved.filter((run) => !isOwn(run) && !run.variant?.index);
  const latest = [...new Map(others.map((run) => [run.studyId, run])).values()];
  const usual = new Set([
    ...own.filter((run, i) => i === 0 || run.id === shown.id || i > own.length - MOST_BY_DEFAULT),
    ...(own.length < 2 ? latest.slice(1 - MOST_BY_DEFAULT) : []),
    ...latest.filter(({ studyId }) => choices.studies?.includes(studyId)),
  ]);
  return solved
    .filter((run) => choices.included?.[caseKey(run)] ?? usual.has(run))
    .sort((a, b) =>
      a.variant?.sweepId && a.variant.sweepId === b.variant?.sweepId
        ? a.variant.index - b.variant.index
        : a.endedAt - b.endedAt,
    );
}
