import type { Page } from "@playwright/test";
import { expect } from "./fixtures.ts";
import { openTab } from "./results-fixtures.ts";
import { test } from "./sheet-fixtures.ts";

const reading = (page: Page, name: string) =>
  page.getByRole("group", { name: "What did you mean?" }).getByRole("button", { name });

test("cells and forms keep lists apart, and ask about a number that reads two ways", async ({
  app,
  sheet,
  page,
}) => {
  await app.openInstance();
  await app.goTo("Buses");
  await sheet.cell(0, 1).click();
  await sheet.type("100,120,150,180");
  await sheet.type("1,500");
  await expect(page.getByRole("alert")).toContainText("could be 1500 or 1.5");
  await sheet.press("Enter");
  await sheet.form.getByLabel("Load (MW)", { exact: true }).focus();
  await sheet.paste("100\t120\t150\r\n");
  await expect(page.getByRole("alert")).toContainText("3 values, and the horizon has 4 steps");
  await sheet.paste("1,100\t -  \t150\t180\r\n");
  await app.expectAccessible();
  await reading(page, "1100, 0, 150, 180").click();

  await page.getByRole("searchbox", { name: "Filter rows" }).fill("> 1,200");
  await expect(sheet.column(0)).toHaveText(["b2", "New row"]);
  await expect(reading(page, "1.2 (decimal comma)")).toBeVisible();

  await app.goTo("Generators");
  await sheet.cell(0, 0).click();
  const ramp = sheet.form.getByLabel("Ramp up limit (MW)");
  await ramp.fill("50%");
  await sheet.press("Enter");
  await expect(page.getByRole("alert")).toContainText("is a percentage");
  // Leaving the box asks in a dialog, and the answer goes to the row that it was typed for.
  await ramp.fill("1,250");
  await sheet.cell(1, 0).click();
  await reading(page, "1.25 (decimal comma)").click();
  await sheet.cell(1, 0).click();
  await sheet.form.getByLabel("Production cost curve (MW), point 1").focus();
  await sheet.paste("10\t500\n100\t4,200\n");
  await sheet.press("Enter");

  const { Buses, Generators } = await app.exported();
  expect(Object.values(Buses).map((bus: any) => bus["Load (MW)"])).toEqual([
    [100, 120, 150, 180],
    1500,
    [1100, 0, 150, 180],
  ]);
  expect(Generators.g1["Ramp up limit (MW)"]).toBe(1.25);
  expect(Generators.g2["Production cost curve ($)"]).toEqual([500, 4200]);
});

test("Sweep and the settings take percent signs, and Sweep keeps its form and its rows", async ({
  app,
  sheet,
  page,
}) => {
  const openSweep = async () => {
    await app.goTo("Results");
    await openTab(page, "Sweep");
  };
  const rows = page.getByLabel("Rows", { exact: true });
  await app.openInstance();
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Gap (%)").fill("1%");
  await page.getByLabel("Time limit (s)").fill("1,200");
  await reading(page, "1200").click();
  await sheet.press("Escape");
  await app.goTo("Buses");
  await sheet.cell(1, 0).click();
  await openSweep();
  await expect(rows.locator(":checked")).toHaveText("All 3 rows");
  await rows.selectOption({ label: "Only b2 (selected)" });
  await page.getByLabel("From", { exact: true }).fill("80%");
  await page.getByLabel("Points", { exact: true }).fill("2");

  await app.goTo("Buses");
  await sheet.cell(2, 0).click();
  await app.saved();
  await page.reload();
  await openSweep();
  await expect(rows.locator(":checked")).toHaveText("Only b2");
  await page.getByRole("button", { name: "Start the sweep" }).click();
  await expect(page.getByRole("row", { name: /^Scale Load by -20%/ })).toBeVisible();
  await page.getByRole("button", { name: "Settings" }).click();
  await expect(page.getByLabel("Gap (%)")).toHaveValue("1");
  await expect(page.getByLabel("Time limit (s)")).toHaveValue("1200");
});
