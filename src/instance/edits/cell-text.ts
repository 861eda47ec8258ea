// A cell as text, exactly, and back: for typing, copying and pasting.
import type { Field } from "../field.ts";
import { RESERVE, TABLES } from "../fields.ts";
import { isList, isObject, toJson, type Json, type JsonObject } from "../json.ts";
import {
  inferDecimalMark,
  meansMissing,
  meansNoLimit,
  parseBoolean,
  parseNumber,
  type DecimalMark,
} from "../number-text.ts";
import { rowsOf } from "../tables.ts";
import { quoted } from "../wording.ts";
import { writeJson } from "../write.ts";
import { stepsOf } from "./cells.ts";

export interface Refusal {
  /** A clause about the text, such as `"abc" is not a number`. */
  readonly cause: string;
  /** The number that could be read in two ways, if that is the cause. */
  readonly ambiguous?: string;
}

/** A value of `undefined` stands for the default. */
export type Parsed = { readonly value: Json | undefined } | Refusal;

export interface TextContext {
  readonly doc: JsonObject;
  readonly decimal?: DecimalMark;
  /** The text is one step of the field, not all of it. */
  readonly single?: boolean;
}

const SEPARATOR = /,?\r?\n|[;\t]|, /;

export const isRefusal = (parsed: Parsed): parsed is Refusal => "cause" in parsed;

export function cellText(value: Json | undefined): string {
  if (value === undefined || value === null) return "";
  if (isObject(value)) return writeJson(value).replace(/\n\s*/g, " ");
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

export function parseNumberText(text: string, decimal?: DecimalMark): { value: number } | Refusal {
  const parsed = parseNumber(text, decimal);
  if (parsed.kind === "number") return { value: parsed.value };
  if (parsed.kind === "invalid") return { cause: parsed.reason };
  return { cause: `${quoted(text)} could be ${parsed.point} or ${parsed.comma}`, ambiguous: text };
}

function parseItem(raw: string, field: Field, { doc, decimal }: TextContext): Parsed {
  const text = raw.trim();
  switch (field.kind) {
    case "text":
      return { value: text };
    case "reference":
    case "references":
      return parseName(raw, field, doc);
    case "choice": {
      // The next version's third type is not offered, but a file that has it can be copied from.
      if (field === RESERVE.type && /^non-spinning$/i.test(text)) return { value: text };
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
      return parseNumberText(text, decimal);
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
    return { cause: `there are ${items.length} values, and the horizon has ${steps} steps` };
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
  const decimal = /,\s/.test(text) ? "." : (context.decimal ?? inferDecimalMark(items));
  return { ...context, decimal };
}

function parseNumberList(text: string, field: Field, context: TextContext): Parsed {
  const one = /\s|;/.test(text) ? undefined : parseItem(text, field, context);
  if (one && (!isRefusal(one) || one.ambiguous)) {
    if (!/^[^,]*,[^.]*$/.test(text) || context.decimal === ",") {
      return parseAll([text], (item) => parseItem(item, field, context));
    }
    return { cause: `${quoted(text)} could be one number or a list: put a space after each comma` };
  }
  const items = splitItems(text);
  return parseAll(items, (item) => parseItem(item, field, listContext(text, items, context)));
}

export function parseCell(raw: string, field: Field, context: TextContext): Parsed {
  const text = raw.trim();
  if (text === "") return { value: undefined };
  const isListKind = field.kind === "numbers" || field.kind === "curve";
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
  if (isListKind) return parseNumberList(text, field, context);
  const one = parseItem(text, field, context);
  const items = splitItems(text);
  if (!isRefusal(one) || one.ambiguous || items.length === 1) return one;
  const series = parseSeries(items, field, listContext(text, items, context));
  // Words with spaces between them are one bad value, not a series of the wrong length.
  return isRefusal(series) && !/^\[?\s*([-+.\d]|true|false|null)/i.test(text) ? one : series;
}
