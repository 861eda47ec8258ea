import { applyChanges, type Change } from "../../change.ts";
import type { JsonObject } from "../../json.ts";
import {
  ambiguity,
  inferDecimalMark,
  provenMark,
  type DecimalMark,
} from "../../text/number-text.ts";
import {
  MARK_NAMES,
  type DecimalHint,
  type Reading,
  type Refusal,
} from "../../text/read-number.ts";
import { quoted } from "../../wording.ts";
import { cellText, isRefusal, parseCell, parseSeries, type Parsed } from "../cell-text.ts";
import { recordOf, writeCells, type CellWrite } from "../cells.ts";
import { shownValue, type Column } from "../columns.ts";
import type { Layout, PasteTarget } from "./layout.ts";
import { place } from "./placement.ts";
import { addRows } from "../rows.ts";

export interface Rejection {
  readonly name: string;
  readonly column: Column;
  readonly text: string;
  readonly cause: string;
}

export interface Paste {
  /** New rows and values. The renames come after these, and reach every scenario. */
  readonly changes: readonly Change[];
  readonly renames: ReadonlyMap<string, string>;
  readonly added: readonly string[];
  /** The cells whose text their column cannot take. */
  readonly rejected: readonly Rejection[];
  /** A number that cannot be read until the decimal mark is known. */
  readonly ambiguous: string | undefined;
}

/** The cells that go to columns of plain numbers. */
export function numberTexts({ block, columns, seriesFrom = Infinity }: Layout): string[] {
  const numeric = columns.map(
    (column) => typeof column !== "string" && column.field?.kind === "number",
  );
  const texts: string[] = [];
  for (const cells of block) {
    cells.forEach((text, j) => numeric[Math.min(j, seriesFrom)] && texts.push(text));
  }
  return texts;
}

/** Asks for the decimal mark of a whole paste. Each reading's text is a mark. */
export function whichMark(ambiguous: string): Refusal {
  const both = ambiguity(ambiguous.replace(/[^\d.,]+$/, ""));
  const reading = (mark: DecimalMark, value: number | undefined): Reading => ({
    label: value === undefined ? MARK_NAMES[mark] : `${value} (${MARK_NAMES[mark]})`,
    text: mark,
  });
  return {
    cause: `no pasted cell shows what ${quoted(ambiguous.trim())} means. Your answer holds for the whole paste`,
    readings: [reading(".", both?.point), reading(",", both?.comma)],
  };
}

/** Reading this many takes about a frame. */
export const CELLS_AT_ONCE = 20_000;

/** As `inferDecimalMark`, but it yields after every `CELLS_AT_ONCE`. */
export function* inferPastedMark(
  texts: readonly string[],
): Generator<void, DecimalMark | undefined> {
  // One text for each mark proves as much as all of them.
  const proofs = new Map<DecimalMark | undefined, string>();
  for (let from = 0; from < texts.length; from += CELLS_AT_ONCE) {
    if (from > 0) yield;
    for (const text of texts.slice(from, from + CELLS_AT_ONCE)) proofs.set(provenMark(text), text);
  }
  return inferDecimalMark(proofs.values());
}

/**
 * Reads a block into a table. What cannot be read is listed, and its cell keeps its value.
 * It yields after every `CELLS_AT_ONCE`, so that a large paste need not freeze the page.
 */
export function* planPaste(
  original: JsonObject,
  target: PasteTarget,
  layout: Layout,
  decimal: DecimalHint,
): Generator<void, Paste> {
  const { table } = target;
  const { rows, renames, added } = place(original, target, layout);
  const rejected: Rejection[] = [];
  const additions = addRows(original, table, added);
  const { doc } = applyChanges(original, additions);
  const writes: CellWrite[] = [];
  let ambiguous: string | undefined;
  let read = 0;
  for (const [i, cells] of layout.block.entries()) {
    if (read >= CELLS_AT_ONCE) {
      read = 0;
      yield;
    }
    read += cells.length;
    const name = rows[i];
    if (name === undefined) continue;
    const record = recordOf(doc, table, name);
    for (let j = 0; j < Math.min(cells.length, layout.columns.length); j++) {
      const column = layout.columns[j];
      const text = cells[j];
      if (typeof column === "string") continue;
      const { field, step } = column;
      const isSeries = j === layout.seriesFrom;
      // Text that is already there changes nothing, so a copied default is not written in.
      if (!field || (!isSeries && text === cellText(shownValue(name, record, column)))) continue;
      const context = { doc, decimal, single: step !== undefined };
      let parsed: Parsed = isSeries
        ? parseSeries(cells.slice(j), field, context)
        : parseCell(text, field, context);
      if (!isRefusal(parsed) && parsed.value === undefined && field.required) {
        parsed = { cause: "it is empty, and this field has no default" };
      }
      if (isRefusal(parsed)) {
        ambiguous ??= parsed.ambiguous;
        rejected.push({ name, column, text, cause: parsed.cause });
      } else writes.push({ name, field, step, value: parsed.value });
    }
  }
  const changes = additions.concat(writeCells(doc, table, writes));
  return { changes, renames, added, rejected, ambiguous };
}
