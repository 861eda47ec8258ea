// The problems of every scenario. A small study is checked at once; a large one in turns, between which the
// page can draw and take input.
import { create } from "zustand";
import { networkProblems } from "../../instance/checks/network.ts";
import { tableProblems } from "../../instance/checks/table.ts";
import { DEVICE_TABLES } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import type { Problem } from "../../instance/problem.ts";
import { findProblems, findScenarioProblems } from "../../instance/problems.ts";
import { sectionOf } from "../../instance/tables.ts";
import { horizonOf } from "../../instance/time.ts";
import { attempt } from "../screen/notices.ts";
import { nextTurn } from "../turn.ts";
import type { FileProblem } from "./fixes.ts";
import {
  activeFile,
  activeStudy,
  useWorkspace,
  type OpenFile,
  type Workspace,
} from "./workspace.ts";

/** Checking this many rows from nothing takes about a frame. */
const MAX_ROWS_AT_ONCE = 3000;
/** A row may hold series, so over a long horizon it counts once for each this many steps. */
const STEPS_PER_ROW = 168;
const TURN_MS = 8;

/** A problem of the study. One that several scenarios have in the same words is listed once. */
export interface StudyProblem extends FileProblem {
  /** The problem in each scenario that has it, the one on screen first. */
  readonly occurrences: readonly FileProblem[];
}

interface Checked {
  /** Those of the scenario on screen. */
  readonly problems: readonly Problem[];
  readonly ofStudy: readonly StudyProblem[];
  /** While true, the problems are those from before the last edit, without their fixes. */
  readonly checking: boolean;
}

const useChecked = create<Checked>(() => ({ problems: [], ofStudy: [], checking: false }));

/** The documents whose problems are cached. */
const checkedDocs = new WeakSet<JsonObject>();

/** Errors come first, and within those the scenario on screen. */
function gather(
  shown: OpenFile,
  files: readonly OpenFile[],
  joint: readonly Problem[],
): StudyProblem[] {
  const all: StudyProblem[] = joint.map((problem) => ({ ...problem, occurrences: [] }));
  const byMessage = new Map<string, FileProblem[]>();
  for (const { id, doc } of [shown, ...files.filter((file) => file !== shown)]) {
    for (const problem of findProblems(doc)) {
      const occurrence = { ...problem, fileId: id };
      const known = byMessage.get(problem.message);
      if (known && known.at(-1)?.fileId !== id) known.push(occurrence);
      else {
        const occurrences = [occurrence];
        byMessage.set(problem.message, occurrences);
        all.push({ ...occurrence, occurrences });
      }
    }
    checkedDocs.add(doc);
  }
  return all.sort((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
}

function publish(shown: OpenFile, files: readonly OpenFile[]): void {
  const own = findProblems(shown.doc);
  const joint = files.length > 1 ? findScenarioProblems(files.map(({ doc }) => doc)) : [];
  useChecked.setState({
    problems: joint.length > 0 ? [...joint, ...own] : own,
    ofStudy: gather(shown, files, joint),
    checking: false,
  });
}

/** Each part remembers its answer, so `findProblems` has only to gather them. */
async function checkInTurns(doc: JsonObject, isWanted: () => boolean): Promise<void> {
  const parts = [
    ...DEVICE_TABLES.map(
      ({ id }) =>
        () =>
          tableProblems(doc, id),
    ),
    () => networkProblems(doc),
  ];
  let turnEnd = 0;
  for (const part of parts) {
    if (performance.now() > turnEnd) {
      await nextTurn();
      turnEnd = performance.now() + TURN_MS;
    }
    if (!isWanted()) return;
    part();
  }
}

const withoutFixes = <T extends Problem>(problems: readonly T[]): readonly T[] =>
  problems.some(({ fix }) => fix)
    ? problems.map((problem) => ({ ...problem, fix: undefined }))
    : problems;

function weightInRows(doc: JsonObject): number {
  const rows = DEVICE_TABLES.reduce((sum, { id }) => sum + sectionOf(doc, id).size, 0);
  return rows * Math.ceil((horizonOf(doc)?.steps ?? 1) / STEPS_PER_ROW);
}

function recheck(now: Workspace, before?: Workspace): void {
  const [file, files] = [activeFile(now), activeStudy(now)?.files];
  const previous = before && activeFile(before);
  if (!file || !files) return useChecked.setState(useChecked.getInitialState());
  if (file === previous && files === activeStudy(before)?.files) return;
  const unchecked = files.map(({ doc }) => doc).filter((doc) => !checkedDocs.has(doc));
  const rows = unchecked.reduce((sum, doc) => sum + weightInRows(doc), 0);
  if (rows <= MAX_ROWS_AT_ONCE) return attempt(() => publish(file, files));

  const earlier = previous?.id === file.id ? useChecked.getState() : useChecked.getInitialState();
  useChecked.setState({
    problems: withoutFixes(earlier.problems),
    ofStudy: withoutFixes(earlier.ofStudy),
    checking: true,
  });
  const isWanted = (): boolean => activeFile() === file && activeStudy()?.files === files;
  attempt(async () => {
    for (const doc of unchecked) await checkInTurns(doc, isWanted);
    if (isWanted()) publish(file, files);
  });
}

useWorkspace.subscribe(recheck);
recheck(useWorkspace.getState());

/** The problems of the file on screen, with those that it has as one of several scenarios. */
export const useProblems = (): readonly Problem[] => useChecked((state) => state.problems);

/** The problems of every scenario. */
export const useStudyProblems = (): readonly StudyProblem[] => useChecked((state) => state.ofStudy);

export const useIsChecking = (): boolean => useChecked((state) => state.checking);
