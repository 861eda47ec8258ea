import type { System } from "../system/system.ts";
import { explainFailure, NUMERICAL_TROUBLE, TOO_LARGE_TO_PROVE } from "./failures.ts";
import { relativeGap } from "./gap.ts";
import { ruleNotes } from "./notes.ts";
import { causeOf, type Launch, type Report, type Searcher } from "./workers/protocol.ts";
import type {
  Conflict,
  Progress,
  Solution,
  SolveResult,
  SolveSettings,
  WarmStart,
} from "./result.ts";
import { estimateColumns } from "./size.ts";
import { hopelessSize, sizeAdvice } from "./size-warning.ts";
import { TUNING, type Tuning } from "./tuning.ts";
import { COLD_START } from "./warm-start.ts";

const TICK_MS = 200;
/** A longer delay overflows a timer, which then fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** By how much a finished search may miss the gap, through HiGHS's tolerances or a curve's rounding. */
const SOLVER_TOLERANCE = 1e-5;
/** In $. Near a cost of zero, a relative tolerance alone would be smaller than rounding errors. */
const CENT = 0.01;

export interface SolveOptions {
  readonly launch: Launch;
  /** Aborting it stops the solve at once, and keeps the best schedule. */
  readonly signal?: AbortSignal;
  readonly warmStart?: WarmStart;
  /** Tests pass their own table, to force a stage of the search or to switch it off. */
  readonly tuning?: Tuning;
  readonly onProgress?: (progress: Progress) => void;
  /** Each schedule that is better than the last, already audited. */
  readonly onSolution?: (solution: Solution) => void;
  readonly onLog?: (line: string) => void;
}

/** Watches a search from outside it, so that Stop and the time limit hold in every phase. */
class Supervisor {
  private readonly began = performance.now();
  private searcher: Searcher | undefined;
  private readonly timers: ReturnType<typeof setTimeout>[] = [];
  private phase = "Starting the solver";
  private bound = -Infinity;
  private solution: Solution | undefined;
  private relaxedPrices: SolveResult["relaxedPrices"];
  private notes: readonly string[] = [];
  private conflicts: readonly Conflict[] | undefined;
  private warmStart: WarmStart;
  /** Why a search that ran to its end may have missed the gap. */
  private whyUnproven = NUMERICAL_TROUBLE;
  private over = false;

  constructor(
    private readonly scenarios: readonly System[],
    private readonly settings: SolveSettings,
    private readonly options: SolveOptions,
    private readonly resolve: (result: SolveResult) => void,
  ) {
    this.warmStart = options.warmStart ?? COLD_START;
  }

  start(): void {
    const { settings, options } = this;
    if (options.signal?.aborted) return this.end("stopped");
    const refusal = hopelessSize(this.scenarios);
    if (refusal) return this.end("failed", refusal);
    options.signal?.addEventListener("abort", this.stop);
    this.timers.push(setInterval(() => options.onProgress?.(this.progress()), TICK_MS));
    if (settings.timeLimit * 1000 < LONGEST_TIMER_MS) {
      this.timers.push(setTimeout(() => this.end("time-limit"), settings.timeLimit * 1000));
    }
    options.onProgress?.(this.progress());
    this.launch();
  }

  private launch(): void {
    const { scenarios } = this;
    const { tuning = TUNING, warmStart } = this.options;
    const gap =
      estimateColumns(scenarios) <= tuning.search.exactUpToColumns ? 0 : this.settings.gap;
    const request = {
      scenarios,
      settings: { ...this.settings, gap },
      warmStart,
      tuning,
    };
    try {
      this.searcher = this.options.launch(request, (report) => this.receive(report));
    } catch (error) {
      this.receive({ kind: "failed", cause: causeOf(error) });
    }
  }

  /** A lower bound above the audited cost of a schedule cannot be true, so it proves nothing. */
  private get boundIsFalse(): boolean {
    const cost = this.solution?.verdict.cost ?? Infinity;
    return this.bound > cost + Math.max(CENT, SOLVER_TOLERANCE * Math.abs(cost));
  }

