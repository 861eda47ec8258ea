import { expect, smallInstance } from "./fixtures.ts";
import { test } from "./sheet-fixtures.ts";

const LINES = "Transmission lines";
const SUSCEPTANCE = "Susceptance (S)";
const LIMIT = "Normal flow limit (MW)";

test("the keyboard works as in a spreadsheet", async ({ app, sheet, page }) => {
  await app.openInstance();
  await app.goTo(LINES);
  await expect(sheet.grid.getByRole("columnheader", { name: LIMIT })).toBeVisible();
  await sheet.cell(0, 0).click();
  await sheet.press("End");
  await expect(sheet.cell(0, 6)).toBeFocused();
  await expect(sheet.cell(0, 6)).toHaveText("5,000");
  await expect(sheet.cell(0, 6)).toHaveClass(/muted/);
  await sheet.press(
    "F2",
    "Enter",
    "ArrowUp",
    "Home",
    "ArrowRight",
    "Tab",
    "Tab",
    "ArrowLeft",
    "ArrowRight",
  );
  await sheet.type("12", "Tab");
  await sheet.type("100");
  await expect(sheet.cell(1, 3)).toBeFocused();
  await sheet.type("99", "Escape");
  await sheet.press("F2");
  await sheet.type("5", "Enter");
  await sheet.type("ten");
  await expect(page.getByRole("alert").filter({ hasText: '"ten" is not a number' })).toBeVisible();
  await sheet.press("Escape");

  await sheet.cell(0, 4).click();
  await sheet.press("Shift+ArrowDown", "Shift+ArrowDown", "ControlOrMeta+d");
  await expect(sheet.column(4)).toHaveText(["100", "100", "100", ""]);
  await sheet.press("ArrowDown", "Delete");
  await expect(sheet.cell(1, 4)).toHaveText("no limit");
  await sheet.press("ArrowDown", "ControlOrMeta+x", "ArrowRight", "ControlOrMeta+v");

  await sheet.drag(sheet.cell(0, 3), 0, 52);
  await expect(page.getByTestId("selection-statistics")).toContainText("Sum 127 Min 10 Max 105");
  await sheet.cell(1, 4).click({ modifiers: ["Shift"] });
  await sheet.press("ControlOrMeta+c");
  expect(await sheet.clipboard()).toBe("12\t100\n105\t");

  const expected = smallInstance();
  Object.assign(expected[LINES].l1, { [SUSCEPTANCE]: 12, [LIMIT]: 100 });
  expected[LINES].l2[SUSCEPTANCE] = 105;
  expected[LINES].l3["Emergency flow limit (MW)"] = 100;
  expect(await app.exported()).toEqual(expected);
  await app.expectAccessible();
});

test("sorting and filtering never move an edit to another row", async ({ app, sheet, page }) => {
  await app.openInstance();
  await app.goTo(LINES);
  const header = sheet.grid.getByRole("columnheader", { name: "Source bus" });
  await header.dblclick();
  await expect(header).toHaveAttribute("aria-sort", "descending");
  await page.getByRole("searchbox", { name: "Filter rows" }).fill("b3");
  await expect(sheet.column(0)).toHaveText(["l2", "l3", "New row"]);
  await sheet.cell(1, 3).click();
  await page.keyboard.type("7");
  // Still typing, and the rows turn round.
  await sheet.grid.getByRole("columnheader", { name: "Target bus" }).click();
  await header.click();
  await expect(sheet.column(0)).toHaveText(["l3", "l2", "New row"]);
  await sheet.cell(0, 4).click();
  await sheet.paste("30\n20\n");
  const lines = (await app.exported())[LINES];
  expect([lines.l1[LIMIT], lines.l2[LIMIT], lines.l3[LIMIT]]).toEqual([undefined, 20, 30]);
  expect([lines.l2[SUSCEPTANCE], lines.l3[SUSCEPTANCE]]).toEqual([10, 7]);

  const before = await header.boundingBox();
  await sheet.drag(header.locator(".grid-resizer"), 600, 0);
  expect((await header.boundingBox())?.width).toBeCloseTo((before?.width ?? 0) + 600, -1);
  await sheet.cell(0, 0).click();
  await sheet.press("End");
  await expect(sheet.cell(0, 0)).toBeInViewport();
  await expect(sheet.cell(0, 1)).not.toBeInViewport({ ratio: 1 });
  await sheet.cell(0, 6).click({ button: "right" });
  await page.getByRole("menuitem", { name: "Hide this column" }).click();
  await expect(sheet.grid.getByRole("columnheader")).toHaveCount(6);
});

