// What a user is told about a case that may not fit in memory, and what would help.
import { modelSizeExcess } from "../model/files/model-size.ts";
import { investmentsOf } from "../system/investment.ts";
import { QUANTITIES } from "../system/quantities.ts";
import type { System } from "../system/system.ts";
import { canDecompose, estimateColumns, isLong } from "./size.ts";
import { TUNING } from "./tuning.ts";

/** A result is held up to four times while it is joined and sent, in JavaScript's 4 GB. */
const MAX_RESULT_VALUES = 100_000_000;
/** A single copy of a result with more values does not fit. */
const HOPELESS_RESULT_VALUES = 5 * MAX_RESULT_VALUES;
/** A rolling horizon's window and look-ahead together, unless fewer hours fit. */
const USUAL_ROLLING_HOURS = 48;

const millions = (count: number): string =>
  `${Number((count / 1e6).toPrecision(2)).toLocaleString("en-US")} million`;

/** The numbers in a schedule with its costs, flows and prices. */
function resultValues(scenarios: readonly System[]): number {
  const perStep = (system: System): number =>
    QUANTITIES.reduce((sum, { table }) => sum + system[table].length, 0) +
    system.thermal.reduce((sum, { reserves }) => sum + 4 + 2 * reserves.length, 0) +
    2 * (system.buses.length + system.lines.length);
  return scenarios.reduce((sum, system) => sum + perStep(system) * system.steps, 0);
}

/** The columns for each step of the model that gives the first schedule. */
function columnsPerStep(scenarios: readonly System[]): number {
  const share = canDecompose(scenarios) ? TUNING.core.columnShare : 1;
  return (share * estimateColumns(scenarios)) / scenarios[0].steps;
}

/** The most steps of which a solve builds one model before it has a schedule. */
function stepsAtOnce(scenarios: readonly System[]): number {
  const { kept, lookAhead } = TUNING.windows;
  return isLong(scenarios) ? kept + lookAhead : scenarios[0].steps;
}

/** The ways to a smaller solve that are open to this case, as one sentence. */
export function sizeAdvice(scenarios: readonly System[]): string {
  const [{ steps, stepMinutes }] = scenarios;
  const fitting = ((TUNING.search.maxColumns / columnsPerStep(scenarios)) * stepMinutes) / 60;
  const hours = Math.min(USUAL_ROLLING_HOURS, Math.floor(fitting));
  const canRoll =
    hours >= 1 &&
    hours * 60 < steps * stepMinutes &&
    resultValues(scenarios) <= MAX_RESULT_VALUES &&
    scenarios.every((system) => investmentsOf(system).length === 0);
  const ways = [
    canRoll &&
      `solve it as a rolling horizon whose window and look-ahead add up to at most ${hours} h`,
    steps > 1 && "cut out a shorter period",
    scenarios.length > 1 && "use fewer scenarios",
    !modelSizeExcess(scenarios) && "export the model as .mps or .lp for a native solver",
  ].filter((way) => way !== false);
  if (ways.length === 0) return "Only a case with fewer devices can be solved.";
  return `You can ${new Intl.ListFormat("en-GB", { type: "disjunction" }).format(ways)}.`;
}

function tooManyResults(scenarios: readonly System[], most: number): string | undefined {
  const values = resultValues(scenarios);
  if (values <= most) return undefined;
  return `The results of this case have about ${millions(values)} values, and the memory holds about ${millions(MAX_RESULT_VALUES)}. ${sizeAdvice(scenarios)}`;
}

/** Why a solve of this case is not even begun, if it is not. */
export const hopelessSize = (scenarios: readonly System[]): string | undefined =>
  tooManyResults(scenarios, HOPELESS_RESULT_VALUES);

/**
 * Why memory may run out before there is a schedule, if it may. `solved` is the part of the
 * scenarios that one solve covers, which for a rolling horizon is a window.
 */
export function tooLargeToSolve(
  scenarios: readonly System[],
  solved = scenarios,
): string | undefined {
  const columns = columnsPerStep(solved) * stepsAtOnce(solved);
  const { maxColumns } = TUNING.search;
  if (columns <= maxColumns) return tooManyResults(scenarios, MAX_RESULT_VALUES);
  return `This case needs about ${millions(columns)} variables at once, and the solver's 2 GB of memory hold about ${millions(maxColumns)}. ${sizeAdvice(scenarios)}`;
}
