import type { Target } from "../exchange/merge/merge.ts";
import { openFile } from "../exchange/open.ts";
import { saveFile } from "../exchange/save.ts";
import { convertVersion, VERSIONS } from "../instance/versions/convert.ts";
import { versionToFit } from "../instance/versions/ucjl-reader.ts";
import {
  instanceFrom,
  instancesFrom,
  requireRealTime,
  scenariosOf,
  type Instance,
} from "../study/instance.ts";
import { Arguments } from "./arguments.ts";
import { ensureWritable, identityOf, readBytes, writeAtomically } from "./disk.ts";
import { ERROR_OPTIONS, errorsOf, givenErrorOption } from "./error-options.ts";
import { drawActual, drawScenarios, MOST_SCENARIOS } from "../study/forecast-errors.ts";
import { givenScenarioName } from "../instance/scenario-names.ts";
import { EXIT, type ExitStatus } from "./exit.ts";
import { openPath } from "./inputs.ts";
import { modelFormatOf } from "./outputs.ts";
import { report } from "./terminal.ts";
import { TIME_OPTIONS, timeChoicesOf } from "./time-options.ts";
import { horizonOf } from "../instance/time.ts";
import { findObstacles } from "../study/obstacles.ts";
import { quoted } from "../instance/wording.ts";
import { newInstance } from "../instance/edits/new-instance.ts";

const OPTIONS = {
  "to-version": "string",
  from: "string",
  to: "string",
  "peak-day": "boolean",
  "state-from": "string",
  "real-time": "boolean",
  table: "string",
  field: "string",
  decimal: "string",
  mapping: "string",
  ...TIME_OPTIONS,
  "fuel-price": "string",
  "carbon-price": "string",
  "forecast-errors": "boolean",
  scenarios: "string",
  ...ERROR_OPTIONS,
  rules: "string",
  "ignore-unmodelled": "boolean",
} as const;

type ConvertArguments = Arguments<keyof typeof OPTIONS>;
type Chunks = Iterable<string | Uint8Array>;

/** Each table is merged into the instance before it. */
async function readInputs(args: ConvertArguments, target: Target | undefined): Promise<Instance[]> {
  const version = args.choice("to-version", VERSIONS);
  const decimal = args.choice("decimal", ["point", "comma"]);
  const realTime = args.has("real-time");
  const time = timeChoicesOf(args);
  const cuts = args.has("from") || args.has("to") || args.has("peak-day");
  /** The instances whose horizon a series has set. Later series follow it. */
  const moved = new Set<string>();
  const instances: Instance[] = [];
  const change = (last: Instance, { doc, notes }: Omit<Instance, "name">): Instance => ({
    ...last,
    doc,
    notes: [...last.notes, ...notes],
  });
  const mappings = args.has("mapping")
    ? new (await import("./mappings.ts")).Mappings(args.texts("mapping"))
    : undefined;
  for (const path of args.files.slice(0, -1)) {
    const { opened, name } = await openPath(path, { realTime });
    if (realTime) requireRealTime(opened, name, "--real-time");
    if (opened.kind === "study") {
      // The studies of a backup are not the scenarios of one model.
      const isModel = modelFormatOf(args.files[args.files.length - 1]);
      instances.push(
        ...(isModel ? instancesFrom(opened, name) : opened.studies.flatMap(scenariosOf)),
      );
      continue;
    }
    if (opened.kind !== "table") {
      instances.push(instanceFrom(opened, path));
      continue;
    }
    const last = instances.pop() ?? { name: path, doc: newInstance(), notes: [] };
    const { grid, mapping } = mappings?.take(opened) ?? { grid: opened.grid, mapping: undefined };
    const { mergeGrid } = await import("./csv.ts");
    const mark = decimal && (decimal === "point" ? "." : ",");
    const horizon = horizonOf(last.doc);
    // A period can be cut out of an undated instance only once it holds the whole file.
    const wanted =
      time.period ?? (cuts && !horizon?.start && !mapping?.time?.period ? "file" : undefined);
    const period = moved.has(last.name) ? undefined : wanted;
    const merged = mergeGrid(last.doc, grid, target, mark, { ...time, period }, mapping);
    if (horizonOf(merged.doc) !== horizon) moved.add(last.name);
    instances.push(change(last, merged));
  }
  mappings?.requireAllUsed();
  return instances.map((it) => (version ? change(it, convertVersion(it.doc, version)) : it));
}

