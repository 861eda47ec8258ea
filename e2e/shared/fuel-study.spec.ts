import { sharedPath } from "../../test/shared/reference.ts";
import { expect, test } from "../fixtures.ts";
import { button, changeSetting, openTab, saveChart, totalCost } from "../results-fixtures.ts";

test("a day of the fortnight is solved at three prices, and gives a chart and a table", async ({
  app,
  page,
}) => {
  const costs: number[] = [];
  const solve = async () => {
    await button(page, "Solve").click();
    const title = `Run ${costs.length + 1}`;
    await expect(page.getByLabel("Shown run")).toContainText(title, { timeout: 60_000 });
    costs.push(Number(await totalCost(page).getAttribute("data-value")));
  };
  await app.open(sharedPath("instances/rts-gmlc/2020-07-05_14d.json.gz"));
  await page.getByRole("button", { name: "Cut out a period" }).click();
  await page.getByLabel("From", { exact: true }).fill("15 Jul");
  await page.getByRole("dialog").getByRole("textbox").last().fill("16 Jul");
  await button(page, "Open as a new case").click();
  await changeSetting(page, "Gap (%)", "2");
  await solve();

  await app.goTo("Fuels");
  await page.getByRole("gridcell", { name: /^3\.8[89]/ }).click();
  await button(page, "Bulk edit").click();
  await page.getByLabel("Percent").fill("30");
  await button(page, "Apply").click();
  await solve();

  await app.goTo("Parameters");
  await page.getByRole("textbox", { name: "Carbon price" }).fill("50");
  await page.keyboard.press("Enter");
  await solve();

  await openTab(page, "Compare");
  await expect(page.getByRole("region", { name: "What changed" })).toContainText(
    /NG \+30%: 37 units.*Carbon price \$50\/t: 72 units/,
  );
  const chart = String(await saveChart(app, /^Energy by fuel, 15 Jul 2020/, "Vector drawing"));
  expect(chart).toMatch(/Coal[^]*Energy \(GWh\)[^]*Base[^]*NG \+30%, CO₂ \$50\/t/);

  await button(page, "Save table").click();
  const { bytes } = await app.download(() => page.getByRole("menuitem", { name: "Data" }).click());
  const figure = (name: string) =>
    (new RegExp(`^${name},.*`, "m").exec(String(bytes))?.[0] ?? "")
      .split(",")
      .slice(2, 5)
      .map(Number);
  expect(figure("Total cost")).toEqual(costs.map((cost) => expect.closeTo(cost, 2)));
  const [base, dearGas, carbon] = figure("Energy by fuel: Coal");
  expect(dearGas).toBeGreaterThan(base);
  expect(carbon).toBeLessThan(base);
});
