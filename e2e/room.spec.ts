import { expect, smallInstance } from "./fixtures.ts";
import { test } from "./sheet-fixtures.ts";

test("an example's link solves it, and its tables keep their room and their groups", async ({
  app,
  sheet,
  page,
}) => {
  await page.goto("./?example=three-buses");
  await expect(page.getByTestId("gantt")).toBeVisible();
  await app.goTo("Generators");
  await page.getByLabel("Group by").selectOption("Fuel");
  await app.saved();
  await page.reload();
  await expect(page.getByRole("group", { name: "Groups by Fuel" })).toBeVisible();
  const curves = page.getByRole("img", { name: /^Total cost curve/ });
  await expect(sheet.form).toBeHidden();

  // The inspector will cover this cell, and must let the second click reach it.
  await sheet.cell(0, 10).dblclick({ delay: 60 });
  await expect(sheet.form).toBeVisible();
  await expect(sheet.cell(0, 10).locator("input")).toBeInViewport();
  await expect(curves).toHaveCount(1);
  await sheet.press("Escape", "Shift+ArrowDown");
  await expect(curves).toHaveCount(2);
});

test("the costs of five scenarios fit without scrolling", async ({ app, page }) => {
  const scenarios = [1, 2, 3, 4, 5].map((s) => {
    const content = smallInstance();
    content.Parameters["Scenario name"] = `outlook ${s}`;
    return { name: `s${s}.json`, content };
  });
  await app.open(...scenarios);
  await page.getByRole("button", { name: /^Solve\b/ }).click();
  await app.goTo("Results");
  const costs = page.getByRole("region", { name: "Cost by kind" });
  await expect(costs.getByRole("columnheader")).toHaveCount(7);
  expect(await costs.evaluate((table) => table.scrollWidth - table.clientWidth)).toBe(0);
});
