// The solution files of HiGHS (raw, sparse and pretty), Gurobi, CPLEX, CBC and SCIP, as values by
// column name.
import { InputError } from "../../instance/input-error.ts";
import { quoted } from "../../instance/wording.ts";

export interface SolFile {
  readonly values: Map<string, number>;
  /** Whether columns at zero are left out. */
  sparse: boolean;
  /** How many significant digits the values have, if that is fewer than a solver works to. */
  digits?: number;
  objective?: number;
  status?: string;
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const numberIn = (text = ""): number | undefined =>
  NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;

const CBC_STATUS = /^(.{1,100}) - objective value\s+(\S+)/;

class SolParser {
  readonly file: SolFile = { values: new Map(), sparse: false };
  /** The current line, counted from 1, and where the next begins. */
  private line = 0;
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly fileName: string,
  ) {}

  /** `Model status`, the status, `Objective`, then `# Columns N`: negative if zeros are left out. */
  highsRaw(): void {
    this.next();
    this.file.status = this.next();
    let line = this.next();
    for (; line !== undefined && !/^# (Columns|Dual)/.test(line); line = this.next()) {
      if (line.startsWith("Objective ")) this.file.objective = numberIn(line.slice(10));
    }
    const count = /^# Columns (-?)(\d+)$/.exec(line ?? "");
    if (!count) return;
    this.file.sparse = count[1] === "-";
    for (let i = 0; i < Number(count[2]); i++) {
      const [name, value] = (this.next() ?? this.truncated()).split(/\s+/, 2);
      this.add(name, value);
    }
  }

  /** A table whose rows are: index, status if any, lower, upper, primal, dual and type if any, name. */
  highsPretty(): void {
    this.file.digits = 6;
    this.next();
    this.next();
    for (let line = this.next(); line !== "Rows"; line = this.next()) {
      const cells = (line ?? this.truncated()).split(/\s+/, 9);
      const primal = cells[/^[A-Z]{2}$/.test(cells[1] ?? "") ? 4 : 3];
      // Without a solution, the type follows the bounds.
      if (!/^(Integer|Continuous)$/.test(primal ?? "")) this.add(cells[cells.length - 1], primal);
    }
    this.file.status = /^Model status: (.*)/m.exec(this.text)?.[1];
    this.file.objective = numberIn(/^Objective value: (\S+)/m.exec(this.text)?.[1]);
  }

