import { availableParallelism } from "node:os";
import { DEFAULT_SETTINGS, type SolveSettings } from "../solve/result.ts";
import { Arguments } from "./arguments.ts";
import { ensureWritable, identityOf } from "./disk.ts";
import { EXIT, type ExitStatus } from "./exit.ts";
import { loadInstances } from "./inputs.ts";
import { interruption } from "./interrupt.ts";
import { progressText, StatusLine } from "./progress.ts";
import { solveReport } from "./report.ts";
import { runSolve, saveSolution } from "./solve-run.ts";
import { print, printJson, report } from "./terminal.ts";

const OPTIONS = {
  gap: "string",
  "time-limit": "string",
  rules: "string",
  out: "string",
  "write-model": "string",
  workers: "string",
  "ignore-unmodelled": "boolean",
  json: "boolean",
  quiet: "boolean",
  verbose: "boolean",
  each: "boolean",
  jobs: "string",
  force: "boolean",
} as const;

export type SolveArguments = Arguments<keyof typeof OPTIONS>;

/** Each worker holds a copy of the model, so more than this by default costs too much memory. */
const USUAL_WORKERS = 4;
const MOST_THREADS = 256;

function readSettings(args: SolveArguments, jobs: number): SolveSettings {
  const cores = Math.max(1, Math.floor(availableParallelism() / jobs));
  const fraction = "a fraction from 0 to below 1, such as 0.01 for 1%";
  return {
    gap: args.number("gap", fraction, (gap) => gap < 1) ?? DEFAULT_SETTINGS.gap,
    timeLimit: args.number("time-limit", "a number of seconds above 0", (s) => s > 0) ?? Infinity,
    rules: args.rules(),
    workers: args.count("workers", MOST_THREADS) ?? Math.min(cores, USUAL_WORKERS),
  };
}

async function solveOne(args: SolveArguments, settings: SolveSettings): Promise<ExitStatus> {
  const out = args.text("out");
  if (out !== undefined && /\.(xlsx|csv|mps|lp|sol)$/i.test(out)) {
    args.refuse(`${out}: --out writes solution JSON, so name it .json or .json.gz`);
  }
  const inputs = new Set(args.files.map(identityOf));
  if (out !== undefined) ensureWritable(out, inputs);
  const status = new StatusLine(args.has("quiet"));
  const readFrom = performance.now();
  const run = await runSolve(await loadInstances(args.files), {
    settings,
    ignoreUnmodelled: args.has("ignore-unmodelled"),
    limitFrom: 0,
    readFrom,
    signal: interruption(),
    warn: (message) => status.say(`Warning: ${message}`),
    onProgress: (progress) => status.show(progressText(progress), progress.phase),
    onLog: args.has("verbose") ? (line) => status.say(line) : undefined,
  });
  status.clear();
  const { summary } = run;
  if (summary.failure) report(summary.failure);
  if (out !== undefined) {
    const saved = await saveSolution(out, run);
    if (!saved) report(`There is no schedule, so ${out} was not written.`);
    else if (!args.has("quiet")) report(`Wrote ${out}`);
  }
  const peakMemoryBytes = process.resourceUsage().maxRSS * 1024;
  if (args.has("json")) printJson({ ...summary, peakMemoryBytes });
  else print(solveReport(summary));
  return summary.objective === null ? EXIT.no : EXIT.done;
}

export async function solveCommand(words: string[]): Promise<ExitStatus> {
  const args = new Arguments("uc-studio solve", words, OPTIONS);
  const jobs = args.count("jobs", MOST_THREADS) ?? 1;
  const settings = readSettings(args, Math.min(jobs, args.files.length));
  if (args.files.length === 0) args.refuse("solve needs an instance file");
  const stray = (["jobs", "force"] as const).find((option) => args.has(option));
  if (stray) args.refuse(`--${stray} needs --each`);
  return solveOne(args, settings);
}
