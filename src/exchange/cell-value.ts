// A value of the file as one cell of a spreadsheet, and back. What has no plain form is JSON text.
import type { Field } from "../instance/field.ts";
import { InputError } from "../instance/input-error.ts";
import { isList, isObject, sameJson, type Json } from "../instance/json.ts";
import {
  meansMissing,
  meansNoLimit,
  parseBoolean,
  parseNumber,
  type DecimalMark,
} from "../instance/text/number-text.ts";
import { parseJson } from "../instance/parse-json.ts";
import { isRefusal, readFieldNumber } from "../instance/text/read-number.ts";
import { readWeights, weightsText } from "../instance/text/weights-text.ts";
import { quoted } from "../instance/wording.ts";
import { writeInline } from "../instance/write.ts";
import { readName } from "../instance/text/headers.ts";
import type { Cell } from "./grid.ts";

/** `value` is `undefined` for a blank. With a `fault`, it is the cell's text. */
export interface Reading {
  readonly value: Json | undefined;
  readonly fault?: string;
}

/** Stands in a workbook's table for a list that is on a series sheet. */
export const SERIES_MARK = "series";

function asJson(text: string): Json | undefined {
  if (!/^([[{"]|null$|-?1e999$)/.test(text)) return undefined;
  try {
    return parseJson(text, "");
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function writeName(name: string): string {
  return name !== "" && readName(name) === name ? name : JSON.stringify(name);
}

function readNumber(text: string, field: Field, mark: DecimalMark | undefined): Reading {
  const parsed = readFieldNumber(text, field, mark);
  if (!isRefusal(parsed)) return parsed;
  if (meansMissing(text) || (field.unlimited && meansNoLimit(text))) return { value: undefined };
  return { value: text, fault: parsed.cause };
}

/** "100; 200; 300" in the one cell of a list. */
function readNumbers(text: string, field: Field, mark: DecimalMark | undefined): Reading {
  const single = readNumber(text, field, mark);
  if (single.fault === undefined) return single;
  const items = text
    .split(/[;|]/.test(text) ? /[;|]/ : /,?\s+/)
    .map((item) => readNumber(item, field, mark));
  const values = items.flatMap(({ value }) => (typeof value === "number" ? value : []));
  return values.length === items.length ? { value: values } : single;
}

export function readCell(
  cell: Cell | undefined,
  field: Field | undefined,
  mark?: DecimalMark,
): Reading {
  if (typeof cell !== "string") return { value: cell };
  const text = cell.trim();
  if (text === "") return { value: undefined };
  const json = asJson(text);
  if (json !== undefined) return { value: json };
  switch (field?.kind) {
    case undefined: {
      const flag = /^(true|false)$/i.test(text) ? parseBoolean(text) : undefined;
      const parsed =
        /^-?(0|[1-9]\d*)([.,]\d+)?(e[+-]?\d+)?$/i.test(text) && parseNumber(text, mark);
      return { value: flag ?? (parsed && parsed.kind === "number" ? parsed.value : text) };
    }
    case "boolean":
    case "status": {
      const flag = parseBoolean(text);
      if (flag !== undefined || meansMissing(text) || /^free$/i.test(text)) return { value: flag };
      return { value: text, fault: `${quoted(text)} is not true or false` };
    }
    case "references":
      return { value: text.split(/[,;]/).flatMap((name) => name.trim() || []) };
    case "weights": {
      const parsed = readWeights(text, undefined, mark);
      return isRefusal(parsed) ? { value: text, fault: parsed.cause } : parsed;
    }
    case "numbers":
    case "curve":
      return readNumbers(text, field, mark);
    case "number":
      return readNumber(text, field, mark);
    default:
      return { value: text };
  }
}

/** The plainest cell that `readCell` turns back into this value. */
export function writeCell(value: Json | undefined, field: Field | undefined): Cell {
  if (value === undefined) return "";
  if (typeof value === "boolean" || (typeof value === "number" && Number.isFinite(value)))
    return value;
  const isNames = isList(value) && value.every((item) => typeof item === "string");
  const plain = isNames ? value.join(", ") : isObject(value) ? weightsText(value) : value;
  const survives =
    typeof plain === "string" &&
    plain !== SERIES_MARK &&
    sameJson(readCell(plain, field).value, value);
  return survives ? plain : writeInline(value);
}
