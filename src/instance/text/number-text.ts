// Numbers and flags as people type them and as spreadsheets in any country write them.
import { quoted } from "../wording.ts";

export type DecimalMark = "." | ",";

export type ParsedNumber =
  | { readonly kind: "number"; readonly value: number }
  /** The value with each decimal mark. Ask, then parse again with the answer. */
  | { readonly kind: "ambiguous"; readonly point: number; readonly comma: number }
  /** `reason` quotes the text, as in `"12 kV" is not a number`. */
  | { readonly kind: "invalid"; readonly reason: string };

const MAX_LENGTH = 400;
const SIMPLE = /^-?\d+$/;
const PLAIN = /^-?\d{1,20}\.(\d{1,20})$/;
const CURRENCY = /^([+-]?)[$€£] *| ?[$€£]$/;
const GRAMMAR: Readonly<Record<DecimalMark, RegExp>> = {
  // Groups of two digits are Indian: 12,34,567.
  ".": /^[+-]?(\d*|[1-9]\d{0,2}([, '])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  ",": /^[+-]?(\d*|[1-9]\d{0,2}([. '])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};

/** The finite number that the text is with this decimal mark, if it is one. */
function readWith(text: string, mark: DecimalMark): number | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  // Most of a large paste is like this. Only three digits after the point could be a group.
  const decimals = PLAIN.exec(text)?.[1].length;
  if (decimals !== undefined && mark === ".") return Number(text);
  if (decimals !== undefined && decimals !== 3) return undefined;
  const tidy = text
    .trim()
    // A tab or a line break stands between cells, never between thousands.
    .replace(/[^\S\t\r\n]/g, " ")
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replaceAll("’", "'")
    .replace(/^[−–]/, "-")
    .replace(/^([$€£] *)?\((.+)\)$/, "-$1$2")
    .replace(/^([\d., ']+)-$/, "-$1")
    .replace(CURRENCY, "$1");
  const body = tidy.replace(/ ?%$/, "");
  if (!/\d/.test(body) || !GRAMMAR[mark].test(body)) return undefined;
  const value = Number(body.replace(mark === "." ? /[, ']/g : /[. ']/g, "").replace(",", "."));
  if (!Number.isFinite(value)) return undefined;
  return body === tidy ? value : Number((value / 100).toPrecision(15));
}

/** Both values of a text such as "1,234" or "1.234", whose value depends on the decimal mark. */
export function ambiguity(text: string): { point: number; comma: number } | undefined {
  if (!/[.,，．]\p{Nd}{3}(?!\p{Nd})/u.test(text)) return undefined;
  const point = readWith(text, ".");
  const comma = readWith(text, ",");
  return point === undefined || comma === undefined || point === comma
    ? undefined
    : { point, comma };
}

/**
 * Takes "1,234.5", "1.234,5", "1 234", "−3", "(3)", "$5", "1e3" and "95%" (0.95). `mark` settles
 * only texts that can be read both ways. Without it, "1.234" has a decimal point, as in the
 * files, and "1,234" is ambiguous.
 */
export function parseNumber(text: string, mark?: DecimalMark): ParsedNumber {
  if (text.length < 16 && SIMPLE.test(text)) return { kind: "number", value: Number(text) };
  const both = mark === undefined && /[,，]/.test(text) ? ambiguity(text) : undefined;
  if (both) return { kind: "ambiguous", ...both };
  const value = readWith(text, mark ?? ".") ?? readWith(text, mark === "," ? "." : ",");
  if (value !== undefined) return { kind: "number", value };
  return { kind: "invalid", reason: `${quoted(text.trim())} is not a number` };
}

/** The decimal mark that a text can only be read with, if there is one. */
export function provenMark(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const point = readWith(text, ".") !== undefined;
  if (point === (readWith(text, ",") !== undefined)) return undefined;
  return point ? "." : ",";
}

/** The decimal mark that a block of texts proves, unless none does or they disagree. */
export function inferDecimalMark(texts: Iterable<string>): DecimalMark | undefined {
  let found: DecimalMark | undefined;
  for (const text of texts) {
    const mark = provenMark(text) ?? found;
    if (found !== undefined && found !== mark) return undefined;
    found = mark;
  }
  return found;
}

const TRUE = /^(true|t|yes|y|on|1([.,]0+)?|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const FALSE = /^(false|f|no|n|off|0([.,]0+)?|falsch|faux|falso|onwaar)$/i;

/** Takes TRUE, yes, on, 1 and their opposites, and the words of Excel's main languages. */
export function parseBoolean(text: string): boolean | undefined {
  const word = text.trim();
  return TRUE.test(word) ? true : FALSE.test(word) ? false : undefined;
}

/** Whether the text is a way to write "no limit". */
export function meansNoLimit(text: string): boolean {
  return /^(\+?inf(inity)?|∞|no limit|unlimited)$/i.test(text.trim());
}

/** Whether the text is blank, or a script's word for a value that is left out. */
export function meansMissing(text: string): boolean {
  return /^(|null|none|nothing|missing|nan|na|n\/a)$/i.test(text.trim());
}
