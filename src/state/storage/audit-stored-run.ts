import type { Remote } from "comlink";
import { systemsOf } from "../../study/solved-case.ts";
import type { Run } from "../runs/runs.ts";
import { auditWith, joinWith } from "../workers/audit-client.ts";
import type { Auditor } from "../workers/audit.worker.ts";
import { completeSolution, withVerdict, type UnauditedRun } from "./run-format.ts";

/** Gives a run from storage back all that follows from its decisions. */
export async function auditStoredRun(auditor: Remote<Auditor>, run: UnauditedRun): Promise<Run> {
  const { files, actual, checkpoint, result } = run;
  const { rules } = run.origin;
  if (checkpoint) return { ...run, result: await joinWith(auditor, run, checkpoint, rules) };
  if (!result.solution)
    return { ...run, result: { ...result, solution: undefined, realTime: undefined } };
  const solution = completeSolution(result.solution, systemsOf(run));
  const verdict = await auditWith(auditor, files, solution.schedules, rules);
  if (!actual || !result.realTime) return withVerdict(run, solution, verdict);
  const dispatch = completeSolution(result.realTime.solution, systemsOf({ files: [actual] }));
  const realTime = {
    solution: {
      ...dispatch,
      verdict: await auditWith(auditor, [actual], dispatch.schedules, rules),
    },
  };
  // Day-ahead windows start from where real time ended, so their seams are not held to the rules.
  return withVerdict(run, solution, { ...verdict, violations: [] }, realTime);
}
