// The text of a table's filter, as a test of each row.
import { noLimit } from "../field.ts";
import { isList, isObject, type Json, type JsonObject } from "../json.ts";
import { isLabel } from "../labels.ts";
import { meansNoLimit, parseBoolean } from "../text/number-text.ts";
import {
  isRefusal,
  quantityOf,
  readNumber,
  type DecimalHint,
  type Refusal,
} from "../text/read-number.ts";
import { readSteps } from "../text/read-time.ts";
import { keyIn, type Rows } from "../tables.ts";
import { type Horizon } from "../time.ts";
import { quoted } from "../wording.ts";
import { isNumeric } from "./bulk.ts";
import { shownValue, type Column } from "./columns.ts";

export interface Filter {
  readonly test: (name: string, record: JsonObject) => boolean;
  /** Says what was not understood, or which of several readings is being shown. */
  readonly doubt?: Refusal;
}

const COMPARISON = /^(.*?)\s*(<=|>=|!=|<>|==|[<>=≤≥≠])\s*(.*)$/;
const SPELLINGS: Readonly<Record<string, string | undefined>> = {
  "≤": "<=",
  "≥": ">=",
  "≠": "!=",
  "<>": "!=",
  "==": "=",
};

const nothing = (doubt: Refusal): Filter => ({ test: () => false, doubt });

/** A list counts as its largest number: a series' peak, or a curve's maximum. */
export function magnitude(value: Json | undefined): number | string | undefined {
  if (typeof value === "boolean") return Number(value);
  if (typeof value === "number" || typeof value === "string") return value;
  if (!isList(value)) return undefined;
  let largest: number | undefined;
  for (const item of value) {
    const key = magnitude(item);
    if (typeof key === "string") return key;
    if (key !== undefined) largest = Math.max(largest ?? key, key);
  }
  return largest;
}

/** The columns that a title fits best: as their name, as its start, or as the starts of its words. */
function columnsNamed(title: string, columns: readonly Column[]): readonly Column[] {
  const wordsOf = (text: string): string[] => text.toLowerCase().split(/[\s()]+/);
  const typed = title.toLowerCase();
  const fits: ((column: Column) => boolean)[] = [
    ({ key, label }) => key.toLowerCase() === typed || label.toLowerCase() === typed,
    ({ key }) => key.toLowerCase().startsWith(typed),
    ({ key }) => wordsOf(typed).every((word) => wordsOf(key).some((own) => own.startsWith(word))),
  ];
  return fits.map((fit) => columns.filter(fit)).find((found) => found.length > 0) ?? [];
}

function containing(term: string, columns: readonly Column[]): Filter["test"] {
  const textual = columns.filter(
    ({ field }) => !field || isLabel(field) || (field.refers ?? field.choices),
  );
  const part = term.toLowerCase();
  const has = (value: Json | undefined): boolean =>
    isList(value) || isObject(value)
      ? (isList(value) ? value : [...value.keys()]).some(has)
      : typeof value === "string" && value.toLowerCase().includes(part);
  return (name, record) => textual.some((column) => has(shownValue(name, record, column)));
}

/** What a column is compared with. A flag is 0 or 1, and no limit is infinity. */
function readBound(
  { field, key }: Column,
  operand: string,
  decimal: DecimalHint,
): { readonly value: number | string } | Refusal {
  if (field?.kind === "boolean" || field?.kind === "status") {
    if (/^(free|null)$/i.test(operand)) return { value: "null" };
    const flag = parseBoolean(operand);
    if (flag !== undefined) return { value: Number(flag) };
    return { cause: `${key} is true or false, not ${quoted(operand)}` };
  }
  if (!field || !isNumeric(field) || /^null$/i.test(operand)) {
    return { value: field?.unlimited ? noLimit(field) : operand.toLowerCase() };
  }
  if (meansNoLimit(operand)) return { value: Infinity };
  return readNumber(operand, quantityOf(field), decimal);
}

function compare(column: Column, operator: string, operand: string, decimal: DecimalHint): Filter {
  const parsed = readBound(column, operand, decimal);
  if (isRefusal(parsed)) {
    const readings = parsed.readings?.map(({ label, text }) => ({
      label,
      text: `${column.key} ${operator} ${text}`,
    }));
    if (!parsed.readings) return nothing(parsed);
    const [first] = parsed.readings;
    const { test } = compare(column, operator, first.text, decimal);
    return { test, doubt: { cause: `${parsed.cause}; the rows are for ${first.text}`, readings } };
  }
  const bound = parsed.value;
  const keyOf = (value: Json | undefined): number | string =>
    magnitude(value) ?? (column.field?.unlimited ? noLimit(column.field) : "null");
  if (operator === "=" || operator === "!=") {
    const equals = (value: Json | undefined): boolean =>
      isList(value)
        ? value.some(equals)
        : String(keyOf(value)).toLowerCase() === `${bound}`.toLowerCase();
    return {
      test: (name, record) => equals(shownValue(name, record, column)) === (operator === "="),
    };
  }
  if (typeof bound !== "number") {
    return nothing({
      cause: `${column.key} can be compared with ${quoted(operand)} by = or != only`,
    });
  }
  const test: Filter["test"] = (name, record) => {
    const key = keyOf(shownValue(name, record, column));
    if (typeof key !== "number") return false;
    return key === bound ? operator.endsWith("=") : operator[0] === "<" ? key < bound : key > bound;
  };
  return { test };
}

