// Keeps the stored runs of each study equal to those in the page, and brings them back with it.
import { unwrap } from "idb";
import { create } from "zustand";
import { restoreRuns, takeNumber, useRuns, type Run } from "../runs/runs.ts";
import { notify } from "../screen/notices.ts";
import { pauser } from "../turn.ts";
import { withAuditor } from "../workers/audit-client.ts";
import type { Study } from "../workspace/workspace.ts";
import type { FinishedWindow } from "../../study/simulation/types.ts";
import { auditStoredRun } from "./audit-stored-run.ts";
import { saveChanges, saveRunsWith, type RunSaver } from "./autosave.ts";
import { withDatabase, type Database, type StoredStudy } from "./database.ts";
import { originalsOf, readRuns, unreadRun, type UnreadRun } from "./read-runs.ts";
import { packRun, type UnauditedRun } from "./run-format.ts";
import { RUN_FORMAT } from "./run-migrations.ts";
import type { Saved } from "./stored-study.ts";
import { windowId, type RunWindow } from "./window-records.ts";

/** Of every open study. */
export const useUnreadRuns = create<readonly UnreadRun[]>(() => []);

/** Where a run or one of its windows is stored, and in which state. */
interface RunRecord {
  readonly recordId: string;
  /** The key of the stored study. */
  readonly key: string;
  readonly run: UnauditedRun | RunWindow;
}

/** A simulation in progress. Its run stays the same object, so only new windows are written. */
export interface Underway {
  readonly run: Run;
  readonly windows: readonly FinishedWindow[];
}

export interface KeptRun {
  readonly run: UnauditedRun;
  readonly windows: readonly FinishedWindow[];
}

export const withWindows = (run: UnauditedRun): KeptRun => ({
  run,
  windows: run.checkpoint?.windows ?? [],
});

const windowRecord = (of: RunRecord, window: FinishedWindow): RunRecord => ({
  recordId: windowId(of.recordId, window),
  key: of.key,
  run: { id: windowId(of.run.id, window), window },
});

const contentOf = ({ run }: RunRecord): object => ("window" in run ? run.window : run);

/** What makes the runs under one key equal to those in the page. */
interface Writes {
  readonly put: readonly RunRecord[];
  readonly remove: readonly RunRecord[];
}

/** By study id. */
const studies = new Map<string, StudyRuns>();

class StudyRuns implements RunSaver {
  /** By run id. */
  private readonly records = new Map<string, RunRecord>();
  /** Runs that have been read, and are not on screen until the audit has seen them. */
  private readonly unaudited = new Set<UnauditedRun>();
  /** On their way to storage, where a last write before the page closes will find them. */
  private sent: readonly RunRecord[] = [];
  private unfinished: Run | undefined;
  readonly underway = new Set<Underway>();
  /** The stored runs whose records this release cannot read. */
  unread: readonly UnreadRun[] = [];
  private readonly studyId: string;
  readonly loaded: Promise<void>;

  constructor(study: Study) {
    this.studyId = study.id;
    const key = saveRunsWith(study.id, this);
    this.loaded = key === undefined ? Promise.resolve() : this.load(key, study);
  }

  private get released(): boolean {
    return studies.get(this.studyId) !== this;
  }

  private async load(key: string, study: Study): Promise<void> {
    const found = await withDatabase((db) => readRuns(db, key, study));
    if (!found || this.released) return;
    this.unread = found.unread;
    for (const { recordId, run } of found.read) {
      this.records.set(run.id, { recordId, key, run });
      for (const window of run.checkpoint?.windows ?? []) {
        const record = windowRecord({ recordId, key, run }, window);
        this.records.set(record.run.id, record);
      }
      this.unaudited.add(run);
    }
    for (const { number } of [...this.unaudited, ...found.unread]) takeNumber(study.id, number);
    saveChanges();
    void this.auditAndShow().then((failed) => this.nameUnread([...found.unread, ...failed]));
  }

  /** Newest first, each on screen as soon as it passes: a large case takes seconds to audit. */
  private async auditAndShow(): Promise<UnreadRun[]> {
    if (this.unaudited.size === 0) return [];
    const causes = new Map<UnauditedRun, unknown>();
    const crash = await withAuditor(async (auditor) => {
      for (const run of [...this.unaudited].sort((a, b) => b.number - a.number)) {
        if (this.released) return;
        try {
          this.show(run, await auditStoredRun(auditor, run));
        } catch (error) {
          causes.set(run, error);
        }
      }
    }).catch((error: unknown) => error);
    return [...this.unaudited].map((run) => unreadRun(this.studyId, run, causes.get(run) ?? crash));
  }

  private show(unaudited: UnauditedRun, run: Run): void {
    if (this.released) return;
    const record = this.records.get(run.id);
    if (record) this.records.set(run.id, { ...record, run });
    this.unaudited.delete(unaudited);
    restoreRuns([run]);
  }

  private nameUnread(unread: readonly UnreadRun[]): void {
    if (unread.length === 0 || this.released) return;
    const sorted = unread.toSorted((a, b) => a.number - b.number);
    useUnreadRuns.setState((all) => [...all, ...sorted], true);
    const more = unread.length > 1 ? ` Results › Runs names all ${unread.length} such runs.` : "";
    notify("info", sorted[0].message + more);
  }

