// The values in an .xlsx file's cells. Formulas give the result that was saved with them, and
// dates and durations come as text.
import { InputError } from "../../instance/input-error.ts";
import { MAX_CELLS, tooMany } from "../../instance/limits.ts";
import { Notes, quoted } from "../../instance/wording.ts";
import {
  cellName,
  HEADER_SEARCH,
  HEADER_WIDTH,
  withinLimits,
  type Cell,
  type Grid,
} from "../grid.ts";
import { isoText, readTimeFormats, timeText, type DateSystem, type TimeFormat } from "./dates.ts";
import { XlsxPackage } from "./package.ts";

/** A sheet's faults matter only if it is used, so they are kept here and not thrown. */
export interface Worksheet extends Grid {
  readonly hidden?: boolean;
  /** Why the sheet cannot be read. Its rows are then only its top left corner. */
  readonly fault?: InputError;
  /** The first cell whose formula was never calculated. All such cells hold `NO_RESULT`. */
  readonly uncalculated?: string;
}

const NO_RESULT = "a formula with no result";
export const RECALCULATE = "open the workbook in a spreadsheet, recalculate it and save it";

type Place = readonly [row: number, column: number];

interface SheetContent {
  readonly rows: Cell[][];
  /** Formulas that were saved with no result, and with a result of 0. */
  readonly blanks: Place[];
  readonly zeros: Place[];
  /** Whether any formula has another result, which shows that the writer calculated them. */
  hasResults: boolean;
}

const NO_CELLS: Cell[] = [];
const isTrue = (text: string | undefined): boolean => text === "1" || text === "true";

/** Excel writes a character that XML cannot hold as _x000D_. */
const unescape = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) {
    column = column * 26 + (reference.charCodeAt(i) & 31);
  }
  return column - 1;
}

class Reader {
  private readonly parts: XlsxPackage;
  private readonly fileName: string;
  private readonly strings: string[] = [];
  private formats: (TimeFormat | undefined)[] = [];
  private dateSystem: DateSystem = 1900;
  /** A writer that cannot calculate saves 0 for each formula, and asks the reader to calculate. */
  private hasPlaceholders = false;
  private cells = 0;

  constructor(bytes: Uint8Array, fileName: string) {
    this.parts = new XlsxPackage(bytes, fileName);
    this.fileName = fileName;
  }

  private spend(cells: number): void {
    if (this.cells + cells > MAX_CELLS) throw tooMany(this.fileName, MAX_CELLS, "cells");
    this.cells += cells;
  }

  private readStrings(part: string): void {
    let runs = "";
    let before = "";
    this.parts.visit(part, {
      open: (tag) => {
        if (tag === "si") runs = "";
        else if (tag === "rPh") before = runs;
      },
      close: (tag, text) => {
        if (tag === "t") runs += text;
        // A phonetic guide is no part of the text.
        else if (tag === "rPh") runs = before;
        else if (tag === "si" && this.strings.push(unescape(runs)) > MAX_CELLS)
          this.spend(Infinity);
      },
    });
  }

  private value(type: string | undefined, text: string, format?: TimeFormat): Cell | undefined {
    if (type === "s") return this.strings[Number(text)];
    if (type === "b") return isTrue(text);
    if (type === "d") return isoText(text, format);
    const number = type === undefined || type === "n" ? Number(text) : NaN;
    if (!Number.isFinite(number)) return unescape(text);
    return format ? timeText(number, format, this.dateSystem) : number;
  }

  private readCells(part: string, content: SheetContent): void {
    const { rows } = content;
    let cells: Cell[] = [];
    let [row, column] = [-1, -1];
    let type: string | undefined;
    let format: TimeFormat | undefined;
    let [stored, inline, before] = ["", "", ""];
    let formula = false;
    const closeCell = (): void => {
      const text = inline || stored;
      const hasNoResult = formula && text === "" && type !== "str";
      if (hasNoResult) content.blanks.push([row, column]);
      else if (formula && text !== "" && Number(text) === 0 && type !== "s")
        content.zeros.push([row, column]);
      else if (formula && text !== "") content.hasResults = true;
      if (text === "" && !hasNoResult) return;
      const value = hasNoResult ? "" : this.value(inline ? "inlineStr" : type, text, format);
      if (value === undefined) throw this.parts.damaged(part);
      this.spend(column + 1 - cells.length);
      while (cells.length < column) cells.push("");
      cells.push(value);
    };
    this.parts.visit(part, {
      open: (tag, attribute) => {
        if (tag === "row") {
          row = Math.max(row + 1, Math.floor(Number(attribute("r"))) - 1 || 0);
          [cells, column] = [[], -1];
        } else if (tag === "c") {
          column = Math.max(column + 1, columnOf(attribute("r") ?? ""));
          [type, stored, inline, formula] = [attribute("t"), "", "", false];
          if (this.formats.length > 0) format = this.formats[Number(attribute("s") ?? 0)];
        } else if (tag === "rPh") before = inline;
      },
      close: (tag, text) => {
        if (tag === "v") stored = text;
        else if (tag === "t") inline += text;
        else if (tag === "rPh") inline = before;
        else if (tag === "f") formula = true;
        else if (tag === "c") closeCell();
        else if (tag === "row" && cells.length > 0) {
          this.spend(row + 1 - rows.length);
          while (rows.length < row) rows.push(NO_CELLS);
          rows.push(cells);
        }
      },
    });
  }

