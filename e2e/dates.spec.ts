import { expect, smallInstance, test } from "./fixtures.ts";

test.use({ timezoneId: "Asia/Tokyo" });

test("a dated file is cut by dragging, from a run's state, and keeps its own clock", async ({
  app,
  page,
}) => {
  const instance = smallInstance();
  instance.Parameters["Start time"] = "2020-07-14T22:00-07:00";
  await app.openInstance(instance);
  await expect(page.getByTestId("overview")).toContainText("170 MWat 15 Jul 00:00");
  await page
    .getByRole("button", { name: /^Solve/ })
    .first()
    .click();
  await expect(page.getByTestId("total-cost")).toBeVisible();

  await app.goTo("Overview");
  const chart = page.getByRole("application", { name: /^Load and available/ });
  await expect(chart).toContainText("15 Jul");
  const { x, y, width } = await chart.boundingBox();
  await page.mouse.move(x + 0.55 * width, y + 60);
  await page.mouse.down();
  await page.mouse.move(x + width + 20, y + 60, { steps: 3 });
  await page.mouse.up();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByLabel("From", { exact: true })).toHaveValue("15 Jul 00:00");
  await expect(dialog.getByRole("status")).toContainText("2 steps");
  await dialog.getByLabel("Start from").selectOption({ label: "The state in Run 1" });
  await dialog.getByRole("button", { name: "Open as a new case" }).click();

  await expect(page.getByRole("banner")).toContainText("small (15 Jul 2020 00.00–02.00).json");
  await expect(page.getByText("was closed")).toBeHidden();
  const cut = await app.exported();
  expect(cut.Parameters).toMatchObject({
    "Time horizon (h)": 2,
    "Start time": "2020-07-15T00:00-07:00",
  });
  expect(cut.Buses.b2["Load (MW)"]).toEqual([90, 50]);
  expect(cut.Generators.g1).toMatchObject({ "Initial status (h)": 10, "Initial power (MW)": 110 });
});
