// A cell as text, exactly, and back: for typing, copying and pasting.
import { formatDate, readDate, readMoment, writeMoment } from "../dates.ts";
import type { Field } from "../field.ts";
import { PARAMETERS, TABLES } from "../fields.ts";
import { isList, isObject, toJson, type Json, type JsonObject } from "../json.ts";
import { meansMissing, meansNoLimit, parseBoolean } from "../text/number-text.ts";
import {
  isDash,
  isRefusal,
  listedParts,
  MARK_NAMES,
  plainNumber,
  readFieldNumber,
  sharedMark,
  type DecimalHint,
  type Reading,
  type Refusal,
} from "../text/read-number.ts";
import { rowsOf } from "../tables.ts";
import { readWeights, weightsText } from "../text/weights-text.ts";
import { counted, quoted } from "../wording.ts";
import { writeJson } from "../write.ts";
import { stepsOf } from "./cells.ts";

export { isRefusal, type Refusal };

/** A value of `undefined` stands for the default. */
export type Parsed = { readonly value: Json | undefined } | Refusal;

export interface TextContext {
  readonly doc: JsonObject;
  readonly decimal?: DecimalHint;
  /** The text is one step of the field, not all of it. */
  readonly single?: boolean;
}

const SEPARATOR = /,?\r?\n|[;\t]|, /;

