import { InputError } from "../../instance/input-error.ts";
import type { System } from "../../system/system.ts";
import { counted, quoted } from "../../instance/wording.ts";
import { money } from "../../schedule/amounts.ts";
import { audit } from "../../schedule/audit.ts";
import { RULE_SETS, type Rules, type Schedule } from "../../schedule/schedule.ts";
import { buildModel, readSchedules, type Model } from "../model.ts";
import { modelSizeExcess } from "./model-size.ts";
import { Names, parseName } from "./names.ts";
import { parseSol, type SolFile } from "./parse-sol.ts";
import { settle } from "./settle.ts";
import { CONSTANT } from "./statement.ts";

/** Further from whole than any solver's tolerance. */
const FRACTIONAL = 1e-3;
const NETWORK_COLUMN =
  /^(angle|flow|overflow|interfaceOverflow|supply|shedAt|surplusAt|\w+Without\d+)\(/;

interface Match {
  readonly model: Model;
  readonly columns: readonly string[];
  /** Why the file is not a solution of this model, if it is not. */
  readonly mismatch: string | undefined;
}

/** Columns beyond the model's own state the network, which the audit works out again by itself. */
function match(file: SolFile, scenarios: readonly System[], rules: Rules): Match {
  const model = buildModel(scenarios, rules, { labelled: true });
  const names = new Names(scenarios);
  const columnNames = (): string[] => model.milp.labels?.columns.map((l) => names.of(l)) ?? [];
  const own = new Set(columnNames());
  const networks = scenarios.map(
    ({ buses, lines, interfaces }) =>
      new Set([...buses, ...lines, ...interfaces].map(({ name }) => names.device(name))),
  );
  const foreign: string[] = [];
  for (const name of file.values.keys()) {
    if (own.has(name) || name === CONSTANT) continue;
    const { device = "", step = -1, scenario = -1 } = parseName(name) ?? {};
    const isNetwork = NETWORK_COLUMN.test(name) && networks[scenario]?.has(device);
    // In a step with line limits, the file also says at which buses load is shed or power dumped.
    if (isNetwork && step >= 0 && step < scenarios[0].steps)
      model.scenarios[scenario].limits.split(step);
    else foreign.push(name);
  }
  const missing = file.sparse ? [] : [...own].filter((name) => !file.values.has(name));
  const some = ([first, ...rest]: string[]): string =>
    `${quoted(first)}${rest.length > 0 ? ` and ${counted(rest.length, "other column")}` : ""}`;
  const mismatch =
    (foreign.length > 0 && `the instance's model lacks ${some(foreign)}`) ||
    (missing.length > 0 && `the file lacks ${some(missing)}`) ||
    undefined;
  return { model, columns: columnNames(), mismatch };
}

function objectiveNotes(reported: number, cost: number, file: SolFile, fileName: string): string[] {
  const difference = Math.abs(reported - cost);
  if (difference <= 0.01 + 1e-6 * Math.abs(cost)) return [];
  const cause =
    cost > reported
      ? "the model may have lacked a line limit that the schedule breaks"
      : "the solver may have stopped with slack in its values";
  const why =
    file.digits && difference <= 1e-4 * Math.abs(cost)
      ? "its values are rounded, and HiGHS's raw style would keep every digit"
      : `${cause}, or the instance has changed since`;
  return [`${fileName} reports ${money(reported)}, but its schedule costs ${money(cost)}: ${why}.`];
}

/**
 * Reads the `.sol` file of HiGHS, Gurobi, CPLEX, CBC or SCIP for a model file of these scenarios,
 * with all of the limits or only some. Throws `InputError` if it holds no schedule of theirs.
 */
export function readSolverSolution(
  text: string,
  scenarios: readonly System[],
  rules: Rules,
  fileName: string,
): { schedules: Schedule[]; notes: string[] } {
  const excess = modelSizeExcess(scenarios);
  if (excess !== undefined)
    throw new InputError(`${fileName}: the instance is too large to have a model file: ${excess}`);
  const file = parseSol(text, fileName);
  const notes: string[] = [];
  let found = match(file, scenarios, rules);
  if (found.mismatch !== undefined) {
    const reason = `${fileName}: ${found.mismatch}, so it is incomplete or a solution of another instance`;
    const other = RULE_SETS.find(
      (each) => each !== rules && match(file, scenarios, each).mismatch === undefined,
    );
    if (other === undefined) throw new InputError(reason);
    found = match(file, scenarios, other);
    notes.push(
      `${fileName} solves the model of the ${other} rules, and is audited by the ${rules} rules.`,
    );
  }
  const { model, columns } = found;
  const values = Float64Array.from(columns, (name) => file.values.get(name) ?? 0);
  const fractional = values.findIndex(
    (value, j) => model.milp.integer[j] === 1 && Math.abs(value - Math.round(value)) > FRACTIONAL,
  );
  if (fractional >= 0) {
    throw new InputError(
      `${fileName}: ${columns[fractional]} is ${values[fractional]}, not 0 or 1, so this solves a relaxation and is no schedule`,
    );
  }
  const moved = settle(model.milp, values, file.digits);
  if (moved > 1e-6) {
    const cause = file.digits
      ? `has only ${file.digits} digits`
      : "has statuses that are not quite whole";
    notes.push(
      `${fileName} ${cause}, so values were adjusted by up to ${moved.toPrecision(2)} MW to fit.`,
    );
  }
  const schedules = readSchedules(model, values);
  if (file.objective !== undefined) {
    notes.push(
      ...objectiveNotes(file.objective, audit(scenarios, schedules, rules).cost, file, fileName),
    );
  }
  return { schedules, notes };
}
