import { expect, smallInstance } from "./fixtures.ts";
import { test } from "./sheet-fixtures.ts";

function scenario(name: string) {
  const content = smallInstance();
  content.Parameters["Scenario name"] = name;
  return { name: `${name}.json`, content };
}

test("a new unit, a problem and a revert each reach the other scenario", async ({
  app,
  sheet,
  page,
}) => {
  const dry = scenario("dry");
  dry.content.Buses.b2["Load (MW)"] = [40, 60];
  await app.open(scenario("wet"), dry);
  await page.getByRole("tab", { name: /^Problems/ }).click();
  const problems = page.getByRole("group", { name: "Problems" });
  await expect(problems).toContainText("Scenario dry: ");
  await problems.getByRole("button", { name: /^Pad/ }).click();
  await expect(page.getByText("No problems")).toBeVisible();

  await app.goTo("Generators");
  await sheet.cell(0, 0).click();
  await sheet.type("coal");
  await sheet.press("ControlOrMeta+i");
  await expect(sheet.cell(2, 0)).toHaveText("g3");
  await app.saved();
  await page.reload();
  await sheet.cell(2, 0).click();
  await sheet.form.getByLabel("Ramp up limit").fill("33");
  await sheet.press("Enter");
  await page.getByLabel("Scenario on screen").selectOption({ label: "dry" });
  expect((await app.exported()).Generators.g3["Ramp up limit (MW)"]).toBe(33);

  await page.getByRole("tab", { name: /^Changes/ }).click();
  await page.getByRole("button", { name: "Revert Generators › coal" }).click();
  await page.getByRole("button", { name: "Revert Generators › g3" }).click();
  await page.getByLabel("Scenario on screen").selectOption({ label: "wet" });
  await expect(page.getByText("No changes")).toBeVisible();
});

test("a file that opens meanwhile takes neither a dialog's edit nor a cell's", async ({
  app,
  sheet,
  page,
}) => {
  await app.openInstance(smallInstance(), "first.json");
  await app.fileMenu("Rename the file");
  await page.getByLabel("File name").fill("renamed.json");
  await app.openInstance(smallInstance(), "second.json");
  await expect(sheet.dialog).toBeHidden();
  await expect(page.getByText("The dialog for first.json was closed")).toBeVisible();

  await app.goTo("Buses");
  await sheet.cell(0, 1).click();
  await page.keyboard.type("77");
  await app.openInstance(smallInstance(), "third.json");
  await sheet.press("Enter");
  expect(await app.exported()).toEqual(smallInstance());
});

test("an offer goes back to its own file, and its commands are there for any", async ({
  app,
  sheet,
  page,
}) => {
  const content = `mpc.version = '2'; mpc.baseMVA = 100;
mpc.bus = [1 3 50 0 0 0 1 1 0 230 1 1.1 0.9];
mpc.gen = [1 50 0 0 0 1 100 1 100 0];
mpc.branch = [];
mpc.gencost = [2 0 0 2 20 0];`;
  await app.pick({ name: "one.m", content });
  const offer = page.getByRole("button", { name: "Add them" });
  await expect(offer).toBeVisible();
  await app.openInstance();
  await offer.click();
  await sheet.dialog.getByRole("checkbox", { name: "daily load shape" }).check();
  await sheet.dialog.getByRole("button", { name: "Apply" }).click();
  expect((await app.exported()).Buses.b1["Load (MW)"]).toHaveLength(24);

  await app.fileMenu("small.json");
  expect(await app.exported()).toEqual(smallInstance());
  await app.saved();
  await page.reload();
  await app.fileMenu("Add N-1 contingencies");
  await sheet.dialog.getByRole("button", { name: "Apply" }).click();
  expect(Object.keys((await app.exported()).Contingencies)).toEqual(["c1", "l2 out", "l3 out"]);
});
