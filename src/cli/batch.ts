// `solve --each` and `simulate --each`: many files as separate problems.
import { setMaxListeners } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../instance/input-error.ts";
import { counted } from "../instance/wording.ts";
import { money } from "../schedule/amounts.ts";
import type { SolveSettings } from "../solve/result.ts";
import type { Instance } from "../study/instance.ts";
import { BatchFolder, NOT_RUN, sha256, type Entry, type FileSummary } from "./batch-folder.ts";
import { ensureWritable, identityOf, readBytes } from "./disk.ts";
import { EXIT, type ExitStatus } from "./exit.ts";
import { loadInstance } from "./inputs.ts";
import { interruption } from "./interrupt.ts";
import { ensureSolutionWritable } from "./outputs.ts";
import { percent, StatusLine } from "./progress.ts";
import { headline } from "./report.ts";
import type { SimulateFilesOptions } from "./simulate-files.ts";
import { solveFiles, saveSolution } from "./solve-files.ts";
import { aligned, print, printJson } from "./terminal.ts";

/** The summary lists every file, so rewriting it after each of many small ones would be quadratic. */
const SUMMARY_INTERVAL_MS = 5000;

export interface BatchOptions {
  readonly files: readonly string[];
  readonly folder: string;
  readonly settings: SolveSettings;
  readonly jobs: number;
  readonly force: boolean;
  readonly ignoreUnmodelled: boolean;
  readonly json: boolean;
  readonly quiet: boolean;
  readonly verbose: boolean;
  /** Simulates each file in place of solving it. A file is done only under the same `key`. */
  readonly simulation?: {
    readonly key: string;
    run(instance: Instance, job: Job): Promise<FileSummary>;
  };
}

/** One file's name in the folder, the path of its solution, and where to report. */
interface Job extends Pick<SimulateFilesOptions, "signal" | "warn" | "say" | "show" | "onLog"> {
  readonly name: string;
  readonly out: string;
}

interface Row extends FileSummary {
  readonly file: string;
  readonly skipped: boolean;
}

class Batch {
  readonly rows: Row[];
  readonly folder: BatchFolder;
  private readonly inputs: ReadonlySet<string>;
  private readonly claims: { name: string; entry: Entry }[];
  private readonly status: StatusLine;
  private readonly signal = interruption();
  /** What each running file is doing. */
  private readonly running = new Map<string, string>();
  private finished = 0;
  private summarisedAt = -Infinity;

  constructor(private readonly options: BatchOptions) {
    const files = [...new Map(options.files.map((file) => [resolve(file), file])).values()];
    this.inputs = new Set(files.map(identityOf));
    this.folder = new BatchFolder(options.folder);
    ensureWritable(this.folder.summaryPath, this.inputs);
    this.claims = files.map((file) => this.folder.claim(file));
    this.rows = files.map((file) => ({ file, ...NOT_RUN, skipped: false }));
    this.status = new StatusLine(options.quiet);
    setMaxListeners(0, this.signal);
  }

  async run(): Promise<void> {
    const queue = this.rows.keys();
    const work = async (): Promise<void> => {
      for (const i of queue) {
        // Skipped and bad files never wait, and a signal is only heard between turns of the loop.
        await new Promise(setImmediate);
        if (!this.signal.aborted) await this.process(i);
      }
    };
    await Promise.all(Array.from({ length: this.options.jobs }, work));
    this.status.clear();
    this.folder.writeSummary();
  }

  /** Whether solving the same content again, with these settings, could give nothing better. */
  private isDone(entry: Entry): boolean {
    const { outcome, gap = 1, timeLimit, ignoreUnmodelled } = entry;
    const { settings, force, simulation } = this.options;
    if (force || outcome.rules !== settings.rules || entry.simulation !== simulation?.key)
      return false;
    if (ignoreUnmodelled && !this.options.ignoreUnmodelled) return false;
    if (outcome.solution !== undefined && !this.folder.holdsSolution(entry)) return false;
    if (simulation) return outcome.status === "complete" || outcome.status === "infeasible";
    if (outcome.status === "infeasible" || (outcome.gap ?? Infinity) <= settings.gap) return true;
    if (outcome.status === "optimal" && gap <= settings.gap) return true;
    return outcome.ended === "time-limit" && (timeLimit ?? Infinity) >= settings.timeLimit;
  }

  private async process(i: number): Promise<void> {
    const { file } = this.rows[i];
    const { name, entry: before } = this.claims[i];
    let after: Entry;
    try {
      const solved = await this.solve(file, name, before);
      if (!solved) return;
      after = solved;
      if (after !== before) this.folder.write(name, after);
    } catch (error) {
      const message = error instanceof InputError ? error.message : `${file}: ${String(error)}`;
      after = { ...before, file, sha256: undefined, outcome: { status: "error", message } };
      this.folder.write(name, after);
    }
    const row = (this.rows[i] = { file, ...after.outcome, skipped: after === before });
    this.running.delete(file);
    const count = `[${++this.finished}/${this.rows.length}]`;
    if (row.status === "error") this.status.say(`${count} ${row.message}`);
    else if (!this.options.quiet) {
      this.status.say(`${count} ${file}: ${row.skipped ? "already done" : row.status}`);
    }
    if (performance.now() - this.summarisedAt < SUMMARY_INTERVAL_MS) return;
    this.folder.writeSummary();
    this.summarisedAt = performance.now();
  }

