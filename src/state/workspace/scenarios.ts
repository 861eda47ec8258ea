// Which files are the scenarios of one problem, and moving files between studies.
import { setCell } from "../../instance/edits/cells.ts";
import { applyChanges } from "../../instance/change.ts";
import { PARAMETERS } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import {
  DEFAULT_SCENARIO_NAME,
  givenScenarioName,
  scenarioNames,
  upToFirstDot,
} from "../../instance/scenario-names.ts";
import { rowsOf } from "../../instance/tables.ts";
import { horizonOf } from "../../instance/time.ts";
import { newId } from "../id.ts";
import {
  activeFile,
  activeStudy,
  addScenario,
  closeStudy,
  updateStudy,
  useWorkspace,
  type Edit,
  type HistoryStep,
  type NewFile,
  type Study,
} from "./workspace.ts";

function areSiblings(a: JsonObject, b: JsonObject): boolean {
  const [ours, theirs] = [rowsOf(a, "thermal"), rowsOf(b, "thermal")];
  return (
    horizonOf(a)?.steps === horizonOf(b)?.steps &&
    horizonOf(a)?.stepMinutes === horizonOf(b)?.stepMinutes &&
    ours.size === theirs.size &&
    [...ours.keys()].every((name) => theirs.has(name))
  );
}

/**
 * Files belong together if they share the horizon and the thermal units, under other scenario names.
 * Unnamed files may as well be one system's days, so they need a solution that lists them as scenarios.
 */
export function groupScenarios<T extends NewFile>(
  files: readonly T[],
  solutions: readonly JsonObject[] = [],
): T[][] {
  const isListed = (key = ""): boolean => solutions.some((solution) => solution.has(key));
  const nameOf = (file: T): string => {
    const keys = [upToFirstDot(file.name), `${DEFAULT_SCENARIO_NAME} (${files.indexOf(file) + 1})`];
    return givenScenarioName(file.doc) ?? keys.find(isListed) ?? DEFAULT_SCENARIO_NAME;
  };
  const groups: T[][] = [];
  for (const file of files) {
    const group = groups.find((others) =>
      others.every((other) => nameOf(other) !== nameOf(file) && areSiblings(other.doc, file.doc)),
    );
    if (group) group.push(file);
    else groups.push([file]);
  }
  return groups;
}

/** Copies the file on screen, under the first free name of the form "s2". */
export function duplicateAsScenario(): void {
  const [study, file] = [activeStudy(), activeFile()];
  if (!study || !file) return;
  const taken = new Set(scenarioNames(study.files));
  let number = study.files.length + 1;
  while (taken.has(`s${number}`)) number++;
  const naming = setCell(file.doc, "parameters", "", PARAMETERS.scenarioName, `s${number}`);
  const name = `${file.name.replace(/(-s\d+)?(\.\w+)?(\.gz)?$/i, "")}-s${number}.json`;
  addScenario({ name, doc: applyChanges(file.doc, [naming]).doc, notes: [] });
}

/** Some files of a study with their part of its history. `ids` gives each one's id from now on. */
function partOf(study: Study, ids: ReadonlyMap<string, string>): Omit<Study, "id"> {
  const part = (edit: Edit): Edit =>
    new Map(
      [...ids].flatMap(([from, to]) =>
        edit.has(from) ? [[to, edit.get(from) ?? []] as const] : [],
      ),
    );
  const steps = (all: readonly HistoryStep[]): HistoryStep[] =>
    all
      .map(({ label, forward, back }) => ({ label, forward: part(forward), back: part(back) }))
      .filter(({ back }) => back.size > 0);
  const files = study.files
    .filter(({ id }) => ids.has(id))
    .map((file) => ({ ...file, id: ids.get(file.id) ?? file.id }));
  return {
    files,
    activeFileId: ids.get(study.activeFileId) ?? files[0].id,
    undo: steps(study.undo),
    redo: steps(study.redo),
  };
}

/** Makes another open study's files scenarios of the active one, with their edits and their undo. */
export function joinStudy(other: Study): void {
  const { files, undo } = partOf(other, new Map(other.files.map(({ id }) => [id, newId()])));
  updateStudy((study) => ({
    ...study,
    files: [...study.files, ...files],
    undo: [...study.undo, ...undo],
  }));
  closeStudy(other.id);
}

/** Takes a scenario out of the active study. It stays open as a study of its own. */
export function separateScenario(fileId: string): void {
  const study = activeStudy();
  if (!study || study.files.length < 2) return;
  const rest = new Map(study.files.filter(({ id }) => id !== fileId).map(({ id }) => [id, id]));
  const alone = { ...partOf(study, new Map([[fileId, newId()]])), id: newId() };
  useWorkspace.setState(({ studies }) => ({
    studies: [
      ...studies.map((old) => (old === study ? { ...old, ...partOf(old, rest) } : old)),
      alone,
    ],
  }));
}
