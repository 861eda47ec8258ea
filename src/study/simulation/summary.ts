// A simulation of files, from their checks to its result as plain JSON.
import type { MeanPrices } from "../../schedule/analysis/by-group.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { Instance } from "../instance.ts";
import { prepare, type Study } from "../prepare.ts";
import { summarise, type Summary } from "../summary.ts";
import { dayAheadResult, realTimeResult, type SimulatedResult } from "./results.ts";
import { checkSimulation } from "./spans.ts";
import type { Simulation, WindowFigures } from "./types.ts";

export interface SimulationStudy {
  readonly forecast: Study;
  readonly actual?: Study;
}

/** The objective and the bound cover the look-ahead too, so they do not add up to the whole. */
export interface WindowSummary extends Omit<WindowFigures, "from" | "to" | "until"> {
  /** Counted from 1. The kept steps end with `lastStep`. */
  readonly firstStep: number;
  readonly lastStep: number;
}

/** The costs and the penalties are those of the steps that are done. */
export interface SimulationSummary extends Omit<Summary, "status" | "bound" | "gap"> {
  readonly status: Simulation["status"];
  /** Only with an actual instance. Like `objective`, it is `null` unless the run is complete. */
  readonly actualObjective?: number | null;
  readonly actual?: Pick<Summary, "costs" | "penalties" | "warnings" | "notes"> & MeanPrices;
  readonly steps: number;
  readonly stepsDone: number;
  /** How many windows were taken over from an earlier run. */
  readonly resumed: number;
  readonly windows: readonly WindowSummary[];
}

export interface SimulatedStudy {
  readonly summary: SimulationSummary;
  readonly dayAhead: SimulatedResult;
  readonly realTime?: SimulatedResult;
}

/** Throws `InputError`. `option` is how the caller ignores the unmodelled. */
export function prepareSimulation(
  files: readonly Instance[],
  actualFile: Instance | undefined,
  ignoreUnmodelled: boolean,
  option?: string,
): SimulationStudy {
  const forecast = prepare(files, ignoreUnmodelled, option);
  const actual = actualFile && prepare([actualFile], ignoreUnmodelled, option);
  const names = [...files, ...(actual?.instances ?? [])].map(({ name }) => name);
  checkSimulation(forecast.scenarios, actual?.scenarios[0], names);
  return { forecast, actual };
}

export function summariseSimulation(
  { forecast, actual }: SimulationStudy,
  simulation: Simulation,
  rules: Rules,
): SimulatedStudy {
  const { status, windows, resumed } = simulation;
  const dayAhead = dayAheadResult(forecast.scenarios, simulation, rules);
  const realTime = actual && realTimeResult(actual.scenarios[0], simulation, rules);
  const summaryOf = (study: Study, { scenarios, result }: SimulatedResult): Summary =>
    summarise({ ...study, scenarios }, rules, result);
  const { bound: _bound, gap: _gap, ...planned } = summaryOf(forecast, dayAhead);
  const real = actual && realTime && summaryOf(actual, realTime);
  const ifComplete = (cost: number | null): number | null => (status === "complete" ? cost : null);
  const summary: SimulationSummary = {
    ...planned,
    status,
    objective: ifComplete(planned.objective),
    conflicts: [...planned.conflicts, ...(real?.conflicts ?? [])],
    ...(real && {
      actualObjective: ifComplete(real.objective),
      actual: {
        costs: real.costs,
        penalties: real.penalties,
        meanPrice: real.meanPrice,
        meanPriceWithoutPenalties: real.meanPriceWithoutPenalties,
        penaltyPriceSteps: real.penaltyPriceSteps,
        warnings: real.warnings,
        notes: real.notes,
      },
    }),
    steps: forecast.scenarios[0].steps,
    stepsDone: windows.at(-1)?.to ?? 0,
    resumed,
    windows: windows.map((window) => ({
      firstStep: window.from + 1,
      lastStep: window.to,
      status: window.status,
      objective: window.objective,
      bound: window.bound,
      gap: window.gap,
      seconds: window.seconds,
    })),
  };
  return { summary, dayAhead, realTime };
}
