import { expect, test } from "./fixtures.ts";

test("the example builds a battery, and a line too once that is cheaper", async ({ app, page }) => {
  await page.getByRole("button", { name: "A battery or a line?" }).click();
  await page.getByRole("button", { name: /^Solve/ }).click();
  const decisions = page.getByRole("region", { name: "What to build" });
  const row = (name: string) => decisions.getByRole("row", { name });
  await expect(page.getByText(/^Optimal/).first()).toBeVisible();
  await expect(row("New battery")).toContainText("Storage unitBuilt6,850.00");
  await expect(row("New line")).toContainText("Not built");
  await app.goTo("Network");
  const map = page.getByTestId("network-map");
  await expect(map).toContainText("Candidate, not built");

  await app.goTo("Results");
  await decisions.getByRole("button", { name: "New line" }).click();
  const cost = page
    .getByRole("complementary", { name: "Inspector" })
    .getByRole("textbox", { name: /^Investment cost/ });
  await cost.fill("11,000,000");
  await cost.press("Enter");
  await page.getByRole("button", { name: /^Solve/ }).click();
  await app.goTo("Results");
  await expect(row("New line")).toContainText("Built, 1 of 2 circuits");
  await app.goTo("Network");
  await expect(map).toContainText("Loading");
  await expect(map).not.toContainText("Candidate");
});