/** The instances of the period that the options ask for, or as they are if none is asked for. */
async function withinPeriod(args: ConvertArguments, instances: Instance[]): Promise<Instance[]> {
  const [from, to, solution] = [args.text("from"), args.text("to"), args.text("state-from")];
  const [hasEnds, wantsPeak] = [args.has("from") || args.has("to"), args.has("peak-day")];
  if (hasEnds && wantsPeak) args.refuse("--peak-day cannot be given with --from or --to");
  if (!hasEnds && !wantsPeak) {
    if (solution !== undefined) args.refuse("--state-from needs --from, --to or --peak-day");
    return instances;
  }
  const { cutPeriod, findPeriod, readState } = await import("../study/cut-period.ts");
  const period = findPeriod(instances, wantsPeak ? "peak day" : { from, to }, "--");
  if (solution === undefined) return cutPeriod(instances, period);
  const opened = await openFile(readBytes(solution), solution);
  return cutPeriod(instances, period, await readState(instances, opened, solution, args.rules()));
}

/** The instances at the prices that the options ask for, or as they are if none is asked for. */
async function atPrices(args: ConvertArguments, instances: Instance[]): Promise<Instance[]> {
  if (!args.has("fuel-price") && !args.has("carbon-price")) return instances;
  const carbon = args.number("carbon-price", "a number of $/t from 0", Number.isFinite);
  const fuels = new Map<string, number>();
  for (const text of args.texts("fuel-price")) {
    const [, name, price] =
      /^(.+)=\s*(-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*$/i.exec(text) ??
      args.refuse(
        `--fuel-price must be NAME=PRICE in $/MMBtu, such as Gas=5.2, not ${quoted(text)}`,
      );
    if (fuels.has(name)) args.refuse(`--fuel-price gives ${quoted(name)} two prices`);
    fuels.set(name, Number(price));
  }
  const { withPrices } = await import("../study/fuel-prices.ts");
  return instances.map((it) => withPrices(it, { fuels: Object.fromEntries(fuels), carbon }));
}

/** The actual instance or the scenarios that the options ask for, or else the instances given. */
function withErrors(args: ConvertArguments, instances: Instance[]): Instance[] {
  const accepts = (n: number): boolean => Number.isInteger(n) && n >= 2 && n <= MOST_SCENARIOS;
  const count = args.number("scenarios", `a whole number from 2 to ${MOST_SCENARIOS}`, accepts);
  if (count === undefined && !args.has("forecast-errors")) {
    const stray = givenErrorOption(args);
    return stray ? args.refuse(`--${stray} needs --forecast-errors or --scenarios`) : instances;
  }
  if (instances.length > 1) args.refuse("forecast errors are drawn for one instance at a time");
  const [[forecast], errors] = [instances, errorsOf(args)];
  const drawn = count ? drawScenarios(forecast, count, errors) : [drawActual(forecast, errors)];
  return drawn.with(0, { ...drawn[0], notes: [...forecast.notes, ...drawn[0].notes] });
}

/**
 * Drawn scenarios each get a file, as "day-s1.json" for "day.json", and so do the instances of one
 * study file, by their names. A model file holds them all.
 */
function outputsOf(args: ConvertArguments, all: Instance[], out: string): [string, Instance[]][] {
  const fromOneFile = args.files.length === 2 && all.length > 1;
  if (!(args.has("scenarios") || fromOneFile) || modelFormatOf(out)) return [[out, all]];
  const names = all.map(({ name, doc }) =>
    args.has("scenarios")
      ? givenScenarioName(doc)
      : name.replace(/\.\w+(\.gz)?$/i, "").replace(/[^\p{L}\p{N}_-]+/gu, "_"),
  );
  // Some file systems do not tell capitals from small letters.
  const areDistinct = new Set(names.map((name) => name?.toLowerCase())).size === all.length;
  return all.map((it, i) => [
    out.replace(
      /\.\w+(\.gz)?$/i,
      (ending) => `-${areDistinct ? "" : `${i + 1}-`}${names[i]}${ending}`,
    ),
    [it],
  ]);
}

async function contentOf(
  args: ConvertArguments,
  instances: readonly Instance[],
  out: string,
  target: Target | undefined,
): Promise<Chunks> {
  const format = modelFormatOf(out);
  if (format) {
    const { prepare } = await import("../study/prepare.ts");
    const { writeModel } = await import("../model/files/write-model.ts");
    const { scenarios } = prepare(instances, args.has("ignore-unmodelled"), "--ignore-unmodelled");
    if (instances.length > 1) {
      const { takenAsScenarios } = await import("./report.ts");
      report(takenAsScenarios(instances.map(({ name }) => name)));
    }
    report(
      findObstacles(instances, "unmodelled").map(({ problem }) => `Left out: ${problem.message}`),
    );
    return writeModel(scenarios, args.rules(), format);
  }
  if (instances.length > 1) args.refuse("only a model file can hold several instances");
  const [{ doc }] = instances;
  if (target && /\.csv$/i.test(out)) return [(await import("./csv.ts")).csvOf(doc, target)];
  return [await saveFile(doc, out)];
}

export async function convertCommand(words: string[]): Promise<ExitStatus> {
  const args = new Arguments("uc-studio convert", words, OPTIONS);
  args.rules();
  if (args.files.length < 2) args.refuse("convert needs an input and an output");
  const out = args.files[args.files.length - 1];
  if (!/\.(json|json\.gz|xlsx|csv|mps|lp)$/i.test(out)) {
    args.refuse(`${out}: the name must end in .json, .json.gz, .xlsx, .csv, .mps or .lp`);
  }
  const [table, isCsv] = [args.text("table"), /\.csv$/i.test(out)];
  if (table === undefined && (isCsv || args.has("field"))) {
    args.refuse(`${isCsv ? "writing CSV" : "--field"} needs --table, such as --table thermal`);
  }
  if (
    table !== undefined &&
    !isCsv &&
    args.files.length === 2 &&
    !/\.(csv|tsv|txt|xlsx)$/i.test(args.files[0])
  )
    args.refuse("--table is for CSV");
  const target = table
    ? (await import("./csv.ts")).targetNamed(table, args.text("field"))
    : undefined;
  const inputs = new Set(
    [args.files.slice(0, -1), args.text("state-from") ?? [], args.texts("mapping")]
      .flat()
      .map(identityOf),
  );
  if (!args.has("scenarios")) ensureWritable(out, inputs);
  const given = await atPrices(args, await withinPeriod(args, await readInputs(args, target)));
  const instances = withErrors(args, given);
  const outputs = outputsOf(args, instances, out);
  for (const [path] of outputs) ensureWritable(path, inputs);
  for (const [path, held] of outputs)
    writeAtomically(path, await contentOf(args, held, path, target));
  report(instances.flatMap(({ notes }) => notes.map((note) => `Note: ${note}`)));
  const isPlainJson = /\.json(\.gz)?$/i.test(out) && !args.has("to-version");
  const fitting = isPlainJson && versionToFit(instances[0].doc);
  if (fitting) {
    report(
      `Note: UnitCommitment.jl may refuse or misread ${out} as it stands. --to-version ${fitting} mends what it can, and names the rest.`,
    );
  }
  report(outputs.map(([path]) => `Wrote ${path}`));
  return EXIT.done;
}