test("a paste takes what spreadsheets write, as one step of undo", async ({ app, sheet }) => {
  await app.openInstance();
  await app.goTo(LINES);
  await sheet.cell(2, 0).click();
  await sheet.paste('l3\tb1\tb3\t"1,234.5"\t1.234,5\r\n"say ""hi"""\tb2\tb1\t4\t\r\n');
  await sheet.dialog.getByRole("button", { name: "Paste" }).click();
  await expect(sheet.column(0)).toHaveText(["l1", "l2", "l3", 'say "hi"', "New row"]);
  await expect(sheet.cell(2, 3)).toHaveText("1,234.5");
  await expect(sheet.cell(2, 4)).toHaveText("1,234.5");
  await sheet.press("ControlOrMeta+z");
  expect(await app.exported()).toEqual(smallInstance());

  await sheet.cell(0, 4).click();
  await sheet.cell(2, 5).click({ modifiers: ["Shift"] });
  await sheet.paste("4,567\n");
  await sheet.dialog.getByRole("button", { name: "4567 (decimal point)" }).click();
  await expect(sheet.column(5)).toHaveText(["4,567", "4,567", "4,567", ""]);

  await sheet.cell(0, 2).click();
  await sheet.paste("b9\t#N/A\nb1\t3\n");
  await expect(sheet.dialog).toContainText('there is no bus named "b9"');
  await expect(sheet.dialog).toContainText('"#N/A" is not a number');
  await app.expectAccessible();
  await sheet.dialog.getByRole("button", { name: "OK" }).click();
  await expect(sheet.column(3)).toHaveText(["10", "3", "10", ""]);
  await expect(sheet.cell(0, 2)).toBeFocused();

  await app.goTo("Generators");
  await sheet.cell(0, 0).click();
  await sheet.paste("Name\tMust run?\ng2\tTRUE\ng1\tFALSE\n");
  await sheet.dialog.getByRole("button", { name: "Paste" }).click();
  await sheet.scrollToColumn(15);
  await expect(sheet.column(15)).toHaveText(["false", "true", ""]);
});

test("series are edited by time, by paste, by drag and in bulk", async ({ app, sheet, page }) => {
  await app.openInstance();
  await app.goTo("Buses");
  await sheet.cell(0, 1).click();
  await sheet.paste("1\n2\n3\n4\n");
  await page.getByRole("button", { name: "Paste cell by cell" }).click();
  await sheet.dialog.getByRole("button", { name: "Paste" }).click();
  await expect(sheet.column(1)).toHaveText(["1", "2", "3", "4", ""]);
  await sheet.press("ControlOrMeta+z");
  await sheet.paste("1\n2\n3\n4\n");
  await page.getByRole("tab", { name: "By time" }).click();
  await sheet.cell(1, 1).click();
  await sheet.paste("10\t20\t30\t40\n");
  await sheet.cell(2, 4).click();
  await sheet.type("44", "ArrowUp");
  await sheet.drag(
    page.getByRole("img", { name: "Chart of Load (MW): b2" }).locator("circle").first(),
    0,
    -27,
  );
  await expect(sheet.cell(1, 1)).toHaveText("20");

  await sheet.cell(0, 1).click();
  await sheet.press("ControlOrMeta+b");
  await sheet.dialog.getByLabel("Percent").fill("10%");
  await expect(sheet.dialog).toContainText("in step 1: this changes 1 bus");
  await sheet.dialog.getByLabel("Rows").selectOption("All 3");
  await sheet.dialog.getByLabel("Steps").fill("3-4");
  await expect(sheet.dialog).toContainText("Scale Load by +10% in steps 3–4: this changes 3 buses");
  await app.expectAccessible();
  await sheet.press("Enter");
  await sheet.form.getByRole("button", { name: "Use one value" }).click();
  expect(Object.values((await app.exported()).Buses).map((bus: any) => bus["Load (MW)"])).toEqual([
    2.675,
    [20, 20, 33, 44],
    [30, 50, 88, 48.4],
  ]);
  await sheet.form.getByRole("button", { name: "Vary by time" }).click();
  expect((await app.exported()).Buses.b1["Load (MW)"]).toEqual([2.675, 2.675, 2.675, 2.675]);
});

