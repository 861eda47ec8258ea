// The page's studies as a link, a study file or a backup holds them.
import type { SharedRun, SharedStudy } from "../../exchange/study-file/layout.ts";
import { linkedStudy } from "../../exchange/study-file/link.ts";
import { choiceOf, findActual } from "../runs/rolling-settings.ts";
import { caseKey, useCaseNames } from "../screen/compared-cases.ts";
import { messageOf } from "../screen/notices.ts";
import { closedStudies } from "../storage/autosave.ts";
import { openDatabase } from "../storage/database.ts";
import { originalsOf, readRuns, type UnreadRun } from "../storage/read-runs.ts";
import { packRun } from "../storage/run-format.ts";
import { RUN_FORMAT } from "../storage/run-migrations.ts";
import { keptRuns, withWindows, type KeptRun } from "../storage/stored-runs.ts";
import { historyOf, loadStudy } from "../storage/stored-study.ts";
import { nextTurn } from "../turn.ts";
import { activeStudy, useWorkspace, type Edit, type Study } from "../workspace/workspace.ts";
import { settingsToShare } from "./shared-settings.ts";

export interface Gathered {
  readonly studies: readonly SharedStudy[];
  /** A sentence for each study or run that this release cannot read, and so cannot write. */
  readonly leftOut: readonly string[];
}

async function gather(
  study: Study,
  kept: readonly KeptRun[],
  unread: readonly UnreadRun[],
  inBackup: SharedStudy["inBackup"],
): Promise<Gathered> {
  const originals = originalsOf(study);
  const runs: SharedRun[] = [];
  for (const { run, windows } of kept.toSorted((a, b) => a.run.number - b.run.number)) {
    runs.push({
      format: RUN_FORMAT,
      name: useCaseNames.getState()[caseKey(run)],
      data: packRun(run, originals),
      windows: windows.length > 0 ? windows : undefined,
    });
    // Packing many large runs in one go would freeze the page.
    await nextTurn();
  }
  const inOrder = (edit: Edit): SharedStudy["steps"][number]["back"] =>
    study.files.map(({ id }) => edit.get(id) ?? []);
  const shared = {
    scenarios: study.files.map(({ id, name, notes, doc }) => ({ id, name, notes, instance: doc })),
    settings: settingsToShare(study),
    steps: historyOf(study).map(({ label, forward, back }) => ({
      label,
      forward: inOrder(forward),
      back: inOrder(back),
    })),
    position: study.undo.length,
    runs,
    inBackup,
  };
  const leftOut = unread.map(({ message }) => `${study.files[0].name}: ${message}`);
  return { studies: [shared], leftOut };
}

const joined = (all: readonly Gathered[]): Gathered => ({
  studies: all.flatMap(({ studies }) => studies),
  leftOut: all.flatMap(({ leftOut }) => leftOut),
});

/** From memory, so that it also works when storage is full or refused. */
async function gatherOpen(studies: readonly Study[], inBackup?: "open"): Promise<Gathered> {
  const all: Gathered[] = [];
  for (const study of studies) {
    const { kept, unread } = await keptRuns(study);
    all.push(await gather(study, kept, unread, inBackup));
  }
  return joined(all);
}

/** The study, and after it the open one that its real time is dispatched against, if any. */
function withActual(study: Study): Study[] {
  const { realTime } = choiceOf(study);
  const actual = realTime && "fileName" in realTime && findActual(study, realTime.fileName);
  const { studies } = useWorkspace.getState();
  return [study, ...studies.filter(({ files }) => actual && files.includes(actual))];
}

export const gatherForLink = (study: Study): SharedStudy[] =>
  withActual(study).map((each) => linkedStudy(each.files, settingsToShare(each)));

export const gatherStudy = (study: Study): Promise<Gathered> => gatherOpen(withActual(study));

/** The study on screen, the other open ones, and then all else that the browser has stored. */
export async function gatherEverything(): Promise<Gathered> {
  const isShown = (study: Study): number => Number(study === activeStudy());
  const open = useWorkspace.getState().studies.toSorted((a, b) => isShown(b) - isShown(a));
  const all = [await gatherOpen(open, "open")];
  for (const { id, files } of await closedStudies()) {
    try {
      const db = await openDatabase();
      const { study } = await loadStudy(db, id);
      const { read, unread } = await readRuns(db, id, study);
      const kept = read.map(({ run }) => withWindows(run));
      all.push(await gather(study, kept, unread, "closed"));
    } catch (error) {
      all.push({ studies: [], leftOut: [`${files[0].name}: ${messageOf(error)}`] });
    }
  }
  return joined(all);
}
