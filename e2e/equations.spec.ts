import { expect, test } from "./fixtures.ts";
import { button, solveTo } from "./results-fixtures.ts";

test("a line's equations gain values and prices with a run, and say when it is old", async ({
  app,
  page,
}) => {
  await app.open("public/examples/three-buses.json");
  await app.goTo("Transmission lines");
  await page.getByRole("grid").getByText("North-City").click();
  await page.getByRole("tab", { name: "Equations" }).click();
  const pane = page.getByRole("complementary", { name: "Inspector" });
  const limit = pane.getByRole("listitem").filter({ hasText: "from source to target" });
  await expect(limit.getByRole("math").first()).toHaveAccessibleName(
    /0\.6667 g\(City,t\).* ≤ 140$/,
  );
  await expect(pane).toContainText("Solve to see the values");

  await solveTo(page, 31_150);
  await pane.getByLabel("Step of the equations").fill("4");
  await expect(limit).toContainText(/Binds.*90\.00 \$\/MWh/);

  await app.goTo("Transmission lines");
  await page.getByRole("gridcell", { name: "140" }).click();
  await page.keyboard.type("155");
  await page.keyboard.press("Tab");
  await expect(pane).toContainText("Run 1, which is of another state of the file");
  await button(page, "Show the file as it stands").click();
  await expect(limit.getByRole("math").first()).toHaveAccessibleName(/≤ 155$/);
});
