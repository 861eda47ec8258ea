// What an edit of one scenario means for the others, so that they stay scenarios of one problem.
import { applyChanges, type Change } from "../change.ts";
import type { Field, TableId } from "../field.ts";
import { DEVICE_TABLES, TABLES, THERMAL } from "../fields.ts";
import { LABELS } from "../fields/labels.ts";
import { isAnnotation } from "../annotations.ts";
import { isLabel } from "../labels.ts";
import { InputError } from "../input-error.ts";
import { sameJson, type JsonObject } from "../json.ts";
import { renamingChanges, type Renames } from "../renames.ts";
import {
  cellValue,
  fieldByKey,
  fieldsOf,
  isSingleRecord,
  rowPath,
  rowsOf,
  sectionOf,
} from "../tables.ts";
import { recordOf, setCell } from "./cells.ts";
import { copyRows } from "./copy-rows.ts";
import { deleteRows } from "./delete.ts";
import type { EditSequence } from "./edit-sequence.ts";
import { namesIn, replaceNames } from "./references.ts";
import { fitHorizon, horizonsDiffer } from "./resample.ts";
import { addRows, needsUpgrade } from "./rows.ts";

interface TableEffect {
  readonly table: TableId;
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly changed: readonly string[];
}

/** What an edit did to one scenario, apart from its renames, which `before` has already. */
export interface Effect {
  readonly before: JsonObject;
  readonly after: JsonObject;
  readonly tables: readonly TableEffect[];
}

/** A row may name a reserve, so those come first; the other tables are in such an order already. */
const NAMED_FIRST = [TABLES.reserves, ...DEVICE_TABLES.filter(({ id }) => id !== "reserves")];

export function effectOf(before: JsonObject, after: JsonObject): Effect {
  const tables = NAMED_FIRST.flatMap(({ id: table }) => {
    const isSingle = isSingleRecord(before, table) || isSingleRecord(after, table);
    if (isSingle || sectionOf(before, table) === sectionOf(after, table)) return [];
    const [old, now] = [rowsOf(before, table), rowsOf(after, table)];
    const touched = [...now.keys()].filter((name) => old.get(name) !== now.get(name));
    return {
      table,
      added: touched.filter((name) => !old.has(name)),
      changed: touched.filter((name) => old.has(name)),
      removed: [...old.keys()].filter((name) => !now.has(name)),
    };
  });
  return { before, after, tables };
}

/** Another scenario, and how far it follows an edit beyond what the format demands. */
export interface Follower {
  readonly fileName: string;
  readonly edit: EditSequence;
  /** Whether it takes the new rows of every table, and not only the thermal units. */
  readonly takesNewRows: boolean;
  /** Whether this cell of a new row has never been given a value in this scenario itself. */
  readonly inherits: (table: TableId, name: string, field: Field) => boolean;
}

const nameTaken = (name: string, fileName: string): InputError =>
  new InputError(`Nothing was changed: the name "${name}" is taken in ${fileName}.`);

/** Renames those of the rows that a file has. Throws if it has one of the new names already. */
export function followRenames(doc: JsonObject, fileName: string, renames: Renames): Change[] {
  const held = Array.from(renames, ([table, names]) => {
    const own = new Map([...names].filter(([from]) => rowsOf(doc, table).has(from)));
    for (const to of own.values()) {
      if (sectionOf(doc, table).has(to) && !own.has(to)) throw nameTaken(to, fileName);
    }
    return [table, own] as const;
  });
  return renamingChanges(doc, new Map(held));
}

/** The names in a cell that a file has no row for. */
function unknownNames(doc: JsonObject, record: JsonObject, field: Field): string[] {
  const { refers } = field;
  if (!refers) return [];
  return namesIn(cellValue(record, field)).filter((name) =>
    refers.every((table) => !rowsOf(doc, table).has(name)),
  );
}

/** Copies rows to the places that they have in the source, over any rows of the same names. */
function copyInPlace(
  source: JsonObject,
  target: JsonObject,
  table: TableId,
  names: readonly string[],
): Change[] {
  if (names.length === 0) return [];
  const keys = [...sectionOf(source, table).keys()];
  const following = new Map(keys.map((key, i) => [key, keys.at(i + 1)]));
  const removals = names.map((name): Change => ({
    kind: "remove",
    path: rowPath(target, table, name),
  }));
  return copyRows(source, applyChanges(target, removals).doc, table, names)
    .changes.map((change) => ({ ...change, before: following.get(change.path[1]) }))
    .reverse();
}

