// Tells what a file is by its content, and reads it.
import { decodeText, GUESSED_ENCODING } from "../instance/decode.ts";
import { PARAMETERS } from "../instance/fields.ts";
import { decompress } from "../instance/inflate.ts";
import { InputError } from "../instance/input-error.ts";
import { asObject, type JsonObject } from "../instance/json.ts";
import { tooMany } from "../instance/limits.ts";
import { parseObject, type ReadResult } from "../instance/read.ts";
import { isSectionKey, repairInstance } from "../instance/repair.ts";
import { cellValue, sectionOf } from "../instance/tables.ts";
import { MAX_STEPS } from "../instance/time.ts";
import { listed, Notes, quoted } from "../instance/wording.ts";
import type { Grid } from "./grid.ts";

export type Format = "json" | "xlsx" | "pglib-uc" | "matpower";

export type Opened =
  | ({ readonly kind: "instance"; readonly format: Format } & ReadResult)
  | { readonly kind: "solution"; readonly json: JsonObject }
  /** A `.sol` file from another solver. */
  | { readonly kind: "solver-solution"; readonly text: string }
  /** One table or series, to merge into an open instance with `planMerge`. */
  | { readonly kind: "table"; readonly grid: Grid };

const SOLUTION_KEY = /^(thermal: |bus: |is on$|net injection|(thermal |profiled )?production \()/i;
const SOLVER_SOLUTION = /^(Model status|# (Objective value|Solution for)|<CPLEXSolution)/m;
const MATPOWER = /^[ \t]*(function[ \t]+mpc\b|mpc\.\w+[ \t]*=)/m;

function isSolution(json: JsonObject): boolean {
  const hasResults = (object: JsonObject): boolean =>
    [...object.keys()].some((key) => SOLUTION_KEY.test(key));
  return hasResults(json) || [...json.values()].some((value) => hasResults(asObject(value)));
}

function checkSteps(doc: JsonObject, fileName: string): void {
  const parameters = sectionOf(doc, "parameters");
  const [hours, minutes, step] = [PARAMETERS.horizon, PARAMETERS.horizonMinutes, PARAMETERS.step]
    .map((field) => cellValue(parameters, field) ?? field.default)
    .map((value) => (typeof value === "number" ? value : 0));
  if (step > 0 && (hours * 60 || minutes) / step > MAX_STEPS) {
    throw tooMany(fileName, MAX_STEPS, "time steps");
  }
}

function instance(format: Format, read: ReadResult, fileName: string, notes: Notes): Opened {
  const doc = repairInstance(read.doc, notes);
  checkSteps(doc, fileName);
  return { kind: "instance", format, doc, notes: [...read.notes, ...notes.list()] };
}

async function openJson(text: string, fileName: string, notes: Notes): Promise<Opened> {
  const json = parseObject(text, fileName, notes);
  const keys = [...json.keys()];
  if (json.has("time_periods") || json.has("thermal_generators")) {
    const { importPglibUc } = await import("./pglib-uc.ts");
    return instance("pglib-uc", importPglibUc(json, fileName), fileName, notes);
  }
  const hasSections = keys.some(isSectionKey);
  if (!json.has("Parameters") && !json.has("Buses") && isSolution(json)) {
    return { kind: "solution", json };
  }
  if (hasSections) return instance("json", { doc: json, notes: [] }, fileName, notes);
  const has =
    keys.length > 0 ? `its keys are ${listed(keys.slice(0, 5).map(quoted), 5)}` : "it is empty";
  throw new InputError(
    `${fileName}: this JSON is not an instance or a solution: an instance has "Parameters" and "Buses", but ${has}`,
  );
}

async function openWorkbook(bytes: Uint8Array, fileName: string): Promise<Opened> {
  const { readXlsx } = await import("./read-xlsx.ts");
  const { isInstanceWorkbook, readWorkbook } = await import("./read-workbook.ts");
  const sheets = readXlsx(bytes, fileName);
  if (isInstanceWorkbook(sheets)) {
    return instance("xlsx", readWorkbook(sheets, fileName), fileName, new Notes());
  }
  const numbersIn = ({ rows }: Grid): number =>
    rows.reduce((sum, row) => sum + row.filter((cell) => typeof cell === "number").length, 0);
  const [first, ...others] = [...sheets]
    .filter(([, { rows }]) => rows.length > 0)
    .map(([name, grid]) => ({ name, grid, numbers: numbersIn(grid) }))
    .sort((a, b) => b.numbers - a.numbers);
  if (!first) throw new InputError(`${fileName}: the workbook is empty`);
  const skipped = listed(others.map(({ name }) => quoted(name)));
  const notes =
    others.length > 0 ? [`Read only the sheet with the most numbers, not ${skipped}.`] : [];
  return { kind: "table", grid: { ...first.grid, notes } };
}

/** Reads an instance, an import, a solution or a table. Throws `InputError`. */
export async function openFile(bytes: Uint8Array, fileName: string): Promise<Opened> {
  const notes = new Notes();
  const plain = decompress(bytes, fileName);
  if (plain[0] === 0x50 && plain[1] === 0x4b && plain[2] === 3)
    return openWorkbook(plain, fileName);
  const text = decodeText(plain, fileName, notes);
  const extension = /\.(\w+)(\.gz)?$/.exec(fileName.toLowerCase())?.[1] ?? "";
  const start = text.trimStart().slice(0, 4096);
  const isTable = extension === "csv" || extension === "tsv";
  if (start.startsWith("{")) return openJson(text, fileName, notes);
  if (extension === "sol" || SOLVER_SOLUTION.test(start)) return { kind: "solver-solution", text };
  if (extension === "m" || (!isTable && MATPOWER.test(text.slice(0, 100_000)))) {
    const { importMatpower } = await import("./matpower.ts");
    return instance("matpower", importMatpower(text, fileName), fileName, new Notes());
  }
  const foreign = FOREIGN_TEXT.find(([pattern]) => pattern.test(start))?.[1];
  if (foreign && !isTable)
    throw new InputError(`${fileName}: cannot open the file, which is ${foreign}`);
  if (!isTable && /^(\[|\/[/*]|#[^]*\n\s*\{)/.test(start)) return openJson(text, fileName, notes);
  if (isTable || (extension !== "json" && /[,;\t].*[\r\n]+.*[,;\t]/.test(start))) {
    const { parseCsv } = await import("./csv.ts");
    // A byte-order mark is usual in CSV, so only a guessed encoding deserves a note.
    const guesses = notes.list().filter((note) => note.startsWith(GUESSED_ENCODING));
    return { kind: "table", grid: { ...parseCsv(text, fileName), notes: guesses } };
  }
  throw new InputError(
    `${fileName}: line 1: the file is not JSON, a workbook, CSV or a MATPOWER case: it begins with ${quoted(start.slice(0, 30))}`,
  );
}

const FOREIGN_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^<(!doctype html|html)/i, "a web page (HTML); download the raw file instead"],
  [/^<[?a-z]/i, "XML"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer; fetch the real file with git lfs pull"],
  [/^(NAME\b.*\s+ROWS\b|(minimi[sz]e|min)\s)/i, "a solver's model (MPS or LP), not an instance"],
];
