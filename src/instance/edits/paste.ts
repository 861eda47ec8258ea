import { applyChanges, type Change } from "../change.ts";
import type { JsonObject } from "../json.ts";
import { inferDecimalMark, provenMark, type DecimalMark } from "../number-text.ts";
import { isSingleRecord, rowsOf } from "../tables.ts";
import { cellText, isRefusal, parseCell, parseSeries, type Parsed } from "./cell-text.ts";
import { recordOf, writeCells, type CellWrite } from "./cells.ts";
import { NAME_COLUMN, shownValue, type Column } from "./columns.ts";
import { Namer } from "./namer.ts";
import type { Layout, PasteTarget } from "./paste-layout.ts";
import { addRows, needsUpgrade } from "./rows.ts";

export interface Rejection {
  readonly name: string;
  readonly column: Column | undefined;
  readonly text: string;
  readonly cause: string;
}

export interface Paste {
  /** New rows and values. The renames come after these, and reach every scenario. */
  readonly changes: readonly Change[];
  readonly renames: ReadonlyMap<string, string>;
  readonly added: readonly string[];
  readonly rejected: readonly Rejection[];
  /** A number that cannot be read until the decimal mark is known. */
  readonly ambiguous: string | undefined;
  /** Rows went to the devices that they name, rather than down from the selection. */
  readonly byName: boolean;
}

interface Placement {
  /** For each row of the block, the device that it goes to, if any. */
  readonly names: (string | undefined)[];
  readonly renames: Map<string, string>;
  readonly added: string[];
  readonly rejected: Rejection[];
  readonly byName: boolean;
}

/**
 * Rows go down from the selection, renaming what they land on. But a block that names existing
 * devices in other places, as after a sort in a spreadsheet, is merged by name instead.
 */
function place(
  doc: JsonObject,
  { table, rows }: PasteTarget,
  { block, columns }: Layout,
): Placement {
  const existing = rowsOf(doc, table);
  const namer = new Namer(doc, table);
  const nameAt = columns.indexOf(NAME_COLUMN);
  const given = block.map((row) => {
    const text = row[nameAt] ?? "";
    return existing.has(text) ? text : text.trim();
  });
  const byName =
    rows.length > 0 &&
    block.length > 1 &&
    columns.length > 1 &&
    given.some((name, i) => name !== "" && existing.has(name) && name !== rows[i]);
  const placement: Placement = { names: [], renames: new Map(), added: [], rejected: [], byName };
  const fixed = isSingleRecord(doc, table);
  const closed = fixed || needsUpgrade(doc, table);
  const free = given.map((name) => name !== "" && namer.claim(name));
  for (const [i, name] of given.entries()) {
    const reject = (row: string, cause: string): number =>
      placement.rejected.push({ name: row, column: NAME_COLUMN, text: name, cause });
    let row = byName ? (existing.has(name) ? name : undefined) : rows.at(i);
    if (row !== undefined && name !== "" && name !== row) {
      if (fixed) reject(row, "this version of the format has no names for reserves");
      else if (free[i]) placement.renames.set(row, name);
      else reject(row, `the name "${name}" is taken`);
    } else if (row === undefined && block[i].some((text) => text.trim() !== "")) {
      if (closed) reject(name, "the file must be upgraded to 0.4 to hold another row");
      else row = name === "" ? namer.next() : free[i] ? name : namer.like(name);
      if (row !== undefined) placement.added.push(row);
    }
    placement.names.push(row);
  }
  return placement;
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
  decimal: DecimalMark | undefined,
): Generator<void, Paste> {
  const { table } = target;
  const { names, renames, added, rejected, byName } = place(original, target, layout);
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
    const name = names[i];
    if (name === undefined) continue;
    const record = recordOf(doc, table, name);
    for (let j = 0; j < Math.min(cells.length, layout.columns.length); j++) {
      const column = layout.columns[j];
      const text = cells[j];
      if (typeof column === "string") {
        if (text.trim() !== "") rejected.push({ name, column: undefined, text, cause: column });
        continue;
      }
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
  return { changes, renames, added, rejected, ambiguous, byName };
}
