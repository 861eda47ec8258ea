// A run from the browser's storage is the page's own. One from a study file may come from anyone.
import * as v from "valibot";
import type { SharedRun } from "../../exchange/study-file/layout.ts";
import { CHANGE, DOC, faultOf, REAL_TIME, RULES } from "../../exchange/study-file/read-study.ts";
import { MOST_SWEEP_POINTS } from "../../study/sweep-plan.ts";
import type { PackedRun } from "../storage/run-format.ts";
import { migrateRun, RUN_FORMAT } from "../storage/run-migrations.ts";

const texts = v.array(v.string());
const index = v.pipe(v.number(), v.integer(), v.minValue(0));
const figure = v.nullable(v.union([v.number(), v.nan()]));
const FIGURES = { objective: figure, bound: figure, gap: figure, seconds: v.number() };
const STATUS = v.picklist(["optimal", "feasible", "infeasible", "no-solution"]);
const FILE = { name: v.string(), changes: v.optional(v.array(CHANGE)), doc: v.optional(DOC) };
const CONFLICTS = v.array(
  v.object({
    scenario: index,
    place: v.object({}),
    message: v.string(),
    remedies: v.optional(v.array(v.object({ message: v.string(), edits: v.array(v.object({})) }))),
  }),
);

/** The parts of a run that are shown without an audit. The audit checks its tables. */
const RUN = v.object({
  number: v.pipe(index, v.safeInteger()),
  endedAt: v.pipe(
    v.number(),
    v.check((time) => !Number.isNaN(new Date(time).getTime())),
  ),
  files: v.pipe(v.array(v.object({ id: v.string(), ...FILE })), v.nonEmpty()),
  actual: v.optional(v.object(FILE)),
  edits: texts,
  omissions: texts,
  origin: v.variant("kind", [
    v.object({ kind: v.literal("file"), fileName: v.string(), rules: RULES }),
    v.object({
      kind: v.literal("solve"),
      gap: v.number(),
      timeLimit: v.number(),
      rules: RULES,
      version: v.optional(v.string()),
      rolling: v.optional(
        v.object({ window: v.number(), lookAhead: v.number(), realTime: v.optional(REAL_TIME) }),
      ),
    }),
  ]),
  variant: v.optional(
    v.object({
      sweepId: v.string(),
      sweep: v.string(),
      label: v.string(),
      index,
      amount: v.optional(v.object({ value: v.number(), axis: v.string() })),
      recipe: v.optional(
        v.union([
          v.object({ outages: texts }),
          v.object({ range: v.object({ count: v.pipe(index, v.maxValue(MOST_SWEEP_POINTS)) }) }),
        ]),
      ),
    }),
  ),
  checkpoint: v.optional(v.object({ conflicts: CONFLICTS, failure: v.optional(v.string()) })),
  result: v.object({
    ...FIGURES,
    status: STATUS,
    failure: v.optional(v.string()),
    conflicts: CONFLICTS,
    notes: texts,
    simulation: v.optional(
      v.object({
        windows: v.array(v.object({ ...FIGURES, status: STATUS, from: index, to: index })),
      }),
    ),
  }),
});

/** The run in today's layout. Throws with a cause that completes "was left out:". */
export function checkedRun({ format, data }: SharedRun): PackedRun {
  if (format > RUN_FORMAT) throw new Error("a newer release saved it; update UC Studio to see it");
  const run = migrateRun(format, data);
  const checked = v.safeParse(RUN, run, { abortEarly: true });
  if (!checked.success) throw new Error(`it is damaged: ${faultOf(checked.issues)}`);
  // Without a schedule, the audit has nothing to confirm a cost by.
  return run.result.solution ? run : { ...run, result: { ...run.result, objective: null } };
}
