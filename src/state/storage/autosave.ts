// Saves each study and its runs as they change, and brings them back after a reload or in a new tab.
import { create } from "zustand";
import {
  openDatabase,
  reportStorageFailure,
  withDatabase,
  type Database,
  type StoredStudy,
} from "./database.ts";
import { newId } from "../id.ts";
import { messageOf, notify } from "../screen/notices.ts";
import { askForPersistence } from "./persistence.ts";
import { readPreference, writePreference } from "./preferences.ts";
import { deleteStudy, isUntouched, loadStudy, saveStudy, type Saved } from "./stored-study.ts";
import { nextTurn } from "../turn.ts";
import { addStudy, showStudy, useWorkspace, type Study } from "../workspace/workspace.ts";

/** Beyond this many, the oldest studies with no edit and no run are forgotten. */
const MAX_RECENT = 20;
/** Storing this many changes of a series takes a few milliseconds. */
const MAX_CHANGES_AT_ONCE = 1000;

/** What this tab has open. It outlives a reload, and not the tab. */
interface TabState {
  readonly open: readonly string[];
  readonly active: string | undefined;
}

interface Autosave {
  /** False until what was open before has come back. */
  readonly restored: boolean;
  /** It covers the runs too. */
  readonly status: "saved" | "saving" | "failed";
  /** Newest first. */
  readonly recent: readonly StoredStudy[];
}

export const useAutosave = create<Autosave>(() => ({
  restored: false,
  status: "saved",
  recent: [],
}));

/** Saves a study's runs. It is handed in, so that the first screen need not load its code. */
export interface RunSaver {
  /** Whether the runs that are stored under `key` are those that this tab has. */
  readonly isSaved: (key: string) => boolean;
  /** Resolves to false if another tab has changed or deleted the study since it was `saved`. */
  readonly save: (db: Database, study: Study, saved: Saved) => Promise<boolean>;
  /** Sends the same writes without waiting for an answer, since the page is about to close. */
  readonly saveAtOnce: (db: Database, study: Study, saved: Saved) => void;
  /** The study is closed and all of it is stored. */
  readonly release: () => void;
}

/** A study that is open, or that was closed before all of it was stored. */
interface Entry {
  study: Study;
  saved: Saved;
  /** The key that it was opened under, which differs from `saved.key` once a copy was saved. */
  readonly firstKey: string;
  runs?: RunSaver;
  saving?: Promise<void>;
  failed?: boolean;
}

/** By study id. */
const entries = new Map<string, Entry>();

const unsaved = (key: string): Saved => ({ key, revision: 0, study: undefined });
const keyOf = (id: string): string => entries.get(id)?.saved.key ?? id;
const entryUnder = (key: string): Entry | undefined =>
  [...entries.values()].find(({ saved }) => saved.key === key);
const isOpen = ({ study }: Entry): boolean =>
  useWorkspace.getState().studies.some(({ id }) => id === study.id);

/** Showing another scenario is no change: saving it would be a conflict with another tab. */
const isStudySaved = ({ study, saved }: Entry): boolean =>
  study.files === saved.study?.files && study.undo === saved.study.undo;
const areRunsSaved = ({ runs, saved }: Entry): boolean => runs?.isSaved(saved.key) ?? true;
const isSaved = (entry: Entry): boolean => isStudySaved(entry) && areRunsSaved(entry);

function rememberTab(): void {
  const { studies, activeId } = useWorkspace.getState();
  const tab: TabState = {
    open: studies.map(({ id }) => keyOf(id)),
    active: activeId && keyOf(activeId),
  };
  writePreference("tab", tab, "sessionStorage");
  void withDatabase((db) => db.put("session", tab.active, "latest"));
}

/** Whether the last step is so large that storing it should not add to the freeze of making it. */
function isHeavy({ study, saved }: Entry): boolean {
  const step = study.undo.at(-1);
  if (!step || saved.study?.undo.includes(step) || saved.study?.redo.includes(step)) return false;
  return [...step.back.values()].some((changes) => changes.length > MAX_CHANGES_AT_ONCE);
}