  /** Comments after `#`, and a name and a value on each other line. */
  gurobi(): void {
    for (let line = this.next(); line !== undefined; line = this.next()) {
      if (line.startsWith("#")) {
        this.file.objective ??= numberIn(/^# Objective value = (\S+)/.exec(line)?.[1]);
        continue;
      }
      const [name, value, more] = line.split(/\s+/, 3);
      if (more !== undefined) this.fail(`${quoted(line)} is not a column's name and its value`);
      this.add(name, value);
    }
  }

  /** XML. Our names need no escaping, so attributes are read as they stand. A pool's first is its best. */
  cplex(): void {
    const end = this.text.indexOf("</CPLEXSolution>");
    if (end < 0) this.truncated();
    this.line = 1;
    for (const [tag] of this.text.slice(0, end).matchAll(/\n|<(header|variable)\s[^<>]*>/g)) {
      const attribute = (key: string): string | undefined =>
        new RegExp(`\\s${key}\\s?=\\s?["']([^"']*)`).exec(tag)?.[1];
      if (tag.startsWith("<variable")) this.add(attribute("name") ?? "", attribute("value"));
      else if (tag !== "\n") {
        this.file.objective = numberIn(attribute("objectiveValue"));
        this.file.status = attribute("solutionStatusString");
        this.file.sparse = attribute("writeLevel") === "3";
        if (/^[24]$/.test(attribute("writeLevel") ?? "")) {
          this.fail("only the discrete columns were written; set CPLEX's write level to 1");
        }
      }
      this.line += tag.split("\n").length - 1;
    }
  }

  /** The status, and then lines of index, name, value and dual. `**` marks a value out of bounds. */
  cbc(): void {
    const [, status, objective] = CBC_STATUS.exec(this.next() ?? "") ?? [];
    Object.assign(this.file, { status, objective: numberIn(objective), sparse: true, digits: 8 });
    // CBC writes values even where it has found no solution.
    if (/infeasible|unbounded|no integer solution/i.test(status)) return;
    let last = -1;
    for (let line = this.next(); line !== undefined; line = this.next()) {
      const [index, name, value, dual] = line.replace(/^\*\*\s*/, "").split(/\s+/, 4);
      if (!/^\d+$/.test(index) || numberIn(dual) === undefined)
        this.fail(`${quoted(line)} is not a column's number, name, value and dual value`);
      // Where the rows are printed too, they come first, and the numbers then begin again.
      if (Number(index) <= last) this.file.values.clear();
      last = Number(index);
      this.add(name, value);
    }
  }

  /** CBC's `printingOptions csv`. It does not quote the commas in a name. */
  cbcCsv(): void {
    this.file.digits = 8;
    this.next();
    for (let line = this.next(); line !== undefined; line = this.next()) {
      const comma = line.lastIndexOf(",");
      this.add(line.slice(0, comma), line.slice(comma + 1));
    }
  }

  /** The status and the objective, and then lines of name, value and `(obj:…)`. */
  scip(): void {
    this.file.sparse = true;
    for (let line = this.next(); line !== undefined; line = this.next()) {
      const [, key, text] = /^(solution status|objective value):\s*(.*)/.exec(line) ?? [];
      if (key === "solution status") this.file.status = text;
      else if (key === "objective value") this.file.objective = numberIn(text);
      else if (line !== "no solution available") {
        const [name, value] = line.split(/\s+/, 2);
        this.add(name, value);
      }
    }
  }

  /** The next line that is not blank. */
  private next(): string | undefined {
    while (this.at < this.text.length) {
      const found = this.text.indexOf("\n", this.at);
      const end = found < 0 ? this.text.length : found;
      const line = this.text.slice(this.at, end).trim();
      this.at = end + 1;
      this.line++;
      if (line !== "") return line;
    }
    return undefined;
  }

  private add(name: string, text: string | undefined): void {
    const value =
      numberIn(text) ??
      this.fail(
        `the value of ${quoted(name)} is ${text ? `not a number: ${quoted(text)}` : "missing"}`,
      );
    if (this.file.values.has(name)) this.fail(`${quoted(name)} is listed twice`);
    this.file.values.set(name, value);
  }

  private truncated(): never {
    throw new InputError(`${this.fileName}: the file ends early, so it is truncated`);
  }

  private fail(cause: string): never {
    throw new InputError(`${this.fileName}: line ${this.line}: ${cause}`);
  }
}

/** Throws `InputError` if the text is none of these, or holds no values. */
export function parseSol(text: string, fileName: string): SolFile {
  const parser = new SolParser(text, fileName);
  const start = text.trimStart().slice(0, 200);
  if (start.startsWith("Model status")) parser.highsRaw();
  else if (/^Columns\s+Index\b/.test(start)) parser.highsPretty();
  else if (start.startsWith("<") && text.includes("<CPLEXSolution")) parser.cplex();
  else if (CBC_STATUS.test(start)) parser.cbc();
  else if (start.startsWith("name,solution")) parser.cbcCsv();
  else if (/^(solution status|objective value):/.test(start)) parser.scip();
  else if (/^(#|\S+[ \t]+[-+.\d]\S*\s*$)/m.exec(start)?.index === 0) parser.gurobi();
  else {
    throw new InputError(
      `${fileName}: line 1: not a solution with column names from HiGHS (raw, sparse or pretty style), Gurobi, CPLEX, CBC or SCIP: it begins with ${quoted(start.slice(0, 30))}`,
    );
  }
  const { values, status } = parser.file;
  if (values.size > 0) return parser.file;
  const why = status ? `; the solver's status is ${quoted(status)}` : "";
  throw new InputError(`${fileName}: the file holds no schedule${why}`);
}
