// Keeps the runs in the browser's database, and brings a study's runs back when it is opened.
import { resolve } from "../instance/resolve.ts";
import { withDatabase } from "./database.ts";
import { messageOf, notify } from "./notices.ts";
import { withAuditor } from "./runs-audit.ts";
import { packRun, RUN_FORMAT, unpackRun, type PackedRun } from "./runs-format.ts";
import { restoreRuns, useRuns, type Run } from "./runs.ts";
import { useWorkspace, type Study } from "./workspace.ts";

const saved = new WeakSet<Run>();
const restoring = new Map<string, Promise<void>>();

function save(runs: readonly Run[], before: readonly Run[]): void {
  if (runs === before) return;
  const { studies } = useWorkspace.getState();
  const studyOf = ({ studyId }: Run): Study | undefined => studies.find(({ id }) => id === studyId);
  for (const run of runs) {
    const study = studyOf(run);
    if (!study || saved.has(run)) continue;
    saved.add(run);
    const { id, studyId } = run;
    const data = packRun(run, study);
    void withDatabase((database) =>
      database.put("runs", { id, studyId, format: RUN_FORMAT, data }),
    );
  }
  const kept = new Set(runs.map(({ id }) => id));
  for (const run of before) {
    // A closed study leaves memory but keeps its runs.
    if (kept.has(run.id) || !studyOf(run)) continue;
    saved.delete(run);
    void withDatabase((database) => database.delete("runs", run.id));
  }
}

async function restore(study: Study): Promise<void> {
  const stored = await withDatabase((database) =>
    database.getAllFromIndex("runs", "studyId", study.id),
  );
  if (!stored?.length) return;
  const unpacked = stored.flatMap(({ format, data }) =>
    format === RUN_FORMAT ? (unpackRun(data as PackedRun, study) ?? []) : [],
  );
  const restored = await withAuditor(async (auditor) => {
    const runs: Run[] = [];
    for (const { run, schedules, prices } of unpacked) {
      const systems = run.files.map(({ doc }) => resolve(doc));
      const verdict = schedules && (await auditor.audit(systems, schedules, run.origin.rules));
      const solution = schedules && verdict && { schedules, prices, verdict };
      runs.push({ ...run, result: { ...run.result, solution } });
    }
    return runs;
  });
  for (const run of restored) saved.add(run);
  restoreRuns(restored);
  const lost = stored.length - restored.length;
  if (lost > 0) {
    const cause = "they were saved by a newer release, or for a scenario that has been closed";
    notify("info", `${lost} of the ${stored.length} saved runs cannot be shown: ${cause}.`);
  }
}

/** Resolves once a study's saved runs are back, so that a new run takes the next number. */
export function runsRestored(study: Study): Promise<void> {
  const done =
    restoring.get(study.id) ??
    restore(study).catch((error: unknown) => {
      notify("warning", `The saved runs could not be read: ${messageOf(error)}`);
    });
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
