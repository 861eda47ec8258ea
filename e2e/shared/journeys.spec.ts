import { sharedPath } from "../../test/shared/reference.ts";
import { expect, test } from "../fixtures.ts";
import { button, changeSetting, findings, openTab, totalCost } from "../results-fixtures.ts";

test("a planner takes the largest unit out, raises the load, compares and reports", async ({
  app,
  page,
}) => {
  const solve = async () => {
    await button(page, "Solve").click();
    await expect(page.getByTestId("progress")).toBeVisible();
    await expect(totalCost(page)).toBeVisible({ timeout: 60_000 });
    return Number(await totalCost(page).getAttribute("data-value"));
  };
  await app.open(sharedPath("instances/pglib-uc/rts_gmlc_2020-07-06.json.gz"));
  await changeSetting(page, "Gap (%)", "1");
  const before = await solve();

  await page.getByLabel("Order of the units").selectOption("Largest");
  const chart = page.getByTestId("gantt").locator("canvas");
  const top = (await chart.boundingBox())?.y;
  await chart.click({ position: { x: 300, y: 60 } });
  await expect(page.getByRole("group", { name: "What if" })).toContainText("121_NUCLEAR_1");
  await expect(page.getByRole("complementary", { name: "Inspector" })).toBeVisible();
  expect((await chart.boundingBox())?.y, "the chart stays under the pointer").toBe(top);
  await button(page, "Take out").click();

  await app.goTo("Buses");
  await button(page, "Bulk edit").click();
  await page.getByLabel("Percent").fill("5");
  await button(page, "Apply").click();
  const after = await solve();
  // At the least, 400 MW at 8.10 $/MW give way to units that cost over 20 $/MW.
  expect(after - before).toBeGreaterThan(400 * 48 * (20 - 8.1));

  await findings(page).getByRole("button", { name: "Compare" }).click();
  await expect(page.getByRole("main")).toContainText("Load (MW) +5%");
  await openTab(page, "Runs");
  await expect(page.getByRole("row", { name: /^Run \d/ })).toHaveCount(2);

  const report = (await app.export(/^Report/)).bytes.toString();
  const change = (after - before).toLocaleString("en-US", { style: "currency", currency: "USD" });
  expect(report).toContain(change);
  expect(report).toMatch(/121_NUCLEAR_1[^]*Compared with Run 1[^]*Commitment/);
});
