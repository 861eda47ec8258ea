import { expect, test } from "./fixtures.ts";
import { button, chartData, openTab, totalCost } from "./results-fixtures.ts";

/** Ten days from Monday 27 January, with 30 MW too much load on 2 February at 18:00. */
const tenDays = {
  Parameters: { Version: "0.4", "Time horizon (h)": 240, "Start time": "2025-01-27T00:00" },
  Buses: { b: { "Load (MW)": Array.from({ length: 240 }, (_, t) => (t === 162 ? 230 : 100)) } },
  Generators: {
    gas: {
      Bus: "b",
      Type: "Thermal",
      "Production cost curve (MW)": [0, 200],
      "Production cost curve ($)": [0, 4000],
      "Initial status (h)": 1,
      "Initial power (MW)": 100,
      Fuel: "Gas",
    },
  },
};

test("an hour that matters is a click away, and every chart shares the zoom", async ({
  app,
  page,
}) => {
  await app.openInstance(tenDays);
  const load = tenDays.Buses.b["Load (MW)"];
  const content = {
    "Thermal production (MW)": { gas: load.map((mw) => Math.min(mw, 200)) },
    "Load curtail (MW)": { b: load.map((mw) => Math.max(0, mw - 200)) },
    "LMP ($/MW)": { b: load.map((mw) => (mw > 200 ? 1000 : 20)) },
  };
  await app.pick({ name: "small.solution.json", content });
  await openTab(page, "Patterns");
  const energy = await chartData(app, "Energy by fuel for each day");
  expect(energy[7]).toEqual(["2025-02-02 00:00", 24, 2500, 30, 2530]);
  expect((await chartData(app, "Price duration")).slice(1, 3)).toEqual([
    [1, 1000],
    [2, 20],
  ]);

  const period = page.getByTestId("zoom-period");
  await page.getByRole("row", { name: "Shed load" }).getByRole("button").click();
  await expect(period).toHaveText("2 Feb");
  const dispatch = page.getByTestId("dispatch").getByRole("application");
  await expect(dispatch.getByText("18:00", { exact: true })).toBeVisible();
  await dispatch.press("w");
  await expect(period).toHaveText("27 Jan to 2 Feb");
  await dispatch.press("]");
  await expect(period).toHaveText("3 Feb to 5 Feb");

  await openTab(page, "Schedule");
  const gantt = page.getByTestId("gantt").getByRole("application");
  await gantt.click({ position: { x: 250, y: 65 } });
  await expect(page.getByRole("group", { name: "What if" })).toContainText("3 Feb");
  await button(page, "All").click();
  await gantt.locator("canvas").dragTo(gantt.locator("canvas"), {
    sourcePosition: { x: 200, y: 40 },
    targetPosition: { x: 20, y: 40 },
    steps: 30,
  });
  await expect(period).toHaveText(/^27 Jan/);
  await expect(period).not.toContainText("Feb");
});

test("a short case has no zoom bar and no patterns", async ({ app, page }) => {
  await app.openInstance();
  await page.getByRole("button", { name: /^Solve\b/ }).click();
  await expect(totalCost(page)).toBeVisible();
  await expect(page.getByRole("toolbar", { name: "Zoom" })).toHaveCount(0);
  await expect(page.getByRole("tab", { name: "Patterns" })).toHaveCount(0);
});
