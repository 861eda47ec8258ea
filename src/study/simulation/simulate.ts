// The rolling horizon: solves a window and its look-ahead, keeps the window, and goes on from its end.
import { audit } from "../../schedule/audit.ts";
import { pack, unpack } from "../../schedule/packed.ts";
import { COLD_START } from "../../solve/warm-start.ts";
import type { System } from "../../system/system.ts";
import { fingerprint, layoutOf } from "./fingerprint.ts";
import { Foresight } from "./foresight.ts";
import { shiftLimits } from "./hints.ts";
import { stepsOf } from "../../solve/windows/kept.ts";
import { dispatchRealTime } from "./real-time.ts";
import { isSetback, solveWindow, type Course } from "./solve-window.ts";
import { checkSimulation, spanFrom, stepRatio } from "./spans.ts";
import {
  coarsened,
  INITIAL,
  statesAfter,
  type State,
  windowsOf,
  type Kept,
} from "../../solve/windows/state.ts";
import {
  WINDOW_FORMAT,
  type FinishedWindow,
  type Setback,
  type Simulation,
  type SimulationSettings,
  type SolveWindow,
  type Span,
  type UnpackedWindow,
} from "./types.ts";

export interface SimulateOptions {
  /** It should stop when `signal` does. */
  readonly solve: SolveWindow;
  /** Aborting it drops the window in progress, and keeps those that are finished. */
  readonly signal?: AbortSignal;
  /** Dispatched in real time after each window. */
  readonly actual?: System;
  /** An earlier run's windows. They are kept up to the first whose data or settings have changed. */
  readonly done?: Iterable<FinishedWindow>;
  /** Keeps changed ones too, for as long as they obey the edited instance's rules. */
  readonly keepEdited?: boolean;
  /** Called as each of `done` is found to hold. Checking the next one waits for what this returns. */
  readonly onChecked?: (window: FinishedWindow) => unknown;
  /** Called once, before any solve, with those of `done` that are kept. */
  readonly onResume?: (windows: readonly FinishedWindow[]) => unknown;
  /** Called before each window is solved. */
  readonly onSpan?: (span: Span) => void;
  /** The next window waits for what this returns. */
  readonly onWindow?: (window: FinishedWindow) => unknown;
}

/** Where a simulation stands. With real time, `scenarios` follow from `actual`. */
interface Position {
  readonly step: number;
  readonly scenarios: readonly State[];
  readonly actual: State;
}

class Simulator {
  readonly start: Position;
  private readonly dayAhead: Course;
  private readonly realTime: Course | undefined;
  private readonly actual: readonly System[];
  private readonly ratio: number;
  private readonly layout: string;

  constructor(
    private readonly scenarios: readonly System[],
    private readonly settings: SimulationSettings,
    { solve, signal, actual }: SimulateOptions,
  ) {
    const course = (systems: readonly System[]): Course => ({
      foresight: new Foresight(systems, settings.rules),
      settings,
      solve,
      signal,
    });
    this.actual = actual ? [actual] : [];
    this.dayAhead = course(scenarios);
    this.realTime = actual && course([actual]);
    this.ratio = actual ? stepRatio(scenarios[0], actual) : 1;
    this.layout = layoutOf([...scenarios, ...this.actual]);
    this.start = { step: 0, scenarios: scenarios.map(() => INITIAL), actual: INITIAL };
  }

  spanAt(step: number): Span {
    return spanFrom(step, this.scenarios, this.settings.window, this.settings.lookAhead);
  }

  /** The scenarios and the actual instance from a position up to a step of the forecast. */
  private ahead({ step, scenarios, actual }: Position, until: number): [System[], System[]] {
    return [
      windowsOf(this.scenarios, step, until, scenarios),
      windowsOf(this.actual, step * this.ratio, until * this.ratio, [actual]),
    ];
  }

  private inputAt(position: Position): string {
    const { gap, timeLimit, rules, realTimeWindow = 1, realTimeLookAhead = 1 } = this.settings;
    const span = this.spanAt(position.step);
    const [forecast, actual] = this.ahead(position, span.until);
    const systems = [...this.dayAhead.foresight.guarded(forecast, span.until), ...actual];
    const data = systems.map((system) => ({ ...system, name: "", nextFormat: undefined }));
    return fingerprint([span, { gap, timeLimit, rules, realTimeWindow, realTimeLookAhead }, data]);
  }

