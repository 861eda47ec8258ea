// The library, but for what differs between Node and a browser. docs/library.md describes it.
import { openFile, type Opened, type ReadOptions } from "../exchange/open.ts";
import { saveFile } from "../exchange/save.ts";
import { editedFile } from "../instance/edits/reprice.ts";
import { convertVersion, VERSIONS } from "../instance/versions/convert.ts";
import { toJson, valueAt, type Path } from "../instance/json.ts";
import type { Rules } from "../schedule/schedule.ts";
import { writeSolution } from "../schedule/write-solution.ts";
import type { Launch } from "../solve/workers/protocol.ts";
import { solve as solveScenarios } from "../solve/solve.ts";
import { auditOpened, type Audit } from "../study/audit-file.ts";
import { cutPeriod, findPeriod, readState, type Period } from "../study/cut-period.ts";
import { instanceFrom, requireRealTime, type Instance } from "../study/instance.ts";
import { compareSolutions, type Case, type CompareOptions, type Comparison } from "./compare.ts";
import { writeEquations, type EquationsOptions, type WrittenEquations } from "./equations.ts";
import { toPlain, type Value } from "./plain.ts";
import { simulateSweep, type SimulatedPoint, type SimulateSweepOptions } from "./simulate-sweep.ts";
import { simulateInstances, type SimulateOptions, type SimulationResult } from "./simulate.ts";
import { bytesOf, type ReadPath, type Source } from "./source.ts";
import { listProblems, prepare, type Problem, type Study } from "../study/prepare.ts";
import { summarise, type Summary } from "../study/summary.ts";
import {
  listOf,
  demand,
  rulesOf,
  settingsOf,
  planOf,
  type SolveOptions,
  type AuditOptions,
  type FiguresOptions,
  type Instances,
  type ReportOptions,
  type Sweep,
} from "./options.ts";
import { adequacyOf, marginsOf, type Adequacy } from "../study/adequacy.ts";
import { figuresOf, readLabel, type Figures } from "../study/figures.ts";
import { withExtendedPrices } from "../study/extended-prices.ts";
import { readCase, readPricedCase, withRealTime } from "../study/priced-case.ts";
import type { LabelChoice } from "../system/groups.ts";
import { priceCommitment, type Solve } from "../study/price-commitment.ts";
import { writeResultFile } from "../study/result-files.ts";
import { systemsOf, type CaseResult, type SolvedCase } from "../study/solved-case.ts";
import { solveSweep } from "../study/sweep.ts";
import { withPrices, type FuelPrices } from "../study/fuel-prices.ts";
import { studiesIn, type StudyInstances } from "./sharing.ts";
import { importOpened, type ImportOptions } from "./import-table.ts";

/** A solution file's content, such as `solution["Is on"].g1[0]`. Several scenarios each have one, by name. */
export interface Solution {
  [key: string]: Solution & number[];
}

export interface Result extends Summary {
  /** In UnitCommitment.jl's layout, with flows and prices. `null` without a schedule. */
  readonly solution: Solution | null;
}

export interface SweepResult extends Result {
  /** Such as "Coal out". */
  readonly label: string;
  /** The swept amount, where there is one. */
  readonly value: number | undefined;
}

export interface CutOptions extends AuditOptions {
  /** A solution of the whole horizon, in any form that `audit` takes. */
  readonly solution?: Source;
}

