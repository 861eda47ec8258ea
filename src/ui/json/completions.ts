// What may be typed at a place in an excerpt: keys from the field table, and their values.
import { outlineOf } from "../../instance/excerpt/outline.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import { EMPTY, type Json, type JsonObject, type Path } from "../../instance/json.ts";
import { namesFor } from "../../instance/edits/cell-text.ts";
import { isForeign, typeOf } from "../../instance/row-types.ts";
import { cellPath, fieldByKey, isSingleRecord, ownLabel, rowsOf } from "../../instance/tables.ts";
import { writeInline } from "../../instance/write.ts";
import { choicesFor } from "../sheet/typing/choices.ts";

export interface Completion {
  /** The key or value, as JSON. */
  readonly label: string;
  readonly help?: string;
  /** For a key: the value that it starts with, as JSON. */
  readonly value?: string;
}

export interface Completions {
  /** The part of the text that a completion replaces. */
  readonly from: number;
  readonly to: number;
  readonly options: readonly Completion[];
}

const BLANKS: Readonly<Record<Field["kind"], Json>> = {
  number: 0,
  boolean: false,
  status: null,
  text: "",
  choice: "",
  reference: "",
  references: [],
  weights: EMPTY,
  numbers: [],
  curve: [],
};

function startingValue(field: Field): string {
  const value = field.default ?? field.starter;
  // A limit of 0 would be a poor guess, so the user has to give one.
  return value === undefined && field.kind === "number"
    ? ""
    : writeInline(value ?? BLANKS[field.kind]);
}

function valuesOf(doc: JsonObject, field: Field): readonly Json[] {
  if (field.kind === "boolean") return [true, false];
  if (field.kind === "status") return [true, false, null];
  return (
    choicesFor(doc, field)?.all() ??
    (field.kind === "number" && field.default !== undefined ? [field.default] : [])
  );
}

/** The text or the word that the cursor is in. It may lack its closing quote. */
function wordAt(text: string, cursor: number): { from: number; to: number } {
  const start = text.lastIndexOf("\n", cursor - 1) + 1;
  const line = text.slice(start, cursor);
  const last = [...line.matchAll(/"(?:[^"\\]|\\.)*("?)/g)].at(-1);
  if (last?.[1] === "") {
    const rest = /^[^"\n,:[\]{}]*"/.exec(text.slice(cursor, cursor + 200))?.[0] ?? "";
    return { from: start + last.index, to: cursor + rest.length };
  }
  const word = /(?:[a-z][a-z ]*)?$/i.exec(line.slice(-80))?.[0] ?? "";
  return { from: cursor - word.length, to: cursor };
}

export function completionsAt(
  doc: JsonObject,
  table: TableId,
  text: string,
  cursor: number,
): Completions {
  const { from, to } = wordAt(text, cursor);
  const { wants, path } = outlineOf(text.slice(0, from)).end;
  const depth = isSingleRecord(doc, table) ? 0 : 1;
  const key = path.at(depth);
  const field =
    key === undefined ? undefined : (fieldByKey(table, key) ?? ownLabel(doc, table, key));
  const keysBeside = (): string[] => {
    const isInside = (other: Path): boolean =>
      other.length === path.length + 1 && path.every((step, i) => step === other[i]);
    return outlineOf(text)
      .keys.filter((other) => other.from !== from && isInside(other.path))
      .map((other) => other.path[path.length]);
  };
  let options: Completion[] = [];
  if (wants === "key" && path.length === depth) {
    const given = new Set(keysBeside().map((other) => fieldByKey(table, other)));
    const type = typeOf(table, rowsOf(doc, table).get(path[0]) ?? EMPTY);
    options = TABLES[table].fields
      .filter((other) => !given.has(other) && !isForeign(other, type))
      .map((other) => ({
        label: JSON.stringify(cellPath(doc, table, path[0] ?? "", other).at(-1)),
        help: other.since ? `${other.help} It needs version ${other.since}.` : other.help,
        value: startingValue(other),
      }));
  } else if (wants === "key" && field?.kind === "weights") {
    const given = new Set(keysBeside());
    options = namesFor(doc, field)
      .filter((name) => !given.has(name))
      .map((name) => ({ label: JSON.stringify(name), value: "1" }));
  } else if (
    field &&
    path.length === depth + 1 &&
    (wants === "value" || (wants === "item" && field.kind !== "number"))
  ) {
    options = valuesOf(doc, field).map((value) => ({ label: writeInline(value) }));
  }
  return { from, to, options };
}

/** What a completion writes, and where in that the cursor goes. `after` is the text that follows. */
export function insertionOf(
  { label, value }: Completion,
  after: string,
): { insert: string; anchor: number; head: number } {
  if (value === undefined || /^\s*:/.test(after))
    return { insert: label, anchor: label.length, head: label.length };
  const entry = `${label}: ${value}`;
  const insert = /^\s*"/.test(after) ? `${entry},` : entry;
  // The cursor goes inside an empty text or list. Any other value is selected, to be typed over.
  if (['""', "[]", "{}"].includes(value))
    return { insert, anchor: entry.length - 1, head: entry.length - 1 };
  return { insert, anchor: entry.length - value.length, head: entry.length };
}
