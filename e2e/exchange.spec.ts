import { gzipSync } from "node:zlib";
import { readXlsx } from "../src/exchange/xlsx/read-xlsx.ts";
import { writeXlsx } from "../src/exchange/xlsx/write-xlsx.ts";
import { expect, smallInstance, test } from "./fixtures.ts";

const CASE = `function mpc = triangle
mpc.version = '2';
mpc.bus = [1 3 0 0 0; 2 1 100 0 0; 3 1 50 0 0; 4 1 0 0 0];
mpc.gen = [1 150 0 0 0 1 100 1 200 0];
mpc.gencost = [2 0 0 2 20 0];
mpc.branch = [
  1 2 0 0.1 0 0 0 0 0 0 1
  2 3 0 0.1 0 0 0 0 0 4 1
  1 3 0 0.1 0 0 0 0 0 0 1
  3 4 0 0.1 0 0 0 0 0 0 1
];`;

test("a series goes out as CSV, and comes back through a preview as one edit", async ({
  app,
  page,
}) => {
  await app.openInstance();
  await app.goTo("Buses");
  const choose = async (item: string) => {
    await page.getByRole("button", { name: "CSV" }).click();
    await page.getByRole("menuitem", { name: new RegExp(`^${item}`) }).click();
  };
  const table = await app.download(() => choose("Download buses"));
  expect(table.bytes.toString()).toContain("b2,,40,60,90,50");
  const { name, bytes } = await app.download(() => choose("Load"));
  expect(name).toBe("small-buses-load.csv");
  expect(bytes.toString()).toContain("Step,Time,b1,b2,b3\r\n1,00:00,0,40,30");

  const buffer = Buffer.from(bytes.toString().replace("0,40,30", "0,45,oops"));
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    choose("Import from CSV"),
  ]);
  await chooser.setFiles({ name, mimeType: "text/csv", buffer });
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText('Cell E2: "oops" is not a number');
  await expect(dialog).toContainText("Buses › b2 › Load (MW)");
  await app.expectAccessible();
  await dialog.getByRole("button", { name: "Apply 1 change" }).click();
  const { b2, b3 } = (await app.exported()).Buses;
  expect([b2["Load (MW)"][0], b3["Load (MW)"][0]]).toEqual([45, 30]);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await app.exported()).toEqual(smallInstance());
});

test("a dropped CSV finds its table, and asks about an ambiguous number", async ({ app, page }) => {
  const csv = { name: "units.csv", content: "Fleet\n\nunit;RAMP UP LIMIT\ng2;1.250\n" };
  await app.openInstance();
  await app.pick(csv);
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByLabel("Merge into")).toHaveValue("Generators");
  await expect(dialog.getByRole("button", { name: "Apply" })).toBeDisabled();
  await dialog.getByRole("radio", { name: "1250" }).check();
  await dialog.getByRole("button", { name: "Apply 1 change" }).click();
  expect((await app.exported()).Generators.g2["Ramp up limit (MW)"]).toBe(1250);
});

test("a workbook goes out, is edited, and opens again", async ({ app }) => {
  const instance = smallInstance();
  instance.Buses["=1+1"] = { "Load (MW)": 0 };
  await app.openInstance(instance);
  const { bytes } = await app.export(/xlsx/);
  const sheets = Array.from(readXlsx(bytes, "small.xlsx"), ([name, { rows }]) => ({
    name,
    rows: rows.map((row) => row.map((cell) => (cell === 90 ? 95.5 : cell))),
    headerRows: 0,
    frozenColumns: 0,
  }));
  await app.open({ name: "edited.xlsx", content: writeXlsx(sheets) });
  instance.Buses.b2["Load (MW)"][2] = 95.5;
  expect(JSON.stringify(await app.exported())).toBe(JSON.stringify(instance));
});

test("a MATPOWER case is offered a load shape and contingencies, each undoable", async ({
  app,
  page,
}) => {
  await app.pick({ name: "triangle.m", content: CASE });
  await page.getByRole("button", { name: "Add them" }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Leaves out 1 line");
  await app.expectAccessible();
  await dialog.getByRole("checkbox", { name: "daily load shape" }).check();
  await dialog.getByRole("checkbox", { name: "N-1" }).check();
  await dialog.getByRole("button", { name: "Apply" }).click();
  await expect(page.getByText("phase shifts")).toBeVisible();
  const both = await app.exported();
  expect(Object.keys(both.Contingencies)).toHaveLength(3);
  expect(both.Buses.b2["Load (MW)"]).toHaveLength(24);
  await page.keyboard.press("ControlOrMeta+z");
  expect((await app.exported()).Contingencies).toBeUndefined();
  await page.keyboard.press("ControlOrMeta+z");
  await page.getByRole("button", { name: /^Solve/ }).click();
  await expect(page.getByTestId("total-cost")).toHaveAttribute(
    "data-value",
    String(24 * 150 * 20),
    { timeout: 30_000 },
  );
});

test("a pglib-uc case opens as an instance", async ({ app }) => {
  const renewable_generators = { wind: { power_output_maximum: [5, 6] } };
  await app.openInstance({ time_periods: 2, demand: [3, 4], renewable_generators }, "pglib.json");
  expect((await app.exported()).Generators.wind).toMatchObject({
    Type: "Profiled",
    "Maximum power (MW)": [5, 6],
  });
});

test("JSON as people save it opens with notes, and a broken file is named", async ({
  app,
  page,
}) => {
  const clean = JSON.stringify(smallInstance(), null, 1);
  const quirky = `\uFEFF// mine\r\n${clean.replace("Buses", "BUSES").replace("90", '"90"').replace(/}$/, ",}")}`;
  await app.open({ name: "quirky.txt", content: gzipSync(Buffer.from(quirky, "utf16le")) });
  await expect(page.getByText("Read numbers in quotes")).toBeVisible();
  expect(await app.exported()).toEqual(smallInstance());
  await app.pick({ name: "cut.json", content: clean.slice(0, 300) });
  await expect(
    page.getByText(/cut\.json: line \d+, column \d+: the file is truncated/),
  ).toBeVisible();
  await expect(page.getByRole("banner")).toContainText("quirky");
});
