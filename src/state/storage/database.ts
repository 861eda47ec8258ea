// The one IndexedDB database. What it holds must keep opening in every later release.
import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import type { JsonObject } from "../../instance/json.ts";
import { messageOf, notify } from "../screen/notices.ts";
import type { HistoryStep } from "../workspace/workspace.ts";

/** Belongs to one stored copy of a study, and is deleted with it. */
export interface StoredRun {
  readonly id: string;
  /** The id of the `StoredStudy`. */
  readonly studyId: string;
  /** The version of the layout of `data`. */
  readonly format: number;
  /** Anything that `structuredClone` takes. */
  readonly data: unknown;
}

/** A study without its content, which is in `originals` and `steps`. */
export interface StoredStudy {
  readonly id: string;
  /** The version of the layout of this record and of its content. */
  readonly format: number;
  /** Counts the saves that changed the content. */
  readonly revision: number;
  /** Milliseconds since 1970. */
  readonly savedAt: number;
  readonly files: readonly {
    readonly id: string;
    readonly name: string;
    readonly notes: readonly string[];
  }[];
  readonly activeFileId: string;
  /** How many of the steps are applied. The rest can be redone. */
  readonly position: number;
}

export interface Schema extends DBSchema {
  runs: { key: string; value: StoredRun; indexes: { studyId: string } };
  studies: { key: string; value: StoredStudy };
  /** The pieces of each file as it was opened, and of scenarios taken out since that runs need. */
  originals: { key: [study: string, file: string, piece: number]; value: JsonObject };
  steps: { key: [study: string, step: number]; value: HistoryStep };
  /** A tab claims each revision that it saves, so that no other tab can save over it. */
  claims: { key: [study: string, revision: number]; value: true };
  /**
   * Under "latest", the study that a new tab comes back to. Under "dropped", the files whose
   * studies are not stored yet.
   */
  session: { key: "latest" | "dropped"; value: string | readonly File[] | undefined };
}

export type Database = IDBPDatabase<Schema>;

/** Entry `n` takes the database from version `n` to `n + 1`. Only ever append to this list. */
const MIGRATIONS: readonly ((database: Database) => void)[] = [
  (database) => {
    database.createObjectStore("runs", { keyPath: "id" }).createIndex("studyId", "studyId");
  },
  (database) => {
    database.createObjectStore("studies", { keyPath: "id" });
    for (const name of ["originals", "steps", "claims", "session"] as const)
      database.createObjectStore(name);
  },
];

let opening: Promise<Database> | undefined;

/** Rejects if storage is refused. */
export async function openDatabase(): Promise<Database> {
  const forget = (): void => {
    opening = undefined;
  };
  if (!opening) {
    const connection = openDB<Schema>("uc-studio", MIGRATIONS.length, {
      upgrade: (db, oldVersion) => MIGRATIONS.slice(oldVersion).forEach((migrate) => migrate(db)),
      // A newer release in another tab waits for this connection to close.
      blocking: () => void connection.then((db) => db.close()).then(forget),
      terminated: forget,
    });
    connection.catch(forget);
    opening = connection;
  }
  return opening;
}

let warned = false;

export function reportStorageFailure(error: unknown): void {
  if (warned) return;
  warned = true;
  const full = error instanceof Error && error.name === "QuotaExceededError";
  const cause = full ? "is full" : `refused to save (${messageOf(error)})`;
  notify(
    "warning",
    `This browser's storage ${cause}. You can keep working, but export your work before you close the tab.`,
  );
}

/** Never rejects: if storage is full or refused, the user is told and the result is `undefined`. */
export async function withDatabase<T>(
  work: (database: Database) => Promise<T>,
): Promise<T | undefined> {
  try {
    return await work(await openDatabase());
  } catch (error) {
    reportStorageFailure(error);
    return undefined;
  }
}
