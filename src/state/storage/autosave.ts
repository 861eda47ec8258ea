// Saves each study as it changes, and brings it back after a reload or in a new tab.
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
  readonly status: "saved" | "saving" | "failed";
  /** Newest first. */
  readonly recent: readonly StoredStudy[];
}

export const useAutosave = create<Autosave>(() => ({
  restored: false,
  status: "saved",
  recent: [],
}));

/** By study id. */
const saved = new Map<string, Saved>();
/** A study that is closed before it is saved waits here too. */
const pending = new Map<string, Study>();
let saving: Promise<void> | undefined;

const keyOf = (id: string): string => saved.get(id)?.key ?? id;

function rememberTab(): void {
  const { studies, activeId } = useWorkspace.getState();
  const tab: TabState = {
    open: studies.map(({ id }) => keyOf(id)),
    active: activeId && keyOf(activeId),
  };
  writePreference("tab", tab, "sessionStorage");
  void withDatabase((db) => db.put("session", tab.active, "latest"));
}

async function save(db: Database, study: Study): Promise<void> {
  const fresh = (key: string): Saved => ({ key, revision: 0, study: undefined });
  const done = await saveStudy(db, study, saved.get(study.id) ?? fresh(study.id));
  saved.set(study.id, done ?? fresh(newId()));
  if (done) return;
  await save(db, study);
  rememberTab();
  notify(
    "warning",
    `Another tab has changed ${study.files[0].name}. This tab's version is now saved as a separate copy; both are in the recent files.`,
  );
}

/** Whether the last step is so large that storing it should not add to the freeze of making it. */
function isHeavy({ id, undo }: Study): boolean {
  const step = undo.at(-1);
  const stored = saved.get(id)?.study;
  if (!step || stored?.undo.includes(step) || stored?.redo.includes(step)) return false;
  return [...step.back.values()].some((changes) => changes.length > MAX_CHANGES_AT_ONCE);
}

async function savePending(): Promise<void> {
  useAutosave.setState({ status: "saving" });
  try {
    const db = await openDatabase();
    while (pending.size > 0) {
      const [[id, study]] = pending;
      if (isHeavy(study)) await nextTurn();
      await save(db, study);
      if (pending.get(id) === study) pending.delete(id);
    }
    useAutosave.setState({ status: "saved" });
  } catch (error) {
    useAutosave.setState({ status: "failed" });
    reportStorageFailure(error);
  } finally {
    saving = undefined;
  }
  // A closed study must not be kept in memory.
  const { studies } = useWorkspace.getState();
  for (const id of saved.keys()) {
    if (!pending.has(id) && !studies.some((study) => study.id === id)) saved.delete(id);
  }
}

function startSaving(): void {
  saving ??= Promise.resolve().then(savePending);
}

/** Whether storage holds everything, once the save in progress has ended. */
export async function everythingSaved(): Promise<boolean> {
  await saving;
  return pending.size === 0;
}

/** Showing another scenario is no change: saving it would be a conflict with another tab. */
const sameContent = (a: Study, b: Study | undefined): boolean =>
  a.files === b?.files && a.undo === b.undo;

function watchWorkspace(): void {
  useWorkspace.subscribe((now, before) => {
    for (const study of now.studies) {
      const known = pending.get(study.id) ?? saved.get(study.id)?.study;
      if (!sameContent(study, known)) pending.set(study.id, study);
    }
    startSaving();
    if (now.activeId !== before.activeId || now.studies.length !== before.studies.length)
      rememberTab();
  });
  addEventListener("beforeunload", (event) => {
    // A small step on its way to storage arrives by itself; a large one or a whole file does not.
    const failed = useAutosave.getState().status === "failed";
    const atRisk = (study: Study): boolean =>
      study.undo.length > 0 && (failed || !saved.get(study.id)?.study || isHeavy(study));
    if ([...pending.values()].some(atRisk)) event.preventDefault();
  });
}

const openUnder = (key: string): Study | undefined =>
  useWorkspace.getState().studies.find(({ id }) => keyOf(id) === key);

async function load(db: Database, key: string): Promise<Study> {
  const loaded = await loadStudy(db, key);
  // This tab's copy may be open under the id of the version that another tab saved.
  const taken = useWorkspace.getState().studies.some(({ id }) => id === key);
  const study = taken ? { ...loaded.study, id: newId() } : loaded.study;
  saved.set(study.id, { ...loaded, study });
  return study;
}

export async function reopenStudy(key: string): Promise<void> {
  await saving;
  const open = openUnder(key);
  if (open) return showStudy(open.id);
  const study = await load(await openDatabase(), key);
  if (!openUnder(key)) addStudy(study);
}

export async function refreshRecent(): Promise<void> {
  await saving;
  const recent = await withDatabase(async (db) => {
    const kept: StoredStudy[] = [];
    for (const study of (await db.getAll("studies")).sort((a, b) => b.savedAt - a.savedAt)) {
      const spare =
        kept.length >= MAX_RECENT && !openUnder(study.id) && (await isUntouched(db, study.id));
      if (spare) await deleteStudy(db, study.id);
      else kept.push(study);
    }
    return kept;
  });
  useAutosave.setState({ recent: recent ?? [] });
}

export async function forgetStudy(key: string): Promise<void> {
  const open = openUnder(key);
  if (open)
    useWorkspace.setState(({ studies }) => ({
      studies: studies.filter((study) => study !== open),
    }));
  await saving;
  await withDatabase((db) => deleteStudy(db, key));
  await refreshRecent();
}

/** A reloaded tab gets all that it had open, and a new tab the study that was last on screen. */
export async function restoreWorkspace(): Promise<void> {
  watchWorkspace();
  await withDatabase(async (db) => {
    const tab = readPreference<TabState>("tab", "sessionStorage");
    const active = tab.open ? tab.active : await db.get("session", "latest");
    const studies: Study[] = [];
    for (const key of tab.open ?? (active === undefined ? [] : [active])) {
      try {
        if ((await db.count("studies", key)) > 0) studies.push(await load(db, key));
      } catch (error) {
        notify("error", messageOf(error));
      }
    }
    // A file that was dropped meanwhile stays on screen.
    useWorkspace.setState((now) => ({
      studies: [...studies, ...now.studies],
      activeId: now.activeId ?? studies.find(({ id }) => id === active)?.id,
    }));
  });
  useAutosave.setState({ restored: true });
}
