// A run as it is stored: its changes from the opened files, its decisions and its prices.
// All else follows from those, and comes back by way of the audit.
import { applyChanges, type Change } from "../../instance/change.ts";
import { changesBetween } from "../../instance/diff.ts";
import type { JsonObject } from "../../instance/json.ts";
import { pack, unpack, type Packed } from "../../schedule/packed.ts";
import { emptySchedule, stepTable, type Prices } from "../../schedule/schedule.ts";
import type { Solution, Verdict } from "../../schedule/verdict.ts";
import type { System } from "../../system/system.ts";
import type { Run, RunResult } from "../runs/runs.ts";
import { UNPROVEN, type NamedDoc } from "../../study/solved-case.ts";
import { candidatesOf } from "../../system/investment.ts";

/** An audit that differs from the stored cost by more than this share has applied other rules. */
const SAME_COST = 1e-7;

export type UnauditedSolution = Omit<Solution, "verdict">;

type ResultWith<S> = Omit<RunResult, "solution" | "realTime"> & {
  readonly solution?: S;
  readonly realTime?: { readonly solution: S };
};

/** A run as it comes from storage. */
export interface UnauditedRun extends Omit<Run, "result"> {
  readonly result: ResultWith<UnauditedSolution>;
}

interface PackedFile {
  readonly id: string;
  readonly name: string;
  /** From the file as it was opened. Without them, the run has a `doc` of its own. */
  readonly changes?: readonly Change[];
  readonly doc?: JsonObject;
}

/** To rename or reshape anything in it, add a step to `run-migrations.ts`. */
export interface PackedRun extends Omit<Run, "id" | "studyId" | "files" | "actual" | "result"> {
  readonly files: readonly PackedFile[];
  /** Its `changes` are from the run's first file. */
  readonly actual?: Omit<PackedFile, "id">;
  readonly result: ResultWith<Packed<UnauditedSolution>>;
}

/** The files as they were opened, by id. */
export type Originals = ReadonlyMap<string, JsonObject | undefined>;

function packSolution(solution: UnauditedSolution & Partial<Solution>): Packed<UnauditedSolution> {
  const { verdict: _, ...decisions } = solution;
  return pack(decisions);
}

function mapSolutions<From, To>(
  { solution, realTime, ...result }: ResultWith<From>,
  map: (solution: From) => To,
): ResultWith<To> {
  return {
    ...result,
    solution: solution && map(solution),
    ...(realTime && { realTime: { solution: map(realTime.solution) } }),
  } as ResultWith<To>;
}

function packActual({ name, doc }: NamedDoc, forecast: JsonObject): PackedRun["actual"] {
  const changes = changesBetween(forecast, doc);
  return changes ? { name, changes } : { name, doc };
}

export function packRun(
  { id: _id, studyId: _studyId, ...run }: UnauditedRun,
  originals: Originals,
): PackedRun {
  const files = run.files.map(({ id, name, doc }) => {
    const original = originals.get(id);
    const changes = original && changesBetween(original, doc);
    return changes ? { id, name, changes } : { id, name, doc };
  });
  const actual = run.actual && packActual(run.actual, run.files[0].doc);
  // An unfinished simulation's windows are records of their own, and its result follows from them.
  if (run.checkpoint)
    return {
      ...run,
      files,
      actual,
      checkpoint: { ...run.checkpoint, windows: [] },
      result: UNPROVEN,
    };
  return { ...run, files, actual, result: mapSolutions(run.result, packSolution) };
}

/** Throws if a file that the run builds on is missing. */
export function unpackRun(
  run: PackedRun,
  originals: Originals,
): Omit<UnauditedRun, "id" | "studyId"> {
  const files = run.files.map(({ id, name, changes = [], doc }) => {
    const base = doc ?? originals.get(id);
    if (!base) throw new Error(`its scenario ${name} is no longer stored`);
    return { id, name, doc: applyChanges(base, changes).doc };
  });
  const actual = run.actual && {
    name: run.actual.name,
    doc: run.actual.doc ?? applyChanges(files[0].doc, run.actual.changes ?? []).doc,
  };
  return { ...run, files, actual, result: mapSolutions(run.result, unpack<UnauditedSolution>) };
}

function emptyPrices({ buses, reserves, steps }: System): Prices {
  return {
    lmp: stepTable(buses.length, steps),
    energy: stepTable(buses.length, steps),
    reserveUp: stepTable(reserves.length, steps),
    reserveDown: stepTable(reserves.length, steps),
    limits: [],
  };
}

/** `stored` with whatever only `empty` has. Throws if a table of both differs in its size. */
function completed<T extends object>(stored: T, empty: T): T {
  const whole = { ...empty, ...stored };
  for (const [name, table] of Object.entries(empty)) {
    if (!Array.isArray(table) || !(table[0] instanceof Float64Array)) continue;
    const rows = whole[name as keyof T] as readonly Float64Array[];
    if (rows.length !== table.length || rows[0].length !== table[0].length)
      throw new Error(`its table "${name}" does not fit its instance`);
  }
  return whole;
}

/**
 * Gives a stored solution, as zeros, the tables that were added after its release. A release that
 * did not model investment solved with every candidate in service.
 */
export function completeSolution(
  solution: UnauditedSolution,
  systems: readonly System[],
): UnauditedSolution {
  const { schedules, prices } = solution;
  return {
    ...solution,
    schedules: systems.map((system, s) =>
      completed(schedules[s], {
        ...emptySchedule(system),
        built: candidatesOf(system).map(() => 1),
      }),
    ),
    prices: prices && systems.map((system, s) => completed(prices[s], emptyPrices(system))),
  };
}

/**
 * The cost is always the audit's. If that has changed since the run was stored, or a solver's
 * schedule now breaks a rule, this release models more of the file and the old proof is void.
 */
export function withVerdict(
  run: UnauditedRun,
  solution: UnauditedSolution,
  verdict: Verdict,
  realTime?: RunResult["realTime"],
): Run {
  const result = { ...run.result, realTime, solution: { ...solution, verdict } };
  const stored = result.objective ?? NaN;
  const sameCost = Math.abs(verdict.cost - stored) <= SAME_COST * Math.max(1, Math.abs(stored));
  const broken = run.origin.kind === "solve" && verdict.violations.length > 0;
  if (sameCost && !broken) return { ...run, result };
  const note = `This run cost $${stored.toFixed(2)} under the rules of the release that saved it. Today's rules judge it differently, so solve again for a proven result.`;
  return {
    ...run,
    result: {
      ...result,
      status: "feasible",
      objective: verdict.cost,
      bound: null,
      gap: null,
      notes: [note, ...result.notes],
    },
  };
}
