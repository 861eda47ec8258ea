// Reads the matrices of a MATPOWER case as text. The file is never run.
import { InputError } from "../instance/input-error.ts";
import { MAX_CELLS, tooMany } from "../instance/limits.ts";
import { quoted } from "../instance/wording.ts";

/** One row of a matrix. Only the columns that are asked for need to be plain numbers. */
export class MatrixRow {
  private readonly cells: readonly string[];
  private readonly place: string;

  constructor(cells: readonly string[], place: string) {
    this.cells = cells;
    this.place = place;
  }

  fail(cause: string): never {
    throw new InputError(`${this.place}: ${cause}`);
  }

  /** A value that may be infinite. Columns count from 1, as in MATPOWER's manual. */
  bound(column: number): number {
    const text = this.cells.at(column - 1);
    if (text === undefined)
      this.fail(`the row has ${this.cells.length} columns, and needs ${column}`);
    const value = Number(text.replace(/^([+-]?)inf$/i, "$1Infinity").replace(/d/i, "e"));
    if (Number.isNaN(value)) this.fail(`column ${column} must be a number, not ${quoted(text)}`);
    return value;
  }

  /** A number that serves as a name, if the row has that column. */
  text(column: number): string | undefined {
    const value = Number(this.cells.at(column - 1));
    return Number.isFinite(value) ? String(value) : undefined;
  }

  number(column: number): number {
    const value = this.bound(column);
    return Number.isFinite(value) ? value : this.fail(`column ${column} must be finite`);
  }
}

export interface CaseText {
  readonly matrices: ReadonlyMap<string, readonly MatrixRow[]>;
  /** The rows of each cell array of labels. */
  readonly texts: ReadonlyMap<string, readonly (readonly string[])[]>;
  /** Every field that the case sets, matrix or not. */
  readonly fields: ReadonlySet<string>;
}

export const MATRICES = ["bus", "gen", "branch", "gencost"];
const LABEL_ARRAYS = ["bus_name", "gen_name", "gentype", "genfuel"];
const ASSIGNMENT = /(?:^|[;,])\s*\w+\.(\w+)\s*([=(.])\s*([[{]?)/g;
/** A text in quotes. A quote straight after a name or a bracket transposes it instead. */
const QUOTED = /(?<![\w\])}.'])'(?:[^']|''){0,500}'|"(?:[^"]|""){0,500}"/.source;
const CODE_END = new RegExp(`${QUOTED}|([%#]|\\.\\.\\.)`, "g");
const CELL_TOKEN = new RegExp(`${QUOTED}|[;}]`, "g");

/** Where a line's comment or its "..." begins. Within quotes, those signs are text. */
function codeEnd(line: string): RegExpExecArray | undefined {
  for (const match of line.matchAll(CODE_END)) if (match[1] !== undefined) return match;
  return undefined;
}

/** Adds a line's rows of texts, and returns where the array ends, or -1 if it goes on. */
function readTexts(code: string, at: number, rows: string[][], count: () => void): number {
  let row: string[] = [];
  for (const { 0: token, index } of code.slice(at).matchAll(CELL_TOKEN)) {
    if (token === "}") return at + index + 1;
    if (token === ";") row = [];
    else {
      count();
      const text = token.slice(1, -1).replaceAll(token[0].repeat(2), token[0]);
      if (row.push(text) === 1) rows.push(row);
    }
  }
  return -1;
}

/** The lines without comments, each with its number. A line that ends in "..." takes the next. */
function* codeLines(text: string): Generator<[code: string, line: number]> {
  let blocks = 0;
  let carried = "";
  let line = 0;
  for (const [, raw] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    const trimmed = raw.trim();
    if (trimmed === "%{") blocks++;
    else if (blocks > 0) blocks -= Number(trimmed === "%}");
    else if (trimmed !== "") {
      const end = codeEnd(trimmed);
      carried += trimmed.slice(0, end?.index);
      if (end?.[0] === "...") carried += " ";
      else {
        yield [carried, line];
        carried = "";
      }
    }
  }
}

export function readCaseText(text: string, fileName: string): CaseText {
  const matrices = new Map<string, MatrixRow[]>();
  const fields = new Set<string>();
  let open: { name: string; rows: MatrixRow[]; width?: number } | undefined;
  const texts = new Map<string, string[][]>();
  let openTexts: { name: string; rows: string[][] } | undefined;
  let cellCount = 0;
  const countCell = (): void => {
    if (++cellCount > MAX_CELLS) throw tooMany(fileName, MAX_CELLS, "cells");
  };
  for (const [code, line] of codeLines(text)) {
    const place = `${fileName}: line ${line}`;
    const computed = (name: string): InputError =>
      new InputError(
        `${place}: mpc.${name} is computed by code, which is never run here; write the case out with MATPOWER's savecase`,
      );
    for (let at = 0; at < code.length;) {
      if (openTexts) {
        at = readTexts(code, at, openTexts.rows, countCell);
        if (at < 0) break;
        texts.set(openTexts.name, openTexts.rows);
        openTexts = undefined;
        continue;
      }
      if (!open) {
        ASSIGNMENT.lastIndex = at;
        const [, name, operator, bracket] = ASSIGNMENT.exec(code) ?? [];
        if (name === undefined) break;
        at = ASSIGNMENT.lastIndex;
        fields.add(name);
        if (name === "version" && /^['"]?1/.test(code.slice(at, at + 2))) {
          throw new InputError(`${place}: this is a version 1 case; only version 2 can be read`);
        }
        if (LABEL_ARRAYS.includes(name) && operator === "=" && bracket === "{")
          openTexts = { name, rows: [] };
        if (!MATRICES.includes(name)) continue;
        if (operator !== "=" || bracket !== "[") throw computed(name);
        open = { name, rows: [] };
        matrices.set(name, open.rows);
      }
      const close = code.indexOf("]", at);
      for (const [row] of code.slice(at, close < 0 ? undefined : close).matchAll(/[^;]+/g)) {
        const cells: string[] = [];
        for (const [cell] of row.matchAll(/[^\s,]+/g)) {
          countCell();
          cells.push(cell);
        }
        if (cells.length === 0) continue;
        const matrixRow = new MatrixRow(cells, `${place}: mpc.${open.name}`);
        open.width ??= cells.length;
        // A missing or extra value would shift every column after it. Cost rows state their length.
        if (cells.length !== open.width && open.name !== "gencost") {
          matrixRow.fail(`the row has ${cells.length} columns, but the first has ${open.width}`);
        }
        open.rows.push(matrixRow);
        cellCount += 5;
      }
      if (close < 0) break;
      at = close + 1;
      if (/^\s*[^\s;,]/.test(code.slice(at, at + 80))) throw computed(open.name);
      open = undefined;
    }
  }
  if (open) throw new InputError(`${fileName}: the file is truncated: mpc.${open.name} has no "]"`);
  return { matrices, texts, fields };
}
