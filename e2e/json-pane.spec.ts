import { expect, smallInstance } from "./fixtures.ts";
import { test } from "./sheet-fixtures.ts";

test("the JSON pane follows the selection, completes, and keeps what it cannot apply", async ({
  app,
  sheet,
  page,
}) => {
  const editor = sheet.form.getByRole("textbox", { name: "JSON" });
  const remarks = sheet.form.getByRole("status");
  await app.openInstance();
  await app.fileMenu("Duplicate as a scenario");
  await app.goTo("Buses");
  await expect(sheet.grid).toBeVisible();
  await expect(sheet.form).toBeHidden();
  await sheet.button("JSON").click();
  await expect(editor).toContainText(/"b1".*"b3"/);
  await sheet.cell(0, 0).click();
  await expect(editor).not.toContainText("b3");

  // With `fill`, Chromium may copy the old text's colour into a style, which the page's policy reports.
  await editor.press("ControlOrMeta+a");
  await editor.press("Backspace");
  await page.keyboard.insertText('{"west": {"Load (MW)" 5}}');
  await expect(remarks).toContainText('Line 1, column 23: expected ":", found "5"');
  await sheet.cell(2, 0).click();
  await app.saved();
  page.once("dialog", (dialog) => dialog.accept());
  await page.reload();
  expect(Object.keys((await app.exported()).Buses)).toEqual(["b1", "b2", "b3"]);
  await expect(page.getByText(/typed for b1 .* is not applied/)).toBeVisible();
  await remarks.getByRole("button").click();
  await page.keyboard.type(":");
  await expect(remarks).toContainText("Renames b1 to west");
  await sheet.press("ControlOrMeta+Enter");
  await expect(editor).toContainText('"b3"');
  await page.getByLabel("Scenario on screen").selectOption({ index: 0 });
  const other = await app.exported();
  expect([other.Generators.g1.Bus, other.Buses.west]).toEqual(["west", { "Load (MW)": 0 }]);
  await editor.press("ControlOrMeta+z");
  await expect(sheet.cell(0, 0)).toHaveText("b1");

  await app.goTo("Generators");
  await sheet.cell(1, 0).click();
  await editor.getByText('"Thermal"').click();
  await sheet.press("End", "Enter");
  await page.keyboard.type('"ramp up');
  await sheet.form.getByRole("option", { name: "Ramp up limit (MW)" }).click();
  await page.keyboard.type("30");
  // Leaving the pane applies a text that needs no second look.
  expect((await app.exported()).Generators.g2).toEqual({
    ...smallInstance().Generators.g2,
    "Ramp up limit (MW)": 30,
  });
});
