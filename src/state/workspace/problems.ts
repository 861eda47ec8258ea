// The problems on screen. A small file is checked at once; a large one in turns, between which the
// page can draw and take input.
import { create } from "zustand";
import { networkProblems } from "../../instance/checks/network.ts";
import { tableProblems } from "../../instance/checks/table.ts";
import { DEVICE_TABLES } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import type { Problem } from "../../instance/problem.ts";
import { findProblems, findScenarioProblems } from "../../instance/problems.ts";
import { sectionOf } from "../../instance/tables.ts";
import { attempt } from "../screen/notices.ts";
import { nextTurn } from "../turn.ts";
import {
  activeFile,
  activeStudy,
  useWorkspace,
  type OpenFile,
  type Workspace,
} from "./workspace.ts";

/** Checking this many rows from nothing takes about a frame. */
const MAX_ROWS_AT_ONCE = 3000;
const TURN_MS = 8;

interface Checked {
  readonly problems: readonly Problem[];
  /** While true, the problems are those from before the last edit, without their fixes. */
  readonly checking: boolean;
}

const useChecked = create<Checked>(() => ({ problems: [], checking: false }));

function publish(doc: JsonObject, scenarios: readonly OpenFile[]): void {
  const own = findProblems(doc);
  const shared =
    scenarios.length > 1 ? findScenarioProblems(scenarios.map((file) => file.doc)) : [];
  useChecked.setState({ problems: shared.length > 0 ? [...shared, ...own] : own, checking: false });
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

function recheck(now: Workspace, before?: Workspace): void {
  const [file, files] = [activeFile(now), activeStudy(now)?.files];
  const previous = before && activeFile(before);
  if (!file || !files) return useChecked.setState(useChecked.getInitialState());
  if (file === previous && files === activeStudy(before)?.files) return;
  const rows = DEVICE_TABLES.reduce((sum, { id }) => sum + sectionOf(file.doc, id).size, 0);
  if (rows <= MAX_ROWS_AT_ONCE) return attempt(() => publish(file.doc, files));

  const earlier = previous?.id === file.id ? useChecked.getState().problems : [];
  const unfixable = earlier.some(({ fix }) => fix)
    ? earlier.map((problem) => ({ ...problem, fix: undefined }))
    : earlier;
  useChecked.setState({ problems: unfixable, checking: true });
  const isWanted = (): boolean => activeFile() === file && activeStudy()?.files === files;
  attempt(async () => {
    await checkInTurns(file.doc, isWanted);
    if (isWanted()) publish(file.doc, files);
  });
}

useWorkspace.subscribe(recheck);
recheck(useWorkspace.getState());

/** The problems of the file on screen, with those that it has as one of several scenarios. */
export const useProblems = (): readonly Problem[] => useChecked((state) => state.problems);

export const useIsChecking = (): boolean => useChecked((state) => state.checking);
