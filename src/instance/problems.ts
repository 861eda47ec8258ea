import { fileProblems } from "./checks/file.ts";
import { fuelProblems } from "./checks/fuels.ts";
import { initialConditionFixes } from "./checks/initial.ts";
import { networkProblems } from "./checks/network.ts";
import { LEVELS } from "./checks/record.ts";
import { tableProblems } from "./checks/table.ts";
import { MISSING_INITIAL } from "./checks/keys.ts";
import { writeMoment } from "./dates.ts";
import { PARAMETERS, TABLES, THERMAL } from "./fields.ts";
import type { JsonObject, Path } from "./json.ts";
import type { Problem } from "./problem.ts";
import { cellPath, cellValue, rowPath, rowsOf, sectionOf } from "./tables.ts";
import { horizonOf } from "./time.ts";
import { counted, quoted } from "./wording.ts";
import { candidateLineProblems } from "./checks/investment.ts";

const found = new WeakMap<JsonObject, readonly Problem[]>();

/**
 * Every error and warning of a file, errors first. The same list for the same file, and quick
 * after an edit. A fix applies to the file that its problem was found in.
 */
export function findProblems(doc: JsonObject): readonly Problem[] {
  const known = found.get(doc);
  if (known) return known;
  const initialFix = initialConditionFixes(doc);
  const all = fileProblems(doc)
    .concat(
      ...Object.values(TABLES).map(({ id }) => tableProblems(doc, id)),
      networkProblems(doc),
      fuelProblems(doc),
      candidateLineProblems(doc),
    )
    .map((problem) =>
      problem.code === MISSING_INITIAL ? { ...problem, fix: initialFix(problem.path[1]) } : problem,
    );
  const problems = all
    .filter(({ severity }) => severity === "error")
    .concat(all.filter(({ severity }) => severity === "warning"));
  found.set(doc, problems);
  return problems;
}

function* differences(first: JsonObject, doc: JsonObject): Generator<[Path, string]> {
  const [ours, theirs] = [horizonOf(doc), horizonOf(first)];
  if (ours && theirs && (ours.steps !== theirs.steps || ours.stepMinutes !== theirs.stepMinutes)) {
    const [a, b] = [ours, theirs].map((h) => `${counted(h.steps, "step")} of ${h.stepMinutes} min`);
    const field = ours.stepMinutes === theirs.stepMinutes ? PARAMETERS.horizon : PARAMETERS.step;
    yield [cellPath(doc, "parameters", "", field), `its horizon is ${a}, not ${b}`];
  }
  const units = rowsOf(doc, "thermal");
  const firstUnits = rowsOf(first, "thermal");
  for (const name of firstUnits.keys()) {
    if (units.has(name)) continue;
    yield [rowPath(first, "thermal", name), `it lacks the thermal unit ${quoted(name)}`];
  }
  for (const [name, unit] of units) {
    const other = firstUnits.get(name);
    if (!other) {
      yield [rowPath(doc, "thermal", name), `it has the extra thermal unit ${quoted(name)}`];
      continue;
    }
    for (const field of [THERMAL.initialStatus, THERMAL.initialPower]) {
      const [a, b] = [cellValue(unit, field), cellValue(other, field)];
      if (a === b) continue;
      const cause = `"${field.key}" of ${quoted(name)} is ${quoted(a)}, not ${quoted(b)}`;
      yield [cellPath(doc, "thermal", name, field), cause];
    }
  }
}

function startText(doc: JsonObject): string {
  const start = horizonOf(doc)?.start;
  return start ? writeMoment(start) : "not given";
}

/** What keeps several files from being the scenarios of one problem. Not each file's own problems. */
export function findScenarioProblems(docs: readonly JsonObject[]): readonly Problem[] {
  const problems: Problem[] = [];
  const named = new Map<string, number>();
  for (const [i, doc] of docs.entries()) {
    for (const [path, cause] of i > 0 ? differences(docs[0], doc) : []) {
      const message = `Scenario ${i + 1} does not match scenario 1: ${cause}.`;
      problems.push({ ...LEVELS.invalid, code: "scenario-mismatch", path, message });
    }
    const [start, firstStart] = [doc, docs[0]].map(startText);
    if (start !== firstStart) {
      problems.push({
        ...LEVELS.warning,
        code: "scenario-start",
        path: cellPath(doc, "parameters", "", PARAMETERS.start),
        message: `The "${PARAMETERS.start.key}" of scenario ${i + 1} is ${start}, and that of scenario 1 is ${firstStart}. Results are dated as scenario 1 is; setting it in one sets it in all.`,
      });
    }
    const given = cellValue(sectionOf(doc, "parameters"), PARAMETERS.scenarioName);
    if (typeof given !== "string") continue;
    const earlier = named.get(given);
    if (earlier === undefined) named.set(given, i);
    else {
      problems.push({
        ...LEVELS.warning,
        code: "scenario-name",
        path: cellPath(doc, "parameters", "", PARAMETERS.scenarioName),
        message: `Scenarios ${earlier + 1} and ${i + 1} are both named ${quoted(given)}.`,
      });
    }
  }
  return problems;
}
