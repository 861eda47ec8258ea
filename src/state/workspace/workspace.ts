// The open files and their history. Every edit, from any part of the page, goes through here.
import { create } from "zustand";
import { applyChanges, type Change } from "../../instance/change.ts";
import { InputError } from "../../instance/input-error.ts";
import { EMPTY, type JsonObject } from "../../instance/json.ts";
import { newId } from "../id.ts";
import { showNotice } from "../screen/notice-list.ts";
import {
  copiedRows,
  reachScenarios,
  repriceScenarios,
  type Edit,
  type Reach,
} from "./scenario-reach.ts";

export type { Edit };

export interface OpenFile {
  readonly id: string;
  readonly name: string;
  /** As it was opened. */
  readonly original: JsonObject;
  readonly doc: JsonObject;
  /** What reading it repaired or assumed. */
  readonly notes: readonly string[];
}

/** Holds the changes that cross the step, never a copy of the file. */
export interface HistoryStep {
  readonly label: string;
  readonly forward: Edit;
  readonly back: Edit;
}

/** One problem: a file, or several that are its scenarios, with one history. */
export interface Study {
  readonly id: string;
  readonly files: readonly OpenFile[];
  readonly activeFileId: string;
  /** Every step from the files as opened to the files as they are. */
  readonly undo: readonly HistoryStep[];
  readonly redo: readonly HistoryStep[];
}

export interface Workspace {
  readonly studies: readonly Study[];
  readonly activeId: string | undefined;
}

export type NewFile = Pick<OpenFile, "name" | "doc" | "notes">;

export const useWorkspace = create<Workspace>(() => ({ studies: [], activeId: undefined }));

export function activeStudy(state: Workspace = useWorkspace.getState()): Study | undefined {
  return state.studies.find(({ id }) => id === state.activeId);
}

export function activeFile(state: Workspace = useWorkspace.getState()): OpenFile | undefined {
  const study = activeStudy(state);
  return study?.files.find(({ id }) => id === study.activeFileId);
}

/** The file on screen at this moment, for actions. Views take `useDoc`. */
export const currentDoc = (): JsonObject => activeFile()?.doc ?? EMPTY;

export function updateStudy(update: (study: Study) => Study): void {
  useWorkspace.setState(({ studies, activeId }) => ({
    studies: studies.map((study) => (study.id === activeId ? update(study) : study)),
  }));
}

const toOpenFile = ({ name, doc, notes }: NewFile): OpenFile => ({
  id: newId(),
  name,
  notes,
  original: doc,
  doc,
});

export function addStudy(study: Study): void {
  useWorkspace.setState(({ studies }) => ({ studies: [...studies, study], activeId: study.id }));
}

export function openStudy(newFiles: readonly NewFile[]): void {
  const files = newFiles.map(toOpenFile);
  addStudy({ id: newId(), files, activeFileId: files[0].id, undo: [], redo: [] });
}

/** `undefined` shows the start page. */
export function showStudy(activeId: string | undefined): void {
  useWorkspace.setState({ activeId });
}

export function closeStudy(id: string): void {
  useWorkspace.setState(({ studies, activeId }) => {
    const left = studies.filter((study) => study.id !== id);
    return { studies: left, activeId: activeId === id ? left.at(-1)?.id : activeId };
  });
}

export function addScenario(newFile: NewFile): void {
  const file = toOpenFile(newFile);
  updateStudy((study) => ({ ...study, files: [...study.files, file], activeFileId: file.id }));
}

export function renameFile(name: string): void {
  updateStudy((study) => ({
    ...study,
    files: study.files.map((file) => (file.id === study.activeFileId ? { ...file, name } : file)),
  }));
}

export function showScenario(activeFileId: string): void {
  updateStudy((study) => ({ ...study, activeFileId }));
}

const NEW_ROWS_NOTE =
  "Added to the other scenarios too. They take what you fill in, until you give them values of their own.";

function applyEdit(study: Study, forward: Edit): { files: OpenFile[]; back: Edit } {
  const back = new Map<string, readonly Change[]>();
  const files = study.files.map((file) => {
    const { doc, inverse } = applyChanges(file.doc, forward.get(file.id) ?? []);
    if (inverse.length === 0) return file;
    back.set(file.id, inverse);
    return { ...file, doc };
  });
  return { files, back };
}

/**
 * Edits any of the active study's scenarios, as one named step of undo. The others follow as far
 * as `reach` says. If one cannot, nothing changes and a notice gives the reason. Costs that
 * depend on edited fuel data are rewritten in the same step.
 */
export function editStudy(
  label: string,
  changesFor: (file: OpenFile) => readonly Change[],
  reach: Reach = "new-rows",
): void {
  const [study, shown] = [activeStudy(), activeFile()];
  if (!study || !shown) return;
  let forward: Edit = new Map(study.files.map((file) => [file.id, changesFor(file)]));
  try {
    const files = [shown, ...study.files.filter((file) => file !== shown)];
    const history = study.undo.map((step) => step.forward);
    forward = repriceScenarios(files, reachScenarios(files, history, forward, reach));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return void showNotice({ tone: "error", message: error.message });
  }
  const { files, back } = applyEdit(study, forward);
  if (back.size === 0) return;
  updateStudy(() => ({
    ...study,
    files,
    undo: [...study.undo, { label, forward, back }],
    redo: [],
  }));
  if (reach === "new-rows" && copiedRows(forward).length > 0)
    showNotice({ tone: "info", message: NEW_ROWS_NOTE });
}

/** Edits the file on screen, and the other scenarios as far as they follow it. */
export function edit(label: string, changes: readonly Change[]): void {
  const shown = activeFile();
  editStudy(label, (file) => (file === shown ? changes : []));
}

function travel(from: "undo" | "redo", to: "undo" | "redo"): void {
  updateStudy((study) => {
    const step = study[from].at(-1);
    if (!step) return study;
    const { files } = applyEdit(study, from === "undo" ? step.back : step.forward);
    // A scenario that the step changes comes on screen, so that nothing changes unseen.
    const activeFileId = step.back.has(study.activeFileId)
      ? study.activeFileId
      : [...step.back.keys()][0];
    return {
      ...study,
      files,
      activeFileId,
      [from]: study[from].slice(0, -1),
      [to]: [...study[to], step],
    };
  });
}

export const undo = (): void => travel("undo", "redo");
export const redo = (): void => travel("redo", "undo");

export const useActiveStudy = (): Study | undefined => useWorkspace(activeStudy);

/** The file on screen. Views are mounted only while there is one. */
export const useDoc = (): JsonObject => useWorkspace((state) => activeFile(state)?.doc ?? EMPTY);
