import { expect, smallInstance } from "./fixtures.ts";
import { test } from "./sheet-fixtures.ts";

test("a 0.5 field is added to an older file, which is offered the upgrade", async ({
  app,
  page,
  sheet,
}) => {
  const offer = page.getByRole("button", { name: "Upgrade to 0.5…" });
  await app.openInstance();
  await app.goTo("Generators");
  await sheet.cell(0, 0).click();
  const cost = sheet.form.getByRole("textbox", { name: /^Shutdown cost/ });
  await expect(cost).toHaveCount(0);
  await sheet.form.getByRole("button", { name: "Add a field" }).click();
  await page.getByRole("menuitem", { name: "Shutdown cost ($)" }).click();
  await expect(offer).toHaveCount(0);
  await cost.fill("75");
  await cost.press("Enter");
  await offer.click();
  await sheet.dialog.getByRole("button", { name: "Upgrade" }).click();
  const { Parameters, Generators, Branches } = await app.exported();
  expect(Parameters).toMatchObject({ Version: "0.5", "Base MVA": 100 });
  expect(Generators.g1["Shutdown cost ($)"]).toBe(75);
  expect(Branches.l1).toEqual({ "Source bus": "b1", "Target bus": "b2", "Reactance (p.u.)": 0.1 });
});

test("unused sections and AC data wait to be asked for", async ({ app, page, sheet }) => {
  const instance = smallInstance();
  instance.Parameters.Version = "0.5";
  instance.Buses.b1["Load (MVAr)"] = 7;
  await app.openInstance(instance);
  const storage = page.getByRole("link", { name: "Storage units" });
  await expect(storage).toHaveCount(0);
  await page.getByRole("button", { name: "Add section" }).click();
  await page.getByRole("menuitem", { name: "Storage units" }).click();
  await sheet.button("Create the first storage unit").click();
  await app.goTo("Buses");
  await expect(storage).toBeVisible();

  await expect(sheet.grid.getByRole("columnheader")).toHaveCount(2);
  await sheet.button("Columns").click();
  await page.getByRole("menuitemcheckbox", { name: "Load (MVAr)" }).click();
  await sheet.press("Escape");
  await expect(sheet.cell(0, 2)).toHaveText("7");
  await sheet.cell(1, 2).click();
  await sheet.type("9");
  expect((await app.exported()).Buses.b2["Load (MVAr)"]).toBe(9);
});