  private readSheet(part: string, source: string): Worksheet {
    const content: SheetContent = { rows: [], blanks: [], zeros: [], hasResults: false };
    const { rows, blanks, zeros } = content;
    try {
      this.readCells(part, content);
      withinLimits({ source, rows });
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      const corner = rows.slice(0, HEADER_SEARCH).map((row) => row.slice(0, HEADER_WIDTH));
      return { source, rows: corner, fault };
    }
    const notes = new Notes();
    const doubtful = this.hasPlaceholders ? zeros : [];
    const missing = content.hasResults ? blanks : [...blanks, ...doubtful];
    for (const [row, column] of content.hasResults ? doubtful : []) {
      const what = "Took the saved result of 0 for formulas that the workbook asks to recalculate";
      notes.add(what, () => `${source}: cell ${cellName(row, column)}`);
    }
    for (const [row, column] of missing) {
      if (rows[row]?.[column] !== undefined) rows[row][column] = NO_RESULT;
    }
    const uncalculated = missing.length > 0 ? cellName(...missing[0]) : undefined;
    return { source, rows, notes: notes.list(), uncalculated };
  }

  private workbookPart(): string {
    const root = this.parts.has("_rels/.rels") ? this.parts.relationships("") : [];
    const part = root.find(({ type }) => type === "officeDocument")?.part ?? "xl/workbook.xml";
    const isOther = /^(word|ppt)\//.test(part) || !this.parts.has(part);
    if (!isOther && !part.endsWith(".bin")) return part;
    const kind = !isOther
      ? "a binary workbook (.xlsb); save it as .xlsx"
      : this.parts.has("content.xml")
        ? "an OpenDocument file; save it as .xlsx"
        : "a zip archive but not an .xlsx workbook; unpack it first";
    throw new InputError(`${this.fileName}: cannot open the file, which is ${kind}`);
  }

  sheets(): Map<string, Worksheet> {
    const workbook = this.workbookPart();
    const worksheets = new Map<string | undefined, string>();
    for (const { id, type, part } of this.parts.relationships(workbook)) {
      if (type === "worksheet") worksheets.set(id, part);
      // Some writers name these two parts and leave them out where they would be empty.
      else if (!this.parts.has(part)) continue;
      else if (type === "sharedStrings") this.readStrings(part);
      else if (type === "styles") this.formats = readTimeFormats(this.parts, part);
    }
    if (!this.formats.some(Boolean)) this.formats = [];
    const listed: { name: string; part: string; hidden: boolean }[] = [];
    this.parts.visit(workbook, {
      open: (tag, attribute) => {
        if (tag === "workbookPr" && isTrue(attribute("date1904"))) this.dateSystem = 1904;
        if (tag === "calcPr") this.hasPlaceholders = isTrue(attribute("fullCalcOnLoad"));
        const part = tag === "sheet" ? worksheets.get(attribute("id")) : undefined;
        const hidden = /hidden/i.test(attribute("state") ?? "");
        if (part !== undefined) listed.push({ name: attribute("name") ?? "", part, hidden });
      },
    });
    return new Map(
      listed
        .sort((a, b) => Number(a.hidden) - Number(b.hidden))
        .map(({ name, part, hidden }) => [
          name,
          { ...this.readSheet(part, `${this.fileName}: sheet ${quoted(name)}`), hidden },
        ]),
    );
  }
}

/** Each sheet by its name, in the workbook's order, but with the hidden ones last. */
export function readXlsx(bytes: Uint8Array, fileName: string): Map<string, Worksheet> {
  return new Reader(bytes, fileName).sheets();
}
