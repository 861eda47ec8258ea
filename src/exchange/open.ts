// Tells what a file is by its content, and reads it.
import { GUESSED_ENCODING } from "../instance/decode.ts";
import { InputError } from "../instance/input-error.ts";
import { asObject, type JsonObject } from "../instance/json.ts";
import { parseObject, type ReadResult } from "../instance/read.ts";
import { isSectionKey, repairInstance } from "../instance/repair.ts";
import { listed, Notes, quoted } from "../instance/wording.ts";
import { checkSteps } from "./check-steps.ts";
import type { NamedGrid } from "./choose-sheet.ts";
import type { Grid } from "./grid.ts";
import { sourceFolders } from "./rts-gmlc/detect.ts";
import { SourceFile } from "./source-file.ts";
import { STUDY_KEY, type SharedStudy } from "./study-file/layout.ts";
import { openZip } from "./unzip.ts";

export type Format = "json" | "xlsx" | "pglib-uc" | "matpower" | "rts-gmlc";

export interface ReadOptions {
  /** Takes the real-time series of an RTS-GMLC folder, in place of the day-ahead ones. */
  readonly realTime?: boolean;
}

export type Opened =
  | ({ readonly kind: "instance"; readonly format: Format } & ReadResult)
  /** A study file or a link. A backup holds several studies. */
  | { readonly kind: "study"; readonly studies: readonly SharedStudy[] }
  | { readonly kind: "solution"; readonly json: JsonObject }
  /** A `.sol` file from another solver. */
  | { readonly kind: "solver-solution"; readonly text: string }
  /** One table or series, to merge into an open instance with `planMerge`. */
  | {
      readonly kind: "table";
      readonly grid: Grid;
      /** Every sheet that a workbook offers, with that of `grid` first. */
      readonly sheets?: readonly NamedGrid[];
    };

