// Whole jobs, done as the README tells them. The planner's needs a shared file: see `shared/`.
import { corridorWith } from "../src/schedule/analysis/corridor.test-data.ts";
import { expect } from "./fixtures.ts";
import { button, findings, openTab, solveTo } from "./results-fixtures.ts";
import { test } from "./sheet-fixtures.ts";

test("a student builds three buses from nothing, and learns why two prices differ", async ({
  app,
  page,
  sheet,
}) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  const typeRow = async (row: number, column: number, ...texts: string[]) => {
    await sheet.cell(row, column).click();
    for (const text of texts) await sheet.type(text, "Tab");
  };
  await button(page, "New instance").click();
  await button(page, "Begin with the loads").click();
  await typeRow(1, 0, "b2");
  await typeRow(2, 0, "b3", "150");
  await app.goTo("Generators");
  await typeRow(0, 0, "cheap", "0", "200", "20", "b1");
  await typeRow(1, 0, "dear", "0", "200", "50", "b2");
  await app.goTo("Transmission lines");
  await typeRow(0, 0, "north", "b1", "b2");
  await typeRow(1, 0, "east", "b2", "b3");
  await typeRow(2, 0, "direct", "b1", "b3", "10", "80");

  // Two thirds of cheap's output and a third of dear's take the direct line: 90 and 60 MW fill it.
  await solveTo(page, 24 * (90 * 20 + 60 * 50));
  await expect(button(page, "Show the inspector")).toBeVisible();
  await openTab(page, "Prices");
  await expect(page.getByTestId("price-story")).toContainText("direct at its normal limit");
  await expect(page.getByTestId("price-gap")).toContainText(
    /b3 pays 60 \$\/MWh more than b1.*0\.667 MW on direct.*worth \$90/,
  );
});

test("a researcher repairs an infeasible file, edits its loads as CSV, and exports it", async ({
  app,
  page,
  sheet,
}) => {
  const pinned = corridorWith({ dear: { "Commitment status": [true, false, null, null] } });
  await app.openInstance(pinned, "study.json");
  await button(page, "Solve").click();
  await expect(page.getByRole("heading", { name: "Infeasible" })).toBeVisible();
  await expect(findings(page).getByRole("listitem")).toHaveText([
    /dear has no schedule.*"Minimum uptime \(h\)" to 1 h/,
  ]);
  await app.expectAccessible();
  await button(page, "dear › Minimum uptime (h)").click();
  await expect(page.locator("[role=gridcell]:focus")).toHaveText("3");
  await sheet.type("1");

  await app.goTo("Buses");
  await button(page, "CSV").click();
  const csv = await app.download(() => page.getByRole("menuitem", { name: /^Load/ }).click());
  const content = csv.bytes.toString().replace(",80", ",60").replace(",140", ",120");
  await app.pick({ name: csv.name, content });
  await sheet.dialog.getByRole("button", { name: "Apply 1 change" }).click();
  // Cheap makes 40, 60 and 60 MW. Dear makes 10 and 60 MW, with a cold and a hot start, and
  // cheap, whose minimum is 20 MW, takes the last step for less than dear would.
  await solveTo(page, 10 * (40 + 60 + 60 + 20) + 30 * (10 + 60) + 250 + 100);

  const { Buses, Generators, Parameters } = await app.exported();
  expect(Parameters.Version).toBe("0.4");
  expect(Buses.B["Load (MW)"]).toEqual([50, 60, 120, 40]);
  expect(Generators.dear["Minimum uptime (h)"]).toBe(1);
});
