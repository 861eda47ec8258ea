import { expect, oldInstance, smallInstance } from "./fixtures.ts";
import { test } from "./sheet-fixtures.ts";

const LINES = "Transmission lines";

function scenario(name: string) {
  const content = smallInstance();
  content.Parameters["Scenario name"] = name;
  content.Interfaces = { i1: { Branches: { l1: 1 }, "Net flow upper limit (MW)": [1, 2, 3, 4] } };
  content["Shunt devices"] = { sh1: { Bus: "b1" } };
  return { name: `${name}.json`, content };
}

test("a rename and a new step reach every scenario", async ({ app, sheet, page }) => {
  await app.open(scenario("wet"), scenario("dry"));
  await app.goTo("Buses");
  await sheet.cell(0, 0).click();
  await sheet.type("__proto__");
  await sheet.type("__proto__");
  await expect(page.getByText('the name "__proto__" is taken')).toBeVisible();
  await sheet.press("Escape");
  await sheet.type("<b>шина</b>");
  await sheet.type("10");
  await expect(sheet.column(0)).toHaveText(["__proto__", "<b>шина</b>", "10", "New row"]);

  await app.goTo("Generators");
  await sheet.scrollToColumn(14);
  await sheet.cell(0, 14).click();
  await sheet.type("75");

  await app.goTo("Parameters");
  await page.getByLabel("Time step (min)").fill("30");
  await sheet.press("Enter");
  await expect(sheet.dialog).toContainText("6 series in 2 scenarios will go from 4 to 8 steps");
  await sheet.dialog.getByLabel("Rescale ramp limits").uncheck();
  await expect(sheet.dialog).toContainText("Costs and ramp limits are per step");
  await app.expectAccessible();
  await sheet.dialog.getByRole("button", { name: "Apply" }).click();

  await page.getByLabel("Scenario on screen").selectOption({ label: "dry" });
  const dry = await app.exported();
  expect(dry.Parameters["Scenario name"]).toBe("dry");
  expect([dry.Generators.g1.Bus, dry["Shunt devices"].sh1.Bus]).toEqual(["__proto__", "__proto__"]);
  expect(dry[LINES].l2).toMatchObject({ "Source bus": "<b>шина</b>", "Target bus": "10" });
  expect(dry.Buses["10"]["Load (MW)"]).toEqual([30, 35, 45, 57.5, 72.5, 70, 50, 40]);
  expect(dry.Generators.g1["Initial power (MW)"]).toBe(75);
  expect(dry.Interfaces.i1["Net flow upper limit (MW)"]).toHaveLength(8);
  expect(dry.Generators.g2["Production cost curve ($)"]).toEqual([250, 2050]);
});

test("references are picked from a list, and a deletion keeps them whole", async ({
  app,
  sheet,
  page,
}) => {
  await app.openInstance();
  await app.goTo("Contingencies");
  await sheet.cell(0, 1).dblclick();
  await page.getByRole("option", { name: "l3" }).click();
  await app.expectAccessible();
  await sheet.press("Enter");
  await expect(sheet.cell(0, 1)).toHaveText("l1, l3");
  await app.goTo("Generators");
  await sheet.cell(1, 4).click();
  await page.keyboard.type("2");
  await expect(page.getByRole("option")).toHaveText(["b2"]);
  await sheet.press("ArrowDown", "Enter");

  await app.goTo("Buses");
  await sheet.cell(1, 0).click();
  await sheet.button("Delete").click();
  await expect(sheet.dialog.getByRole("row", { name: "Generators g2 Deleted too" })).toBeVisible();
  await sheet.dialog.getByRole("combobox").click();
  await sheet.type("b3");
  await expect(sheet.dialog.getByRole("row", { name: "Generators g2 Moved to b3" })).toBeVisible();
  await sheet.dialog.getByRole("button", { name: "Delete", exact: true }).click();
  const moved = await app.exported();
  expect([moved.Generators.g2.Bus, Object.keys(moved[LINES])]).toEqual(["b3", ["l1", "l3"]]);

  await sheet.cell(0, 0).click();
  await sheet.press("Delete");
  await sheet.dialog.getByRole("button", { name: "Delete", exact: true }).click();
  const removed = await app.exported();
  expect([Object.keys(removed.Generators), removed[LINES], removed.Contingencies]).toEqual([
    ["g2"],
    {},
    {},
  ]);
});

test("rows are added, duplicated and copied to another file", async ({ app, sheet, page }) => {
  await app.openInstance(smallInstance(), "target.json");
  await app.openInstance(smallInstance(), "source.json");
  await app.goTo("Storage units");
  await sheet.button("Add").click();
  await expect(sheet.cell(0, 0)).toBeFocused();
  await sheet.type("battery");
  await sheet.type("flywheel", "Tab");
  await sheet.type("b2");
  await sheet.cell(0, 0).click();
  await sheet.button("Duplicate").click();
  await expect(sheet.column(0)).toHaveText(["battery", "battery_2", "flywheel", "New row"]);
  await expect(sheet.grid.locator(".error")).toHaveCount(0);
  await sheet.cell(2, 0).click({ modifiers: ["ControlOrMeta"] });
  await sheet.button("More table actions").click();
  await page.getByRole("menuitem", { name: "target.json" }).click();
  await expect(page.getByRole("banner")).toContainText("target.json");
  const units = (await app.exported())["Storage units"];
  expect([Object.keys(units), units.flywheel.Bus]).toEqual([["battery_2", "flywheel"], "b2"]);
});

test("an old file edits as it is, and is upgraded only for a second reserve", async ({
  app,
  sheet,
}) => {
  const old = oldInstance();
  await app.openInstance(old);
  await app.goTo("Reserves");
  await sheet.cell(0, 1).click();
  await sheet.type("15");
  expect(await app.exported()).toEqual({ ...old, Reserves: { "Spinning (MW)": 15 } });
  await sheet.button("Add").click();
  await sheet.dialog.getByRole("button", { name: "Upgrade" }).click();
  await expect(sheet.column(0)).toHaveText(["r1", "r2", "New row"]);
  const upgraded = await app.exported();
  expect([
    upgraded.Parameters.Version,
    upgraded.Reserves.r1["Amount (MW)"],
    upgraded.Generators.g1["Reserve eligibility"],
  ]).toEqual(["0.4", 15, ["r1"]]);
});
