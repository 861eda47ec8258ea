// The one reader of a number that a person typed or pasted. It knows what the number measures.
import { unitOf, type Field } from "../field.ts";
import { ambiguity, inferDecimalMark, parseNumber, type DecimalMark } from "./number-text.ts";
import { quoted } from "../wording.ts";

/** One thing that a text may mean, to offer to the user. */
export interface Reading {
  readonly label: string;
  /** Says the same without the doubt, so it can be entered in place of the user's text. */
  readonly text: string;
}

export interface Refusal {
  /** A clause about the text, such as `"abc" is not a number`. */
  readonly cause: string;
  /** What the text may mean, with the likeliest first. The user is asked to pick one. */
  readonly readings?: readonly Reading[];
  /** The number whose decimal mark is in doubt, if that is the cause. */
  readonly ambiguous?: string;
}

export const isRefusal = (parsed: object): parsed is Refusal => "cause" in parsed;

/** What a number measures, for a box that is not a field of the file. */
export interface Quantity {
  /** Such as "MW", "h" or "%". It is "" for a count. */
  readonly unit: string;
  /** The number is a share of one, so "95%" is 0.95. */
  readonly fraction?: boolean;
}

/**
 * The decimal mark, where it is known. Otherwise "1,234" is in doubt, and "1.234" has a decimal
 * point as in the files. With `either`, for people who write decimal commas, both are in doubt.
 */
export type DecimalHint = DecimalMark | "either" | undefined;

export const MARK_NAMES: Readonly<Record<DecimalMark, string>> = {
  ".": "decimal point",
  ",": "decimal comma",
};

/** Units that convert into one another, each with its size. */
const UNIT_FAMILIES: readonly Readonly<Record<string, number | undefined>>[] = [
  { kw: 1, mw: 1e3, gw: 1e6 },
  { kwh: 1, mwh: 1e3, gwh: 1e6 },
  { s: 1, sec: 1, min: 60, h: 3600, hr: 3600, hour: 3600, hours: 3600, day: 86400, days: 86400 },
];

const PERCENT = /[%％]/;
const CURRENCY = /[$€£]/;
/** Excel's accounting format shows zero as a dash, with or without a currency sign. */
const DASH = /^[$€£]?\s*[-−–—]\s*[$€£]?$/;
/** A number, and then a word such as "MW" or "$/MW". */
const WITH_UNIT = /^(.*?[\d.)])\s*([$€£]?\/?\p{L}[\p{L}/.²]*)$/u;
/** A duration as a spreadsheet shows it: "6:00" or "36:30:00". */
const DURATION = /^(-?)(\d{1,6}):([0-5]\d)(?::([0-5]\d))?$/;

export const isDash = (text: string): boolean => DASH.test(text.trim());

export function quantityOf(field: Field): Quantity {
  const unit = unitOf(field);
  return { unit, fraction: unit === "p.u." || field.fraction };
}

/** A number written so that it has one reading with either decimal mark: 1.234 is "1.2340". */
export function plainNumber(value: number): string {
  const text = String(value);
  return ambiguity(text) ? `${text}0` : text;
}

/**
 * The parts of a text such as "100,120,150", whose separators may stand between values as well as
 * between thousands. Nobody lists "000" or "050", so a text with such a part has none.
 */
export function listedParts(text: string): string[] | undefined {
  const parts = text.split(text.includes(" ") ? " " : ",");
  const isValue = (part: string): boolean => /^-?(0|[1-9]\d*)([.,]\d+)?$/.test(part);
  return parts.length > 1 && parts.every(isValue) ? parts : undefined;
}

/** How many of the field's units make one of the unit that was written, if they convert. */
function conversion(written: string, unit: string): number | undefined {
  const [from, to] = [written, unit].map((each) => each.toLowerCase().replace(CURRENCY, ""));
  if (from === to) return 1;
  // "S" is siemens, not seconds.
  const family = unit === "S" ? undefined : UNIT_FAMILIES.find((sizes) => Object.hasOwn(sizes, to));
  const ratio = Number(family?.[from]) / Number(family?.[to]);
  return Number.isNaN(ratio) ? undefined : ratio;
}

function notANumber(text: string, { unit }: Quantity): Refusal {
  if (/^\d{4}-\d\d-\d\d(T|$)/.test(text))
    return { cause: `${quoted(text)} is a date, not a number` };
  const values = text.split(/\r?\n|[;\t]|, /);
  if (values.length > 1 && /\d/.test(text)) {
    return { cause: `there are ${values.length} values, where one is wanted` };
  }
  const hasUnit = unit !== "" && (WITH_UNIT.test(text) || CURRENCY.test(text));
  return { cause: `${quoted(text)} is not a number${hasUnit ? ` in ${unit}` : ""}` };
}

function eitherMark(text: string, point: number, comma: number): Refusal {
  return {
    cause: `${quoted(text)} could be ${point} or ${comma}`,
    ambiguous: text,
    readings: [
      { label: `${point} (${MARK_NAMES["."]})`, text: plainNumber(point) },
      { label: `${comma} (${MARK_NAMES[","]})`, text: plainNumber(comma) },
    ],
  };
}

/**
 * Reads one number in the quantity's unit. Besides all that `parseNumber` takes, it takes a unit
 * that converts ("1.5 GW", "90 min", "1:30") and a dash for zero. A percentage or a currency sign is taken
 * only where it means something.
 */
