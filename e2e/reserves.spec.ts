import { expect, smallInstance, test } from "./fixtures.ts";

test("cascading reserves are a tree to edit, and their results name what provides them", async ({
  app,
  page,
}) => {
  const instance = smallInstance();
  instance.Reserves.r1.Parent = "total";
  instance.Reserves.standby = { Type: "Non-spinning", "Amount (MW)": [5, 5, 0, 5] };
  instance.Reserves.total = {
    Type: "non-spinning",
    "Amount (MW)": 90,
    "Shortfall penalty ($/MW)": 2,
    Parent: "r1",
  };
  instance.Generators.g2["Reserve eligibility"].push("standby");
  instance.Generators.g2["Non-spinning reserve capacity (MW)"] = 30;
  await app.openInstance(instance);
  await app.goTo("Reserves");
  const tree = page.getByRole("region", { name: "Cascading reserves" });
  await expect(tree).toBeVisible();
  await tree.getByLabel("Parent of total").selectOption("No parent");
  await tree.getByLabel("Parent of standby").selectOption("Counts towards total");
  await expect(tree.locator("[aria-level='2']").getByRole("button")).toHaveText(["r1", "standby"]);
  await expect(tree.getByLabel("Parent of total").locator("option")).toHaveText(["No parent"]);
  await tree.getByRole("button", { name: "standby" }).click();
  await app.expectAccessible();

  await page
    .getByRole("button", { name: /^Solve/ })
    .first()
    .click();
  await page.getByRole("tab", { name: "Dispatch" }).click();
  const providers = page.getByRole("region", { name: "Reserve providers" });
  await expect(providers.getByRole("row", { name: /^standby non-spinning g2/ })).toBeVisible();
  await expect(page.getByText("standby (non-spinning)", { exact: true })).toBeVisible();
  await page.emulateMedia({ colorScheme: "dark" });
  await page.waitForTimeout(1500);
  await app.goTo("Reserves");
  await page.waitForTimeout(1500);
});
