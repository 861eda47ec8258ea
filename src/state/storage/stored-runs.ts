// Keeps the runs in the browser's database, and brings a study's runs back when it is opened.
import { withDatabase } from "./database.ts";
import { messageOf, notify } from "../screen/notices.ts";
import { auditWith, withAuditor } from "../workers/audit-client.ts";
import { packRun, RUN_FORMAT, unpackRun, type PackedRun, type UnpackedRun } from "./run-format.ts";
import { restoreRuns, takeNumber, useRuns, type Run } from "../runs/runs.ts";
import { nextTurn } from "../turn.ts";
import { useWorkspace, type Study } from "../workspace/workspace.ts";

const saved = new WeakSet<Run>();
const restoring = new Map<string, Promise<void>>();

/** In a turn of its own, so that it does not add to the freeze of receiving and showing the run. */
async function store(run: Run, study: Study): Promise<void> {
  await nextTurn();
  const { id, studyId } = run;
  await withDatabase(async (database) => {
    // It may have been deleted meanwhile.
    if (!saved.has(run)) return;
    await database.put("runs", { id, studyId, format: RUN_FORMAT, data: packRun(run, study) });
  });
}

function save(runs: readonly Run[], before: readonly Run[]): void {
  if (runs === before) return;
  const { studies } = useWorkspace.getState();
  const studyOf = ({ studyId }: Run): Study | undefined => studies.find(({ id }) => id === studyId);
  for (const run of runs) {
    const study = studyOf(run);
    if (!study || saved.has(run)) continue;
    saved.add(run);
    void store(run, study);
  }
  const kept = new Set(runs.map(({ id }) => id));
  for (const run of before) {
    // A closed study leaves memory but keeps its runs.
    if (kept.has(run.id) || !studyOf(run)) continue;
    saved.delete(run);
    void withDatabase((database) => database.delete("runs", run.id));
  }
}

/** Newest first, each on screen as soon as it passes: a large case takes seconds to audit. */
function auditAndShow(unpacked: readonly UnpackedRun[]): Promise<void> {
  return withAuditor(async (auditor) => {
    for (const { run, schedules, prices } of unpacked.toSorted(
      (a, b) => b.run.number - a.run.number,
    )) {
      const verdict =
        schedules && (await auditWith(auditor, run.files, schedules, run.origin.rules));
      if (!restoring.has(run.studyId)) return;
      const solution = schedules && verdict && { schedules, prices, verdict };
      const restored = { ...run, result: { ...run.result, solution } };
      saved.add(restored);
      restoreRuns([restored]);
    }
  });
}

function warnUnread(error: unknown): void {
  notify("warning", `The saved runs could not be read: ${messageOf(error)}`);
}

async function restore(study: Study): Promise<void> {
  const stored = await withDatabase((database) =>
    database.getAllFromIndex("runs", "studyId", study.id),
  );
  if (!stored?.length) return;
  const unpacked = stored.flatMap(({ format, data }) =>
    format === RUN_FORMAT ? (unpackRun(data as PackedRun, study) ?? []) : [],
  );
  for (const { run } of unpacked) takeNumber(study.id, run.number);
  auditAndShow(unpacked).catch(warnUnread);
  const lost = stored.length - unpacked.length;
  if (lost > 0) {
    const cause = "they were saved by a newer release, or for a scenario that has been closed";
    notify("info", `${lost} of the ${stored.length} saved runs cannot be shown: ${cause}.`);
  }
}

/** Begins to bring a study's runs back. Resolves once a new run would take a number after theirs. */
export function loadSavedRuns(study: Study): Promise<void> {
  const done = restoring.get(study.id) ?? restore(study).catch(warnUnread);
  restoring.set(study.id, done);
  return done;
}

useRuns.subscribe(({ runs }, before) => save(runs, before.runs));

useWorkspace.subscribe(({ studies }) => {
  for (const id of restoring.keys()) {
    if (studies.some((study) => study.id === id)) continue;
    restoring.delete(id);
    useRuns.setState(({ runs }) => ({ runs: runs.filter(({ studyId }) => studyId !== id) }));
  }
});
