// The library, but for what differs between Node and a browser. docs/library.md describes it.
import { openFile, type Opened } from "../exchange/open.ts";
import { saveFile } from "../exchange/save.ts";
import { applyChanges } from "../instance/change.ts";
import { convertVersion } from "../instance/convert.ts";
import { InputError } from "../instance/input-error.ts";
import { toJson, valueAt, type Path } from "../instance/json.ts";
import type { Rules } from "../schedule/schedule.ts";
import { writeSolution } from "../schedule/write-solution.ts";
import type { Launch } from "../solve/workers/protocol.ts";
import { DEFAULT_SETTINGS, type Progress } from "../solve/result.ts";
import { solve as solveScenarios } from "../solve/solve.ts";
import { auditOpened, type Audit } from "../study/audit-file.ts";
import { instanceFrom, type Instance } from "../study/instance.ts";
import { toPlain, type Value } from "./plain.ts";
import { bytesOf, type Source } from "./source.ts";
import { listProblems, prepare, type Problem } from "../study/prepare.ts";
import { summarise, type Summary } from "../study/summary.ts";

/** One instance, or several as the scenarios of one problem. */
export type Instances = Instance | readonly Instance[];

export interface AuditOptions {
  /** `format` by default; `ucjl` adds UnitCommitment.jl's stricter rules. */
  readonly rules?: Rules;
}

export interface SolveOptions extends AuditOptions {
  /** The relative gap to prove, 0.001 by default; 0 asks for the exact optimum. */
  readonly gap?: number;
  /** In seconds. None by default. */
  readonly timeLimit?: number;
  /** How many threads may search at once, 1 by default. */
  readonly workers?: number;
  /** Leaves out what the model has no rule for, instead of refusing it. */
  readonly ignoreUnmodelled?: boolean;
  /** Aborting it stops the solve at once, and keeps the best schedule. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** A solution file's content, such as `solution["Is on"].g1[0]`. Several scenarios each have one, by name. */
export interface Solution {
  [key: string]: Solution & number[];
}

export interface Result extends Summary {
  /** In UnitCommitment.jl's layout, with flows and prices. `null` without a schedule. */
  readonly solution: Solution | null;
}

export interface Library {
  /** Reads anything that the page opens as an instance. `name` is for messages. Throws `InputError`. */
  readonly readInstance: (source: Source, name?: string) => Promise<Instance>;
  /** Throws `InputError` for a bad instance or option. A solver's crash is a result that `failed`. */
  readonly solve: (instances: Instances, options?: SolveOptions) => Promise<Result>;
  /** Judges and costs a schedule: a result's `solution`, solution JSON, or a solver's `.sol` file. */
  readonly audit: (
    instances: Instances,
    solution: Source,
    options?: AuditOptions,
  ) => Promise<Audit>;
}

function listOf(instances: Instances): readonly Instance[] {
  const list = [instances].flat();
  if (list.every((instance) => instance?.doc instanceof Map)) return list;
  throw new TypeError("Expected an instance from `await readInstance(…)`, or a list of them");
}

function demand(holds: boolean, option: string, wanted: string, value: unknown): void {
  if (!holds) throw new InputError(`${option} must be ${wanted}, not ${String(value)}`);
}

function rulesOf({ rules = "format" }: AuditOptions): Rules {
  demand(rules === "format" || rules === "ucjl", "rules", "format or ucjl", rules);
  return rules;
}

/** The errors and warnings, with what was repaired in reading. */
export function check(instances: Instances): Problem[] {
  return listProblems(listOf(instances));
}

/** The value at a path such as `["Buses", "b1", "Load (MW)"]`, as a copy. */
export function getValue(instance: Instance, path: Path): Value | undefined {
  const value = valueAt(listOf(instance)[0].doc, path);
  return value === undefined ? undefined : toPlain(value);
}

/** A new instance with that value set, or removed if it is `undefined`. */
export function setValue(instance: Instance, path: Path, value: Value | undefined): Instance {
  demand(path.length > 0, "path", "a list of keys", "empty");
  const { doc } = applyChanges(listOf(instance)[0].doc, [
    value === undefined ? { kind: "remove", path } : { kind: "set", path, value: toJson(value) },
  ]);
  return { ...instance, doc };
}

/** A new instance in that version of the format. Its `notes` gain what was changed. */
export function convertInstance(instance: Instance, version: "0.3" | "0.4"): Instance {
  demand(version === "0.3" || version === "0.4", "version", '"0.3" or "0.4"', version);
  const { doc, notes } = convertVersion(listOf(instance)[0].doc, version);
  return { ...instance, doc, notes: [...instance.notes, ...notes] };
}

/** The bytes of a file. JSON keeps its version, its order and any keys that the format lacks. */
export async function writeInstance(
  instance: Instance,
  format: "json" | "json.gz" | "xlsx" = "json",
): Promise<Uint8Array> {
  demand(["json", "json.gz", "xlsx"].includes(format), "format", "json, json.gz or xlsx", format);
  return saveFile(listOf(instance)[0].doc, `instance.${format}`);
}

/** `readPath` is given where there are files. */
export function createLibrary(
  launch: Launch,
  readPath?: (path: string | URL) => Uint8Array,
): Library {
  async function open(
    source: Source,
    given: string | undefined,
    usual: string,
  ): Promise<[Opened, string]> {
    const { bytes, name = usual } = await bytesOf(source, readPath);
    return [await openFile(bytes, given ?? name), given ?? name];
  }
  return {
    readInstance: async (source, name) => instanceFrom(...(await open(source, name, "instance"))),
    async solve(instances, options = {}): Promise<Result> {
      const {
        gap = DEFAULT_SETTINGS.gap,
        timeLimit = Infinity,
        workers = 1,
        signal,
        onProgress,
      } = options;
      demand(
        typeof gap === "number" && gap >= 0 && gap < 1,
        "gap",
        "a fraction from 0 to below 1",
        gap,
      );
      demand(timeLimit > 0, "timeLimit", "a number of seconds above 0", timeLimit);
      demand(
        Number.isInteger(workers) && workers >= 1,
        "workers",
        "a whole number from 1",
        workers,
      );
      const settings = { gap, timeLimit, workers, rules: rulesOf(options) };
      const study = prepare(listOf(instances), options.ignoreUnmodelled ?? false);
      const result = await solveScenarios(study.scenarios, settings, {
        launch,
        signal,
        onProgress,
      });
      const solution = result.solution && toPlain(writeSolution(study.scenarios, result.solution));
      return {
        ...summarise(study, settings.rules, result),
        solution: (solution ?? null) as Solution | null,
      };
    },
    async audit(instances, solution, options = {}): Promise<Audit> {
      const study = prepare(listOf(instances), true);
      return auditOpened(study, ...(await open(solution, undefined, "solution")), rulesOf(options));
    },
  };
}
