import type { Change } from "../../instance/change.ts";
import type { Field } from "../../instance/field.ts";
import { isList, sameButForRounding, sameJson, type Json } from "../../instance/json.ts";
import {
  ambiguity,
  inferDecimalMark,
  parseNumber,
  type DecimalMark,
} from "../../instance/text/number-text.ts";
import type { TimeChoices, TimeQuestion } from "../../instance/stamps/questions.ts";
import { Notes } from "../../instance/wording.ts";
import { readCell, type Reading } from "../cell-value.ts";
import type { Cell, Grid, Row, View } from "../grid.ts";

/** A number that reads both ways, in a file where nothing shows the decimal mark. */
export interface DecimalQuestion {
  readonly text: string;
  readonly cell: string;
  readonly point: number;
  readonly comma: number;
}

function* textsOf(rows: readonly Row[], skipped: readonly number[] = []): Generator<string> {
  for (const row of rows)
    for (const [column, cell] of row.entries())
      if (typeof cell === "string" && !skipped.includes(column)) yield cell;
}

/** What is gathered while a grid is merged into an instance. */
export class Merging {
  readonly changes: Change[] = [];
  readonly notes = new Notes();
  readonly rejected: string[] = [];
  question: DecimalQuestion | undefined;
  readonly timeQuestions: TimeQuestion[] = [];
  /** The answers to the `timeQuestions`. */
  readonly time: TimeChoices;
  private readonly givenMark: DecimalMark | undefined;
  private mark: DecimalMark | undefined;
  /** Between commas, "1.234" can only have a decimal point. */
  private readonly trustsPoint: boolean;

  constructor(grid: Grid, mark: DecimalMark | undefined, time: TimeChoices = {}) {
    this.time = time;
    this.givenMark = mark;
    this.inferMark(grid.rows);
    this.trustsPoint = grid.delimiter === ",";
  }

  /** Takes the decimal mark that these rows prove, but for some columns, unless one was given. */
  inferMark(rows: readonly Row[], skipped?: readonly number[]): void {
    this.mark = this.givenMark ?? inferDecimalMark(textsOf(rows, skipped));
  }

  reject(view: View, row: number, column: number, cause: string): void {
    this.rejected.push(`Cell ${view.cellName(row, Math.max(0, column))}: ${cause}.`);
  }

  /** A cell's number, if it holds one, for a guess. Nothing is asked or rejected. */
  peek(cell: Cell | undefined): number | undefined {
    const parsed = parseNumber(String(cell ?? ""), this.mark ?? ".");
    return parsed.kind === "number" ? parsed.value : undefined;
  }

  read(view: View, row: number, column: number, field: Field | undefined): Reading {
    const cell = view.rows[row][column];
    const numeric = field === undefined || ["number", "numbers", "curve"].includes(field.kind);
    if (this.mark === undefined && !this.question && numeric && typeof cell === "string") {
      const texts = (cell.startsWith("[") ? [] : cell.split(/[;|]/)).map((text) =>
        text.replace(/[a-z$/]+\s*$/i, "").trim(),
      );
      const text = texts.find(
        (each) => (each.includes(",") || !this.trustsPoint) && ambiguity(each),
      );
      const both = text === undefined ? undefined : ambiguity(text);
      if (text && both) this.question = { text, cell: view.cellName(row, column), ...both };
    }
    const reading = readCell(field?.refers ? String(cell ?? "") : cell, field, this.mark);
    if (reading.fault !== undefined) this.reject(view, row, column, reading.fault);
    return reading;
  }
}

/** Whether two values mean the same, so that a file's own way of writing one is left alone. */
export function sameMeaning(
  a: Json | undefined,
  b: Json | undefined,
  field: Field | undefined,
): boolean {
  if (isList(a) || isList(b)) {
    const length = Math.max(...[a, b].map((value) => (isList(value) ? value.length : 0)));
    const [first, second] = [a, b].map((value) =>
      isList(value) ? value : Array.from({ length: field?.series ? length : 1 }, () => value),
    );
    return (
      first.length === second.length &&
      first.every((item, i) => sameMeaning(item, second[i], field))
    );
  }
  const plain = (value: Json | undefined): Json => {
    if (typeof value === "boolean" && field) return Number(value);
    if (typeof value === "number" && field?.kind === "text") return String(value);
    return typeof value === "string" && field?.choices ? value.toLowerCase() : (value ?? null);
  };
  return sameJson(a, b) || sameButForRounding(plain(a), plain(b));
}
