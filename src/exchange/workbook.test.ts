import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { valueAt } from "../instance/json.ts";
import { findProblems } from "../instance/problems.ts";
import { damagedInstance, VARIED, withValues } from "../instance/varied.test-data.ts";
import { writeJson } from "../instance/write.ts";
import { mangled, resultOrClearError } from "./fuzz.test-data.ts";
import { openFile } from "./open.ts";
import { readWorkbook } from "./read-workbook.ts";
import { readXlsx } from "./xlsx/read-xlsx.ts";
import { writeWorkbook } from "./write-workbook.ts";
import { writeXlsx } from "./xlsx/write-xlsx.ts";
import { openZip } from "./unzip.ts";
import { writeZip } from "./zip.ts";

const BYTES = writeWorkbook(VARIED, "a.xlsx");
const PARTS = Object.fromEntries(
  Array.from(openZip(BYTES, "a.xlsx"), ([name, unpack]) => [name, unpack()]),
);
const BUSES = "xl/worksheets/sheet3.xml";
const open = (bytes: Uint8Array): Promise<any> => openFile(bytes, "a.xlsx");
const roundTrip = (doc) => readWorkbook(readXlsx(writeWorkbook(doc, "a.xlsx"), "a.xlsx"), "a.xlsx");
const withPart = (name: string, xml: string) =>
  writeZip(Object.entries({ ...PARTS, [name]: Buffer.from(xml) }));

/** Opens the workbook after a change to its cells. */
function edited(change: (sheets: Record<string, any[][]>) => void) {
  const sheets = Object.fromEntries(
    Array.from(readXlsx(BYTES, "a.xlsx"), ([name, { rows }]) => [
      name,
      rows.map((row) => [...row]),
    ]),
  );
  change(sheets);
  return open(
    writeXlsx(
      Object.entries(sheets).map(([name, rows]) => ({
        name,
        rows,
        headerRows: 0,
        frozenColumns: 0,
      })),
    ),
  );
}

test("a person finds tables by device and series by time", () => {
  const sheets = readXlsx(BYTES, "a.xlsx");
  expect(sheets.get("Buses")?.rows).toEqual([
    ["Name", "Load (MW)"],
    ["b1", "series"],
    ["b2", 20],
    ["b3", 0],
  ]);
  expect(sheets.get("Buses - Load")?.rows.slice(0, 3)).toEqual([
    ["Buses: Load (MW)"],
    ["Step", "Time", "b1"],
    [1, "00:00", 50],
  ]);
});

