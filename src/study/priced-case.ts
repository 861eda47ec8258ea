// A solution file as a case to report on: audited, and with prices wherever it can have them.
import type { Opened } from "../exchange/open.ts";
import { InputError } from "../instance/input-error.ts";
import type { Rules } from "../schedule/schedule.ts";
import { readAndAudit } from "./audit-file.ts";
import type { Instance } from "./instance.ts";
import { omissionsOf } from "./obstacles.ts";
import { prepare } from "./prepare.ts";
import { priceCommitment, type Solve } from "./price-commitment.ts";
import { checkSimulation } from "./simulation/spans.ts";
import { systemsOf, type SolvedCase } from "./solved-case.ts";
import { withStatedPrices } from "./stated-prices.ts";

/** Audited, and without prices. */
export async function readCase(
  instances: readonly Instance[],
  opened: Opened,
  fileName: string,
  rules: Rules,
): Promise<SolvedCase> {
  const { instances: files, scenarios } = prepare(instances, true);
  return {
    number: 1,
    endedAt: Date.now(),
    files,
    edits: [],
    omissions: omissionsOf(files),
    origin: { kind: "file", fileName, rules },
    result: await readAndAudit(scenarios, opened, fileName, rules),
  };
}

/** The day-ahead case, with the case of an actual instance as its real time. Throws `InputError`. */
export function withRealTime(dayAhead: SolvedCase, real: SolvedCase): SolvedCase {
  const [[actual], { solution, notes }] = [real.files, real.result];
  const names = [...dayAhead.files, actual].map(({ name }) => name);
  checkSimulation(systemsOf(dayAhead), systemsOf(real)[0], names);
  const broken = solution?.verdict.violations.map(({ message }) => message) ?? [];
  const all = [...dayAhead.result.notes, ...[...broken, ...notes].map((n) => `Real time: ${n}`)];
  return {
    ...dayAhead,
    actual,
    result: { ...dayAhead.result, notes: all, realTime: solution && { solution } },
  };
}

/** A file without prices is priced. If its commitment has no dispatch, a note says so. */
export async function readPricedCase(
  instances: readonly Instance[],
  opened: Opened,
  fileName: string,
  rules: Rules,
  solve: Solve,
): Promise<SolvedCase> {
  const run = await readCase(instances, opened, fileName, rules);
  const result =
    withStatedPrices(systemsOf(run), run.result, opened, fileName) ??
    (await priceCommitment(run, solve).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      return { ...run.result, notes: [...run.result.notes, error.message] };
    }));
  return { ...run, result };
}
