import { ensureModelFits } from "../model/files/model-size.ts";
import { DEFAULT_SETTINGS, type SolveSettings } from "../solve/result.ts";
import { Arguments } from "./arguments.ts";
import { ensureWritable, identityOf, writeAtomically } from "./disk.ts";
import { EXIT, type ExitStatus } from "./exit.ts";
import { loadInstances } from "./inputs.ts";
import { interruption } from "./interrupt.ts";
import { ensureSolutionWritable, modelFormatOf } from "./outputs.ts";
import { progressText, StatusLine } from "./progress.ts";
import { solveReport, takenAsScenarios } from "./report.ts";
import { solveFiles, saveSolution } from "./solve-files.ts";
import { print, printJson, report } from "./terminal.ts";

/** The options that `simulate` has too. */
export const SEARCH_OPTIONS = {
  gap: "string",
  "time-limit": "string",
  rules: "string",
  out: "string",
  workers: "string",
  "ignore-unmodelled": "boolean",
  json: "boolean",
  quiet: "boolean",
  verbose: "boolean",
  each: "boolean",
  jobs: "string",
  force: "boolean",
} as const;

const OPTIONS = { ...SEARCH_OPTIONS, "write-model": "string" } as const;

type SearchArguments = Arguments<keyof typeof SEARCH_OPTIONS>;
type SolveArguments = Arguments<keyof typeof OPTIONS>;

const MOST_THREADS = 256;

export const readJobs = (args: SearchArguments): number => args.count("jobs", MOST_THREADS) ?? 1;

export function readSettings(
  args: SearchArguments,
  usualGap = DEFAULT_SETTINGS.gap,
): SolveSettings {
  const fraction = "a fraction from 0 to below 1, such as 0.01 for 1%";
  return {
    gap: args.number("gap", fraction, (gap) => gap < 1) ?? usualGap,
    timeLimit: args.number("time-limit", "a number of seconds above 0", (s) => s > 0) ?? Infinity,
    rules: args.rules(),
    workers: args.count("workers", MOST_THREADS) ?? 1,
  };
}

async function solveOne(args: SolveArguments, settings: SolveSettings): Promise<ExitStatus> {
  const [out, model] = [args.text("out"), args.text("write-model")];
  const format =
    model && (modelFormatOf(model) ?? args.refuse(`${model}: the name must end in .mps or .lp`));
  const inputs = new Set(args.files.map(identityOf));
  if (out !== undefined) ensureSolutionWritable(out, inputs);
  if (model !== undefined) ensureWritable(model, inputs);
  const status = new StatusLine(args.has("quiet"));
  const verbose = args.has("verbose");
  const readFrom = performance.now();
  const instances = await loadInstances(args.files);
  const run = await solveFiles(instances, {
    settings,
    ignoreUnmodelled: args.has("ignore-unmodelled"),
    limitFrom: 0,
    readFrom,
    signal: interruption(),
    onAccepted: ({ scenarios }) => {
      if (format) ensureModelFits(scenarios);
      if (instances.length > 1 && !args.has("quiet"))
        status.say(`${takenAsScenarios(args.files)} To solve each by itself, add --each.`);
    },
    warn: (message) => status.say(`Warning: ${message}`),
    // The solver's log names each phase itself.
    onProgress: args.has("quiet")
      ? undefined
      : (progress) => status.show(progressText(progress), verbose ? "" : progress.phase),
    onLog: verbose ? (line) => status.say(line) : undefined,
  });
  status.clear();
  const { summary } = run;
  if (summary.failure) report(summary.failure);
  if (out !== undefined) {
    const saved = await saveSolution(out, run);
    if (!saved) report(`There is no schedule, so ${out} was not written.`);
    else if (!args.has("quiet")) report(`Wrote ${out}`);
  }
  if (model && format) {
    const { modelOfSolve } = await import("./model-file.ts");
    writeAtomically(model, modelOfSolve(run.study.scenarios, settings.rules, run.result, format));
    if (!args.has("quiet")) report(`Wrote ${model}`);
  }
  const peakMemoryBytes = process.resourceUsage().maxRSS * 1024;
  if (args.has("json")) printJson({ ...summary, peakMemoryBytes });
  else print(solveReport(summary));
  return summary.objective === null ? EXIT.no : EXIT.done;
}

export async function solveCommand(words: string[]): Promise<ExitStatus> {
  const args = new Arguments("uc-studio solve", words, OPTIONS);
  const jobs = readJobs(args);
  const settings = readSettings(args);
  if (args.files.length === 0) args.refuse("solve needs an instance file");
  if (!args.has("each")) {
    const stray = (["jobs", "force"] as const).find((option) => args.has(option));
    return stray ? args.refuse(`--${stray} needs --each`) : solveOne(args, settings);
  }
  if (args.has("write-model")) args.refuse("--write-model is for one problem, not for --each");
  const { solveEach } = await import("./batch.ts");
  return solveEach({
    files: args.files,
    folder: args.text("out") ?? "solutions",
    settings,
    jobs,
    force: args.has("force"),
    ignoreUnmodelled: args.has("ignore-unmodelled"),
    json: args.has("json"),
    quiet: args.has("quiet"),
    verbose: args.has("verbose"),
  });
}
