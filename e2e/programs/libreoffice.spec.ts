// Our workbooks and CSV files go through LibreOffice Calc, and what it saves comes back.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { program } from "./program.ts";

/** Each of these would be a formula, a number, a date or a truth value if typed into a cell. */
const NAMES = {
  North: "=1+1",
  East: "007",
  City: "Zürich; Süd",
  Coal: "-2+3",
  Gas: "@SUM(1)",
  Peaker: "1-2",
};

/** The three-bus example under those names. Its optimum is $31,150. */
function awkward() {
  const text = readFileSync("public/examples/three-buses.json", "utf8");
  return JSON.parse(text.replace(/"(\w+)"/g, (all, name) => `"${NAMES[name] ?? name}"`));
}

const path = (name: string) => test.info().outputPath(name);
const read = (name: string, encoding: BufferEncoding = "utf8") =>
  readFileSync(path(name), encoding);

function run(file: string, args: string[], env = process.env) {
  execFileSync(file, args, { cwd: path(""), env, stdio: "pipe", timeout: test.info().timeout });
}

const ucStudio = (...args: string[]) =>
  run(process.execPath, [resolve("dist/cli/main.js"), ...args]);

/** Calc opens the files and saves them in the folder `saved`. */
function calc(files: string[], format: string, { locale = "en_US", input = "" } = {}) {
  const profile = pathToFileURL(join(test.info().project.outputDir, `calc-${locale}`));
  const options = [`-env:UserInstallation=${profile.href}`, "--headless"];
  if (input) options.push(`--infilter=${input}`);
  const env = { ...process.env, LC_ALL: `${locale}.UTF-8` };
  run(program("soffice"), [...options, "--convert-to", format, "--outdir", "saved", ...files], env);
}

/** Calc's CSV filter takes the delimiter, the quote and the character set as numbers. */
const CSV = "Text - txt - csv (StarCalc)";
const COMMAS = "44,34,76";
const SEMICOLONS_WINDOWS_1252 = "59,34,1";
/** Every sheet to a file of its own, with quotes around texts and none around numbers. */
const eachSheet = (dialect: string) => `csv:${CSV}:${dialect},1,,0,true,true,false,false,false,-1`;

/** The instance that these files make. */
function opened(...files: string[]) {
  ucStudio("convert", ...files, "opened.json");
  return JSON.parse(read("opened.json"));
}

// The tests share Calc's settings folders, which only one Calc may use at a time.
test.describe.configure({ mode: "default" });

test.beforeEach(() => {
  mkdirSync(path("saved"));
  writeFileSync(path("case.json"), JSON.stringify(awkward()));
});

test("a workbook that Calc saved opens whole, with the result of a new formula", () => {
  ucStudio("convert", "case.json", "case.xlsx");
  // Calc's flat format is plain XML, in which the peak load can become a formula with no result.
  calc(["case.xlsx"], "fods");
  const flat = read("saved/case.fods");
  expect(flat).not.toContain("table:formula");
  const peak = /<table:table-cell [^>]*office:value="310".*?<\/table:table-cell>/s;
  const formula = '<table:table-cell table:formula="of:=[.C6]*1.25"/>';
  writeFileSync(path("edited.fods"), flat.replace(peak, formula));
  calc(["edited.fods"], "xlsx");

  const expected = awkward();
  expected.Buses[NAMES.City]["Load (MW)"][4] = 250 * 1.25;
  expect(JSON.stringify(opened("saved/edited.xlsx"))).toBe(JSON.stringify(expected));
});

test("sheets that a German Calc saved as CSV merge with their semicolons and decimal commas", () => {
  const changed = awkward();
  changed.Buses[NAMES.City]["Load (MW)"] = [110.25, 140, 190.125, 250, 1310.5, 170];
  changed.Generators[NAMES.Gas]["Ramp up limit (MW)"] = 82.5;
  writeFileSync(path("changed.json"), JSON.stringify(changed));
  ucStudio("convert", "changed.json", "changed.xlsx");
  calc(["changed.xlsx"], eachSheet(SEMICOLONS_WINDOWS_1252), { locale: "de_DE" });

  const files = ["saved/changed-Buses - Load.csv", "saved/changed-Generators.csv"];
  expect(read(files[0], "latin1")).toMatch(/"Zürich; Süd".*;1310,5\n/s);
  expect(opened("case.json", ...files)).toEqual(changed);
});

test("our CSV files keep their names as text in Calc, and come back", () => {
  const changed = awkward();
  changed.Buses[NAMES.North]["Load (MW)"] = [1.5, 2, 3, 4, 5, 6];
  changed.Generators[NAMES.Gas]["Ramp up limit (MW)"] = 82.5;
  changed.Generators[NAMES.Peaker]["Ramp up limit (MW)"] = 40;
  writeFileSync(path("changed.json"), JSON.stringify(changed));
  ucStudio("convert", "changed.json", "units.csv", "--table", "thermal");
  ucStudio("convert", "changed.json", "loads.csv", "--table", "buses", "--field", "Load (MW)");
  // Calc is told to read dates and to run formulas, as Excel does.
  const input = `${CSV}:${COMMAS},1,,0,false,true,false,false,false,0,true`;
  calc(["units.csv", "loads.csv"], `csv:${CSV}:${COMMAS},1,,0,true,true,true`, { input });

  expect(read("saved/units.csv")).toContain(`"'-2+3","'=1+1"`);
  expect(opened("case.json", "saved/units.csv", "saved/loads.csv")).toEqual(changed);
});

test("Calc reads the results workbook's numbers as numbers, and its names as text", () => {
  ucStudio("solve", "case.json", "--gap", "0", "--out", "solution.json");
  ucStudio("report", "case.json", "--solution", "solution.json", "--out", "results.xlsx");
  calc(["results.xlsx"], eachSheet(COMMAS));

  const rows = (sheet: string) => read(`saved/results-${sheet}.csv`).trim().split("\n").slice(1);
  expect(rows("Summary")).toContain('"Total cost ($)",31150');
  expect(rows("Thermal output")).toEqual([
    '"-2+3",110,140,190,170,135,170',
    '"@SUM(1)",0,0,0,80,150,0',
    '"1-2",0,0,0,0,25,0',
  ]);
  expect(rows("Prices")).toEqual([
    '"=1+1",20,20,20,20,20,20',
    '"007",20,20,20,35,50,20',
    '"Zürich; Süd",20,20,20,50,80,20',
  ]);
});
