import { expect, smallInstance } from "./fixtures.ts";
import { test } from "./sheet-fixtures.ts";

test("a paste that leaves the selection is shown first", async ({ app, sheet }) => {
  await app.openInstance();
  await app.goTo("Buses");
  await sheet.cell(0, 0).click();
  const text = "Bus\t02:00\t03:00\nb3\t7\t9\nb9\t1\t5\n";
  await sheet.paste(text);
  await expect(sheet.dialog).toContainText("Sets Load (MW) of b3 and b9 in steps 3–4. Adds 1 bus");
  await app.expectAccessible();
  await sheet.press("Escape");
  await expect(sheet.cell(0, 0)).toBeFocused();
  await expect(sheet.column(0)).toHaveText(["b1", "b2", "b3", "New row"]);

  await sheet.paste(text);
  await expect(sheet.dialog.getByRole("radio").first()).toBeFocused();
  await sheet.press("ArrowDown");
  await expect(sheet.dialog).toContainText('left out: the table has no row "b9"');
  await sheet.press("Enter");
  await expect(sheet.cell(0, 0)).toBeFocused();
  const expected = smallInstance();
  expected.Buses.b3["Load (MW)"] = [30, 50, 7, 9];
  expect(await app.exported()).toEqual(expected);
});

test("rows picked with Ctrl+click are the selection of every command", async ({ app, sheet }) => {
  await app.openInstance();
  await app.goTo("Transmission lines");
  const limits = (...texts: string[]) => expect(sheet.column(4)).toHaveText([...texts, ""]);
  await sheet.cell(1, 4).click();
  await sheet.type("50");
  await sheet.cell(2, 4).click();
  await sheet.cell(0, 4).click({ modifiers: ["ControlOrMeta"] });
  await sheet.paste("1\n3");
  await limits("1", "50", "3");
  await sheet.press("ControlOrMeta+d");
  await limits("1", "50", "1");
  await sheet.type("8", "ControlOrMeta+Enter");
  await limits("8", "50", "8");
  await sheet.press("Shift+ArrowLeft", "ControlOrMeta+c");
  expect(await sheet.clipboard()).toBe("10\t8\n10\t8");
  await expect(sheet.grid.getByRole("gridcell", { selected: true })).toHaveCount(4);
  await sheet.press("Shift+ArrowRight", "Delete");
  await limits("no limit", "50", "no limit");

  await app.goTo("Buses");
  await sheet.cell(1, 0).click();
  await sheet.press("ControlOrMeta+a");
  await sheet.type("7", "ControlOrMeta+Enter");
  await expect(sheet.column(1)).toHaveText(["7", "7", "7", ""]);
  await expect(sheet.column(0)).toHaveText(["b1", "b2", "b3", "New row"]);
});
