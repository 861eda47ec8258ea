// The one IndexedDB database. What it holds must keep opening in every later release.
import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import { messageOf, notify } from "./notices.ts";

/** Belongs to a study, whose id outlives reloads, and is deleted with it. */
export interface StoredRun {
  readonly id: string;
  readonly studyId: string;
  /** The version of the layout of `data`. */
  readonly format: number;
  /** Anything that `structuredClone` takes. */
  readonly data: unknown;
}

interface Schema extends DBSchema {
  runs: { key: string; value: StoredRun; indexes: { studyId: string } };
}

export type Database = IDBPDatabase<Schema>;

/** Entry `n` takes the database from version `n` to `n + 1`. Only ever append to this list. */
const MIGRATIONS: readonly ((database: Database) => void)[] = [
  (database) => {
    database.createObjectStore("runs", { keyPath: "id" }).createIndex("studyId", "studyId");
  },
];

let opening: Promise<Database> | undefined;

function database(): Promise<Database> {
  return (opening ??= openDB<Schema>("uc-studio", MIGRATIONS.length, {
    upgrade: (db, oldVersion) => MIGRATIONS.slice(oldVersion).forEach((migrate) => migrate(db)),
  }));
}

/** Never rejects: if storage is full or refused, the user is told and the result is `undefined`. */
export async function withDatabase<T>(
  work: (database: Database) => Promise<T>,
): Promise<T | undefined> {
  try {
    return await work(await database());
  } catch (error) {
    notify("warning", `This browser is not saving your work: ${messageOf(error)}`);
    return undefined;
  }
}
