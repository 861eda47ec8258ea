import { networkOf } from "../network/network.ts";
import { hasLimits } from "../network/overloads.ts";
import { bidsOf } from "../system/quantities.ts";
import { FREE, type System, type ThermalUnit } from "../system/system.ts";
import { countMultipliers } from "./lagrangian/multipliers.ts";
import { investmentsOf } from "../system/investment.ts";
import { supports } from "./support.ts";
import { TUNING, type Tuning } from "./tuning.ts";

const fitsDual = (scenarios: readonly System[], tuning: Tuning): boolean =>
  scenarios[0].thermal.length > 0 && countMultipliers(scenarios) <= tuning.dual.maxMultipliers;

/** Whether the stages that rest on the Lagrangian relaxation can be used. */
export function canDecompose(scenarios: readonly System[], tuning = TUNING): boolean {
  return fitsDual(scenarios, tuning) && scenarios.every((own) => supports("dual", own));
}

/** Whether line limits or islands make the whole model's LP a quicker start than the Lagrangian stages. */
export function isSmallNetwork(scenarios: readonly System[], tuning: Tuning): boolean {
  const [system] = scenarios;
  if (!hasLimits(system) && networkOf(system).islands.references.length === 1) return false;
  const { smallNetworkColumns, leastOpenShare } = tuning.search;
  const open = system.thermal.filter(({ commitment }) =>
    typeof commitment === "number" ? commitment === FREE : commitment.includes(FREE),
  );
  const share = Math.max(leastOpenShare, open.length / Math.max(1, system.thermal.length));
  return share * estimateColumns(scenarios) <= smallNetworkColumns;
}

/** Whether a case has candidates, and is so large that the whole model's LP would keep the user waiting. */
export function needsInvestmentCore(scenarios: readonly System[], tuning: Tuning): boolean {
  return (
    scenarios.some((own) => investmentsOf(own).length > 0) &&
    tuning.core.maxRounds > 0 &&
    fitsDual(scenarios, tuning) &&
    estimateColumns(scenarios) > tuning.search.smallNetworkColumns
  );
}

/** Estimates the columns of the whole model without building it. */
export function estimateColumns(scenarios: readonly System[]): number {
  const perStep = scenarios.reduce(
    (sum, system) =>
      sum +
      system.thermal.reduce((units, unit) => units + unit.curve.length + unit.reserves.length, 0) +
      bidsOf(system).length +
      5 * system.storage.length +
      system.reserves.length +
      // Buses have no columns, but every schedule holds several values for each.
      system.buses.length / 4,
    scenarios[0].thermal.reduce((units, unit) => units + 3 * unit.startup.length, 0),
  );
  return Math.round(perStep * scenarios[0].steps);
}

/** Whether the whole model of so many steps is small enough for a long case's search to build it. */
export function fitsInMemory(
  scenarios: readonly System[],
  tuning: Tuning,
  steps = scenarios[0].steps,
): boolean {
  return (estimateColumns(scenarios) * steps) / scenarios[0].steps <= tuning.windows.maxColumns;
}

/** Whether the horizon is searched in windows. What to build is decided once, so it cannot be. */
export function isLong(scenarios: readonly System[], tuning = TUNING): boolean {
  const [{ steps, thermal }] = scenarios;
  const { fromSteps, kept, lookAhead, maxColumns } = tuning.windows;
  if (steps <= kept + lookAhead || scenarios.some((own) => investmentsOf(own).length > 0))
    return false;
  const isFree = ({ commitment }: ThermalUnit): boolean =>
    typeof commitment === "number" ? commitment === FREE : commitment.includes(FREE);
  // With every status given, the model is no larger than a core, and its LP is the exact answer.
  if (!thermal.some(isFree))
    return estimateColumns(scenarios) * tuning.core.columnShare > maxColumns;
  return steps >= fromSteps || !fitsInMemory(scenarios, tuning);
}
