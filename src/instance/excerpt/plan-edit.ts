// Turns the text that was typed over an excerpt into one edit of the file.
import type { Change } from "../change.ts";
import { deleteRows } from "../edits/delete.ts";
import { EditSequence } from "../edits/edit-sequence.ts";
import { nameRefusal, renameRows } from "../edits/references.ts";
import { horizonsDiffer } from "../edits/resample.ts";
import type { TableId } from "../field.ts";
import { TABLES } from "../fields.ts";
import { asObject, isObject, sameJson, type JsonObject, type Path } from "../json.ts";
import { JsonSyntaxError, parseJson } from "../parse-json.ts";
import { findRenames } from "../renames.ts";
import { isSingleRecord, sectionKey, sectionOf } from "../tables.ts";
import { counted, listed, Notes, quoted } from "../wording.ts";
import { isReordered, mergeTyped, type Versions } from "./merge-typed.ts";
import { keyFinder, outlineOf, type Span } from "./outline.ts";

export interface TypedExcerpt {
  readonly table: TableId;
  /** The excerpt as it was when the typing began. */
  readonly shown: string;
  readonly text: string;
}

/** Why a text cannot be applied, and where in it the cause is. */
export interface Fault extends Span {
  readonly cause: string;
}

export interface PlannedEdit {
  readonly changes: readonly Change[];
  /** The file with the changes made. */
  readonly doc: JsonObject;
  readonly renames: ReadonlyMap<string, string>;
  readonly added: readonly string[];
  /** What the edit does besides setting values, a sentence each. */
  readonly effects: readonly string[];
  /** What it deletes, overwrites or leaves out. The user should see these before it is made. */
  readonly cautions: readonly string[];
}

export const isFault = (plan: object): plan is Fault => "cause" in plan;

function readTyped(text: string, notes: Notes): JsonObject | Fault {
  try {
    const value = parseJson(text, "", notes);
    if (!isObject(value)) return { cause: "expected an object in braces", from: 0, to: 1 };
    const seen = new Set<string>();
    // The parser keeps the last of two equal keys, and a row pasted twice would vanish.
    if (!notes.list().some((note) => note.startsWith("Duplicate"))) return value;
    const twin = outlineOf(text).keys.find(
      ({ path }) => seen.size === seen.add(JSON.stringify(path)).size,
    );
    return {
      from: 0,
      to: 1,
      ...twin,
      cause: `${quoted(twin?.path.at(-1) ?? "A key")} is given twice`,
    };
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const cause = error.reason.replace("the file is truncated: it", "the text");
    return { cause, from: error.at, to: Math.min(error.at + 1, text.length) };
  }
}

/** A new name in an old one's place renames that row. Elsewhere, the rows must be alike. */
function renamesIn(
  section: string,
  table: TableId,
  { shown, typed }: Versions,
): Map<string, string> {
  const [before, after] = [[...shown.keys()], [...typed.keys()]];
  const moved = before.flatMap((name, i): [string, string][] =>
    name === after[i] ? [] : [[name, after[i]]],
  );
  const isInPlace =
    before.length === after.length &&
    moved.every(([from, to]) => !typed.has(from) && !shown.has(to));
  if (isInPlace) return new Map(moved);
  return new Map(findRenames(new Map([[section, shown]]), new Map([[section, typed]])).get(table));
}

/** Puts rows in the given order, in the places that they have between them. */
function reorderRows(section: string, rows: JsonObject, order: readonly string[]): Change[] {
  const moving = new Set(order);
  const followers: (string | undefined)[] = [];
  let follower: string | undefined;
  for (const name of [...rows.keys()].reverse()) {
    if (moving.has(name)) followers.push(follower);
    else follower = name;
  }
  return [
    ...order.map((name): Change => ({ kind: "remove", path: [section, name] })),
    ...order.map((name): Change => ({
      kind: "set",
      path: [section, name],
      value: rows.get(name) ?? null,
      before: followers.pop(),
    })),
  ];
}

/** Puts each new row ahead of the one that follows it in the text, or else after the excerpt. */
function insertRows(
  section: string,
  rows: JsonObject,
  typed: JsonObject,
  added: readonly string[],
): Change[] {
  if (added.length === 0) return [];
  const [names, isNew] = [[...rows.keys()], new Set(added)];
  const last = names.findLastIndex((name) => typed.has(name));
  let before = last < 0 ? undefined : names.at(last + 1);
  const changes: Change[] = [];
  for (const [name, value] of [...typed].reverse()) {
    if (isNew.has(name)) changes.push({ kind: "set", path: [section, name], value, before });
    if (isNew.has(name) || rows.has(name)) before = name;
  }
  return changes;
}