/** Saves the study or, if that is stored, its runs. Resolves to false if another tab came first. */
async function saveNextPart(db: Database, entry: Entry): Promise<boolean> {
  if (!isStudySaved(entry)) {
    if (isHeavy(entry)) await nextTurn();
    if (entry.study.undo.length > 0) askForPersistence();
    const saved = await saveStudy(db, entry.study, entry.saved);
    if (saved) entry.saved = saved;
    return saved !== undefined;
  }
  const { study, saved, runs } = entry;
  askForPersistence();
  // A turn of its own keeps this from adding to the freeze of receiving and showing a run.
  await nextTurn();
  return runs?.save(db, study, saved) ?? true;
}

async function save(entry: Entry): Promise<void> {
  const db = await openDatabase();
  while (!isSaved(entry)) {
    if (await saveNextPart(db, entry)) continue;
    entry.saved = unsaved(newId());
    rememberTab();
    notify(
      "warning",
      `Another tab has changed ${entry.study.files[0].name}. This tab's version is now saved as a separate copy, with its runs; both are in the recent files.`,
    );
  }
}

function showStatus(): void {
  const all = [...entries.values()];
  const busy = all.some(({ saving }) => saving) ? "saving" : "saved";
  useAutosave.setState({ status: all.some(({ failed }) => failed) ? "failed" : busy });
}

async function catchUp(entry: Entry): Promise<void> {
  try {
    let wasOpen: boolean;
    do {
      wasOpen = isOpen(entry);
      // Closing a study stops its solve, whose result arrives within this turn.
      if (!wasOpen) await nextTurn();
      await save(entry);
    } while (!isSaved(entry) || (wasOpen && !isOpen(entry)));
    entry.failed = false;
    if (!isOpen(entry)) release(entry);
  } catch (error) {
    entry.failed = true;
    reportStorageFailure(error);
  }
  entry.saving = undefined;
  showStatus();
}

function release({ study, runs }: Entry): void {
  entries.delete(study.id);
  runs?.release();
}

/** Stores whatever has changed, and tries again what storage has refused. */
export function saveChanges(): void {
  for (const entry of entries.values()) {
    if (entry.failed || !isSaved(entry) || !isOpen(entry))
      entry.saving ??= Promise.resolve(entry).then(catchUp);
  }
  showStatus();
}

/** Has `runs` saved along with a study. Returns the key that its earlier runs are stored under. */
export function saveRunsWith(studyId: string, runs: RunSaver): string | undefined {
  const entry = entries.get(studyId);
  if (entry) entry.runs = runs;
  return entry?.firstKey;
}

/** Whether storage holds everything, once the saves in progress have ended. */
export async function everythingSaved(): Promise<boolean> {
  for (const { saving } of entries.values()) await saving;
  return [...entries.values()].every(isSaved);
}

/** Whether closing the page at this moment could lose something that is in no file of the user's. */
function isAtRisk(entry: Entry): boolean {
  if (!areRunsSaved(entry)) return true;
  if (isStudySaved(entry)) return false;
  // A small step on its way to storage arrives by itself; a large one or a whole file may not.
  return entry.failed ? entry.study.undo.length > 0 : !entry.saved.study || isHeavy(entry);
}

function watchWorkspace(): void {
  useWorkspace.subscribe((now, before) => {
    for (const study of now.studies) {
      const entry = entries.get(study.id);
      if (entry) entry.study = study;
      else entries.set(study.id, { study, saved: unsaved(study.id), firstKey: study.id });
    }
    saveChanges();
    if (now.activeId !== before.activeId || now.studies.length !== before.studies.length)
      rememberTab();
  });
  addEventListener("beforeunload", (event) => {
    for (const { runs, study, saved } of entries.values())
      if (runs?.isSaved(saved.key) === false)
        void withDatabase(async (db) => runs.saveAtOnce(db, study, saved));
    if ([...entries.values()].some(isAtRisk)) event.preventDefault();
  });
}

