// Searches of restricted problems. They find schedules, and prove nothing about the whole.
import { tighten } from "../cuts/tighten.ts";
import { Core } from "../lagrangian/core.ts";
import { randomNumbers } from "../random.ts";
import type { WarmStart } from "../result.ts";
import { Tree } from "./branch.ts";
import type { Context } from "./context.ts";
import { CAREFUL, dive, HASTY } from "./dive.ts";
import type { Stage } from "./stage.ts";

type Plans = WarmStart["commitment"];

const MAX_NODES = 200;
/** A schedule must save this share of the gap asked for to be worth looking for. */
const WORTHWHILE = 0.2;
/** About how many statuses a random neighbourhood opens. */
const RANDOM_SIZE = 200;

/** Cuts, a dive and a short tree, for schedules below `cutoff`. */
export function improve(context: Context, stage: Stage, cutoff: () => number): void {
  const { best } = context;
  const root = stage.relaxation.solve();
  const lp = root && tighten(stage, root, cutoff());
  if (!lp || lp.objective >= cutoff()) return;
  dive(stage, best, CAREFUL);
  const tree = new Tree(stage, best, cutoff);
  while (!best.done && !tree.exhausted && tree.nodes < MAX_NODES) tree.plunge();
}

/**
 * Opens the statuses on which the best schedule and other plans disagree. With a relaxation's
 * plans that is RINS (Danna, Rothberg and Le Pape 2005). Returns whether it found better.
 */
export function searchNear(context: Context, plans: Plans): boolean {
  const { best, job } = context;
  const before = best.objective;
  const core = new Core(job.scenarios);
  core.admitAll(plans);
  if (best.commitment) core.admitAll(best.commitment);
  const cutoff = (): number =>
    best.commitment ? best.objective - WORTHWHILE * (best.objective - best.target) : Infinity;
  context.withStage(core.restricted(), (stage) => improve(context, stage, cutoff));
  return best.objective < before;
}

/** Dispatches a commitment, as far as the instance allows it. Returns the load shed by step. */
export function dispatch(context: Context, plans: Plans): number[] | undefined {
  const core = new Core(context.job.scenarios);
  core.admitAll(plans);
  return context.withStage(core.restricted(), (stage) => {
    const lp = stage.relaxation.solve();
    if (!lp) return undefined;
    dive(stage, context.best, HASTY);
    return stage.model.scenarios[0].balance.shed(lp.values);
  });
}

/** Opens a random window of time for random units, those that switch in it being likelier. */
function randomPlans(commitment: Plans, steps: number, random: () => number): Plans {
  const length = Math.min(steps, Math.ceil(4 + random() * 20));
  const from = Math.floor(random() * (steps - length + 1));
  const ranked = Array.from(commitment, ([name, on]) => {
    const switches = on
      .slice(Math.max(0, from - 1), from + length + 1)
      .some((status) => status !== on[from]);
    return { name, on, rank: random() * (switches ? 0.2 : 1) };
  }).sort((a, b) => a.rank - b.rank);
  const opened = ranked.slice(0, Math.ceil(RANDOM_SIZE / length));
  return new Map(opened.map(({ name, on }) => [name, on.slice().fill(0.5, from, from + length)]));
}

/** Searches random neighbourhoods of the best schedule, until `patience` in a row hold no better. */
export function wander(context: Context, patience: number): void {
  const { best, job } = context;
  const random = randomNumbers(job.lane + 1);
  for (let fruitless = 0; best.commitment && !best.done && fruitless < patience; fruitless++) {
    if (searchNear(context, randomPlans(best.commitment, job.scenarios[0].steps, random)))
      fruitless = 0;
  }
}