function rowRefusal(
  doc: JsonObject,
  table: TableId,
  { shown, typed, current }: Versions,
  name: string,
  oldName: string,
): string | undefined {
  const [was, wanted] = [shown.get(oldName), typed.get(name)];
  if (name === oldName && sameJson(was, wanted)) return undefined;
  if (!isObject(wanted))
    return `${quoted(name)} stands where the name of a ${TABLES[table].noun} does, so it needs an object of fields`;
  if (was !== undefined && !current.has(oldName))
    return `${quoted(oldName)} has been renamed or deleted since you began to type`;
  return shown.has(name) ? undefined : nameRefusal(doc, table, name);
}

function describeDeletion(names: readonly string[], dependents: number): string {
  const others =
    dependents > 0
      ? `, and changes or deletes ${counted(dependents, "row")} that would refer to nothing`
      : "";
  return `Deletes ${listed(names)}${others}.`;
}

/** Only what differs between `shown` and `text` is written, so edits made meanwhile stay. */
export function planEdit(
  doc: JsonObject,
  { table, shown: shownText, text }: TypedExcerpt,
): PlannedEdit | Fault {
  const notes = new Notes();
  const typed = readTyped(text, notes);
  if (isFault(typed)) return typed;
  const section = sectionKey(doc, table);
  const [shown, current] = [asObject(parseJson(shownText, "")), sectionOf(doc, table)];
  const versions = { shown, typed, current };
  const edit = new EditSequence(doc);
  const cautions = notes.list();
  const overwritten: string[] = [];
  const onOverwrite = (path: Path): unknown => overwritten.push(path.slice(1).join(" › "));
  const finish = (renames: ReadonlyMap<string, string>, added: readonly string[]): PlannedEdit => {
    if (overwritten.length > 0)
      cautions.push(`Overwrites what has changed since you began to type: ${listed(overwritten)}.`);
    if (horizonsDiffer(doc, edit.doc))
      cautions.push(
        "Changes the horizon and leaves this file's series as they are. The form resamples them.",
      );
    const pairs = Array.from(renames, ([from, to]) => `${from} to ${to}`);
    const effects = [
      ...(pairs.length > 0 ? [`Renames ${listed(pairs)}, in every reference too.`] : []),
      ...(added.length > 0 ? [`Adds ${listed(added)}.`] : []),
    ];
    return { changes: edit.changes, doc: edit.doc, renames, added, effects, cautions };
  };
  if (isSingleRecord(doc, table)) {
    edit.apply(mergeTyped([section], versions, onOverwrite));
    return finish(new Map(), []);
  }

  const renames = renamesIn(section, table, versions);
  const renamedFrom = new Map(Array.from(renames, ([from, to]) => [to, from]));
  const oldName = (name: string): string => renamedFrom.get(name) ?? name;
  const names = [...typed.keys()];
  for (const name of names) {
    const cause = rowRefusal(doc, table, versions, name, oldName(name));
    if (cause !== undefined)
      return { from: 0, to: 1, ...keyFinder(outlineOf(text))([name]), cause };
  }
  const kept = names.filter((name) => shown.has(oldName(name)) && current.has(oldName(name)));
  const added = names.filter((name) => !shown.has(oldName(name)));
  const deleted = [...shown.keys()].filter(
    (name) => !typed.has(name) && !renames.has(name) && current.has(name),
  );
  if (isReordered(shown, new Map(kept.map((name) => [oldName(name), name]))))
    edit.apply(reorderRows(section, current, kept.map(oldName)));
  edit.apply(renameRows(edit.doc, table, renames));
  const rows = sectionOf(edit.doc, table);
  edit.apply([
    ...kept.flatMap((name) =>
      mergeTyped(
        [section, name],
        { shown: shown.get(oldName(name)), typed: typed.get(name), current: rows.get(name) },
        onOverwrite,
      ),
    ),
    ...insertRows(section, rows, typed, added),
  ]);
  if (deleted.length > 0) {
    const { changes, consequences } = deleteRows(edit.doc, table, deleted);
    edit.apply(changes);
    cautions.push(describeDeletion(deleted, consequences.length));
  }
  return finish(renames, added);
}