  /** `undefined` if it was stopped with nothing to show, and `before` itself if that is done. */
  private async solve(file: string, name: string, before: Entry): Promise<Entry | undefined> {
    const { settings, ignoreUnmodelled, verbose, quiet, simulation } = this.options;
    const began = performance.now();
    const bytes = readBytes(file);
    const content = sha256(bytes);
    if (content === before.sha256 && this.isDone(before)) return before;
    const solution = `${name}.solution.json`;
    const path = join(this.folder.path, solution);
    ensureSolutionWritable(path, this.inputs);
    const instance = await loadInstance(file, bytes);
    const say = (line: string): void => this.status.say(`${file}: ${line}`);
    const listeners = {
      signal: this.signal,
      warn: (message: string) => this.status.say(`Warning: ${file}: ${message}`),
      onLog: verbose ? say : undefined,
    };
    const entryOf = (outcome: FileSummary): Entry => {
      // An earlier run's solution would pass for this one's.
      if (!outcome.solution && before.outcome.solution === solution) rmSync(path, { force: true });
      if (!outcome.actualSolution && before.outcome.actualSolution)
        rmSync(join(this.folder.path, basename(before.outcome.actualSolution)), { force: true });
      return {
        ...before,
        file,
        sha256: content,
        solutionSha256: outcome.solution && sha256(readFileSync(path)),
        gap: settings.gap,
        timeLimit: Number.isFinite(settings.timeLimit) ? settings.timeLimit : null,
        ignoreUnmodelled,
        simulation: simulation?.key,
        outcome,
      };
    };
    if (simulation) {
      const show = (doing: string): void => this.show(file, doing);
      const job = { ...listeners, name, out: path, show, say: quiet ? () => undefined : say };
      return entryOf(await simulation.run(instance, job));
    }
    const run = await solveFiles([instance], {
      settings,
      ignoreUnmodelled,
      limitFrom: began,
      readFrom: began,
      ...listeners,
      onProgress: ({ phase, gap }) => this.show(file, gap === null ? phase : `gap ${percent(gap)}`),
    });
    const { summary } = run;
    if (summary.ended === "stopped" && summary.status === "no-solution") return undefined;
    const earlier =
      content === before.sha256 &&
      before.simulation === undefined &&
      before.outcome.rules === settings.rules &&
      this.folder.holdsSolution(before);
    const worse = (summary.objective ?? Infinity) > (before.outcome.objective ?? Infinity);
    // A second try that was cut short must not replace the first one's better schedule.
    if (earlier && worse && summary.ended !== "finished") return { ...before };
    const saved = await saveSolution(path, run);
    const [penalty] = summary.penalties;
    const message =
      summary.failure ??
      summary.conflicts[0]?.message ??
      (summary.status === "optimal" ? (penalty?.message ?? "") : headline(summary));
    return entryOf({ ...summary, message, solution: saved ? solution : undefined });
  }

  private show(file: string, doing: string): void {
    this.running.set(file, `${basename(file)}: ${doing}`);
    const all = [...this.running.values()].join(" | ");
    this.status.show(`${this.finished} of ${this.rows.length} done. ${all}`);
  }
}

function table(rows: readonly Row[]): string[] {
  const cell = (value: number | null | undefined, format: (value: number) => string): string =>
    typeof value === "number" ? format(value) : "";
  const cells = rows.map(({ file, status, skipped, objective, gap, seconds, penalties }) => [
    file,
    skipped ? `${status} (already done)` : status,
    cell(objective, money),
    cell(gap, percent),
    cell(seconds, (s) => s.toFixed(1)),
    penalties?.length ? String(penalties.length) : "",
  ]);
  return aligned([["File", "Status", "Cost", "Gap", "Seconds", "Penalties"], ...cells], 2);
}

export async function solveEach(options: BatchOptions): Promise<ExitStatus> {
  const batch = new Batch(options);
  await batch.run();
  const { rows, folder } = batch;
  const solved = rows.filter(({ solution }) => solution !== undefined).length;
  if (options.json) printJson({ results: rows, summary: folder.summaryPath });
  else {
    const total = `${solved} of ${counted(rows.length, "file")} with a schedule`;
    print([...table(rows), "", `${total}. The summary is ${folder.summaryPath}`]);
  }
  if (rows.some(({ status }) => status === "error")) return EXIT.unusable;
  return solved === rows.length ? EXIT.done : EXIT.no;
}
