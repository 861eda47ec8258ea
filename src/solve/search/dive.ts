import type { Incumbent } from "./incumbent.ts";
import type { LpSolution } from "./relaxation.ts";
import { fractional, type Stage } from "./stage.ts";

export interface Pace {
  /** The most of the fractional decisions that one round switches on. */
  readonly share: number;
  /** A round that raises the cost by more than this share is tried again with fewer. */
  readonly patience: number;
}

/** For a first schedule in a few solves. */
export const HASTY: Pace = { share: 1, patience: 0.02 };
export const CAREFUL: Pace = { share: 0.2, patience: 0.001 };

/** Switches on what is most nearly on, solves again, and so on down to a schedule. */
export function dive(stage: Stage, best: Incumbent, { share, patience }: Pace): void {
  const { relaxation } = stage;
  const costOf = (lp: LpSolution | undefined): number => lp?.objective ?? Infinity;
  let lp = relaxation.solve();
  for (let most = Infinity; lp && lp.objective < best.objective; most *= 2) {
    const { values, objective } = lp;
    const open = fractional(stage, values).sort((a, b) => values[b] - values[a]);
    if (open.length === 0) {
      best.offer(stage, values);
      break;
    }
    const given = relaxation.fixed;
    const attempt = (columns: readonly number[], value: number): LpSolution | undefined => {
      relaxation.fix(new Map([...given, ...columns.map((column) => [column, value] as const)]));
      return relaxation.solve();
    };
    const tolerable = objective + patience * Math.abs(objective);
    most = Math.min(most, Math.ceil(open.length * share));
    // To round everything at once, what is on stays on. Otherwise others slip off in exchange.
    const onFrom = (least: number): number[] => stage.decisions.filter((j) => values[j] >= least);
    lp =
      share === 1 && most === open.length
        ? attempt(onFrom(values[open[open.length - 1]]), 1)
        : undefined;
    if (costOf(lp) > tolerable && share === 1)
      lp = attempt(onFrom(Math.min(0.5, values[open[0]])), 1);
    if (costOf(lp) > tolerable) lp = attempt(open.slice(0, most), 1);
    while (costOf(lp) > tolerable && most > 1) {
      most = Math.ceil(most / 3);
      lp = attempt(open.slice(0, most), 1);
    }
    if (costOf(lp) <= tolerable) continue;
    const switchedOn = relaxation.fixed;
    const off = attempt([open[0]], 0);
    if (costOf(off) < costOf(lp)) lp = off;
    else relaxation.fix(switchedOn);
  }
  relaxation.fix(new Map());
}
