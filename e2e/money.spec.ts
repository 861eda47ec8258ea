import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { button, openTab, solveTo } from "./results-fixtures.ts";

const unit = (Fuel: string, mw: number[], cost: number[], start: number, status: number) => ({
  Bus: "b",
  Type: "Thermal",
  Fuel,
  "Production cost curve (MW)": mw,
  "Production cost curve ($)": cost,
  "Startup costs ($)": [start],
  "Initial status (h)": status,
  "Initial power (MW)": 0,
});

/** The peaker is needed for 20 MW in one hour, at 30 $/MWh and $1,000 to start. */
const PEAK = {
  Parameters: { Version: "0.4", "Time horizon (h)": 3 },
  Buses: { b: { "Load (MW)": [80, 120, 80] } },
  Generators: {
    base: unit("Coal", [0, 100], [0, 1000], 0, 1),
    peaker: unit("Gas", [10, 50], [300, 1500], 1000, -1),
  },
};

const rowOf = (page: Page, name: string) =>
  page.getByRole("row").filter({ has: page.getByRole("rowheader", { name, exact: true }) });

test("the settlement sorts, groups, reconciles, and keeps extended prices", async ({
  app,
  page,
}) => {
  await app.openInstance(PEAK);
  await solveTo(page, 4200);
  await openTab(page, "Money");
  const names = page.getByRole("region", { name: "Settlement" }).getByRole("rowheader");
  await button(page, "Make-whole ($)").click();
  await expect(names).toHaveText(["All devices", "peaker", "base"]);
  await expect(rowOf(page, "Total received").getByRole("cell")).toHaveText(["6,200.00"]);

  await button(page, "Compute extended prices").click();
  await page.getByLabel("Settle at").selectOption("Extended prices");
  const peaker = ["20.0", "1,000.00", "1,600.00", "-600.00", "1,000.00", "600.00", "50.00"];
  await expect(rowOf(page, "peaker").getByRole("cell")).toHaveText(peaker);
  await page.getByLabel("Group by").selectOption("Fuel");
  await button(page, "Gas (1)").click();
  await expect(names).toHaveText(["All devices", "Coal (1)", "Gas (1)", "peaker"]);
  await app.expectAccessible();

  await app.saved();
  await page.reload();
  await app.goTo("Results");
  await openTab(page, "Money");
  await expect(rowOf(page, "Total paid").getByRole("cell")).toHaveText(["6,200.00", "8,200.00"]);
});

test("drawn scenarios open as a new case", async ({ app, page }) => {
  await app.openInstance(PEAK);
  await app.fileMenu("Draw forecast errors");
  await page.getByLabel("Load error (%)").fill("150");
  await expect(button(page, "Open as a new case")).toBeDisabled();
  await page.getByLabel("Load error (%)").fill("5%");
  await button(page, "Open as a new case").click();
  await app.fileMenu("Scenarios and weights");
  await expect(page.getByRole("dialog").getByRole("cell", { name: "25%" })).toHaveCount(4);
});
