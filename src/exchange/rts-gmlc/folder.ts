// The files of an RTS-GMLC folder, and the tables in them.
import { simplify } from "../../instance/text/headers.ts";
import { InputError } from "../../instance/input-error.ts";
import {
  inferDecimalMark,
  parseNumber,
  type DecimalMark,
} from "../../instance/text/number-text.ts";
import { listed, quoted } from "../../instance/wording.ts";
import { parseCsv } from "../csv.ts";
import { cellName, HEADER_SEARCH, isBlank, type Row } from "../grid.ts";
import type { SourceFile } from "../source-file.ts";
import { pathKey } from "../unzip.ts";
import { sourceFolders } from "./detect.ts";

/** A CSV file whose columns are found by their headers, in any order and letter case. */
export class SourceTable {
  readonly source: string;
  readonly headers: readonly string[];
  readonly records: SourceRecord[] = [];
  readonly mark: DecimalMark | undefined;
  private readonly columns = new Map<string, number | undefined>();

  /** The header is the first row that has the column `key`. */
  constructor({ text, name }: SourceFile, key: string) {
    const { rows, delimiter } = parseCsv(text, name);
    const top = rows
      .slice(0, HEADER_SEARCH)
      .findIndex((row) => row.some((cell) => simplify(String(cell)) === simplify(key)));
    if (top < 0) throw new InputError(`${name}: the column ${quoted(key)} is missing`);
    this.source = name;
    this.headers = rows[top].map((cell) => String(cell).trim());
    this.mark = delimiter === "," ? "." : inferDecimalMark(rows.flat().map(String));
    rows.forEach((cells, row) => {
      if (row > top && !cells.every(isBlank)) this.records.push(new SourceRecord(this, cells, row));
    });
  }

  find(header: string): number | undefined {
    if (this.columns.has(header)) return this.columns.get(header);
    const matching = (plain: (text: string) => string): number[] =>
      this.headers.flatMap((each, column) => (plain(each) === plain(header) ? column : []));
    const exact = matching(String);
    const found = exact.length > 0 ? exact : matching(simplify);
    if (found.length > 1)
      throw new InputError(`${this.source}: the column ${quoted(header)} is there twice`);
    this.columns.set(header, found.at(0));
    return found.at(0);
  }

  column(header: string): number {
    const column = this.find(header);
    if (column !== undefined) return column;
    throw new InputError(`${this.source}: the column ${quoted(header)} is missing`);
  }

  /** The records by their names in a column, which must all differ. */
  by(header: string): Map<string, SourceRecord> {
    const named = new Map<string, SourceRecord>();
    for (const record of this.records) {
      const name = record.text(header);
      if (named.has(name)) record.fail(header, `${quoted(name)} is there twice`);
      named.set(name, record);
    }
    return named;
  }
}

export class SourceRecord {
  readonly table: SourceTable;
  private readonly cells: Row;
  private readonly row: number;

  constructor(table: SourceTable, cells: Row, row: number) {
    this.table = table;
    this.cells = cells;
    this.row = row;
  }

  fail(header: string, cause: string): never {
    const cell = cellName(this.row, this.table.column(header));
    throw new InputError(`${this.table.source}: cell ${cell} (${header}): ${cause}`);
  }

  /** `undefined` where there is no such column, or the cell is empty or says "NA". */
  optionalText(header: string): string | undefined {
    const column = this.table.find(header);
    const text = column === undefined ? "" : String(this.cells[column] ?? "").trim();
    return text === "" || /^(n\/?a|nan)$/i.test(text) ? undefined : text;
  }

  /** A table library writes the name 101 as "101.0". */
  text(header: string): string {
    const text = this.optionalText(header) ?? this.fail(header, "a value is missing");
    return text.replace(/^(\d+)\.0$/, "$1");
  }

  /** The items of a list such as "(1,2,3)". */
  list(header: string): string[] {
    return this.text(header)
      .replace(/^\(|\)$/g, "")
      .split(/[,;]/)
      .map((item) => item.trim());
  }

  optional(header: string): number | undefined {
    const text = this.optionalText(header);
    if (text === undefined) return undefined;
    const parsed = parseNumber(text, this.table.mark);
    if (parsed.kind === "number" && Number.isFinite(parsed.value)) return parsed.value;
    const cause = parsed.kind === "ambiguous" ? "has a doubtful decimal mark" : "is not a number";
    return this.fail(header, `${quoted(text)} ${cause}`);
  }

  number(header: string): number {
    return this.optional(header) ?? this.fail(header, "a number is missing");
  }
}

const NOTICE_HEADING = /^.*data use disclaimer/im;

export class SourceFolder {
  /** The path of `SourceData`, with a final slash. */
  readonly path: string;
  private readonly files: Map<string, SourceFile>;

  constructor(files: readonly SourceFile[]) {
    const folders = sourceFolders(files.map(({ name }) => name));
    // The published repository also holds copies that were formatted for other programs.
    const own = folders.filter((folder) => /(^|\/)sourcedata\/$/i.test(folder));
    const choices = own.length > 0 ? own : folders;
    if (choices.length > 1)
      throw new InputError(`${listed(choices)}: these are several data sets; open one at a time`);
    this.path = choices[0];
    this.files = new Map(files.map((file) => [pathKey(file.name), file]));
  }

  /** A file by its path from `SourceData`, in any letter case. */
  file(path: string): SourceFile | undefined {
    const key = pathKey(this.path + path);
    return this.files.get(key) ?? this.files.get(`${key}.gz`);
  }

  optionalTable(name: string, key: string): SourceTable | undefined {
    const file = this.file(name);
    return file && new SourceTable(file, key);
  }

  table(name: string, key: string): SourceTable {
    const table = this.optionalTable(name, key);
    if (table) return table;
    throw new InputError(`${this.path}${name}: this file of an RTS-GMLC folder is missing`);
  }

  /** The terms that must go with every copy of the data. The repository has them in its README. */
  notice(): string | undefined {
    for (const folder of ["", "../", "../../"]) {
      for (const name of ["NOTICE.md", "NOTICE.txt", "NOTICE", "README.md"]) {
        const file = this.file(folder + name);
        if (!file || file.bytes.length === 0) continue;
        const from = name === "README.md" ? file.text.search(NOTICE_HEADING) : 0;
        if (from >= 0) return file.text.slice(from).replaceAll("\r\n", "\n").trim();
      }
    }
    return undefined;
  }
}