/** Gives copied units their bus where the file lacks it, and drops the reserves that it lacks. */
function settleUnits(edit: EditSequence, source: JsonObject, names: readonly string[]): void {
  const { doc } = edit;
  const buses = new Set<string>();
  const changes = names.flatMap((name) =>
    TABLES.thermal.fields.flatMap((field) => {
      const record = recordOf(doc, "thermal", name);
      const unknown = unknownNames(doc, record, field);
      if (field.required) for (const bus of unknown) buses.add(bus);
      if (field.required || unknown.length === 0) return [];
      const known = replaceNames(cellValue(record, field) ?? null, (other) =>
        unknown.includes(other) ? undefined : other,
      );
      return setCell(doc, "thermal", name, field, known);
    }),
  );
  const needed = [...buses].filter((bus) => rowsOf(source, "buses").has(bus));
  edit.apply(addRows(doc, "buses", needed).concat(changes));
}

/** Every scenario has the same thermal units. One that changes its type does so in all. */
function followUnits(
  { edit, fileName }: Follower,
  { before, after }: Effect,
  { added, removed }: TableEffect,
): void {
  const has = (name: string): boolean => rowsOf(edit.doc, "thermal").has(name);
  const retyped = removed.filter((name) => has(name) && rowsOf(after, "profiled").has(name));
  edit.apply(copyInPlace(after, edit.doc, "profiled", retyped));
  if (removed.some(has)) edit.apply(deleteRows(edit.doc, "thermal", removed).changes);
  const missing = added.filter((name) => !has(name));
  const clash = missing.find(
    (name) => sectionOf(edit.doc, "thermal").has(name) && !sectionOf(before, "thermal").has(name),
  );
  if (clash !== undefined) throw nameTaken(clash, fileName);
  edit.apply(copyInPlace(after, edit.doc, "thermal", missing));
  settleUnits(edit, after, [...missing, ...retyped]);
}

/** Takes the new rows that fit: those whose names are free and whose references can be met. */
function followNewRows({ edit }: Follower, { after }: Effect, { table, added }: TableEffect): void {
  const { doc } = edit;
  if (added.length === 0 || needsUpgrade(doc, table)) return;
  const fits = (name: string): boolean =>
    !sectionOf(doc, table).has(name) &&
    TABLES[table].fields.every(
      (field) => unknownNames(doc, recordOf(after, table, name), field).length === 0,
    );
  edit.apply(copyInPlace(after, doc, table, added.filter(fits)));
}

/** Takes the values that the format wants the same, and those that the scenario inherits. */
function followCells(
  { edit, inherits }: Follower,
  { before, after }: Effect,
  { table, added, changed }: TableEffect,
): void {
  const { doc } = edit;
  const labels = [before, after].flatMap((file) => fieldsOf(file, table).filter(isLabel));
  const fields = [...new Set([...TABLES[table].fields, ...labels])];
  const follow = (name: string): Change[] => {
    const [old, now, own] = [before, after, doc].map((file) => recordOf(file, table, name));
    const isEdited = (field: Field): boolean =>
      !sameJson(cellValue(old, field), cellValue(now, field));
    const isCopy = (field: Field | undefined): boolean =>
      !field ||
      (sameJson(cellValue(old, field), cellValue(own, field)) &&
        (!isEdited(field) || inherits(table, name, field)));
    const takes = (field: Field): boolean =>
      inherits(table, name, field) &&
      isCopy(field) &&
      isCopy(fieldByKey(table, field.pairedWith ?? "")) &&
      unknownNames(doc, now, field).length === 0;
    // A label or a place describes the device, so it is shared unless the scenario has its own.
    const sharesValue = (field: Field): boolean =>
      isAnnotation(field) &&
      sameJson(cellValue(old, field), cellValue(own, field)) &&
      // The fuel that a unit burns sets its costs, which are each scenario's own.
      !(field === LABELS.fuel && own.has(THERMAL.fuelCurve.key));
    return fields
      .filter(
        (field) =>
          isEdited(field) && (field.sameInScenarios ?? (sharesValue(field) || takes(field))),
      )
      .map((field) => setCell(doc, table, name, field, cellValue(now, field)));
  };
  const held = [...added, ...changed].filter((name) => rowsOf(doc, table).has(name));
  edit.apply(held.flatMap(follow));
}

/** Takes the edited parameters that all scenarios share, such as the start time. */
function followParameters({ edit }: Follower, { before, after }: Effect): void {
  const [old, now] = [before, after].map((file) => sectionOf(file, "parameters"));
  const edited = TABLES.parameters.fields.filter(
    (field) => field.sameInScenarios && !sameJson(cellValue(old, field), cellValue(now, field)),
  );
  edit.apply(
    edited.map((field) => setCell(edit.doc, "parameters", "", field, cellValue(now, field))),
  );
}

/** Edits a scenario so that it goes with another that was edited. Renames must be followed first. */
export function followEffect(follower: Follower, effect: Effect): void {
  const { edit, takesNewRows } = follower;
  if (horizonsDiffer(effect.before, effect.after)) edit.apply(fitHorizon(edit.doc, effect.after));
  followParameters(follower, effect);
  for (const table of effect.tables) {
    if (table.table === "thermal") followUnits(follower, effect, table);
    else if (takesNewRows) followNewRows(follower, effect, table);
    followCells(follower, effect, table);
  }
}
