import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readInstance } from "../../cli/library.ts";
import { findProblems } from "../../instance/problems.ts";
import { writeJson } from "../../instance/write.ts";
import { saveFile } from "../save.ts";
import { writeZip } from "../zip.ts";
import { SMALL_FOLDER } from "./folder.test-data.ts";

const LOAD = "timeseries_data_files/Load/load.csv";

async function open(
  changes: Record<string, (text: string) => string | undefined> = {},
  realTime = false,
) {
  const parts = Object.entries(SMALL_FOLDER).flatMap(([path, clean]) => {
    const text = path in changes ? changes[path](clean) : clean;
    return text === undefined ? [] : [[`small/${path}`, Buffer.from(text)] as const];
  });
  const { doc, notes } = await readInstance(writeZip(parts), "a.zip", { realTime });
  return { doc, json: JSON.parse(writeJson(doc)), notes: notes.join("\n") };
}

test("the day-ahead series and every kind of device are read", async () => {
  const { doc, json, notes } = await open();
  expect(findProblems(doc)).toEqual([]);
  expect(json.Parameters).toMatchObject({
    "Time horizon (h)": 48,
    "Start time": "2024-02-28T00:00",
  });
  expect(json.Buses[1]["Load (MW)"].slice(0, 2)).toEqual([75, 76.5]);
  expect(json.Generators.steam).toMatchObject({
    "Production cost curve (MW)": [50, 200],
    "Production cost curve ($)": [600 * 3 + 100, 1950 * 3 + 400],
    "Startup delays (h)": [3, 8],
    "Startup costs ($)": [600, 900],
    "Initial status (h)": 4,
    "Initial power (MW)": 200,
    "Reserve eligibility": ["Up"],
  });
  expect(json.Generators.peaker).toMatchObject({
    Fuel: "Gas at 4",
    "Initial status (h)": -1,
    "Reserve eligibility": [],
  });
  expect(json["Storage units"].battery).toMatchObject({
    "Maximum level (MWh)": 80,
    "Charge efficiency": 0.9,
    "Maximum charge rate (MW)": 10,
  });
  expect(json["Transmission lines"].B["Susceptance (S)"]).toBe(8);
  expect(json.Reserves.Up["Amount (MW)"].slice(23, 25)).toEqual([24, 2]);
  expect(notes).toMatch(/downward reserves: Down[^]*condensers: condenser/);
});

test("the notice stays with the data, through a workbook too", async () => {
  const back = await readInstance(await saveFile((await open()).doc, "a.xlsx"));
  expect(back.doc.get("LICENSE")).toBe("Keep this notice.");
  expect((await open({ "NOTICE.md": () => undefined })).notes).toContain("no NOTICE.md");
});

test("real time has steps of five minutes, and costs and ramps to match", async () => {
  const { doc, json, notes } = await open({}, true);
  expect(findProblems(doc).filter(({ severity }) => severity === "error")).toEqual([]);
  expect(json.Parameters["Power balance penalty ($/MW)"]).toBeCloseTo(10_000 / 12);
  expect(json.Generators.wind["Maximum power (MW)"].slice(0, 2)).toEqual([0, 0.1]);
  expect(json.Buses[1]["Load (MW)"].slice(11, 13)).toEqual([75, 76.5]);
  expect(json.Generators.steam).toMatchObject({
    "Ramp up limit (MW)": 10,
    "Startup limit (MW)": 50,
  });
  expect(json.Generators.steam["Production cost curve ($)"][0]).toBeCloseTo(1900 / 12);
  expect(notes).toMatch(/no real-time series.*load.csv and up.csv/);
  await expect(readInstance(json, "a.json", { realTime: true })).rejects.toThrow(
    "needs an RTS-GMLC folder",
  );
});

test("rows in any order, semicolons and decimal commas give the same instance", async () => {
  const { json } = await open({
    [LOAD]: (text) => [text.split("\n")[0], ...text.split("\n").slice(1).reverse()].join("\r\n"),
    "SourceData/gen.csv": (text) =>
      text.replace("CT,Gas,", "CT,GAS,").replaceAll(",", ";").replaceAll(".", ","),
  });
  expect(json).toEqual((await open()).json);
});

test("a series that ends early shortens the horizon, and says so", async () => {
  const { json, notes } = await open({ [LOAD]: (text) => text.split("\n", 25).join("\n") });
  expect(json.Parameters["Time horizon (h)"]).toBe(24);
  expect(notes).toContain("load.csv ends early");
});

test.each<[string, string, (text: string) => string | undefined]>([
  ["2024-02-28 02:00 has no row", LOAD, (text) => text.replace("2024,2,28,3,104\n", "")],
  ["2024-02-28 01:00 is there twice", LOAD, (text) => text.replace("28,3,104", "28,2,104")],
  ['load.csv: cell E4 (1): "x" is not a number', LOAD, (text) => text.replace(",104", ",x")],
  ["2024-2-30 is not a date", LOAD, (text) => text.replace("2,29", "2,30")],
  ['"load.csv" is missing', LOAD, () => undefined],
  ["bus 9 is not in bus.csv", "SourceData/branch.csv", (text) => text.replace("A,1", "A,9")],
  ['the column "X" is missing', "SourceData/branch.csv", (text) => text.replace(",X,", ",Y,")],
  ["gen.csv: there are no rows", "SourceData/gen.csv", (text) => text.split("\n")[0]],
  ['"steam" is there twice', "SourceData/gen.csv", (text) => text.replace("peaker", "steam")],
  ["bus.csv: this file of an RTS-GMLC folder is missing", "SourceData/bus.csv", () => undefined],
])("%s", (cause, path, change) => expect(open({ [path]: change })).rejects.toThrow(cause));

test("a folder on disk reads as its zip does, and so does its SourceData", async () => {
  const root = mkdtempSync(join(tmpdir(), "rts-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries(SMALL_FOLDER)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const { doc } = await open();
  expect((await readInstance(root)).doc).toEqual(doc);
  expect((await readInstance(join(root, "SourceData"))).doc).toEqual(doc);
  await expect(readInstance(join(root, "timeseries_data_files"))).rejects.toThrow(
    "not one of RTS-GMLC",
  );
});
