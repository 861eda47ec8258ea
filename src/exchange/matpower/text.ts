// Reads the matrices of a MATPOWER case as text. The file is never run.
import { InputError } from "../../instance/input-error.ts";
import { MAX_CELLS, tooMany } from "../../instance/limits.ts";
import { quoted } from "../../instance/wording.ts";
import { assignmentsOf, computedByCode, MATRICES, QUOTED, type Line } from "./code.ts";

const plainNumber = (text: string): number =>
  text === ""
    ? NaN
    : Number(text.replace(/^([+-]?)inf$/i, "$1Infinity").replace(/(?<=[\d.])d/i, "e"));

/** A number, `Inf` or a fraction such as `-50/3`. Anything else is `NaN`. */
function numberIn(text: string): number {
  const slash = text.indexOf("/");
  if (slash < 0) return plainNumber(text);
  return plainNumber(text.slice(0, slash)) / plainNumber(text.slice(slash + 1));
}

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
    const value = numberIn(text);
    if (Number.isNaN(value)) this.fail(`column ${column} must be a number, not ${quoted(text)}`);
    return value;
  }

  has(column: number): boolean {
    return column <= this.cells.length;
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
  /** `undefined` if the case has none. It throws if it is not a plain number. */
  readonly baseMva: () => number | undefined;
}

const LABEL_ARRAYS = ["bus_name", "gen_name", "gentype", "genfuel"];
const CELL_TOKEN = new RegExp(`${QUOTED}|;`, "g");

type Spend = (cells: number) => void;

/** The lines between two brackets, if those are all of the value. */
function inside(
  value: readonly Line[] | undefined,
  open: string,
  close: string,
): Line[] | undefined {
  if (!value?.[0].code.startsWith(open) || !value.at(-1)?.code.endsWith(close)) return undefined;
  return value.map(({ code, line }, i) => ({
    code: code.slice(Number(i === 0), i === value.length - 1 ? -close.length : undefined),
    line,
  }));
}

function readTexts(lines: readonly Line[], spend: Spend): string[][] {
  const rows: string[][] = [];
  for (const { code } of lines) {
    let row: string[] = [];
    for (const [token] of code.matchAll(CELL_TOKEN)) {
      spend(1);
      if (token === ";") row = [];
      else if (row.push(token.slice(1, -1).replaceAll(token[0].repeat(2), token[0])) === 1)
        rows.push(row);
    }
  }
  return rows;
}

/** As in MATLAB, "50 / 3" and "1 - 2" are one value each, and "1 -2" is two. */
function cellsOf(row: string, spend: Spend): string[] {
  const cells: string[] = [];
  let isOpen = false;
  for (const [word] of row.matchAll(/[^\s,]+/g)) {
    spend(1);
    if (cells.length > 0 && (isOpen || /^([*/^]|[+-]$)/.test(word)))
      cells[cells.length - 1] += word;
    else cells.push(word);
    isOpen = "*/^+-(".includes(word[word.length - 1]);
  }
  return cells;
}

function readMatrix(
  lines: readonly Line[],
  name: string,
  fileName: string,
  spend: Spend,
): MatrixRow[] {
  const rows: MatrixRow[] = [];
  let width: number | undefined;
  const computed = (line: number): InputError =>
    computedByCode(fileName, line, `mpc.${name} is computed by`);
  for (const { code, line } of lines) {
    if (/[[\]]/.test(code)) throw computed(line);
    let isFirst = true;
    for (const [text] of code.matchAll(/[^;]+/g)) {
      const cells = cellsOf(text, spend);
      if (cells.length === 0) continue;
      // A name may stand for many rows.
      if (/^[a-z]/i.test(cells[0])) throw computed(line);
      const row = new MatrixRow(cells, `${fileName}: line ${line}: mpc.${name}`);
      width ??= cells.length;
      // A missing or extra value would shift every column after it. Cost rows state their length.
      if (cells.length !== width && name !== "gencost")
        row.fail(`the row has ${cells.length} columns, but the first has ${width}`);
      rows.push(row);
      if (!isFirst) spend(5);
      isFirst = false;
    }
  }
  return rows;
}

export function readCaseText(text: string, fileName: string): CaseText {
  const matrices = new Map<string, MatrixRow[]>();
  const texts = new Map<string, string[][]>();
  const fields = new Set<string>();
  let baseMva: CaseText["baseMva"] = () => undefined;
  let cells = 0;
  const spend: Spend = (more) => {
    if ((cells += more) > MAX_CELLS) throw tooMany(fileName, MAX_CELLS, "cells");
  };
  for (const { field, value, line } of assignmentsOf(text, fileName, spend)) {
    const computed = (): never => {
      throw computedByCode(fileName, line, `mpc.${field} is computed by`);
    };
    fields.add(field);
    if (field === "version" && /^['"]?1/.test(value?.[0].code ?? "")) {
      throw new InputError(
        `${fileName}: line ${line}: this is a version 1 case; only version 2 can be read`,
      );
    } else if (field === "baseMVA") {
      const base = numberIn(value?.[0].code.replace(/[\s[\]]/g, "") ?? "");
      baseMva = () => (base > 0 && base < Infinity ? base : computed());
    } else if (MATRICES.includes(field)) {
      matrices.set(
        field,
        readMatrix(inside(value, "[", "]") ?? computed(), field, fileName, spend),
      );
    } else if (LABEL_ARRAYS.includes(field)) {
      const lines = inside(value, "{", "}") ?? inside(value, "{", "}'");
      if (lines) texts.set(field, readTexts(lines, spend));
      else texts.delete(field);
    }
  }
  return { matrices, texts, fields, baseMva };
}
