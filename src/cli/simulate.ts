import { basename, join } from "node:path";
import { drawActual } from "../study/forecast-errors.ts";
import type { Instance } from "../study/instance.ts";
import { inputHash } from "../study/provenance.ts";
import { DEFAULT_SIMULATION, type SimulationSettings } from "../study/simulation/types.ts";
import { Arguments } from "./arguments.ts";
import { solveEach } from "./batch.ts";
import { cacheFolderFor } from "./checkpoint.ts";
import { identityOf } from "./disk.ts";
import { ERROR_OPTIONS, errorsOf, givenErrorOption } from "./error-options.ts";
import { EXIT, type ExitStatus } from "./exit.ts";
import { loadInstance, loadInstances } from "./inputs.ts";
import { interruption } from "./interrupt.ts";
import { ensureSolutionWritable } from "./outputs.ts";
import { StatusLine } from "./progress.ts";
import { takenAsScenarios } from "./report.ts";
import { simulateFiles } from "./simulate-files.ts";
import { simulationHeadline, simulationReport } from "./simulation-report.ts";
import { readJobs, readSettings, SEARCH_OPTIONS } from "./solve.ts";
import { print, printJson, report } from "./terminal.ts";

const OPTIONS = {
  ...SEARCH_OPTIONS,
  ...ERROR_OPTIONS,
  window: "string",
  "look-ahead": "string",
  actual: "string",
  "actual-out": "string",
  "real-time-window": "string",
  "real-time-look-ahead": "string",
  partial: "boolean",
} as const;

type Option = keyof typeof OPTIONS;

/** What the call asks for, apart from its files. */
interface Call {
  readonly args: Arguments<Option>;
  readonly settings: SimulationSettings;
  /** The same for calls that give a file the same result. */
  readonly key: string;
  readonly actualOf: (forecast: Instance) => Instance | undefined;
  readonly inputs: ReadonlySet<string>;
}

async function readCall(args: Arguments<Option>): Promise<Call> {
  const length = (option: Option): number | undefined =>
    args.number(option, "a number of hours above 0", (hours) => hours > 0);
  const ahead = (option: Option): number | undefined =>
    args.number(option, "a number of hours from 0", () => true);
  const settings: SimulationSettings = {
    ...readSettings(args, DEFAULT_SIMULATION.gap),
    window: length("window") ?? DEFAULT_SIMULATION.window,
    lookAhead: ahead("look-ahead") ?? DEFAULT_SIMULATION.lookAhead,
    realTimeWindow: length("real-time-window"),
    realTimeLookAhead: ahead("real-time-look-ahead"),
  };
  const [path, drawn] = [args.text("actual"), givenErrorOption(args)];
  if (path !== undefined && drawn)
    args.refuse(`--${drawn} draws an actual instance, so it cannot go with --actual`);
  if (drawn && args.files.length > 1 && !args.has("each"))
    args.refuse(`--${drawn} needs one forecast, not several scenarios`);
  const stray = (["actual-out", "real-time-window", "real-time-look-ahead"] as const).find(
    (option) => args.has(option),
  );
  if (stray && path === undefined && !drawn) args.refuse(`--${stray} needs --actual or --seed`);
  const errors = drawn && errorsOf(args);
  const actual = path === undefined ? undefined : await loadInstance(path);
  return {
    args,
    settings,
    key: JSON.stringify({
      ...settings,
      workers: undefined,
      errors,
      actual: actual && inputHash(actual.doc),
    }),
    actualOf: (forecast) => (errors ? drawActual(forecast, errors) : actual),
    inputs: new Set([...args.files, ...args.texts("actual")].map(identityOf)),
  };
}

