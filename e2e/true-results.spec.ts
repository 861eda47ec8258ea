// Sweep points and expected values, as the page shows and saves them.
import { CORRIDOR, CORRIDOR_COST } from "../src/schedule/analysis/corridor.test-data.ts";
import { expect, test } from "./fixtures.ts";
import { button, chartData, expectCost, openTab, solveTo } from "./results-fixtures.ts";

const withLimit = (name: string, limit: number) => {
  const AB = { ...CORRIDOR["Transmission lines"].AB, "Normal flow limit (MW)": limit };
  return { name, content: { ...CORRIDOR, "Transmission lines": { AB } } };
};

test("an outage of a sweep is not drawn as a pin that was released", async ({ app, page }) => {
  await app.openInstance(CORRIDOR);
  await solveTo(page, CORRIDOR_COST);
  await openTab(page, "Sweep");
  await page.getByLabel("Try").selectOption("outage");
  await button(page, "Start the sweep").click();
  await expect(page.getByRole("row", { name: /^cheap out/ })).toContainText("105,650.00");
  await page.getByLabel("Shown run").selectOption({ label: "Run 4: dear out" });
  await openTab(page, "Schedule");
  await expect(page.getByTestId("gantt")).toContainText("forced");
  await expect(page.getByTestId("gantt")).not.toContainText("since this run");
  await openTab(page, "Unit");
  await button(page, "Take out").click();
  await openTab(page, "Schedule");
  await expect(page.getByTestId("gantt")).toContainText("since this run");
});

test("unnamed scenarios go by their files' names, and their mean by none", async ({
  app,
  page,
}) => {
  const files = [withLimit("grid-weak.json", 60), withLimit("grid-strong.json", 100)];
  await app.open(...files);
  await app.fileMenu("Scenarios and weights");
  await button(page, "Join an open file").click();
  await page.getByRole("menuitem", { name: "grid-strong.json" }).click();
  await button(page, "Done").click();
  await page.getByRole("button", { name: /^Solve\b/ }).click();
  await page.getByLabel("Scenario of the result").selectOption({ label: "Expected values" });
  await openTab(page, "Flows");
  expect((await chartData(app, "Loading by line"))[1][3]).toBe(100);
  await page.getByRole("button", { name: "Save chart" }).first().click();
  const chart = await app.download(() => page.getByRole("menuitem", { name: "Data" }).click());
  expect(chart.name).toBe("grid-scenarios-expected-loading-by-line.csv");

  await button(page, "Save results").click();
  const saved = await app.download(() => page.getByRole("menuitem", { name: "Solution" }).click());
  expect(saved.name).toBe("grid-scenarios.solution.json");
  expect(Object.keys(JSON.parse(saved.bytes.toString()))).toEqual(["grid-weak", "grid-strong"]);

  const cost = Number(await page.getByTestId("total-cost").getAttribute("data-value"));
  await app.open(...files, { name: saved.name, content: saved.bytes });
  await expect(page.getByLabel("Shown run")).toContainText(`Run 1: ${saved.name}`);
  await expectCost(page, cost);
});
