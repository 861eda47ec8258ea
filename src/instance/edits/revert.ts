// Reverts that leave each scenario whole, and the scenarios in step with one another.
import { replaceSections, type Change } from "../change.ts";
import { diffInstances, revertDifference, type Difference } from "../diff.ts";
import { DEVICE_TABLES, PARAMETERS, THERMAL } from "../fields.ts";
import { InputError } from "../input-error.ts";
import { asObject, sameJson, valueAt, type JsonObject, type Path } from "../json.ts";
import type { Problem } from "../problem.ts";
import { findProblems } from "../problems.ts";
import { withRenames, type Renames } from "../renames.ts";
import { fieldByKey, hasLegacyReserve, placeOf } from "../tables.ts";
import { baselineOf, revertHorizon, type Baseline } from "./baseline.ts";
import { EditSequence } from "./edit-sequence.ts";
import { fitHorizon, horizonsDiffer } from "./resample.ts";
import { followRenames } from "./scenario-edits.ts";
import { tableOfRow, takeBack } from "./take-back.ts";

/** A scenario, with the file that it is reverted towards. */
export interface Compared {
  readonly name: string;
  readonly doc: JsonObject;
  readonly base: JsonObject;
  /** From `base` to `doc`. */
  readonly renames: Renames;
}

/** The changes for each scenario. The first is the one that is reverted; the others follow. */
type Reverts = (readonly Change[])[];

interface Reverting extends Compared {
  readonly edit: EditSequence;
}

const begin = (scenario: Compared): Reverting => ({
  ...scenario,
  edit: new EditSequence(scenario.doc),
});

const baselineNow = ({ base, edit, renames }: Reverting): Baseline =>
  baselineOf(base, edit.doc, renames);

const HORIZON_KEYS = [PARAMETERS.horizon, PARAMETERS.horizonMinutes, PARAMETERS.step].map(
  ({ key }) => key,
);

function revertHorizons([first, ...others]: readonly Reverting[]): void {
  const baseline = baselineNow(first);
  first.edit.apply(revertHorizon(first.edit.doc, baseline));
  for (const other of others) {
    const { doc } = other.edit;
    other.edit.apply(
      horizonsDiffer(other.base, first.base)
        ? fitHorizon(doc, first.base, baseline.choices)
        : revertHorizon(doc, baselineNow(other)),
    );
  }
}

/** The paths of the rows that only one of two files has, or has as another type, and of the references that differ. */
function structuralPaths(before: JsonObject, after: JsonObject): Path[] {
  return diffInstances(before, after, new Map()).flatMap(({ kind, path }): Path[] => {
    if (kind === "reordered" || kind === "renamed") return [];
    const [section] = path;
    const holdsRows = DEVICE_TABLES.some(({ sections }) => sections.includes(section));
    const isLegacy =
      section === "Reserves" && (hasLegacyReserve(before) || hasLegacyReserve(after));
    if (!holdsRows || isLegacy) return [];
    if (path.length === 2) return [path];
    if (path.length === 1) {
      const rows = asObject(before.get(section) ?? after.get(section));
      return Array.from(rows.keys(), (name) => [section, name]);
    }
    const [row, table] = [path.slice(0, 2), placeOf(after, path)?.table];
    if (tableOfRow(before, row) !== tableOfRow(after, row)) return [row];
    const refers = table && fieldByKey(table, path[2])?.refers !== undefined;
    return refers ? [path.slice(0, 3)] : [];
  });
}

/**
 * Adding and deleting rows reaches every scenario, so taking that back does too. Each other
 * scenario goes back to its own values, wherever it has had the same edit as the first.
 */
function followStructure(
  before: JsonObject,
  after: JsonObject,
  others: readonly Reverting[],
): void {
  const paths = others.length > 0 ? structuralPaths(before, after) : [];
  if (paths.length === 0) return;
  for (const other of others) {
    const { fitted } = baselineNow(other);
    const agree = (a: JsonObject, b: JsonObject, path: Path): boolean =>
      path.length === 2
        ? (valueAt(a, path) === undefined) === (valueAt(b, path) === undefined) &&
          tableOfRow(a, path) === tableOfRow(b, path)
        : sameJson(valueAt(a, path), valueAt(b, path));
    const shared = paths.filter(
      (path) => agree(other.edit.doc, before, path) && agree(fitted, after, path),
    );
    takeBack(other.edit, fitted, shared);
  }
}