export function readNumber(
  raw: string,
  quantity: Quantity,
  decimal?: DecimalHint,
): { readonly value: number } | Refusal {
  const text = raw.trim();
  const { unit, fraction } = quantity;
  if (isDash(text)) return { value: 0 };
  if (CURRENCY.test(text) && !unit.includes("$")) return notANumber(text, quantity);
  const duration = DURATION.exec(text);
  const perHour = duration && conversion("h", unit);
  if (duration && perHour) {
    const [, sign, hours, minutes, seconds = 0] = duration;
    const length = Number(hours) + Number(minutes) / 60 + Number(seconds) / 3600;
    return { value: Number(sign + (length * perHour).toPrecision(15)) };
  }
  const [, amount = text, written] =
    (/\D$/.test(text) && text.length < 99 && WITH_UNIT.exec(text)) || [];
  const factor = written === undefined ? 1 : conversion(written, unit);
  if (factor === undefined) return notANumber(text, quantity);
  const digits = unit === "%" ? amount.replace(/[%％]$/, "") : amount;
  const parsed = parseNumber(digits, decimal === "either" ? undefined : decimal);
  if (parsed.kind === "invalid") return notANumber(text, quantity);
  if (!fraction && PERCENT.test(digits)) {
    const wanted = unit === "" ? "a plain number" : `a number in ${unit}`;
    return { cause: `${quoted(text)} is a percentage, where ${wanted} is wanted` };
  }
  const inUnit = (value: number): number =>
    factor === 1 ? value : Number((value * factor).toPrecision(15));
  if (parsed.kind === "ambiguous") {
    return eitherMark(text, inUnit(parsed.point), inUnit(parsed.comma));
  }
  const both = decimal === "either" ? ambiguity(digits) : undefined;
  if (both) return eitherMark(text, inUnit(both.point), inUnit(both.comma));
  const value = inUnit(parsed.value);
  if (!Number.isFinite(value)) return notANumber(text, quantity);
  // Only sums of money reach ten million, save round numbers and the nines that stand for no limit.
  const isHuge = unit !== "$" && Math.abs(value) >= 1e7 && !/^[9, ]+$/.test(text);
  // Indian groups, as in "10,20,150", are what a spreadsheet may write but few people type.
  const isTypedInPairs = decimal !== "." && /,\d\d,/.test(text);
  const parts = isHuge || isTypedInPairs ? listedParts(text) : undefined;
  if (!parts || parts.length < 3) return { value };
  return {
    cause: `${quoted(text)} looks like ${parts.length} values, where one is wanted`,
    readings: [{ label: `One number: ${value}`, text: plainNumber(value) }],
  };
}

/** As `readNumber`, for a field of the file. */
export function readFieldNumber(
  text: string,
  field: Field,
  decimal?: DecimalHint,
): { readonly value: number } | Refusal {
  // Nearly every cell of a large paste or import is bare digits, which mean the same in any unit.
  const bare = decimal !== "either" && /^[\d.]+$/.test(text) && parseNumber(text, decimal);
  if (bare && bare.kind === "number") return { value: bare.value };
  const standard = field.unlimited ? "no limit" : field.default;
  // People also write a dash for "not given", which matters where the default is not zero.
  if (standard && typeof standard !== "object" && isDash(text) && !CURRENCY.test(text)) {
    const meaning = field.unlimited ? "no limit" : `the default of ${standard}`;
    return {
      cause: `${quoted(text.trim())} could be ${meaning} or 0`,
      readings: [
        { label: field.unlimited ? "No limit" : `${standard} (the default)`, text: `${standard}` },
        { label: "0", text: "0" },
      ],
    };
  }
  return readNumber(text, quantityOf(field), decimal);
}

/** The hint for texts that were entered together, where one may prove the mark for them all. */
export function sharedMark(texts: readonly string[], decimal: DecimalHint): DecimalHint {
  return decimal === "." || decimal === "," ? decimal : (inferDecimalMark(texts) ?? decimal);
}

/** Reads rows of cells, with a field for each column. One question settles the whole block. */
export function readNumberBlock(
  block: readonly (readonly string[])[],
  fields: readonly Field[],
  decimal?: DecimalHint,
): { readonly value: number[][] } | Refusal {
  const read = (mark: DecimalHint): { readonly value: number[][] } | Refusal => {
    const parsed = block.map((row) =>
      row.map((text, j) => readNumber(text, quantityOf(fields[j]), mark)),
    );
    const value = parsed.map((row) => row.flatMap((cell) => (isRefusal(cell) ? [] : cell.value)));
    return parsed.flat().find(isRefusal) ?? { value };
  };
  const parsed = read(sharedMark(block.flat(), decimal));
  if (!isRefusal(parsed) || block.flat().length === 1) return parsed;
  if (!parsed.ambiguous || !parsed.readings) return { cause: parsed.cause };
  const readings: Reading[] = [];
  for (const [i, mark] of ([".", ","] as const).entries()) {
    const answer = read(mark);
    if (isRefusal(answer)) return { cause: answer.cause };
    const text = answer.value.map((row) => row.map(plainNumber).join("\t")).join("\n");
    readings.push({ label: parsed.readings[i].label, text });
  }
  return { ...parsed, readings };
}