  /** Ends the run if the best schedule refutes the bound. */
  private checkBound(): void {
    if (!this.boundIsFalse) return;
    const cause = `its lower bound of ${this.bound.toFixed(2)} is above the audited cost of its schedule, so the schedule is valid but its gap is unknown`;
    this.end("failed", explainFailure(cause));
  }

  /** A wider gap saves memory only once there is a schedule. */
  private advice(): string {
    const wider = this.solution ? "A wider gap needs smaller models. " : "";
    return wider + sizeAdvice(this.scenarios);
  }

  private readonly stop = (): void => this.end("stopped");

  private progress(): Progress {
    const objective = this.solution?.verdict.cost ?? null;
    const known = Number.isFinite(this.bound) && !this.conflicts && !this.boundIsFalse;
    // A bound that is not false may still pass the cost by a rounding error.
    const bound = known ? Math.min(this.bound, objective ?? Infinity) : null;
    const gap = objective === null || bound === null ? Infinity : relativeGap(objective, bound);
    const seconds = (performance.now() - this.began) / 1000;
    return { phase: this.phase, seconds, objective, bound, gap: gap < Infinity ? gap : null };
  }

  private log(text: string): void {
    this.options.onLog?.(`${this.progress().seconds.toFixed(2).padStart(7)} s  ${text}`);
  }

  private receive(report: Report): void {
    if (this.over) return;
    switch (report.kind) {
      case "finished":
        return this.end("finished");
      case "failed":
        return this.end("failed", explainFailure(report.cause, report.addressLimit, this.advice()));
      case "log":
        return this.log(report.line);
      case "bound":
        this.bound = Math.max(this.bound, report.bound);
        return this.checkBound();
      case "hints":
        this.warmStart = { ...this.warmStart, ...report.hints };
        return;
      case "relaxed":
        this.relaxedPrices = report.prices;
        return;
      case "unproven":
        this.whyUnproven = TOO_LARGE_TO_PROVE;
        return;
      case "infeasible":
        this.conflicts = report.conflicts;
        return;
      case "phase":
        this.phase = report.phase;
        this.log(report.phase);
        break;
      case "solution":
        if (this.solution && report.solution.verdict.cost >= this.solution.verdict.cost) return;
        this.solution = report.solution;
        this.notes = report.notes;
        this.warmStart = { ...this.warmStart, ...report.hints };
        this.log(`Audited schedule costing ${report.solution.verdict.cost.toFixed(2)}`);
        this.options.onSolution?.(report.solution);
    }
    this.options.onProgress?.(this.progress());
    this.checkBound();
  }

  private end(ended: SolveResult["ended"], failure?: string): void {
    if (this.over) return;
    this.over = true;
    this.options.signal?.removeEventListener("abort", this.stop);
    this.timers.forEach(clearTimeout);
    this.searcher?.stop();
    const { scenarios, settings, solution, conflicts, warmStart } = this;
    const { objective, bound, gap, seconds } = this.progress();
    const allowed = settings.gap + (ended === "finished" ? SOLVER_TOLERANCE : 0);
    const proven = objective === bound || (gap !== null && gap <= allowed);
    const withSchedule = proven ? "optimal" : "feasible";
    const status = solution ? withSchedule : conflicts ? "infeasible" : "no-solution";
    this.log(
      failure ??
        `Ended (${ended}): ${status}${bound === null ? "" : `, bound ${bound.toFixed(2)}`}`,
    );
    const notes =
      status === "infeasible" ? ruleNotes(scenarios, settings.rules, undefined) : [...this.notes];
    if (ended === "finished" && status === "feasible")
      notes.unshift(`The search ended without proving the gap. ${this.whyUnproven}`);
    this.resolve({
      status,
      ended,
      failure,
      objective,
      bound,
      gap,
      seconds,
      solution,
      ...(this.relaxedPrices && { relaxedPrices: this.relaxedPrices }),
      conflicts: conflicts ?? [],
      notes,
      warmStart,
    });
  }
}

/** Solves the scenarios as one problem. Never rejects: a crash is a result that `failed`. */
export function solve(
  scenarios: readonly System[],
  settings: SolveSettings,
  options: SolveOptions,
): Promise<SolveResult> {
  return new Promise((resolve) => new Supervisor(scenarios, settings, options, resolve).start());
}
