// Opens the studies of a link or a study file beside the reader's own. They are stored first and
// then read as any stored study is, so their runs pass the same audit.
import { countStudies, type SharedStudy } from "../../exchange/study-file/layout.ts";
import { sameJson } from "../../instance/json.ts";
import type { FinishedWindow } from "../../study/simulation/types.ts";
import { caseKey, useCaseNames } from "../screen/compared-cases.ts";
import { notify } from "../screen/notices.ts";
import { everythingSaved, refreshRecent, reopenStudy } from "../storage/autosave.ts";
import { withDatabase, type Database } from "../storage/database.ts";
import { askForPersistence } from "../storage/persistence.ts";
import { readRuns } from "../storage/read-runs.ts";
import { RUN_FORMAT } from "../storage/run-migrations.ts";
import { deleteStudy, loadStudy, saveStudy } from "../storage/stored-study.ts";
import { windowId } from "../storage/window-records.ts";
import { addStudy } from "../workspace/workspace.ts";
import { arrivalOf, type Arrival } from "./arriving-study.ts";
import { takeSettings } from "./shared-settings.ts";

/** Stores a study with all its runs, or nothing if storage refuses. Resolves to the study's key. */
async function store(db: Database, { study, runs }: Arrival): Promise<string> {
  const studyId = study.id;
  const put = (id: string, data: unknown): Promise<string> =>
    db.put("runs", { id, studyId, format: RUN_FORMAT, data });
  try {
    // The study's own record comes last, so that a tab that dies meanwhile lists no half of one.
    for (const [i, { data, windows = [] }] of runs.entries()) {
      const id = await put(`${studyId}/${i}`, data);
      for (const window of windows) await put(windowId(id, window as FinishedWindow), window);
    }
    await saveStudy(db, study, { key: studyId, revision: 0, study: undefined });
  } catch (error) {
    await deleteStudy(db, studyId);
    throw error;
  }
  return studyId;
}

/** The key of a stored study with the same instances and edits, and all of the same runs. */
async function findStored(db: Database, { study, runs }: Arrival): Promise<string | undefined> {
  for (const { id, files, position } of await db.getAll("studies")) {
    const isAlike =
      position === study.undo.length &&
      files.length === study.files.length &&
      files.every(({ name }, s) => name === study.files[s].name);
    const stored = isAlike && (await loadStudy(db, id).catch(() => undefined))?.study;
    if (!stored || !stored.files.every(({ doc }, s) => sameJson(doc, study.files[s].doc))) continue;
    const times = new Set((await readRuns(db, id, stored)).read.map(({ run }) => run.endedAt));
    if (runs.every(({ data }) => times.has(data.endedAt))) return id;
  }
  return undefined;
}

const MOST_NAMED = 3;

function firstOf(sentences: readonly string[]): string {
  const more = sentences.length - MOST_NAMED;
  return sentences.slice(0, MOST_NAMED).join(" ") + (more > 0 ? ` So were ${more} more.` : "");
}

function nameRuns({ runs }: Arrival): void {
  for (const { data, name } of runs)
    if (name) useCaseNames.setState((names) => ({ [caseKey(data)]: name, ...names }));
}

/** The first study that was open for the sender comes on screen. Throws `InputError`. */
export async function openStudies(shared: readonly SharedStudy[], fileName: string): Promise<void> {
  const arrivals = shared.map((each) => arrivalOf(each, fileName));
  const studies = arrivals.map(({ study }) => study);
  const isBackup = shared.some(({ inBackup }) => inBackup);
  const leftOut = arrivals.flatMap((arrival) => arrival.leftOut);
  await everythingSaved();
  // Restoring a backup twice adds nothing. This looks before it stores, as a backup may hold twins.
  const known = new Map<Arrival, string | undefined>();
  for (const arrival of isBackup ? arrivals : [])
    known.set(arrival, await withDatabase((db) => findStored(db, arrival)));
  const openers: (() => unknown)[] = [];
  let hasOwnSettings = false;
  for (const arrival of arrivals.toReversed()) {
    const { study, runs } = arrival;
    let key = known.get(arrival);
    if (key === undefined) {
      hasOwnSettings = takeSettings(study, arrival.shared.settings, studies);
      nameRuns(arrival);
      if (runs.length + study.undo.length > 0) askForPersistence();
      key = await withDatabase((db) => store(db, arrival));
    }
    if (key === undefined) {
      openers.push(() => addStudy(study));
      if (runs.length > 0)
        leftOut.push(`The runs of ${study.files[0].name} were left out, as storage refused them.`);
    } else if (arrival.shared.inBackup !== "closed") openers.push(() => reopenStudy(key));
  }
  for (const open of openers) await open();
  if (isBackup) {
    await refreshRecent();
    const had = [...known.values()].filter(Boolean).length;
    const rest = had > 0 ? `, and skipped ${had} that this browser already has` : "";
    const restored = countStudies(arrivals.length - had);
    notify("success", `Restored ${restored}${rest}. The start page lists them.`);
  } else if (hasOwnSettings) {
    notify("info", "This study keeps its sender's solve settings. Your other files keep yours.");
  }
  if (leftOut.length > 0) notify("warning", `${fileName}: ${firstOf(leftOut)}`);
}
