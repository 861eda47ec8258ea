// Weights by name as one line of text, "l1, -l7, l3: 0.5", for cells of the page and of spreadsheets.
import { isObject, sameJson, toJson, type Json, type JsonObject } from "../json.ts";
import { parseNumber, type DecimalMark } from "./number-text.ts";
import type { Refusal } from "./read-number.ts";
import { quoted } from "../wording.ts";
import { writeInline } from "../write.ts";

/** Between two items. A comma between two digits is part of a number. */
const BETWEEN = /[;\t\r\n]|(?<!\d),|,(?!\d)|\s\+\s|\s(?=[-−]\s)/;

/** "l3: 0.5" or "l3 = 0.5". */
const WEIGHT_LAST = /^(.*?)\s*[:=]\s*([^:=]*)$/;
/** "0.5 l3", "0.5*l3" or "0.5 × l3". */
const WEIGHT_FIRST = /^([\d.,]+)(?:\s*[*×]\s*|\s+)(.+)$/;

function fromJson(text: string): Json | undefined {
  try {
    return toJson(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function readItem(
  item: string,
  isName: (name: string) => boolean,
  mark: DecimalMark | undefined,
): readonly [name: string, weight: number] | Refusal {
  if (isName(item)) return [item, 1];
  const sign = /^[-−]/.test(item) ? -1 : 1;
  const rest = item.replace(/^[-−+]\s*/, "");
  if (isName(rest)) return [rest, sign];
  const [last, first] = [WEIGHT_LAST.exec(rest), WEIGHT_FIRST.exec(rest)];
  const [name, weight] = last ? [last[1], last[2]] : first ? [first[2], first[1]] : [rest, "1"];
  const parsed = parseNumber(weight, mark);
  if (parsed?.kind === "number") return [name, sign * parsed.value + 0];
  return {
    cause:
      parsed?.kind === "ambiguous"
        ? `the weight ${quoted(weight)} of ${quoted(name)} could be ${parsed.point} or ${parsed.comma}`
        : `the weight of ${quoted(name)} must be a number, not ${quoted(weight)}`,
  };
}

/**
 * Reads a list, a sum such as "l1 + 0.5 l3 - l7", or JSON. A bare name has a weight of 1. What
 * passes `isName` is taken whole, however much it looks like a sign or a weight.
 */
export function readWeights(
  text: string,
  isName: (name: string) => boolean = () => false,
  mark?: DecimalMark,
): { readonly value: JsonObject } | Refusal {
  const json = text.startsWith("{") ? fromJson(text) : undefined;
  if (isObject(json)) {
    const bad = [...json].find(([, weight]) => typeof weight !== "number");
    if (!bad) return { value: json };
    return { cause: `the weight of ${quoted(bad[0])} must be a number, not ${quoted(bad[1])}` };
  }
  const weights = new Map<string, Json>();
  const items = (isName(text) ? [text] : text.split(BETWEEN)).flatMap((item) => item.trim() || []);
  for (const item of items.flatMap((each) => splitNumbered(each, isName))) {
    const read = readItem(item, isName, mark);
    if ("cause" in read) return read;
    if (weights.has(read[0])) return { cause: `${quoted(read[0])} is named twice` };
    weights.set(...read);
  }
  return { value: weights };
}

/** Where names begin with a digit, as in "1,2,3", the commas separate them after all. */
function splitNumbered(item: string, isName: (name: string) => boolean): string[] {
  const parts = item.split(",");
  return !isName(item) && parts.every((part) => isName(part.replace(/^-/, ""))) ? parts : [item];
}

/** The plain form if it reads back as these weights, and otherwise JSON. */
export function weightsText(weights: JsonObject): string {
  const items = Array.from(weights, ([name, weight]) => {
    if (weight === 1 || weight === -1) return weight === 1 ? name : `-${name}`;
    return `${name}: ${writeInline(weight)}`;
  });
  const text = items.join(", ");
  const read = readWeights(text);
  return text !== "" && "value" in read && sameJson(read.value, weights)
    ? text
    : writeInline(weights);
}