  after(position: Position, window: UnpackedWindow): Position {
    const [forecast, actual] = this.ahead(position, window.to);
    const steps = window.to - window.from;
    if (!window.realTime)
      return { ...position, step: window.to, scenarios: statesAfter(forecast, window, steps) };
    const [state] = statesAfter(actual, window.realTime, steps * this.ratio);
    return {
      step: window.to,
      scenarios: forecast.map(() => coarsened(state, this.ratio)),
      actual: state,
    };
  }

  /** Whether a stored window begins at this position and passes the audit from there. */
  private holds(position: Position, window: UnpackedWindow): boolean {
    const { format, layout, from, to, realTime } = window;
    if (format !== WINDOW_FORMAT || layout !== this.layout) return false;
    if (from !== position.step || !(to > from && to <= this.scenarios[0].steps)) return false;
    const passes = (systems: System[], kept: Kept | undefined): boolean =>
      kept === undefined
        ? systems.length === 0
        : stepsOf(kept) === systems[0].steps &&
          audit(systems, kept.schedules, this.settings.rules).violations.length === 0;
    const [forecast, actual] = this.ahead(position, to);
    return passes(forecast, window) && passes(actual, realTime);
  }

  /** The stored windows that still hold. One that strands a device after an edit is solved again. */
  async resume({ done = [], keepEdited, onChecked }: SimulateOptions): Promise<{
    windows: FinishedWindow[];
    position: Position;
    outdated: number;
  }> {
    const windows: FinishedWindow[] = [];
    let [position, outdated] = [this.start, 0];
    for (const stored of done) {
      const window = unpack<UnpackedWindow>(stored);
      if (!this.holds(position, window)) break;
      const isCurrent = window.input === this.inputAt(position);
      if (!isCurrent && !keepEdited) break;
      const next = this.after(position, window);
      const { units, storage } = this.realTime
        ? this.realTime.foresight.stranded(
            { from: window.from * this.ratio, to: window.to * this.ratio },
            [position.actual],
            [next.actual],
          )
        : this.dayAhead.foresight.stranded(window, position.scenarios, next.scenarios);
      if (units.length > 0 || storage) break;
      windows.push(stored);
      position = next;
      if (!isCurrent) outdated++;
      await onChecked?.(stored);
    }
    return { windows, position, outdated };
  }

  async solve(
    position: Position,
    previous: FinishedWindow | undefined,
  ): Promise<UnpackedWindow | Setback> {
    const began = performance.now();
    const span = this.spanAt(position.step);
    const solved = await solveWindow(
      this.dayAhead,
      span,
      position.scenarios,
      previous && { ...COLD_START, limits: previous.hints.limits },
    );
    if (isSetback(solved)) return solved;
    const realTime =
      this.realTime &&
      (await dispatchRealTime(this.realTime, this.settings, solved, position.actual));
    if (realTime && isSetback(realTime)) return realTime;
    return {
      format: WINDOW_FORMAT,
      layout: this.layout,
      input: this.inputAt(position),
      ...solved.figures,
      ...solved.kept,
      hints: {
        limits: shiftLimits(solved, span.to - span.from, this.spanAt(span.to).until - span.to),
      },
      ...(realTime && { realTime }),
      seconds: (performance.now() - began) / 1000,
    };
  }
}

/** Throws `InputError` for what `checkSimulation` refuses. A solver's crash is a run that `failed`. */
export async function simulate(
  scenarios: readonly System[],
  settings: SimulationSettings,
  options: SimulateOptions,
): Promise<Simulation> {
  checkSimulation(scenarios, options.actual);
  const simulator = new Simulator(scenarios, settings, options);
  const { windows, outdated, position: resumedAt } = await simulator.resume(options);
  const done = { windows, outdated, resumed: windows.length };
  await options.onResume?.([...windows]);
  for (let position = resumedAt; position.step < scenarios[0].steps;) {
    options.onSpan?.(simulator.spanAt(position.step));
    const window = await simulator.solve(position, windows.at(-1));
    if (isSetback(window)) return { ...window, ...done };
    const finished = pack(window);
    windows.push(finished);
    await options.onWindow?.(finished);
    position = simulator.after(position, window);
  }
  return { status: "complete", ended: "finished", conflicts: [], ...done };
}
