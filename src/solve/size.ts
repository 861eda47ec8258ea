import type { System } from "../system/system.ts";

/** Columns of the model past which HiGHS's 2 GB of WebAssembly memory are likely to run out. */
const MAX_COLUMNS = 1_000_000;

/** The core is seldom more than this share of the whole model. */
const CORE_SHARE = 0.25;
/** The search for prices keeps a square matrix with a row for each price. */
export const MAX_PRICES = 1200;

/** Whether the Lagrangian relaxation applies. */
export function canDecompose(scenarios: readonly System[]): boolean {
  const [{ thermal, reserves, steps }] = scenarios;
  const coupled = scenarios.length > 1 || reserves.some(({ type }) => type === "flexiramp");
  return !coupled && thermal.length > 0 && steps * (1 + reserves.length) <= MAX_PRICES;
}

/** An estimate that needs no model to be built. */
export function estimateColumns(scenarios: readonly System[]): number {
  const perStep = scenarios.reduce(
    (sum, { thermal, profiled, loads, storage, reserves, buses }) =>
      sum +
      thermal.reduce((units, unit) => units + unit.curve.length + unit.reserves.length, 0) +
      profiled.length +
      loads.length +
      5 * storage.length +
      reserves.length +
      // Buses have no columns, but every schedule holds several values for each.
      buses.length / 4,
    scenarios[0].thermal.reduce((units, unit) => units + 3 * unit.startup.length, 0),
  );
  return Math.round(perStep * scenarios[0].steps);
}

/** Why a case should go to a native solver instead, if it should. */
export function tooLargeToSolve(scenarios: readonly System[]): string | undefined {
  const columns = estimateColumns(scenarios) * (canDecompose(scenarios) ? CORE_SHARE : 1);
  if (columns <= MAX_COLUMNS) return undefined;
  const millions = (count: number): string => `${(count / 1e6).toFixed(1)} million`;
  return `This case needs about ${millions(columns)} variables, and the solver's 2 GB of memory hold about ${millions(MAX_COLUMNS)}. Export the model as .mps or .lp for a native solver, or shorten the horizon.`;
}