/** Begins to track a study that was read from storage. It must be opened in the same turn. */
function track(loaded: Saved & { study: Study }): Study {
  const { key } = loaded;
  const known = entryUnder(key);
  if (known) return known.study;
  // This tab's copy may be open under the id of the version that another tab saved.
  const study = entries.has(key) ? { ...loaded.study, id: newId() } : loaded.study;
  entries.set(study.id, { study, saved: { ...loaded, study }, firstKey: key });
  return study;
}

/** A study that was closed before storage took it comes back as this tab still has it. */
async function studyUnder(key: string): Promise<Study> {
  await everythingSaved();
  return entryUnder(key)?.study ?? track(await loadStudy(await openDatabase(), key));
}

const isAmongOpen = (study: Study): boolean =>
  useWorkspace.getState().studies.some(({ id }) => id === study.id);

export async function reopenStudy(key: string): Promise<void> {
  const study = await studyUnder(key);
  if (isAmongOpen(study)) showStudy(study.id);
  else addStudy(study);
}

/** Opens a stored study without bringing it on screen, so that its runs can be compared. */
export async function openBehind(key: string): Promise<Study> {
  const study = await studyUnder(key);
  if (!isAmongOpen(study))
    useWorkspace.setState(({ studies }) => ({ studies: [study, ...studies] }));
  return study;
}

/** The stored studies that this tab does not have open, newest first. */
export async function closedStudies(): Promise<StoredStudy[]> {
  await everythingSaved();
  const stored = (await withDatabase((db) => db.getAll("studies"))) ?? [];
  const open = new Set([...entries.values()].filter(isOpen).map(({ saved }) => saved.key));
  return stored.filter(({ id }) => !open.has(id)).sort((a, b) => b.savedAt - a.savedAt);
}

/** Newest first. */
export async function closedStudiesWithRuns(): Promise<StoredStudy[]> {
  const found: StoredStudy[] = [];
  for (const study of await closedStudies())
    if (await withDatabase((db) => db.countFromIndex("runs", "studyId", study.id)))
      found.push(study);
  return found;
}

export async function refreshRecent(): Promise<void> {
  await everythingSaved();
  const recent = await withDatabase(async (db) => {
    const kept: StoredStudy[] = [];
    for (const study of (await db.getAll("studies")).sort((a, b) => b.savedAt - a.savedAt)) {
      const spare =
        kept.length >= MAX_RECENT && !entryUnder(study.id) && (await isUntouched(db, study.id));
      if (spare) await deleteStudy(db, study.id);
      else kept.push(study);
    }
    return kept;
  });
  useAutosave.setState({ recent: recent ?? [] });
}

export async function forgetStudy(key: string): Promise<void> {
  const entry = entryUnder(key);
  if (entry) {
    useWorkspace.setState(({ studies }) => ({
      studies: studies.filter(({ id }) => id !== entry.study.id),
    }));
    await entry.saving;
    release(entry);
    showStatus();
  }
  await withDatabase((db) => deleteStudy(db, key));
  await refreshRecent();
}

/**
 * A reloaded tab gets all that it had open, and a new tab the study that was last on screen.
 * Resolves to the files that must be opened again, if the page closed before they were stored.
 */
export async function restoreWorkspace(): Promise<readonly File[]> {
  watchWorkspace();
  const dropped = await withDatabase(async (db) => {
    const tab = readPreference<TabState>("tab", "sessionStorage");
    const active = tab.open
      ? tab.active
      : ((await db.get("session", "latest")) as string | undefined);
    const keys = tab.open ?? (active === undefined ? [] : [active]);
    const loaded: (Saved & { study: Study })[] = [];
    for (const key of keys) {
      try {
        if ((await db.count("studies", key)) > 0) loaded.push(await loadStudy(db, key));
      } catch (error) {
        notify("error", messageOf(error));
      }
    }
    const files = loaded.length < keys.length ? await db.get("session", "dropped") : [];
    const studies = loaded.map(track);
    // A file that was dropped meanwhile stays on screen.
    useWorkspace.setState((now) => ({
      studies: [...studies, ...now.studies],
      activeId: now.activeId ?? studies.find(({ id }) => id === active)?.id,
    }));
    return files as readonly File[] | undefined;
  });
  useAutosave.setState({ restored: true });
  return dropped ?? [];
}