const AT_A_TIME = /^(.+?)\s+(?:at|on|in)\s+(?:steps?\s+)?(.+)$/i;

/** The test of a term such as "load on 15 Jul > 300", which sees only those steps of a series. */
function readTimedTerm(
  term: string,
  rows: Rows,
  columns: readonly Column[],
  decimal: DecimalHint,
  horizon: Horizon,
): Filter | undefined {
  const [, title = "", sign, operand] = COMPARISON.exec(term) ?? [];
  const [, name, time] = AT_A_TIME.exec(title) ?? [];
  if (name === undefined || columnsNamed(title, columns).length > 0) return undefined;
  const series = columns.filter(({ field }) => field?.series);
  const fields = columnsNamed(name, series).flatMap(({ field }) => field ?? []);
  if (fields.length === 0) return undefined;
  const steps = readSteps(time, horizon) ?? [];
  if (!Array.isArray(steps)) return nothing(steps);
  const { test, doubt } = readTerm(`${name} ${sign} ${operand}`, rows, series, decimal);
  const within = (record: JsonObject): JsonObject => {
    const part = new Map(record);
    for (const field of fields) {
      const key = keyIn(record, field) ?? field.key;
      const value = record.get(key);
      if (isList(value) && steps.length > 0)
        part.set(
          key,
          steps.map((step) => value[step] ?? null),
        );
    }
    return part;
  };
  const readings = doubt?.readings?.map(({ label, text }) => ({
    label,
    text: text.replace(COMPARISON, (_, key, ...rest) => `${key} at ${time} ${rest[0]} ${rest[1]}`),
  }));
  return {
    test: (row, record) => test(row, within(record)),
    doubt: doubt && { ...doubt, readings },
  };
}

function readTerm(
  term: string,
  rows: Rows,
  columns: readonly Column[],
  decimal: DecimalHint,
): Filter {
  const [, title, sign, operand] = COMPARISON.exec(term) ?? [];
  const asText = containing(term, columns);
  if (sign === undefined) return { test: asText };
  const operator = SPELLINGS[sign] ?? sign;
  const numeric = columns.filter(({ field }) => field && isNumeric(field));
  const named = title === "" ? numeric : columnsNamed(title, columns);
  // A name may hold a sign, as the line "b1->b2" does.
  const mayBeName = title === "" || operand === "" || named.length === 0;
  if (mayBeName && [...rows].some(([name, record]) => asText(name, record)))
    return { test: asText };
  if (operand === "") return nothing({ cause: `${quoted(term)} needs a value to compare with` });
  if (named.length === 1) return compare(named[0], operator, operand, decimal);
  const readings = (named.length > 0 ? named : numeric).map(({ key }) => ({
    label: key,
    text: `${key} ${operator} ${operand}`,
  }));
  if (title === "") return nothing({ cause: `${quoted(term)} names no column`, readings });
  if (named.length === 0)
    return nothing({ cause: `there is no column ${quoted(title)}`, readings });
  const { test, doubt } = compare(named[0], operator, operand, decimal);
  const shown = doubt && !doubt.readings ? "" : `; the rows are for ${named[0].key}`;
  return { test, doubt: { cause: `${quoted(title)} fits several columns${shown}`, readings } };
}

/**
 * A filter is text to find in the names, references and labels, or a comparison such as "ramp up > 50";
 * "&" joins several. The text of each reading in its doubt is a whole filter.
 */
export function readFilter(
  text: string,
  rows: Rows,
  columns: readonly Column[],
  decimal?: DecimalHint,
  horizon?: Horizon,
): Filter {
  const terms = text.split("&").flatMap((term) => term.trim() || []);
  const filters = terms.map(
    (term) =>
      (horizon && readTimedTerm(term, rows, columns, decimal, horizon)) ??
      readTerm(term, rows, columns, decimal),
  );
  const test: Filter["test"] = (name, record) => filters.every((one) => one.test(name, record));
  const doubtful = filters.findIndex(({ doubt }) => doubt);
  const doubt = doubtful < 0 ? undefined : filters[doubtful].doubt;
  if (!doubt) return { test };
  const readings = doubt.readings?.map((reading) => ({
    label: reading.label,
    text: terms.with(doubtful, reading.text).join(" & "),
  }));
  return { test, doubt: { cause: doubt.cause, readings } };
}