export interface Library {
  /** Merges a CSV file or a sheet, as the page's import screen does. Throws `InputError`. */
  readonly importTable: (source: Source, options?: ImportOptions) => Promise<Instance>;
  /** Reads anything that the page opens as an instance. `name` is for messages. Throws `InputError`. */
  readonly readInstance: (
    source: Source,
    name?: string,
    options?: ReadOptions,
  ) => Promise<Instance>;
  /** The instances and settings of each study in a study file or a link. Throws `InputError`. */
  readonly readStudies: (source: Source, name?: string) => Promise<StudyInstances[]>;
  /** Throws `InputError` for a bad instance or option. A solver's crash is a result that `failed`. */
  readonly solve: (instances: Instances, options?: SolveOptions) => Promise<Result>;
  /** A rolling horizon, with real time if an `actual` instance is given. Throws as `solve` does. */
  readonly simulate: (instances: Instances, options?: SimulateOptions) => Promise<SimulationResult>;
  /** `simulate` for the instance as it stands, and then for each point. */
  readonly simulateSweep: (
    instances: Instances,
    sweep: Sweep,
    options?: SimulateSweepOptions,
  ) => Promise<SimulatedPoint[]>;
  /** Judges and costs a schedule: a result's `solution`, solution JSON, or a solver's `.sol` file. */
  readonly audit: (
    instances: Instances,
    solution: Source,
    options?: AuditOptions,
  ) => Promise<Audit>;
  /** The instance as it stands comes first, and then each point. `workers` points are solved at once. */
  readonly sweep: (
    instances: Instances,
    sweep: Sweep,
    options?: SolveOptions,
  ) => Promise<SweepResult[]>;
  /** The solution with the prices of the cheapest dispatch of its commitment. */
  readonly price: (
    instances: Instances,
    solution: Source,
    options?: AuditOptions,
  ) => Promise<Solution>;
  /** A period of each instance, whose `notes` gain what was assumed. A `solution` gives it its initial conditions. */
  readonly cut: (instances: Instances, period: Period, options?: CutOptions) => Promise<Instance[]>;
  /** A solution's totals by group and by area, and its settlement, as `uc-studio report --json` gives them. */
  readonly figures: (
    instances: Instances,
    solution: Source,
    options?: FiguresOptions,
  ) => Promise<Figures>;
  /** One device's constraints in one step and, with a `solution`, their values and shadow prices. */
  readonly equations: (
    instances: Instances,
    options: EquationsOptions,
  ) => Promise<WrittenEquations>;
  /** Several solutions side by side, with their changes from the first. */
  readonly compare: (cases: readonly Case[], options?: CompareOptions) => Promise<Comparison>;
  /** The bytes of the page's report or results workbook for a solution, which is audited and priced. */
  readonly report: (
    instances: Instances,
    solution: Source,
    options?: ReportOptions,
  ) => Promise<Uint8Array>;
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

/**
 * A new instance with that value set, or removed if it is `undefined`. As in the page, costs that
 * depend on fuel data are rewritten with it.
 */
export function setValue(instance: Instance, path: Path, value: Value | undefined): Instance {
  demand(path.length > 0, "path", "a list of keys", "empty");
  const doc = editedFile(listOf(instance)[0].doc, [
    value === undefined ? { kind: "remove", path } : { kind: "set", path, value: toJson(value) },
  ]);
  return { ...instance, doc };
}

/** A new instance at these fuel and carbon prices, with every unit that burns a fuel repriced. */
export function setPrices(instance: Instance, prices: FuelPrices): Instance {
  return withPrices(listOf(instance)[0], prices);
}

/** A new instance in that version of the format. Its `notes` gain what was changed. */
export function convertInstance(instance: Instance, version: "0.3" | "0.4" | "0.5"): Instance {
  demand(VERSIONS.includes(version), "version", '"0.3", "0.4" or "0.5"', version);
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

/** The load, the reserve and the capacity in each step, in MW, and the margin that they leave. */
export function adequacy(instance: Instance): Record<keyof Adequacy | "margin", number[]> {
  const sums = adequacyOf(prepare(listOf(instance), true).scenarios[0]);
  const series = Object.entries({ ...sums, margin: marginsOf(sums) }).map(([key, mw]) => [
    key,
    [...mw],
  ]);
  return Object.fromEntries(series);
}

function plainResult(study: Study, rules: Rules, result: CaseResult): Result {
  const solution = result.solution && toPlain(writeSolution(study.scenarios, result.solution));
  return { ...summarise(study, rules, result), solution: (solution ?? null) as Solution | null };
}

/** `readPath` is given where there are files. */
export function createLibrary(launch: Launch, readPath?: ReadPath): Library {
  async function open(
    source: Source,
    given: string | undefined,
    usual: string,
    options?: ReadOptions,
  ): Promise<[Opened, string]> {
    const { bytes, name = usual } = await bytesOf(source, readPath);
    return [await openFile(bytes, given ?? name, options), given ?? name];
  }
  const dispatch: Solve = (scenarios, settings, options) =>
    solveScenarios(scenarios, settings, { ...options, launch });
  async function readToReport(
    instances: Instances,
    source: Source,
    { by, extendedPrices, realTime, ...options }: FiguresOptions,
  ): Promise<[SolvedCase, LabelChoice]> {
    demand(by === undefined || typeof by === "string", "by", "the name of a label", by);
    const [files, rules] = [listOf(instances), rulesOf(options)];
    const label = readLabel(prepare(files, true).scenarios[0], by, "by");
    const read = async (of: Instances, solution: Source): Promise<SolvedCase> =>
      readPricedCase(listOf(of), ...(await open(solution, undefined, "solution")), rules, dispatch);
    let run = await read(files, source);
    if (realTime) run = withRealTime(run, await read(realTime.instance, realTime.solution));
    if (extendedPrices)
      run = { ...run, result: await withExtendedPrices(run, { solve: dispatch }) };
    return [run, label];
  }
  return {
    async sweep(instances, sweep, options = {}): Promise<SweepResult[]> {
      const { signal, onProgress, ignoreUnmodelled = false } = options;
      const [base, settings] = [
        prepare(listOf(instances), ignoreUnmodelled).instances,
        settingsOf(options),
      ];
      const plan = planOf(sweep, base[0]);
      const results: SweepResult[] = [];
      await solveSweep(base, plan, settings, {
        signal,
        solve: (scenarios, own, { warmStart }) =>
          solveScenarios(scenarios, own, { launch, signal, onProgress, warmStart }),
        onPoint(index, files, result) {
          const { label, amount } = plan.points[index];
          const study = { instances: files, scenarios: systemsOf({ files }) };
          results[index] = {
            label,
            value: amount?.value,
            ...plainResult(study, settings.rules, result),
          };
        },
      });
      // A stopped sweep leaves holes, which this closes.
      return results.flat();
    },
    async price(instances, source, options = {}): Promise<Solution> {
      const [opened, name] = await open(source, undefined, "solution");
      const run = await readCase(listOf(instances), opened, name, rulesOf(options));
      const priced = await priceCommitment(run, dispatch);
      return plainResult(prepare(listOf(instances), true), run.origin.rules, priced).solution ?? {};
    },
    async report(instances, source, { format = "html", ...options } = {}): Promise<Uint8Array> {
      demand(format === "html" || format === "xlsx", "format", "html or xlsx", format);
      const [run, label] = await readToReport(instances, source, options);
      return writeResultFile(format, `results.${format}`, run, undefined, label);
    },
    compare: (cases, options = {}) => compareSolutions(cases, options, readToReport),
    equations: (instances, options) => writeEquations(instances, options, readToReport),
    figures: async (instances, source, options = {}) =>
      figuresOf(...(await readToReport(instances, source, options))),
    async cut(instances, period, { solution, ...options } = {}): Promise<Instance[]> {
      const isEnds = typeof period === "object" && (period?.from ?? period?.to) !== undefined;
      demand(
        isEnds || period === "peak day",
        "period",
        '{ from, to } or "peak day"',
        JSON.stringify(period),
      );
      const files = listOf(instances);
      const steps = findPeriod(files, period);
      if (solution === undefined) return cutPeriod(files, steps);
      const [opened, name] = await open(solution, undefined, "solution");
      return cutPeriod(files, steps, await readState(files, opened, name, rulesOf(options)));
    },
    async importTable(source, options = {}): Promise<Instance> {
      return importOpened(...(await open(source, options.name, "table.csv")), options, readPath);
    },
    async readInstance(source, given, options): Promise<Instance> {
      const realTime = options?.realTime === true;
      const [opened, name] = await open(source, given, "instance", { realTime });
      if (realTime) requireRealTime(opened, name, "realTime");
      return instanceFrom(opened, name);
    },
    readStudies: async (source, given) => studiesIn(...(await open(source, given, "study"))),
    simulateSweep: (instances, sweep, options) => simulateSweep(launch, instances, sweep, options),
    simulate: (instances, options) => simulateInstances(launch, instances, options),
    async solve(instances, options = {}): Promise<Result> {
      const settings = settingsOf(options);
      const { signal, onProgress } = options;
      const study = prepare(listOf(instances), options.ignoreUnmodelled ?? false);
      const result = await solveScenarios(study.scenarios, settings, {
        launch,
        signal,
        onProgress,
      });
      return plainResult(study, settings.rules, result);
    },
    async audit(instances, solution, options = {}): Promise<Audit> {
      const study = prepare(listOf(instances), true);
      return auditOpened(study, ...(await open(solution, undefined, "solution")), rulesOf(options));
    },
  };
}