async function simulateOne({ args, settings, key, actualOf, inputs }: Call): Promise<ExitStatus> {
  const [out, actualOut] = [args.text("out"), args.text("actual-out")];
  const outputs = [out, actualOut].filter((path) => path !== undefined);
  if (new Set(outputs.map(identityOf)).size < outputs.length)
    args.refuse("--out and --actual-out must be different files");
  for (const path of outputs) ensureSolutionWritable(path, inputs);
  const status = new StatusLine(args.has("quiet"));
  const say = (message: string): void => {
    if (!args.has("quiet")) status.say(message);
  };
  const instances = await loadInstances(args.files);
  // A device such as /dev/stdout has no folder beside it.
  const beside = outputs.find((path) => !path.startsWith("/dev/"));
  let isFirst = true;
  const summary = await simulateFiles(instances, {
    settings,
    actual: actualOf(instances[0]),
    ignoreUnmodelled: args.has("ignore-unmodelled"),
    checkpoint: beside === undefined ? cacheFolderFor(args.files, key) : `${beside}.checkpoint`,
    force: args.has("force"),
    out,
    actualOut,
    partial: args.has("partial"),
    signal: interruption(),
    warn: (message) => status.say(`Warning: ${message}`),
    say,
    show(progress) {
      if (isFirst && instances.length > 1)
        say(`${takenAsScenarios(args.files)} To simulate each by itself, add --each.`);
      isFirst = false;
      status.show(`Solving ${progress}`, progress);
    },
    onLog: args.has("verbose") ? (line) => status.say(line) : undefined,
  });
  status.clear();
  const isComplete = summary.status === "complete";
  if (summary.failure) report(summary.failure);
  for (const path of outputs) {
    if (isComplete || (args.has("partial") && summary.stepsDone > 0)) say(`Wrote ${path}`);
    else report(`The run is not complete, so ${path} was not written.`);
  }
  if (!isComplete && summary.stepsDone > 0)
    say("The finished windows are kept, and the same command goes on from them.");
  const peakMemoryBytes = process.resourceUsage().maxRSS * 1024;
  if (args.has("json")) printJson({ ...summary, peakMemoryBytes });
  else print(simulationReport(summary));
  return isComplete ? EXIT.done : EXIT.no;
}

function simulateEach(
  { args, settings, key, actualOf, inputs }: Call,
  jobs: number,
): Promise<ExitStatus> {
  const stray = (["actual-out", "partial"] as const).find((option) => args.has(option));
  if (stray) args.refuse(`--${stray} is for one simulation, not for --each`);
  const [force, ignoreUnmodelled] = [args.has("force"), args.has("ignore-unmodelled")];
  const folder = args.text("out") ?? "solutions";
  return solveEach({
    files: args.files,
    folder,
    settings,
    jobs,
    force,
    ignoreUnmodelled,
    json: args.has("json"),
    quiet: args.has("quiet"),
    verbose: args.has("verbose"),
    simulation: {
      key,
      async run(instance, { name, out, ...listeners }) {
        const actual = actualOf(instance);
        const actualOut = actual && join(folder, `${name}.actual.solution.json`);
        if (actualOut) ensureSolutionWritable(actualOut, inputs);
        const checkpoint = `${out}.checkpoint`;
        const summary = await simulateFiles([instance], {
          settings,
          actual,
          ignoreUnmodelled,
          checkpoint,
          force,
          out,
          actualOut,
          partial: false,
          ...listeners,
        });
        const isComplete = summary.status === "complete";
        const otherwise = isComplete
          ? (summary.penalties.at(0)?.message ?? "")
          : simulationHeadline(summary);
        return {
          ...summary,
          message: summary.failure ?? summary.conflicts.at(0)?.message ?? otherwise,
          solution: isComplete ? basename(out) : undefined,
          actualSolution: isComplete && actualOut ? basename(actualOut) : undefined,
        };
      },
    },
  });
}

export async function simulateCommand(words: string[]): Promise<ExitStatus> {
  const args = new Arguments("uc-studio simulate", words, OPTIONS);
  if (args.files.length === 0) args.refuse("simulate needs an instance file");
  if (args.has("jobs") && !args.has("each")) args.refuse("--jobs needs --each");
  const jobs = readJobs(args);
  const call = await readCall(args);
  return args.has("each") ? simulateEach(call, jobs) : simulateOne(call);
}
