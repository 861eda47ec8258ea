// One simulation from its files to its solutions, by itself or as one case of a batch.
import { clockTime, timeSpan } from "../instance/time.ts";
import { counted } from "../instance/wording.ts";
import { solve } from "../solve/solve.ts";
import type { Instance } from "../study/instance.ts";
import { simulate } from "../study/simulation/simulate.ts";
import {
  prepareSimulation,
  summariseSimulation,
  type SimulationSummary,
} from "../study/simulation/summary.ts";
import type { SimulationSettings } from "../study/simulation/types.ts";
import { formatSeconds } from "../study/wording/format.ts";
import { Checkpoint } from "./checkpoint.ts";
import { saveSolution } from "./solve-files.ts";
import { launch } from "./threads.ts";

export interface SimulateFilesOptions {
  readonly settings: SimulationSettings;
  readonly actual?: Instance;
  readonly ignoreUnmodelled: boolean;
  /** The folder of the checkpoint, and whether to start again whatever it holds. */
  readonly checkpoint: string;
  readonly force: boolean;
  /** A run that is not complete writes these only if `partial` is set, as solutions of the steps done. */
  readonly out?: string;
  readonly actualOut?: string;
  readonly partial: boolean;
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
  /** A line that stays, and one that the next replaces. */
  readonly say: (message: string) => void;
  readonly show: (progress: string) => void;
  readonly onLog?: (line: string) => void;
}

export async function simulateFiles(
  instances: readonly Instance[],
  options: SimulateFilesOptions,
): Promise<SimulationSummary> {
  const { settings, signal, onLog, say } = options;
  const began = performance.now();
  const study = prepareSimulation(
    instances,
    options.actual,
    options.ignoreUnmodelled,
    "--ignore-unmodelled",
  );
  const { scenarios } = study.forecast;
  const [horizon] = scenarios;
  const checkpoint = new Checkpoint(options.checkpoint, options.warn);
  if (options.force) checkpoint.remove();
  const done = { windows: 0, seconds: 0 };
  const simulation = await simulate(scenarios, settings, {
    solve: (systems, own, warmStart) => solve(systems, own, { launch, signal, warmStart, onLog }),
    signal,
    actual: study.actual?.scenarios[0],
    done: checkpoint.read(),
    onResume(windows) {
      done.windows = windows.length;
      done.seconds = windows.reduce((sum, { seconds }) => sum + seconds, 0);
      const step = windows.at(-1)?.to;
      if (step !== undefined)
        say(
          `Resuming at ${clockTime(step, horizon)} (step ${step + 1}), after ${counted(windows.length, "finished window")}.`,
        );
    },
    onSpan({ from, to }) {
      const left =
        from > 0
          ? `, about ${formatSeconds((done.seconds / from) * (horizon.steps - from))} left`
          : "";
      options.show(`window ${done.windows + 1}, ${timeSpan(from, to - 1, horizon)}${left}`);
    },
    onWindow(window) {
      checkpoint.write(done.windows++, window);
      done.seconds += window.seconds;
    },
  });
  const { summary, dayAhead, realTime } = summariseSimulation(study, simulation, settings.rules);
  const isComplete = summary.status === "complete";
  for (const [path, part] of [
    [options.out, dayAhead],
    [options.actualOut, realTime],
  ] as const) {
    if (path !== undefined && part && (isComplete || options.partial))
      await saveSolution(path, { study: part, result: part.result });
  }
  if (isComplete) checkpoint.remove();
  return { ...summary, seconds: Math.round(performance.now() - began) / 1000 };
}