const SOLUTION_KEY = /^(thermal: |bus: |is on$|net injection|(thermal |profiled )?production \()/i;
const SOLVER_SOLUTION =
  /^(Model status|# (Objective value|Solution for)|<CPLEXSolution|solution status:|objective value:|[A-Z][\w ()-]{1,99} - objective value |name,solution\s+\w+\()/m;
const MATPOWER = /^[ \t]*(function[ \t]+mpc\b|mpc\.\w+[ \t]*=)/m;

function isSolution(json: JsonObject): boolean {
  const hasResults = (object: JsonObject): boolean =>
    [...object.keys()].some((key) => SOLUTION_KEY.test(key));
  return hasResults(json) || [...json.values()].some((value) => hasResults(asObject(value)));
}

function instance(format: Format, read: ReadResult, fileName: string, notes: Notes): Opened {
  const doc = repairInstance(read.doc, notes);
  checkSteps(doc, fileName);
  return { kind: "instance", format, doc, notes: [...read.notes, ...notes.list()] };
}

async function openJson({ text, name: fileName, notes }: SourceFile): Promise<Opened> {
  const json = parseObject(text, fileName, notes);
  if (json.has(STUDY_KEY)) {
    const { readStudies } = await import("./study-file/read-study.ts");
    return { kind: "study", studies: readStudies(json, fileName, notes.list()) };
  }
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

async function openWorkbook({ bytes, name: fileName }: SourceFile): Promise<Opened> {
  const { readXlsx } = await import("./xlsx/read-xlsx.ts");
  const { isInstanceWorkbook, readWorkbook } = await import("./read-workbook.ts");
  const sheets = readXlsx(bytes, fileName);
  if (isInstanceWorkbook(sheets)) {
    return instance("xlsx", readWorkbook(sheets, fileName), fileName, new Notes());
  }
  const { chooseSheet } = await import("./choose-sheet.ts");
  return { kind: "table", ...chooseSheet(sheets, fileName) };
}

async function openMatpower({ text, name }: SourceFile): Promise<Opened> {
  const { importMatpower } = await import("./matpower/matpower.ts");
  return instance("matpower", importMatpower(text, name), name, new Notes());
}

const isZip = ({ bytes }: SourceFile): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

const isRtsGmlc = (files: readonly SourceFile[]): boolean =>
  files.length > 1 && sourceFolders(files.map(({ name }) => name)).length > 0;

/** The files in a zip archive, if the source is one, or else the source's own. */
function unpacked(files: readonly SourceFile[]): readonly SourceFile[] {
  if (files.length !== 1 || !isZip(files[0])) return files;
  const [{ bytes, name }] = files;
  return Array.from(
    openZip(bytes, name),
    ([path, unpack]) => new SourceFile(unpack, `${name}/${path}`),
  );
}

async function openRtsGmlc(files: readonly SourceFile[], options: ReadOptions): Promise<Opened> {
  const { importRtsGmlc } = await import("./rts-gmlc/import.ts");
  const read = importRtsGmlc(unpacked(files), options.realTime ?? false);
  return { kind: "instance", format: "rts-gmlc", ...read };
}

async function openCsv({ text, name, notes }: SourceFile): Promise<Opened> {
  const { parseCsv } = await import("./csv.ts");
  // A byte-order mark is usual in CSV, so only a guessed encoding deserves a note.
  const guesses = notes.list().filter((note) => note.startsWith(GUESSED_ENCODING));
  return { kind: "table", grid: { ...parseCsv(text, name), notes: guesses } };
}

const FOREIGN_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^<(!doctype html|html)/i, "a web page (HTML); download the raw file instead"],
  [/^<[?a-z]/i, "XML"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer; fetch the real file with git lfs pull"],
  [/^(NAME\b.*\s+ROWS\b|(minimi[sz]e|min)\s)/i, "a solver's model (MPS or LP), not an instance"],
];

const foreignKind = ({ start }: SourceFile): string | undefined =>
  FOREIGN_TEXT.find(([pattern]) => pattern.test(start))?.[1];

/** Reads one format. It is given all the files of one source, so a format may be a folder. */
export interface Reader {
  readonly detect: (files: readonly SourceFile[]) => boolean;
  readonly read: (files: readonly SourceFile[], options: ReadOptions) => Promise<Opened>;
}

/** The reader of a format that is a single file. */
function single(
  detect: (file: SourceFile) => boolean,
  read: (file: SourceFile) => Promise<Opened>,
): Reader {
  return {
    detect: (files) => files.length === 1 && detect(files[0]),
    read: ([file]) => read(file),
  };
}

/** The first that detects its format reads the files, so sure signs come before guesses. */
const READERS: readonly Reader[] = [
  { detect: (files) => isRtsGmlc(unpacked(files)), read: openRtsGmlc },
  single(isZip, openWorkbook),
  single(({ start }) => start.startsWith("{"), openJson),
  single(
    ({ extension, start }) => extension === "sol" || SOLVER_SOLUTION.test(start),
    async ({ text }) => ({ kind: "solver-solution", text }),
  ),
  single(({ extension }) => extension === "csv" || extension === "tsv", openCsv),
  single(
    ({ extension, text }) => extension === "m" || MATPOWER.test(text.slice(0, 100_000)),
    openMatpower,
  ),
  // This is a JSON list, or JSON after a comment. The parser reads it or says what is wrong.
  single(({ start }) => /^(\[|\/[/*]|#[^]*\n\s*\{)/.test(start), openJson),
  single(
    (file) =>
      file.extension !== "json" && !foreignKind(file) && /[,;\t].*[\r\n]+.*[,;\t]/.test(file.start),
    openCsv,
  ),
];

/** Reads the files of one source as an instance, a study, a solution or a table. Throws `InputError`. */
export async function openSource(
  files: readonly SourceFile[],
  readers = READERS,
  options: ReadOptions = {},
): Promise<Opened> {
  const reader = readers.find(({ detect }) => detect(files));
  if (reader) return reader.read(files, options);
  const names = listed(files.map(({ name }) => name));
  if (files.length !== 1) throw new InputError(`${names}: no known format is made of these files`);
  const foreign = foreignKind(files[0]);
  throw new InputError(
    foreign
      ? `${names}: cannot open the file, which is ${foreign}`
      : `${names}: line 1: the file is not JSON, a workbook, CSV or a MATPOWER case: it begins with ${quoted(files[0].start.slice(0, 30))}`,
  );
}

/** Reads one file's bytes, or the files of the folder `name`. */
export async function openFile(
  content: Uint8Array | SourceFile[],
  name: string,
  options?: ReadOptions,
): Promise<Opened> {
  if (Array.isArray(content) && !isRtsGmlc(content)) {
    throw new InputError(
      `${name}: cannot read it: it is a folder, and not one of RTS-GMLC, which has SourceData/gen.csv`,
    );
  }
  const files = Array.isArray(content) ? content : [new SourceFile(content, name)];
  return openSource(files, READERS, options);
}