  private finishedRuns(): UnauditedRun[] {
    const shown = useRuns.getState().runs.filter(({ studyId }) => studyId === this.studyId);
    return [...shown, ...this.unaudited];
  }

  keepUnfinished(run: Run | undefined): void {
    const last = Math.max(0, ...this.finishedRuns().map(({ number }) => number));
    this.unfinished = run && { ...run, number: last + 1 };
    saveChanges();
  }

  /** What storage should hold, a solve or a simulation in progress included. */
  kept(): KeptRun[] {
    const runs = [...this.finishedRuns(), ...(this.unfinished ? [this.unfinished] : [])];
    return [...runs.map(withWindows), ...this.underway];
  }

  /** Records under another key belong to the copy that another tab has, and are left alone. */
  private writesFor(key: string): Writes {
    const wanted = this.kept().flatMap(({ run, windows }) => {
      const old = this.records.get(run.id);
      const record = { recordId: old?.key === key ? old.recordId : `${key}/${run.id}`, key, run };
      return [record, ...windows.map((window) => windowRecord(record, window))];
    });
    const put = wanted.filter((record) => {
      const old = this.records.get(record.run.id);
      return old?.key !== key || contentOf(old) !== contentOf(record);
    });
    const ids = new Set(wanted.map(({ run }) => run.id));
    const remove = [...this.records.values(), ...this.sent].filter(
      (record) => record.key === key && !ids.has(record.run.id),
    );
    return { put, remove };
  }

  isSaved(key: string): boolean {
    const { put, remove } = this.writesFor(key);
    return put.length + remove.length === 0;
  }

  async save(db: Database, study: Study, { key, revision }: Saved): Promise<boolean> {
    const all = this.writesFor(key);
    // Packing many large runs in one go would freeze the page, so the rest wait for the next call.
    const put = all.put.slice(0, 1);
    const writes = { put, remove: all.put.length > 1 ? [] : all.remove };
    this.sent = put;
    const storedRevision = await write(db, study, key, writes, pauser()).finally(
      () => (this.sent = []),
    );
    if (put.length > 0 && storedRevision !== revision) {
      for (const { recordId, run } of put)
        if (storedRevision === undefined || this.records.get(run.id)?.key !== key)
          await db.delete("runs", recordId);
      return false;
    }
    for (const record of put) this.records.set(record.run.id, record);
    for (const { run } of writes.remove) this.records.delete(run.id);
    return true;
  }

  saveAtOnce(db: Database, study: Study, { key }: Saved): void {
    // If the page stays, the ordinary save meets the same failure and reports it.
    write(db, study, key, this.writesFor(key)).catch(() => undefined);
  }

  release(): void {
    const { studyId } = this;
    studies.delete(studyId);
    useUnreadRuns.setState((all) => all.filter((run) => run.studyId !== studyId), true);
    useRuns.setState(({ runs }) => ({ runs: runs.filter((run) => run.studyId !== studyId) }));
  }
}

/**
 * Writes in one transaction that waits for no read, so that it goes through even if the tab dies
 * in the next moment. Resolves to the revision that the stored study had, if there was one.
 * `pause` comes between packing and writing, which for a year are both long.
 */
async function write(
  db: Database,
  study: Study,
  key: string,
  { put, remove }: Writes,
  pause?: () => Promise<void>,
): Promise<number | undefined> {
  const originals = originalsOf(study);
  const records = put.map(({ recordId, run }) => ({
    id: recordId,
    studyId: key,
    format: RUN_FORMAT,
    data: "window" in run ? run.window : packRun(run, originals),
  }));
  if (pause) await pause();
  const tx = db.transaction(["runs", "studies"], "readwrite");
  const runs = unwrap(tx).objectStore("runs");
  const stored = unwrap(tx).objectStore("studies").get(key);
  tx.done.catch(() => undefined);
  for (const record of records) runs.put(record);
  for (const { recordId } of remove) runs.delete(recordId);
  tx.commit();
  await tx.done;
  return (stored.result as StoredStudy | undefined)?.revision;
}

/** Begins to bring a study's runs back. Resolves once a new run would take a number after theirs. */
export function loadSavedRuns(study: Study): Promise<void> {
  const runs = studies.get(study.id) ?? new StudyRuns(study);
  studies.set(study.id, runs);
  return runs.loaded;
}

/** An open study's runs as this tab has them, whether or not storage has taken them. */
export async function keptRuns(
  study: Study,
): Promise<{ kept: KeptRun[]; unread: readonly UnreadRun[] }> {
  await loadSavedRuns(study);
  const runs = studies.get(study.id);
  return { kept: runs?.kept() ?? [], unread: runs?.unread ?? [] };
}

/** Stores what is left of a solve in progress if the page closes now. `undefined` withdraws it. */
export function keepUnfinished(studyId: string, run: Run | undefined): void {
  studies.get(studyId)?.keepUnfinished(run);
}

/** Stores a simulation's windows as they are added, after each `saveChanges`. Returns how to end that. */
export function keepUnderway(underway: Underway): () => void {
  const all = studies.get(underway.run.studyId)?.underway;
  all?.add(underway);
  saveChanges();
  return () => void all?.delete(underway);
}

useRuns.subscribe(({ runs }, before) => runs === before.runs || saveChanges());
