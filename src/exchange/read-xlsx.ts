// The values in an .xlsx file's cells. Formulas give the result that was saved with them.
import { Parser } from "saxen";
import { InputError } from "../instance/input-error.ts";
import { MAX_CELLS, MAX_DEPTH, tooMany } from "../instance/limits.ts";
import { quoted } from "../instance/wording.ts";
import { cellName, withinLimits, type Cell, type Grid, type Row } from "./grid.ts";
import { openZip } from "./unzip.ts";

type Attribute = (name: string) => string | undefined;

interface Visitor {
  readonly open?: (tag: string, attribute: Attribute) => void;
  /** `text` is what the element itself holds, if it has no children. */
  readonly close?: (tag: string, text: string) => void;
}

const NO_CELLS: Row = [];
const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Excel writes a character that XML cannot hold as _x000D_. */
const unescape = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** saxen's own decoder cuts characters beyond U+FFFF short. */
const ENTITIES: Readonly<Record<string, string>> = {
  lt: "<",
  gt: ">",
  amp: "&",
  quot: '"',
  apos: "'",
};
const decode = (text: string): string =>
  text.replace(
    /&(?:(lt|gt|amp|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/g,
    (_, name?: string, code?: string) =>
      name === undefined ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
  );

function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) {
    column = column * 26 + (reference.charCodeAt(i) & 31);
  }
  return column - 1;
}

class Reader {
  private readonly parts: Map<string, () => Uint8Array>;
  private readonly fileName: string;
  private readonly strings: string[] = [];
  private cells = 0;

  constructor(bytes: Uint8Array, fileName: string) {
    this.parts = openZip(bytes, fileName);
    this.fileName = fileName;
  }

  private spend(cells: number): void {
    this.cells += cells;
    if (this.cells > MAX_CELLS) throw tooMany(this.fileName, MAX_CELLS, "cells");
  }

  private visit(part: string, { open, close }: Visitor): void {
    const damaged = (): never => {
      throw new InputError(`${this.fileName}: the workbook is damaged in its part ${quoted(part)}`);
    };
    const unpack = this.parts.get(part) ?? damaged();
    // Reading each part only once keeps the work in step with the file.
    this.parts.delete(part);
    let text = "";
    let depth = 0;
    const parser = new Parser();
    parser.on("error", damaged);
    parser.on("text", (more) => (text += more.includes("&") ? decode(more) : more));
    parser.on("cdata", (more) => (text += more));
    parser.on("openTag", (name, attributes) => {
      if (++depth > MAX_DEPTH) damaged();
      text = "";
      open?.(local(name), (wanted) => {
        const all = attributes() || {};
        const key = wanted in all ? wanted : Object.keys(all).find((k) => local(k) === wanted);
        return key === undefined ? undefined : decode(all[key]);
      });
    });
    parser.on("closeTag", (name) => {
      depth--;
      close?.(local(name), text);
    });
    parser.parse(new TextDecoder().decode(unpack()));
  }

  private readStrings(part: string): void {
    let runs = "";
    let before = "";
    this.visit(part, {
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

  private value(type: string | undefined, text: string): Cell {
    if (type === "s") return this.strings[Number(text)] ?? "";
    if (type === "b") return text === "1" || text === "true";
    const isNumber = (type === undefined || type === "n") && Number.isFinite(Number(text));
    return isNumber ? Number(text) : unescape(text);
  }

  private readSheet(part: string, source: string): Grid {
    const rows: Row[] = [];
    let cells: Cell[] = [];
    let [row, column] = [-1, -1];
    let type: string | undefined;
    let content = "";
    let formula = false;
    this.visit(part, {
      open: (tag, attribute) => {
        if (tag === "row") {
          row = Math.max(row + 1, Math.floor(Number(attribute("r"))) - 1 || 0);
          [cells, column] = [[], -1];
        } else if (tag === "c") {
          column = Math.max(column + 1, columnOf(attribute("r") ?? ""));
          [type, content, formula] = [attribute("t"), "", false];
        }
      },
      close: (tag, text) => {
        if (tag === "v" || tag === "t") content += text;
        else if (tag === "f") formula = true;
        else if (tag === "c" && content !== "") {
          this.spend(column + 1 - cells.length);
          while (cells.length < column) cells.push("");
          cells.push(this.value(type, content));
        } else if (tag === "c" && formula && type !== "str") {
          throw new InputError(
            `${source}: cell ${cellName(row, column)}: the formula has no saved result; open the workbook in a spreadsheet and save it`,
          );
        } else if (tag === "row" && cells.length > 0) {
          this.spend(row + 1 - rows.length);
          while (rows.length < row) rows.push(NO_CELLS);
          rows.push(cells);
        }
      },
    });
    return withinLimits({ source, rows });
  }

  sheets(): Map<string, Grid> {
    if (!this.parts.has("xl/workbook.xml")) {
      const kind = this.parts.has("content.xml")
        ? "an OpenDocument file; save it as .xlsx"
        : "a zip archive but not an .xlsx workbook; unpack it first";
      throw new InputError(`${this.fileName}: cannot open the file, which is ${kind}`);
    }
    const worksheets = new Map<string | undefined, string>();
    this.visit("xl/_rels/workbook.xml.rels", {
      open: (_, attribute) => {
        const [type = "", target = ""] = [attribute("Type"), attribute("Target")];
        const part = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
        if (type.endsWith("/sharedStrings")) this.readStrings(part);
        else if (type.endsWith("/worksheet")) worksheets.set(attribute("Id"), part);
      },
    });
    const sheets = new Map<string, Grid>();
    this.visit("xl/workbook.xml", {
      open: (tag, attribute) => {
        const part = tag === "sheet" ? worksheets.get(attribute("id")) : undefined;
        if (part === undefined) return;
        const name = attribute("name") ?? "";
        sheets.set(name, this.readSheet(part, `${this.fileName}: sheet ${quoted(name)}`));
      },
    });
    return sheets;
  }
}

/** Each sheet by its name, in the workbook's order. */
export function readXlsx(bytes: Uint8Array, fileName: string): Map<string, Grid> {
  return new Reader(bytes, fileName).sheets();
}
