import { fuelled } from "../src/instance/edits/fuelled.test-data.ts";
import { toPlain } from "../src/library/plain.ts";
import { expect } from "./fixtures.ts";
import { openTab } from "./results-fixtures.ts";
import { test } from "./sheet-fixtures.ts";

const [MAX, COST, HEAT_RATE] = [2, 3, 4];

test("a price reprices its units in one step, and a unit is edited by its figures", async ({
  app,
  sheet,
  page,
}) => {
  const original = toPlain(fuelled()) as object;
  await app.openInstance(original);
  await app.goTo("Fuels");
  await sheet.cell(0, 1).click();
  await sheet.type("6");
  await app.goTo("Generators");
  await expect(sheet.column(COST)).toHaveText(["50", "20", "50", ""]);
  await sheet.cell(0, 0).click();
  await sheet.press("ControlOrMeta+z");
  expect(await app.exported()).toEqual(original);

  await sheet.cell(0, HEAT_RATE).click();
  await sheet.type("10");
  await sheet.cell(0, 0).click();
  await sheet.paste("Name\tPmax\nplain\t40\n");
  await sheet.dialog.getByRole("button", { name: "Paste" }).click();
  await expect(sheet.column(MAX)).toHaveText(["100", "100", "40", ""]);
  await sheet.cell(0, 0).click();
  await sheet.press("ControlOrMeta+b");
  await sheet.dialog.getByLabel("Percent").fill("15");
  await sheet.dialog.getByLabel("Operation").selectOption("add");
  await sheet.dialog.getByRole("button", { name: "Apply" }).click();
  await expect(sheet.column(COST)).toHaveText(["57", "20", "48.75", ""]);
  await expect(sheet.form.getByLabel("Variable O&M")).toHaveValue("17");

  const lastCost = sheet.form.getByLabel("Production cost curve ($), point 3");
  await lastCost.fill("9000");
  await sheet.press("Enter");
  await sheet.form.getByRole("button", { name: "Rebuild the costs" }).click();
  await expect(lastCost).toHaveValue("5700");

  await app.goTo("Results");
  await openTab(page, "Sweep");
  await page.getByLabel("Try").selectOption("carbon");
  await page.getByLabel("Points", { exact: true }).fill("2");
  await page.getByRole("button", { name: "Start the sweep" }).click();
  await expect(page.getByRole("row", { name: /^Carbon price 100 \$\/t/ })).toBeVisible();
});
