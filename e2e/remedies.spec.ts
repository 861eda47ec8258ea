import { corridorWith } from "../src/schedule/analysis/corridor.test-data.ts";
import { expect, test } from "./fixtures.ts";
import { button, findings, totalCost } from "./results-fixtures.ts";

test("a remedy's button edits the scenario at fault, as one step of undo", async ({
  app,
  page,
}) => {
  const scenario = (name: string, units: Record<string, object>) => {
    const content: any = corridorWith(units);
    content.Parameters = { ...content.Parameters, "Scenario name": name };
    return { name: `${name}.json`, content };
  };
  await app.open(
    scenario("calm", {}),
    scenario("storm", {
      dear: { "Commitment status": [true, false, null, null] },
      wind: { "Minimum power (MW)": 5 },
    }),
  );
  await button(page, "Solve").click();
  const remedy = (name: RegExp) => findings(page).getByRole("button", { name });
  const clear = remedy(/Clearing "Commitment status" in step 1 in scenario storm.*not enough/);
  const [lower, raise] = [remedy(/Lowering the minimum/), remedy(/Raising the maximum/)];
  await expect(clear).toHaveText("Apply");
  await app.expectAccessible();
  await app.saved();
  await page.reload();
  await app.goTo("Results");

  await clear.click();
  await lower.click();
  await expect(clear).toHaveText("Applied");
  await page.keyboard.press("Control+z");
  await expect(lower).toHaveText("Apply");
  await expect(clear).toHaveText("Applied");

  await button(page, "Run again").click();
  await expect(raise).toHaveAccessibleName(/would make the instance feasible/);
  await raise.click();
  await button(page, "Run again").click();
  await expect(totalCost(page)).toBeVisible();
});
