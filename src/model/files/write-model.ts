// The MILP as a file for another solver.
import { InputError } from "../../instance/input-error.ts";
import { isUndecided, type System } from "../../system/system.ts";
import { isLimited } from "../../network/overloads.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { Milp } from "../milp.ts";
import { buildModel } from "../model.ts";
import { lpLines } from "./lp.ts";
import { ensureModelFits } from "./model-size.ts";
import { mpsLines } from "./mps.ts";
import { Names } from "./names.ts";
import { addWatchedLimits } from "./power-flow.ts";
import { limitsThatCanBind, type Watch } from "./screening.ts";
import { statementOf } from "./statement.ts";
import { everyLimit } from "./every-limit.ts";

export type ModelFormat = "mps" | "lp";

/** Rows for the network, after screening. */
const MAX_NETWORK_ROWS = 3_000_000;
/** Limits before screening, past which the screening itself would take long. */
const MAX_CANDIDATES = 100_000_000;
const CHUNK = 2 ** 20;
const LONGEST_COMMENT = 200;

function* chunks(lines: Iterable<string>): Generator<string> {
  let batch: string[] = [];
  let size = 0;
  for (const line of lines) {
    batch.push(line);
    size += line.length;
    if (size < CHUNK) continue;
    yield `${batch.join("\n")}\n`;
    [batch, size] = [[], 0];
  }
  if (batch.length > 0) yield `${batch.join("\n")}\n`;
}

const ascii = (text: string): string =>
  JSON.stringify(text.slice(0, LONGEST_COMMENT))
    .replace(/[^ -~]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .slice(0, LONGEST_COMMENT);

/** A labelled model of the scenarios as ASCII text, in pieces of about 1 MB. */
export function writeMilp(
  milp: Milp,
  scenarios: readonly System[],
  format: ModelFormat,
  description: string,
): Iterable<string> {
  const names = new Names(scenarios);
  const comments = [
    `Unit commitment, written by UC Studio: ${description}.`,
    "Names are rule(device,step), with steps from 1; ,s2 marks the second of several scenarios.",
    "A number in a rule counts curve segments, reserves or contingencies in the file's order.",
    ...Array.from(names.renamed, ([name, safe]) => `${safe} stands for ${ascii(name)}`),
  ];
  const statement = statementOf(milp, (label) => names.of(label), comments);
  return chunks(format === "lp" ? lpLines(statement) : mpsLines(statement));
}

function tooLarge(count: number, things: string): InputError {
  return new InputError(
    `The model with every transmission limit is too large to write: it has over ${count / 1e6} million ${things}. "uc-studio solve --write-model" writes one with only the limits that a run needs.`,
  );
}

function countCandidates({ lines, interfaces, contingencies, steps }: System): number {
  const normal = lines.filter((line) => isLimited(line.normalLimit)).length;
  const emergency = lines.filter((line) => isLimited(line.emergencyLimit)).length;
  return (normal + interfaces.length + emergency * contingencies.length) * steps;
}

/**
 * The whole problem, with every transmission limit that can bind, as pieces of text to join or to
 * put in a `Blob`. Throws `InputError`, before it returns, if that is too large.
 */
export function writeModel(
  scenarios: readonly System[],
  rules: Rules,
  format: ModelFormat,
): Iterable<string> {
  ensureModelFits(scenarios);
  if (scenarios.reduce((sum, system) => sum + countCandidates(system), 0) > MAX_CANDIDATES) {
    throw tooLarge(MAX_CANDIDATES, "combinations of line, contingency and step");
  }
  const model = buildModel(scenarios, rules, { labelled: true });
  let rows = 0;
  const watches = model.scenarios.map((scenario, s) => {
    const { buses, lines, steps } = scenarios[s];
    const kept: Watch[] = [];
    if (scenarios[s].lines.some(isUndecided)) {
      // These rows have shift factors, so each weighs as much as a row for every bus.
      for (const limit of everyLimit(scenarios[s])) {
        rows += buses.length;
        if (rows > MAX_NETWORK_ROWS) throw tooLarge(MAX_NETWORK_ROWS, "terms for the network");
        scenario.limits.add(limit);
      }
      return kept;
    }
    for (const watch of limitsThatCanBind(scenario)) {
      if (kept.push(watch) === 1) rows += (buses.length + lines.length) * steps;
      rows += watch.steps.length;
      if (rows > MAX_NETWORK_ROWS) throw tooLarge(MAX_NETWORK_ROWS, "rows for the network");
    }
    return kept;
  });
  model.scenarios.forEach((scenario, s) => addWatchedLimits(scenario, watches[s]));
  return writeMilp(model.milp, scenarios, format, `${rules} rules, every limit that can bind`);
}