test("any file comes back with nothing lost, valid or not", () => {
  fc.assert(
    fc.property(damagedInstance, (doc) => {
      const back = roundTrip(doc);
      expect(writeJson(back.doc)).toBe(writeJson(doc));
      expect(back.notes).toEqual([]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a text longer than a cell comes back", () => {
  const doc = withValues(VARIED, [["SOURCE"], "a 👩 ".repeat(20_000).trim()]);
  const cells = [...readXlsx(writeWorkbook(doc, "a"), "a").values()].flatMap(({ rows }) =>
    rows.flat(),
  );
  expect(Math.max(...cells.map((cell) => String(cell).length))).toBeLessThan(32_768);
  expect(roundTrip(doc).doc).toEqual(doc);
});

// The first was saved again by LibreOffice.
test.each([1, 2])("a workbook of format %i still opens", async (format) => {
  const { doc, notes } = await open(
    readFileSync(new URL(`samples/format-${format}.xlsx`, import.meta.url)),
  );
  expect(writeJson(doc)).toBe(
    readFileSync(new URL(`samples/format-${format}.txt`, import.meta.url), "utf8"),
  );
  expect(notes).toEqual([]);
});

describe("edits in a spreadsheet", () => {
  test("new rows, typed text, sorted steps, titles and a sheet of one's own", async () => {
    const { doc, notes } = await edited((sheets) => {
      sheets.Buses = [
        ["My buses"],
        [],
        ["load", "BUS"],
        ...sheets.Buses.slice(1).map((row) => row.toReversed()),
        [],
        ["1.234,5", 4],
      ];
      sheets["Profiled units"].push(["pv", "4", "", 0, "", 9]);
      sheets["Buses - Load"].push(...sheets["Buses - Load"].splice(2, 1));
      sheets.Scratch = [[1]];
    });
    expect(valueAt(doc, ["Buses", "4", "Load (MW)"])).toBe(1234.5);
    expect(valueAt(doc, ["Buses", "b1", "Load (MW)"])).toEqual([50, 80.5, 60]);
    expect(valueAt(doc, ["Generators", "pv", "Type"])).toBe("Profiled");
    expect(findProblems(doc).map(({ code }) => code)).toEqual(["islands"]);
    expect(notes).toEqual([expect.stringContaining('Left out the sheet "Scratch"')]);
  });

  test("a bad value becomes a problem, and a series that is no longer used a note", async () => {
    const { doc, notes } = await edited((sheets) => (sheets.Buses[1][1] = "#DIV/0!"));
    expect(findProblems(doc)[0].message).toContain('not "#DIV/0!"');
    expect(notes).toEqual([expect.stringContaining('sheet "Buses - Load", cell C2')]);
  });

  test.each<[string, (sheets) => unknown]>([
    ['sheet "Buses": cell A5: the name "b2" is there twice', (s) => s.Buses.push(["b2", 1])],
    ['sheet "Buses": cell A5: the row has no name', (s) => s.Buses.push(["", 1])],
    ['cell B2: it says "series", but no sheet', (s) => (s.Buses[1][0] = "renamed")],
    ['cell A6: "Total" is not a step', (s) => s["Buses - Load"].push(["Total", "", 190.5])],
    ["format is 3, and this release reads up to 2", (s) => (s.About[1][1] = 3)],
  ])("%s", (cause, change) => expect(edited(change)).rejects.toThrow(cause));

  test("a workbook made by hand needs only parameters and buses", async () => {
    const { doc } = await edited((sheets) => {
      for (const name of Object.keys(sheets)) delete sheets[name];
      sheets.parameters = [
        ["Time horizon", 2],
        ["Version", "0.4"],
      ];
      sheets.buses = [
        ["Bus", "Load"],
        ["a", "series"],
      ];
      sheets.Sheet3 = [["Buses: Load"], ["Step", "a"], [1, 5], [2, 6]];
    });
    expect([findProblems(doc), valueAt(doc, ["Buses", "a", "Load (MW)"])]).toEqual([[], [5, 6]]);
  });

  test("any other workbook gives its fullest sheet as a table to merge", async () => {
    const sheet = (name, row) => ({ name, rows: [row], headerRows: 0, frozenColumns: 0 });
    expect(
      await open(writeXlsx([sheet("Cover", ["hello"]), sheet("Data", ["a", 1])])),
    ).toMatchObject({
      kind: "table",
      grid: { rows: [["a", 1]], notes: [expect.stringContaining('not "Cover"')] },
    });
  });
});

describe("refusals", () => {
  const sheet = (rows: string) =>
    withPart(BUSES, `<worksheet><sheetData>${rows}</sheetData></worksheet>`);

  /** The workbook with the size that its last part declares changed. */
  function declaring(size: number) {
    const bytes = Buffer.from(BYTES);
    bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  }

  test.each<[string, () => Uint8Array]>([
    ["the limit is 256 MB", () => declaring(2 ** 28)],
    ["truncated or damaged", () => declaring(10)],
    ["truncated or damaged", () => BYTES.subarray(0, 3000)],
    ["the limit is 10,000,000 cells", () => sheet('<row r="999999999"><c><v>1</v></c></row>')],
    ["the limit is 10,000,000 cells", () => sheet('<row><c r="ZZZZZZZ1"><v>1</v></c></row>')],
    ["damaged in its part", () => sheet("<a>".repeat(100))],
    [
      "cell B1: the formula has no saved result",
      () => sheet('<row><c r="B1"><f>1+1</f></c></row>'),
    ],
    ["a zip archive but not an .xlsx", () => writeZip([["a.json", Buffer.from("{}")]])],
  ])("%s", (cause, bytes) => expect(open(bytes())).rejects.toThrow(cause));

  test("mangled archives and sheets give a result or a clear error", async () => {
    const archive = mangled(Buffer.from(BYTES).toString("latin1"), ["\0", "\xff\xff\xff\xff"]).map(
      (s) => Buffer.from(s, "latin1"),
    );
    const parts = Object.entries(PARTS).map(([name, xml]) =>
      mangled(new TextDecoder().decode(xml), [
        "<",
        ">",
        '"',
        "&",
        "&#x110000;",
        "9",
        "-",
        "</c>",
        "series",
      ]).map((s) => withPart(name, s)),
    );
    await fc.assert(
      fc.asyncProperty(fc.oneof({ arbitrary: archive, weight: 5 }, ...parts), (bytes) =>
        resultOrClearError("a.xlsx", () => open(bytes)),
      ),
      { seed: 2, numRuns: 500 },
    );
  });
});
