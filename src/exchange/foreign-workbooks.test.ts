import { expect, test } from "vitest";
import { valueAt } from "../instance/json.ts";
import { openFile } from "./open.ts";
import { readXlsx } from "./xlsx/read-xlsx.ts";
import { timeFormatOf } from "./xlsx/dates.ts";
import { writeZip } from "./zip.ts";

const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts>
<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs>${[0, 14, 22, 20, 164].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs>
<dxfs><dxf><numFmt numFmtId="164" formatCode="0"/></dxf></dxfs></styleSheet>`;
const [DATE, STAMP, TIME, DURATION] = [1, 2, 3, 4].map(
  (style) => (days: number) => `<c s="${style}"><v>${days}</v></c>`,
);
const formula = (result: number) => `<c><f>A1</f><v>${result}</v></c>`;
const RECALCULATED = '<calcPr fullCalcOnLoad="1"/>';

function cell(value: string | number): string {
  if (typeof value === "number") return `<c><v>${value}</v></c>`;
  return value.startsWith("<") ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
}

/** No part is where Excel puts it. A sheet whose name begins with a dot is hidden. */
function workbook(sheets: Record<string, (string | number)[][]>, settings = ""): Uint8Array {
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="a/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const tags = names.map(
    (name, i) =>
      `<sheet name="${name.replace(".", "")}" r:id="s${i}" state="${name[0] === "." ? "veryHidden" : "visible"}"/>`,
  );
  const links = names.map((_, i) => link(`s${i}`, "worksheet", `../data/Sheet%20${i}.xml`));
  const parts = [
    ["_rels/.rels", `<a>${link("w", "officeDocument", "/Book/Main.xml")}</a>`],
    ["book/main.xml", `<workbook><sheets>${tags.join("")}</sheets>${settings}</workbook>`],
    ["book/_rels/MAIN.xml.rels", `<a>${links.join("")}${link("t", "styles", "./Looks.xml")}</a>`],
    ["book\\looks.xml", STYLES],
    ...Object.values(sheets).map((rows, i) => [
      `DATA/sheet ${i}.xml`,
      `<a>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</a>`,
    ]),
  ];
  return writeZip(parts.map(([name, xml]) => [name, Buffer.from(xml)]));
}

const open = (...args: Parameters<typeof workbook>): Promise<any> =>
  openFile(workbook(...args), "a.xlsx");
const valueOf = (xml: string, settings = "") =>
  readXlsx(workbook({ a: [[xml]] }, settings), "a.xlsx").get("a")?.rows[0][0];
const instanceWith = (load: string | number) => ({
  Parameters: [
    ["Version", "Time horizon (h)"],
    ["0.4", DURATION(1.5)],
  ],
  Buses: [
    ["Name", "Load (MW)"],
    ["b1", load],
  ],
});

test.each([
  [DATE(45658), "2025-01-01"],
  [DATE(45658.25), "2025-01-01T06:00"],
  [DATE(59), "1900-02-28"],
  [STAMP(45658), "2025-01-01T00:00"],
  [STAMP(45658.04166666), "2025-01-01T01:00"],
  [STAMP(45658.99999999), "2025-01-02T00:00"],
  [TIME(0.25), "06:00"],
  [TIME(1), "24:00"],
  [TIME(45658.5), "2025-01-01T12:00"],
  [DURATION(-1.5), "-36:00"],
  [DURATION(90 / 86400), "00:01:30"],
  ['<c t="d"><v>2025-01-01T05:59:59.997Z</v></c>', "2025-01-01T06:00"],
  ['<c t="d" s="3"><v>1899-12-31T06:00:00</v></c>', "06:00"],
  ['<c t="inlineStr"><v>12</v><is><t>12</t><rPh><t>x</t></rPh></is></c>', "12"],
  ["<c><v>45658</v></c>", 45658],
])("%s reads as %s", (xml, value) => expect(valueOf(xml)).toBe(value));

test("the 1904 date system moves dates, and not durations", () => {
  const settings = '<workbookPr date1904="true"/>';
  expect(valueOf(DATE(44196), settings)).toBe("2025-01-01");
  expect(valueOf(DURATION(0.25), settings)).toBe("06:00");
});

test.each([
  ["[$-409]d\\-mmm\\-yy;@", "date"],
  ["DD.MM.YYYY HH:MM", "date and time"],
  ["h:mm:ss.00 AM/PM", "time"],
  ["[mm]:ss", "duration"],
  ['0.0 "days"', undefined],
  ["0.0 MWh", undefined],
  ["[Red]General\\ \\h", undefined],
  ['_("$"* #,##0_);_("$"* (#,##0)', undefined],
])("the format %s is %s", (code, kind) => expect(timeFormatOf(code)).toBe(kind));

test("a duration is a number of hours, and a date is no number", async () => {
  const { doc, notes } = await open(instanceWith(DATE(45778)));
  expect(valueAt(doc, ["Parameters", "Time horizon (h)"])).toBe(36);
  expect(valueAt(doc, ["Buses", "b1", "Load (MW)"])).toBe("2025-05-01");
  expect(notes.join()).toMatch(/a date where none belongs.*cell B2/);
});

test("a placeholder is not a result of 0", async () => {
  const sheets = instanceWith(formula(0));
  await expect(open(sheets, RECALCULATED)).rejects.toThrow("B2: the formula has no saved result");
  expect(valueAt((await open(sheets)).doc, ["Buses", "b1", "Load (MW)"])).toBe(0);
  const table = await open({ a: [[5, formula(0)]] }, RECALCULATED);
  expect(table.grid.rows).toEqual([[5, "a formula with no result"]]);
  expect(table.grid.notes.join()).toContain("no saved result, from cell B1");
  const calculated = await open({ a: [[formula(5), formula(0)]] }, RECALCULATED);
  expect(calculated.grid.rows).toEqual([[5, 0]]);
  expect(calculated.grid.notes.join()).toMatch(/result of 0.*B1/);
});

test.each(["<c><f>1+1</f></c>", '<c r="ZZZZZZZ1"><v>1</v></c>', "<c><v></c>"])(
  "an unused sheet with %s blocks nothing",
  async (xml) => {
    const { doc, notes } = await open({ Scratch: [[xml]], ...instanceWith(5) });
    expect(valueAt(doc, ["Buses", "b1", "Load (MW)"])).toBe(5);
    expect(notes.join()).toContain('Left out the sheet "Scratch"');
    expect((await open({ Scratch: [[xml]], Load: [[1, 2]] })).grid.rows).toEqual([[1, 2]]);
  },
);

test("a hidden sheet never wins over a visible one", async () => {
  const { grid, sheets } = await open({ ".old": [[7, 7, 7]], Load: [[1]] });
  expect(grid.rows).toEqual([[1]]);
  expect(sheets.map(({ name }) => name)).toEqual(["Load", "old"]);
  const series = (load: number) => [["Buses: Load (MW)"], ["Step", "b1"], [1, load]];
  const { doc } = await open({ ".old": series(7), ...instanceWith("series"), Load: series(1) });
  expect(valueAt(doc, ["Buses", "b1", "Load (MW)"])).toEqual([1]);
});

test("a second row of parameters is named", async () => {
  const sheets = instanceWith(5);
  sheets.Parameters.push(["0.4", "24"]);
  expect((await open(sheets)).notes.join()).toMatch(/first value of each parameter.*cell A3/);
});
