// Limits that a MATPOWER case implies and does not state in MW.
import { tidy } from "../../instance/edits/series.ts";
import type { MatrixRow } from "./text.ts";

/** Curves stay true if the user raises the load by half. */
const HEADROOM = 1.5;

/** How much power, in MW, a single unit or load of the case can come to exchange. */
export interface Reach {
  readonly output: number;
  readonly demand: number;
  /** A round figure that stands for `Inf`. */
  readonly unlimited: number;
}

export function reachOf(loads: readonly number[], generators: readonly MatrixRow[]): Reach {
  const running = generators.filter((row) => row.number(8) > 0);
  const sum = (values: readonly number[]): number =>
    values.reduce((total, mw) => total + (mw > 0 && mw < Infinity ? mw : 0), 0);
  const [taken, given] = [running.map((row) => -row.bound(10)), running.map((row) => row.bound(9))];
  const demand = sum(loads) + sum(taken);
  const supply = sum(given) + sum(loads.map((mw) => -mw));
  const [takesAll, givesAll] = [taken, given].map((limits) => limits.includes(Infinity));
  const unlimited = 10 ** Math.ceil(Math.log10(10 * Math.max(1, demand, takesAll ? supply : 0)));
  return {
    output: takesAll ? unlimited : Math.ceil(HEADROOM * demand),
    demand: givesAll ? unlimited : Math.ceil(HEADROOM * supply),
    unlimited,
  };
}

/** The least and the most flow in MW that a branch's limits on its angle difference allow. */
export function angleLimits(
  row: MatrixRow,
  susceptance: number,
  baseMva: () => number,
): [lower: number, upper: number] {
  const [least, most] = row.has(13) ? [row.bound(12), row.bound(13)] : [0, 0];
  if (least === 0 && most === 0) return [-Infinity, Infinity];
  if (least > most || least >= 360 || most <= -360)
    row.fail(`no angle lies between the limits of ${least} and ${most} degrees`);
  const flows = [least, most].map((degrees) =>
    Math.abs(degrees) >= 360
      ? degrees * susceptance * Infinity
      : tidy((baseMva() * susceptance * degrees * Math.PI) / 180),
  );
  return [Math.min(...flows), Math.max(...flows)];
}
