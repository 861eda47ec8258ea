import { dsvFormat } from "d3-dsv";
import { InputError } from "../instance/input-error.ts";
import { MAX_CELLS, tooMany } from "../instance/limits.ts";
import { withinLimits, type Cell, type Grid, type Row } from "./grid.ts";

/** In order of precedence: a file with decimal commas has as many commas as real delimiters. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE = 200_000;

/** Text that a spreadsheet would run as a formula, and text that looks like its guarded form. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** The share of lines that split into the commonest number of cells, if that is more than one. */
function regularity(sample: string, delimiter: string): number {
  const counts = new Map<number, number>();
  const rows = dsvFormat(delimiter).parseRows(sample).slice(0, 200);
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

function sniffDelimiter(text: string): string {
  // Quoted text may hold any delimiter, so it is no evidence.
  const sample = text.slice(0, SAMPLE).replace(/"[^"]*"/g, "x");
  const scores = DELIMITERS.map((delimiter) => regularity(sample, delimiter));
  const best = Math.max(...scores);
  return best === 0 ? "," : DELIMITERS[scores.findIndex((score) => score >= best * 0.75)];
}

function countCells(text: string, delimiter: string): number {
  const mark = delimiter.charCodeAt(0);
  let cells = 0;
  for (let at = 0; at < text.length && cells <= MAX_CELLS; at++) {
    const code = text.charCodeAt(at);
    if (code === mark) cells++;
    // A row takes as much memory as several cells.
    else if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) cells += 5;
  }
  return cells;
}

/**
 * Where a quoted cell begins that does not end as one must, before a delimiter or a line break.
 * Such a cell would swallow the lines after it.
 */
function unclosedQuote(text: string, delimiter: string): number | undefined {
  const isEdge = (at: number): boolean =>
    at < 0 || at >= text.length || `${delimiter}\r\n`.includes(text[at]);
  for (let open = text.indexOf('"'); open >= 0; open = text.indexOf('"', open + 1)) {
    if (!isEdge(open - 1)) continue;
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (close < 0 || (!isEdge(close + 1) && /[\r\n]/.test(text.slice(open, close)))) return open;
    open = close;
  }
  return undefined;
}

/** Splits text on commas, semicolons, tabs or bars, whichever it uses. */
export function parseCsv(text: string, fileName: string): Grid {
  const declared = /^"?sep=(.)"?(?=[\r\n])/i.exec(text);
  const body = text.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? sniffDelimiter(body);
  if (countCells(body, delimiter) > MAX_CELLS) throw tooMany(fileName, MAX_CELLS, "cells");
  const open = unclosedQuote(body, delimiter);
  if (open !== undefined) {
    const line = body.slice(0, open).split(/\r\n?|\n/).length;
    throw new InputError(
      `${fileName}: line ${line}: a quotation mark opens a cell and is never closed`,
    );
  }
  const unguard = (cell: string): string =>
    cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
  const rows = dsvFormat(delimiter).parseRows(body, (row) => row.map(unguard));
  return withinLimits({ source: fileName, rows, delimiter });
}

function writeCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell);
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * CSV for a spreadsheet: the byte-order mark makes Excel read UTF-8, and an apostrophe keeps a
 * name such as "=1+1" from running as a formula. `parseCsv` takes the apostrophe off again.
 */
export function writeCsv(rows: readonly Row[]): string {
  return `\uFEFF${rows.map((row) => `${row.map(writeCell).join(",")}\r\n`).join("")}`;
}
