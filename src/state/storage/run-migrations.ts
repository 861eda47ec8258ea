// Brings a run that an earlier release stored up to today's layout, one numbered step at a time.
import type { PackedRun } from "./run-format.ts";

/** A stored run in any layout. A migration must not rely on today's types, which will change. */
type OldRun = Readonly<Record<string, unknown>>;

/**
 * The migration under `n` takes a run from format `n` to `n + 1`. Only ever add to this table.
 * A new table of a schedule or of its prices needs no migration, nor does anything in a verdict:
 * see `completeSolution` and `withVerdict` in `run-format.ts`.
 */
const MIGRATIONS: Readonly<Record<number, (run: OldRun) => OldRun>> = {
  // Format 2 leaves the ids to the record, so that a run can be stored under any copy of its
  // study, and keeps the solution in the result, where whatever it gains is stored with it.
  1: ({ id: _id, studyId: _studyId, schedules, prices, result, ...run }) => ({
    ...run,
    result: { ...(result as OldRun), solution: schedules && { schedules, prices } },
  }),
  // Format 3 calls a binding limit's line a flowgate, since it may be an interface.
  2: (run) => {
    const result = run.result as OldRun;
    const solution = result.solution as { prices?: { limits?: OldRun[] }[] } | undefined;
    if (!solution?.prices) return run;
    const prices = solution.prices.map((each) => ({
      ...each,
      limits: (each.limits ?? []).map(({ line, ...limit }) => ({ ...limit, flowgate: line })),
    }));
    return { ...run, result: { ...result, solution: { ...solution, prices } } };
  },
};

export const RUN_FORMAT = Object.keys(MIGRATIONS).length + 1;

/** Throws if this release does not know the format. The message completes "cannot be shown:". */
export function migrateRun(format: number, data: unknown): PackedRun {
  if (format > RUN_FORMAT) throw new Error("a newer release saved it; reload the page to update");
  let run = data as OldRun;
  for (let from = format; from !== RUN_FORMAT; from++) {
    if (!(from in MIGRATIONS)) throw new Error(`its format, ${format}, is unknown`);
    run = MIGRATIONS[from](run);
  }
  return run as unknown as PackedRun;
}