/** An error that stops a solve and that none of the `earlier` files has, if there is one. */
function newError(doc: JsonObject, earlier: readonly JsonObject[]): Problem | undefined {
  const idOf = ({ code, path }: Problem): string => [code, ...path].join("\n");
  const errors = findProblems(doc).filter(({ blocks }) => blocks === "invalid");
  if (errors.length === 0) return undefined;
  const known = new Set(earlier.flatMap((file) => findProblems(file).map(idOf)));
  return errors.find((error) => !known.has(idOf(error)));
}

/** A cell goes back alone if it can, or else with the list that it is paired with, or its row. */
function widening(doc: JsonObject, baseline: JsonObject, path: Path): Path[][] {
  const [row, table] = [path.slice(0, 2), tableOfRow(doc, path.slice(0, 2))];
  if (path.length < 3 || !table) return [[path]];
  // The fields of one type of generator mean nothing in the other.
  if (tableOfRow(baseline, row) !== table) return [[row]];
  const pair = fieldByKey(table, path[2])?.pairedWith;
  return pair === undefined ? [[path], [row]] : [[path], [path, [...row, pair]], [row]];
}

function revertValue(scenario: Reverting, difference: Difference): readonly Change[] {
  const { doc, base, renames } = scenario;
  const { kind, path, before } = difference;
  const { fitted } = baselineNow(scenario);
  const isOfReserves = path[0] === "Reserves" || path[2] === THERMAL.reserves.key;
  if (isOfReserves && hasLegacyReserve(doc) && !hasLegacyReserve(base))
    throw new InputError("This file's version has no named reserves. Upgrade it to 0.4 first.");
  // Under a key that was spelt differently, the baseline has no value at this path.
  const isInBaseline =
    kind !== "renamed" &&
    kind !== "reordered" &&
    sameJson(valueAt(withRenames(base, renames), path), before);
  if (isInBaseline && sameJson(valueAt(fitted, path), valueAt(doc, path))) {
    throw new InputError(
      horizonsDiffer(base, doc)
        ? "This differs only because the horizon or the step does. Revert that, under Parameters."
        : "This differs only because the file was upgraded. Undo that, or restore everything.",
    );
  }
  let error: Problem | undefined;
  for (const paths of widening(doc, fitted, path)) {
    const edit = new EditSequence(doc);
    if (!isInBaseline) edit.apply(revertDifference(doc, difference));
    takeBack(edit, fitted, isInBaseline ? paths : []);
    error = newError(edit.doc, [doc, fitted, base]);
    if (!error) return edit.changes;
  }
  throw new InputError(`Nothing was reverted, since it would cause an error. ${error?.message}`);
}

/** Takes one difference of the first scenario away. Throws an `InputError` if that cannot be. */
export function revertOne(compared: readonly Compared[], difference: Difference): Reverts {
  const scenarios = compared.map(begin);
  const [first, ...others] = scenarios;
  const { kind, path, before } = difference;
  const table = tableOfRow(first.doc, path);
  const isHorizon = HORIZON_KEYS.includes(placeOf(first.doc, path)?.field ?? "");
  if (kind === "renamed" && table) {
    const renames = new Map([[table, new Map([[path[1], before as string]])]]);
    first.edit.apply(followRenames(first.doc, first.name, renames));
  } else if (isHorizon && horizonsDiffer(first.base, first.doc)) {
    revertHorizons(scenarios);
  } else {
    first.edit.apply(revertValue(first, difference));
    followStructure(first.doc, first.edit.doc, others);
  }
  return scenarios.map(({ edit }) => edit.changes);
}

/** Makes the first scenario its base again. The others keep the values that they were given. */
export function revertAll(compared: readonly Compared[]): Reverts {
  const scenarios = compared.map(begin);
  const [first, ...others] = scenarios;
  if (others.length > 0 && horizonsDiffer(first.base, first.doc)) revertHorizons(scenarios);
  const [edited, { renamed }] = [first.edit.doc, baselineOf(first.base, first.doc, first.renames)];
  followStructure(edited, renamed, others);
  // The renames are undone as renames, so that the history knows the rows by their old names.
  first.edit.apply(replaceSections(edited, renamed));
  const oldNames: Renames = new Map(
    Array.from(first.renames, ([table, names]) => [
      table,
      new Map(Array.from(names, ([from, to]) => [to, from])),
    ]),
  );
  first.edit.apply(followRenames(first.edit.doc, first.name, oldNames));
  for (const { edit, name } of others) edit.apply(followRenames(edit.doc, name, oldNames));
  first.edit.apply(replaceSections(first.edit.doc, first.base));
  return scenarios.map(({ edit }) => edit.changes);
}
