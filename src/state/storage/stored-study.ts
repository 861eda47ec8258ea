// A study in storage: each file once, as it was opened, and then only the steps of its history.
import { unwrap, type IDBPObjectStore, type StoreNames } from "idb";
import { applyChanges } from "../../instance/change.ts";
import { EMPTY, type JsonObject } from "../../instance/json.ts";
import type { Database, Schema, StoredStudy } from "./database.ts";
import { fromPieces, toPieces } from "../workers/pieces.ts";
import type { HistoryStep, OpenFile, Study } from "../workspace/workspace.ts";

const FORMAT = 1;

/** What storage holds of a study, as far as this tab knows. */
export interface Saved {
  /** The id of the record: the study's own, unless this tab had to save a copy. */
  readonly key: string;
  readonly revision: number;
  /** `undefined` before the first save. */
  readonly study: Study | undefined;
}

/** Every key that begins with these parts. Lists sort after numbers and text. */
const under = (...parts: string[]): IDBKeyRange => IDBKeyRange.bound(parts, [...parts, []]);

/** Oldest first, with the steps that can be redone. */
export const historyOf = (study: Study | undefined): HistoryStep[] =>
  study ? [...study.undo, ...study.redo.toReversed()] : [];

const hasFile = (study: Study | undefined, id: string): boolean =>
  study?.files.some((file) => file.id === id) ?? false;

type Piece = readonly [value: JsonObject, key: [study: string, file: string, piece: number]];

/**
 * Stores new files a piece at a time, so that the page stays alive. Returns the last piece, to be
 * stored together with the study's record: a small file then needs only one transaction.
 */
async function storeAhead(
  db: Database,
  key: string,
  files: readonly OpenFile[],
): Promise<Piece | undefined> {
  let last: Piece | undefined;
  for (const file of files) {
    let index = 0;
    for (const piece of toPieces(file.original)) {
      if (last) await db.put("originals", ...last);
      last = [piece, [key, file.id, index++]];
    }
  }
  return last;
}

/** A scenario that was taken out stays stored while the study has runs, which may build on it. */
async function dropOriginals(db: Database, key: string, files: readonly OpenFile[]): Promise<void> {
  const tx = db.transaction(["originals", "runs"], "readwrite");
  const runs = await tx.objectStore("runs").index("studyId").count(key);
  const spare = runs === 0 ? files : [];
  await Promise.all([
    ...spare.map(({ id }) => tx.objectStore("originals").delete(under(key, id))),
    tx.done,
  ]);
}

/**
 * Writes what has changed since `saved`. Returns `undefined`, with the other's work untouched,
 * if another tab has saved or deleted the study meanwhile.
 */
export async function saveStudy(
  db: Database,
  study: Study,
  saved: Saved,
): Promise<Saved | undefined> {
  const { key } = saved;
  const added = study.files.filter(({ id }) => !hasFile(saved.study, id));
  const removed = saved.study?.files.filter(({ id }) => !hasFile(study, id)) ?? [];
  const lastPiece = await storeAhead(db, key, added);
  const steps = historyOf(study);
  const oldSteps = historyOf(saved.study);
  let kept = 0;
  while (kept < steps.length && steps[kept] === oldSteps[kept]) kept++;
  const revision = saved.revision + 1;
  const record: StoredStudy = {
    id: key,
    format: FORMAT,
    revision,
    savedAt: Date.now(),
    files: study.files.map(({ id, name, notes }) => ({ id, name, notes })),
    activeFileId: study.activeFileId,
    position: study.undo.length,
  };

  // No write waits for a read, so the save goes through even if the tab dies in the next moment.
  const tx = db.transaction(["claims", "studies", "steps", "originals"], "readwrite");
  const store = (name: (typeof tx.objectStoreNames)[number]): IDBObjectStore =>
    unwrap(tx).objectStore(name);
  const claim = store("claims").add(true, [key, revision]);
  const existing = store("studies").count(key);
  try {
    store("steps").delete(IDBKeyRange.bound([key, kept], [key, []]));
    for (let i = kept; i < steps.length; i++) store("steps").put(steps[i], [key, i]);
    if (lastPiece) store("originals").put(...lastPiece);
    store("studies").put(record);
    tx.commit();
  } catch (error) {
    tx.done.catch(() => undefined);
    tx.abort();
    throw error;
  }
  try {
    await tx.done;
  } catch (error) {
    if (claim.error?.name === "ConstraintError") return undefined;
    throw error;
  }
  if (saved.study && existing.result === 0) {
    await deleteStudy(db, key);
    return undefined;
  }
  // The study is saved whether or not this frees its space.
  if (removed.length > 0) await dropOriginals(db, key, removed).catch(() => undefined);
  return { key, revision, study };
}

/** A file as it was opened, or `undefined` if it is not stored. */
export async function loadOriginal(
  store: IDBPObjectStore<Schema, ArrayLike<StoreNames<Schema>>, "originals">,
  key: string,
  fileId: string,
): Promise<JsonObject | undefined> {
  // One at a time, since `getAll` would copy them all in one freeze.
  const pieces: JsonObject[] = [];
  for await (const { value } of store.iterate(under(key, fileId))) pieces.push(value);
  return pieces.length > 0 ? fromPieces(pieces) : undefined;
}

export async function loadStudy(db: Database, id: string): Promise<Saved & { study: Study }> {
  const tx = db.transaction(["studies", "steps", "originals"]);
  const record = await tx.objectStore("studies").get(id);
  if (!record) throw new Error("That file is no longer in this browser's storage.");
  if (record.format > FORMAT) {
    throw new Error(
      `${record.files[0].name} was saved by a newer release of UC Studio. Reload the page to update.`,
    );
  }
  const steps = await tx.objectStore("steps").getAll(under(id));
  const undo = steps.slice(0, record.position);
  const files = await Promise.all(
    record.files.map(async (file) => {
      const original = (await loadOriginal(tx.objectStore("originals"), id, file.id)) ?? EMPTY;
      const changes = undo.flatMap(({ forward }) => forward.get(file.id) ?? []);
      return { ...file, original, doc: applyChanges(original, changes).doc };
    }),
  );
  const redo = steps.slice(record.position).reverse();
  return {
    key: id,
    revision: record.revision,
    study: { id, files, activeFileId: record.activeFileId, undo, redo },
  };
}

export async function deleteStudy(db: Database, id: string): Promise<void> {
  const tx = db.transaction(["claims", "studies", "steps", "originals", "runs"], "readwrite");
  const runs = await tx.objectStore("runs").index("studyId").getAllKeys(id);
  await Promise.all([
    tx.objectStore("studies").delete(id),
    ...(["claims", "steps", "originals"] as const).map((name) =>
      tx.objectStore(name).delete(under(id)),
    ),
    ...runs.map((run) => tx.objectStore("runs").delete(run)),
    tx.done,
  ]);
}

/** Whether nothing would be lost with it but a copy of a file that the user has. */
export async function isUntouched(db: Database, id: string): Promise<boolean> {
  return (
    (await db.count("steps", under(id))) + (await db.countFromIndex("runs", "studyId", id)) === 0
  );
}
