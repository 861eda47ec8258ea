// The open files and their history. Every edit, from any part of the page, goes through here.
import { create } from "zustand";
import { applyChanges, type Change } from "../instance/change.ts";
import { EMPTY, type JsonObject } from "../instance/json.ts";

const MAX_UNDO_STEPS = 1000;

export interface OpenFile {
  readonly id: string;
  readonly name: string;
  /** As it was opened. */
  readonly original: JsonObject;
  readonly doc: JsonObject;
  /** What reading it repaired or assumed. */
  readonly notes: readonly string[];
}

/** Changes by file id. */
export type Edit = ReadonlyMap<string, readonly Change[]>;

/** Holds the changes that cross the step, never a copy of the file. */
export interface HistoryStep {
  readonly label: string;
  readonly edit: Edit;
}

/** One problem: a file, or several that are its scenarios, with one history. */
export interface Study {
  readonly id: string;
  readonly files: readonly OpenFile[];
  readonly activeFileId: string;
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

function updateStudy(update: (study: Study) => Study): void {
  useWorkspace.setState(({ studies, activeId }) => ({
    studies: studies.map((study) => (study.id === activeId ? update(study) : study)),
  }));
}

const toOpenFile = (file: NewFile): OpenFile => ({
  ...file,
  id: crypto.randomUUID(),
  original: file.doc,
});

export function openStudy(newFiles: readonly NewFile[]): void {
  const files = newFiles.map(toOpenFile);
  const study = { id: crypto.randomUUID(), files, activeFileId: files[0].id, undo: [], redo: [] };
  useWorkspace.setState(({ studies }) => ({ studies: [...studies, study], activeId: study.id }));
}

export function addScenario(newFile: NewFile): void {
  const file = toOpenFile(newFile);
  updateStudy((study) => ({ ...study, files: [...study.files, file], activeFileId: file.id }));
}

export function showScenario(activeFileId: string): void {
  updateStudy((study) => ({ ...study, activeFileId }));
}

function cross(study: Study, step: HistoryStep): { files: OpenFile[]; back: HistoryStep } {
  const edit = new Map<string, readonly Change[]>();
  const files = study.files.map((file) => {
    const { doc, inverse } = applyChanges(file.doc, step.edit.get(file.id) ?? []);
    if (inverse.length === 0) return file;
    edit.set(file.id, inverse);
    return { ...file, doc };
  });
  return { files, back: { label: step.label, edit } };
}

/** Edits any of the active study's scenarios, as one named step of undo. */
export function editStudy(label: string, changesFor: (file: OpenFile) => readonly Change[]): void {
  updateStudy((study) => {
    const edit = new Map(study.files.map((file) => [file.id, changesFor(file)]));
    const { files, back } = cross(study, { label, edit });
    if (back.edit.size === 0) return study;
    return { ...study, files, undo: [...study.undo, back].slice(-MAX_UNDO_STEPS), redo: [] };
  });
}

/** Edits the file on screen, as one named step of undo. */
export function edit(label: string, changes: readonly Change[]): void {
  const shown = activeFile();
  editStudy(label, (file) => (file === shown ? changes : []));
}

function travel(from: "undo" | "redo", to: "undo" | "redo"): void {
  updateStudy((study) => {
    const step = study[from].at(-1);
    if (!step) return study;
    const { files, back } = cross(study, step);
    return { ...study, files, [from]: study[from].slice(0, -1), [to]: [...study[to], back] };
  });
}

export const undo = (): void => travel("undo", "redo");
export const redo = (): void => travel("redo", "undo");

export const useActiveStudy = (): Study | undefined => useWorkspace(activeStudy);

/** The file on screen. Views are mounted only while there is one. */
export const useDoc = (): JsonObject => useWorkspace((state) => activeFile(state)?.doc ?? EMPTY);