export function cellText(value: Json | undefined): string {
  if (value === undefined || value === null) return "";
  if (isObject(value)) return weightsText(value);
  if (!isList(value)) return String(value);
  const isPlain = (item: Json): boolean =>
    typeof item === "string" ? !/[,;\t\r\n]|^[\s[]|\s$|^$/.test(item) : !isList(item);
  if (!value.every(isPlain)) return writeJson(value);
  return value.map((item) => (item === null ? "null" : cellText(item))).join(", ");
}

/** The names that a field may hold. */
export function namesFor(doc: JsonObject, field: Field): string[] {
  return (field.refers ?? []).flatMap((table) => [...rowsOf(doc, table).keys()]);
}

function parseName(text: string, { refers = [] }: Field, doc: JsonObject): Parsed {
  const exists = (name: string): boolean => refers.some((table) => rowsOf(doc, table).has(name));
  const value = [text, text.trim()].find(exists);
  if (value !== undefined) return { value };
  const nouns = refers.map((table) => TABLES[table].noun).join(" or ");
  return { cause: `there is no ${nouns} named ${quoted(text.trim())}` };
}

function parseWeights(text: string, field: Field, { doc, decimal }: TextContext): Parsed {
  const isName = (name: string): boolean => !isRefusal(parseName(name, field, doc));
  const parsed = readWeights(text, isName, decimal === "either" ? undefined : decimal);
  if (isRefusal(parsed)) return parsed;
  const unknown = [...parsed.value.keys()].find((name) => !isName(name));
  return unknown === undefined ? parsed : parseName(unknown, field, doc);
}

/** However a start time is typed, it is stored in ISO 8601, which other programs read. */
function parseStartTime(text: string): Parsed {
  const moment = readMoment(text);
  if (moment) return { value: writeMoment(moment) };
  const readings = readDate(text).map((date) => ({
    label: formatDate(date.minutes, "D MMMM YYYY"),
    text: writeMoment(date),
  }));
  return readings.length > 0
    ? { cause: `${quoted(text)} could have the month or the day first`, readings }
    : { cause: `${quoted(text)} is not a date and time such as 2020-07-05T00:00` };
}

function parseItem(raw: string, field: Field, { doc, decimal }: TextContext): Parsed {
  const text = raw.trim();
  switch (field.kind) {
    case "text":
      return field === PARAMETERS.start ? parseStartTime(text) : { value: text };
    case "reference":
    case "references":
      return parseName(raw, field, doc);
    case "choice": {
      const value = field.choices?.find((choice) => choice.toLowerCase() === text.toLowerCase());
      return value ? { value } : { cause: `${quoted(text)} is not ${field.choices?.join(" or ")}` };
    }
    case "boolean":
    case "status": {
      const value = parseBoolean(text);
      if (value !== undefined) return { value };
      if (field.kind === "boolean") return { cause: `${quoted(text)} is not true or false` };
      if (meansMissing(text) || /^free$/i.test(text)) return { value: undefined };
      return { cause: `${quoted(text)} is not true (on), false (off) or free` };
    }
    default:
      if (field.unlimited && (meansNoLimit(text) || /^(null)?$/.test(text)))
        return { value: undefined };
      return readFieldNumber(text, field, decimal);
  }
}

function parseAll<T>(items: readonly T[], parse: (item: T) => Parsed): Parsed {
  const value: Json[] = [];
  for (const item of items) {
    const parsed = parse(item);
    if (isRefusal(parsed)) return parsed;
    value.push(parsed.value ?? null);
  }
  return { value };
}

/** The values of a series, one text for each step. */
export function parseSeries(items: readonly string[], field: Field, context: TextContext): Parsed {
  const steps = stepsOf(context.doc);
  if (items.length !== steps) {
    return {
      cause: `there are ${items.length} values, and the horizon has ${counted(steps, "step")}`,
    };
  }
  return parseAll(items, (item) => parseItem(item, field, context));
}

/** The items of a list in JSON's brackets, if the text is one. */
function bracketed(text: string): readonly Json[] | undefined {
  if (!text.startsWith("[")) return undefined;
  try {
    const list = toJson(JSON.parse(text));
    return isList(list) ? list : undefined;
  } catch {
    return undefined;
  }
}

/** The names in the text of a list of references, whether or not they exist. */
export function splitNames(text: string): string[] {
  const names =
    bracketed(text.trim())?.map(cellText) ?? text.split(/[,;\t\r\n]/).map((name) => name.trim());
  return names.filter((name) => name !== "");
}

function splitItems(text: string): string[] {
  const items = text
    .replace(/^\[|[,;\]]$/g, "")
    .trim()
    .split(SEPARATOR);
  if (items.length > 1) return items;
  return items[0].split(/ /.test(items[0]) ? / +/ : ",");
}

/** A list with commas between its items has decimal points, whatever the cells around it have. */
function listContext(text: string, items: readonly string[], context: TextContext): TextContext {
  const hasCommas = /,\s/.test(text) || !/[\s;]/.test(text);
  return { ...context, decimal: hasCommas ? "." : sharedMark(items, context.decimal) };
}

/** The first few values of a list, to show in a question. */
function opening(value: Json | undefined): string {
  const isLong = isList(value) && value.length > 4;
  return isLong ? `${cellText(value.slice(0, 4))}, …` : cellText(value);
}

/** A text that is read as this value whichever decimal mark the user writes. */
function plainText(value: Json | undefined): string {
  return typeof value === "number" ? plainNumber(value) : cellText(value);
}

/** The items of a series or a list. A doubt about one item is put as a question about them all. */
function parseItems(items: readonly string[], field: Field, context: TextContext): Parsed {
  const parse = (texts: readonly string[], decimal: DecimalHint): Parsed =>
    field.series
      ? parseSeries(texts, field, { ...context, decimal })
      : parseAll(texts, (item) => parseItem(item, field, { ...context, decimal }));
  const parsed = parse(items, context.decimal);
  if (!isRefusal(parsed) || !parsed.readings) return parsed;
  if (!parsed.ambiguous) {
    const inPlace = (text: string): string[] => items.map((item) => (isDash(item) ? text : item));
    const readings = parsed.readings.map(({ label, text }) => ({
      label,
      text: inPlace(text).join("; "),
    }));
    return { cause: parsed.cause, readings: parsed.readings.length > 1 ? readings : undefined };
  }
  const readings: Reading[] = [];
  for (const mark of [".", ","] as const) {
    const answer = parse(items, mark);
    if (isRefusal(answer)) return answer;
    const label = `${opening(answer.value)} (${MARK_NAMES[mark]})`;
    readings.push({ label, text: plainText(answer.value) });
  }
  return { ...parsed, readings };
}

/** Settles a text such as "100,120,150", which can be read as one number and has parts too. */
function oneOrSeveral(text: string, field: Field, one: Parsed, several: Parsed): Parsed {
  const asOne = isRefusal(one)
    ? (one.readings ?? [])
    : [{ label: `One number: ${cellText(one.value)}`, text: plainText(one.value) }];
  const isTooLong = isRefusal(one) && !one.ambiguous;
  if (isRefusal(several)) return isTooLong ? { cause: several.cause, readings: asOne } : one;
  const count = isList(several.value) ? several.value.length : 1;
  // As one number, four parts would make billions.
  if (count > 3) return several;
  const asList = {
    label: `${count} values: ${opening(several.value)}`,
    text: plainText(several.value),
  };
  return {
    cause: `${quoted(text)} could be one number or a list`,
    readings: isTooLong || field.kind === "curve" ? [asList, ...asOne] : [...asOne, asList],
    ambiguous: isRefusal(one) ? one.ambiguous : undefined,
  };
}

/** The text of a whole series or list, which may also be one value. */
function parseOneOrMore(text: string, field: Field, context: TextContext): Parsed {
  if (text.includes("\t") && text.includes("\n")) {
    return { cause: "the cells have several rows and columns, where one row or column is wanted" };
  }
  const one = parseItem(text, field, context);
  if (!isRefusal(one) || one.readings) {
    const parts = listedParts(text);
    // Once the decimal mark is known, "1,5" and "1,500" are each one number.
    const isSettled = parts?.length === 2 && text.includes(",") && context.decimal === ",";
    const isGrouped = parts?.length === 2 && context.decimal === "." && /^\d+,\d{3}\b/.test(text);
    if (!parts || isSettled || isGrouped) return one;
    return oneOrSeveral(
      text,
      field,
      one,
      parseItems(parts, field, listContext(text, parts, context)),
    );
  }
  const items = splitItems(text);
  if (items.length === 1) return one;
  // A number with a word after it, or words with spaces between them, is one bad value.
  const isWords = items.length === 2 && !SEPARATOR.test(text) && /\d [^-+.\d]/.test(text);
  const several = parseItems(items, field, listContext(text, items, context));
  const isListed = SEPARATOR.test(text) || /^\[?\s*([-+.\d]|true|false|null)/i.test(text);
  return isRefusal(several) && (isWords || !isListed) ? one : several;
}

/**
 * Reads what was typed or pasted for one field. Where that could mean several things, the refusal
 * holds the readings to ask about.
 */
export function parseCell(raw: string, field: Field, context: TextContext): Parsed {
  const text = raw.trim();
  if (text === "") return { value: undefined };
  const isListKind = field.kind === "numbers" || field.kind === "curve";
  if (field.kind === "weights") return parseWeights(text, field, context);
  if (field.kind === "references") {
    const one = parseItem(raw, field, context);
    const names = isRefusal(one) ? new Set(splitNames(text)) : [raw];
    return parseAll([...names], (name) => parseItem(name, field, context));
  }
  if (context.single || !(field.series ?? isListKind)) return parseItem(raw, field, context);
  const list = bracketed(text);
  if (list) {
    const json = { ...context, decimal: "." as const };
    if (field.series) return parseSeries(list.map(cellText), field, json);
    return parseAll(list, (point) =>
      field.kind === "curve" && isList(point)
        ? parseSeries(point.map(cellText), field, json)
        : parseItem(cellText(point), field, json),
    );
  }
  const parsed = parseOneOrMore(text, field, context);
  if (!isListKind || isRefusal(parsed) || isList(parsed.value)) return parsed;
  return { value: [parsed.value ?? null] };
}
