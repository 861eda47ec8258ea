import { expect, smallInstance } from "./fixtures.ts";
import { test } from "./sheet-fixtures.ts";

const MW = "Production cost curve (MW)";
const COST = "Production cost curve ($)";

test("a generator's form edits its fields, its curve and its startup costs", async ({
  app,
  sheet,
  page,
}) => {
  const { form } = sheet;
  const g1 = async () => (await app.exported()).Generators.g1;
  await app.openInstance();
  await app.goTo("Generators");
  await sheet.cell(0, 0).click();
  await form.getByLabel("Ramp up limit (MW)").fill("55");
  // Leaving the field for another row keeps the edit, on the row that it was made on.
  await sheet.cell(1, 0).click();
  await sheet.scrollToColumn(9);
  await expect(sheet.column(9)).toHaveText(["55", "no limit", ""]);
  await sheet.cell(0, 0).click({ modifiers: ["ControlOrMeta"] });
  await expect(
    page
      .getByRole("main")
      .getByRole("img", { name: /^Total cost/ })
      .locator("path"),
  ).toHaveCount(2);

  const plot = form.getByRole("img", { name: "Total cost curve of g1" });
  await sheet.drag(plot.locator("circle").nth(1), 0, -25);
  await expect(plot.locator("circle.alarm")).toHaveCount(1);
  await expect(form).toContainText("is not convex");
  await app.expectAccessible();
  expect((await g1())[MW]).toEqual([20, 80, 130]);
  await form.getByRole("button", { name: /nearest convex curve/ }).click();
  await expect(plot.locator("circle.alarm")).toHaveCount(0);
  await plot.locator("circle").nth(1).dblclick();
  await expect(plot.locator("circle")).toHaveCount(2);
  await form.getByRole("button", { name: "New point" }).click();
  expect(await g1()).toMatchObject({ [MW]: [20, 75, 130], [COST]: [400, 1625, 2850] });

  await form.getByRole("button", { name: "From a quadratic" }).click();
  await sheet.dialog.getByLabel("a ($/MW²)").fill("0.1");
  await sheet.dialog.getByLabel("b ($/MW)").fill("10");
  await sheet.dialog.getByLabel("Segments").fill("2");
  await sheet.press("Enter");
  await form.getByLabel("Varies with time").check();
  await form.getByRole("slider").fill("3");
  await form.getByLabel(`${MW}, point 3`).fill("120");
  await page.getByRole("tab", { name: "By time" }).click();
  await page
    .getByLabel("Field shown by time")
    .selectOption("Production cost curve, last point (MW)");
  await expect(sheet.column(3)).toHaveText(["120", "100", ""]);
  await form.getByRole("button", { name: "New category" }).click();
  await form.getByLabel("Startup costs ($), category 1").focus();
  await sheet.paste("100\n250\n");
  expect(await g1()).toMatchObject({
    [MW]: [20, 75, [130, 130, 120, 130]],
    [COST]: [240, 1312.5, 2990],
    "Startup delays (h)": [1, 2],
    "Startup costs ($)": [100, 250],
  });

  await form.getByLabel("Ramp up limit (MW)").focus();
  await sheet.press(...Array<string>(9).fill("ControlOrMeta+z"));
  expect(await app.exported()).toEqual(smallInstance());
});

test("selected units' costs go up in bulk", async ({ app, sheet }) => {
  await app.openInstance();
  await app.goTo("Generators");
  await sheet.cell(1, 0).click();
  await sheet.button("Bulk edit").click();
  await sheet.dialog.getByLabel("Rows").selectOption({ label: "Only g2" });
  await sheet.dialog.getByLabel("Percent").fill("20");
  await expect(sheet.dialog.getByRole("row", { name: "g2" })).toContainText("600 · 4,920");
  await sheet.press("Enter");
  const expected = smallInstance();
  expected.Generators.g2[COST] = [600, 4920];
  expect(await app.exported()).toEqual(expected);
});

test("a problem is marked on its cell, and a click on it leads there", async ({
  app,
  sheet,
  page,
}) => {
  const broken = smallInstance();
  broken.Buses.b3["Load (MW)"] = [30, 50];
  broken.Generators.g2["Initial status (h)"] = 0;
  await app.openInstance(broken);
  await app.goTo("Buses");
  await expect(sheet.cell(2, 1)).toHaveAttribute("aria-invalid", "true");
  await page.getByRole("searchbox", { name: "Filter rows" }).fill("b1");
  await page.getByRole("tab", { name: /^Problems/ }).click();
  const problems = page.getByRole("tabpanel", { name: /^Problems/ });
  await problems.getByText(/Load \(MW\)/).click();
  await expect(sheet.cell(2, 1)).toBeFocused();
  await page
    .getByRole("main")
    .getByRole("button", { name: /4 steps/ })
    .click();
  await expect(sheet.cell(2, 1)).not.toHaveAttribute("aria-invalid");

  await problems.getByText(/Initial status/).click();
  await expect(sheet.cell(1, 13)).toBeFocused();
  await expect(sheet.cell(1, 13)).toBeInViewport();
  await sheet.button("Columns").click();
  await page.getByRole("menuitemcheckbox", { name: "Initial status (h)" }).click();
  await sheet.press("Escape");
  await problems.getByText(/Initial status/).click();
  await expect(sheet.form.getByLabel("Initial status (h)")).toBeFocused();
});
