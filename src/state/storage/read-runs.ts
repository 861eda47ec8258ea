// Reads the runs of one stored study, and names those that this release cannot read.
import { newId } from "../id.ts";
import { messageOf } from "../screen/notices.ts";
import type { Study } from "../workspace/workspace.ts";
import type { Database } from "./database.ts";
import { unpackRun, type Originals, type UnauditedRun } from "./run-format.ts";
import { migrateRun } from "./run-migrations.ts";
import { loadOriginal } from "./stored-study.ts";
import { isWindowRecord, readWindows } from "./window-records.ts";

/** A run that stays in storage untouched, for a release that can read it. */
export interface UnreadRun {
  readonly studyId: string;
  /** 0 if not even that can be read. */
  readonly number: number;
  /** Names the run and the cause. */
  readonly message: string;
}

export interface ReadRun {
  readonly recordId: string;
  readonly run: UnauditedRun;
}

export const originalsOf = ({ files }: Study): Originals =>
  new Map(files.map(({ id, original }) => [id, original]));

export function unreadRun(studyId: string, data: unknown, error: unknown): UnreadRun {
  const stated = (data as { number?: unknown } | null | undefined)?.number;
  const number = typeof stated === "number" ? stated : 0;
  const name = number > 0 ? `Run ${number}` : "A saved run";
  const cause = error instanceof TypeError ? "its record is damaged" : messageOf(error);
  return { studyId, number, message: `${name} is kept, but cannot be shown: ${cause}.` };
}

/** Two tabs on one study count their runs separately. The later run then takes a later number. */
function withDistinctNumbers(read: readonly ReadRun[]): readonly ReadRun[] {
  if (new Set(read.map(({ run }) => run.number)).size === read.length) return read;
  let number = 0;
  return read
    .toSorted((a, b) => a.run.endedAt - b.run.endedAt)
    .map(({ recordId, run }) => {
      number = Math.max(number + 1, run.number);
      return { recordId, run: { ...run, number } };
    });
}

/** Each run gets a new id, since a tab may have two copies of a study open with the same runs. */
export async function readRuns(
  db: Database,
  key: string,
  study: Study,
): Promise<{ read: readonly ReadRun[]; unread: readonly UnreadRun[] }> {
  const originals = new Map(originalsOf(study));
  const read: ReadRun[] = [];
  const unread: UnreadRun[] = [];
  const records = await db.getAllFromIndex("runs", "studyId", key);
  for (const { id: recordId, format, data } of records.filter((each) => !isWindowRecord(each))) {
    try {
      const packed = migrateRun(format, data);
      for (const { id, doc } of packed.files) {
        if (doc || originals.has(id)) continue;
        originals.set(id, await loadOriginal(db.transaction("originals").store, key, id));
      }
      const run = { ...unpackRun(packed, originals), id: newId(), studyId: study.id };
      const checkpoint = run.checkpoint && {
        ...run.checkpoint,
        windows: readWindows(records, recordId),
      };
      read.push({ recordId, run: checkpoint ? { ...run, checkpoint } : run });
    } catch (error) {
      unread.push(unreadRun(study.id, data, error));
    }
  }
  return { read: withDistinctNumbers(read), unread };
}