test("only the cells in sight are drawn, down and across", async ({ app, sheet, page }) => {
  const Buses = Object.fromEntries(
    Array.from({ length: 3000 }, (_, i) => [`b${i + 1}`, { "Load (MW)": i }]),
  );
  await app.openInstance({ Parameters: { Version: "0.4", "Time horizon (h)": 8760 }, Buses });
  await app.goTo("Buses");
  await page.getByRole("tab", { name: "By time" }).click();
  await sheet.cell(0, 0).click();
  await sheet.press("ControlOrMeta+End");
  await expect(sheet.cell(2999, 8760)).toBeInViewport();
  await expect(sheet.cell(2999, 8760)).toBeFocused();
  await expect(sheet.cell(2999, 0)).toHaveText("b3000");
  expect(await sheet.grid.getByRole("gridcell").count()).toBeLessThan(700);
});

test("names are not cut short", async ({ app, sheet }) => {
  await app.openInstance(
    JSON.parse(JSON.stringify(smallInstance()).replaceAll('"b1"', '"Steelworks substation"')),
  );
  await app.goTo(LINES);
  await expect(sheet.cell(0, 1)).toHaveText("Steelworks substation");
  expect(await sheet.cell(0, 1).evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0);
});

test("a sort by a hidden column is named under the table", async ({ app, sheet, page }) => {
  await app.openInstance();
  await app.goTo(LINES);
  const header = sheet.grid.getByRole("columnheader", { name: "Source bus" });
  const unsorted = ["l1", "l2", "l3", "New row"];
  await expect(sheet.column(0)).toHaveText(unsorted);
  await header.click();
  await header.click();
  await expect(sheet.column(0)).not.toHaveText(unsorted);
  await expect(page.getByText("Sorted by")).toBeHidden();
  await sheet.button("Columns").click();
  await page.getByRole("menuitemcheckbox", { name: "Source bus" }).click();
  await sheet.press("Escape");
  await expect(page.getByText("Sorted by Source bus, descending")).toBeVisible();
  await sheet.button("Clear the sort").click();
  await expect(sheet.column(0)).toHaveText(unsorted);
});

test.describe("where the decimal mark is a comma", () => {
  test.use({ locale: "de-DE" });

  test("a pasted 1.234 is asked about, unless another cell settles it", async ({ app, sheet }) => {
    await app.openInstance();
    await app.goTo(LINES);
    await sheet.cell(0, 4).click();
    await sheet.paste("1.234");
    await expect(sheet.dialog).toContainText('what "1.234" means');
    await sheet.dialog.getByRole("button", { name: "1234 (decimal comma)" }).click();
    await expect(sheet.cell(0, 4)).toHaveText("1,234");
    await sheet.cell(0, 4).click();
    await sheet.paste("2.345\n0.5");
    await expect(sheet.cell(0, 4)).toHaveText("2.345");
  });
});
