import type { Page } from "@playwright/test";
import { groupOf, VIEW_GROUPS } from "../src/ui/results/views.ts";
import { expect, type App } from "./fixtures.ts";

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const totalCost = (page: Page) => page.getByTestId("total-cost");
export const findings = (page: Page) => page.getByRole("list", { name: "Findings" });

/** Opens a view of the result by its name, or the first view of a tab by the tab's name. */
export async function openTab(page: Page, name: string) {
  const group = groupOf(name) ?? VIEW_GROUPS.find(({ label }) => label === name);
  const view = group?.label === name ? group.views[0].label : name;
  for (const label of new Set([group?.label ?? name, view]))
    await page.getByRole("tab", { name: label, exact: true }).click();
}

export async function expectCost(page: Page, cost: number) {
  await expect
    .poll(async () => Number(await totalCost(page).getAttribute("data-value")), { timeout: 60_000 })
    .toBeCloseTo(cost, 1);
}

export async function solveTo(page: Page, cost: number) {
  await page.getByRole("button", { name: /^Solve\b/ }).click();
  await expectCost(page, cost);
}

export async function changeSetting(page: Page, label: string, text: string) {
  await button(page, "Settings").click();
  await page.getByLabel(label).fill(text);
  await page.keyboard.press("Escape");
}

/** A file from the menu of the chart with this title. */
export async function saveChart(app: App, title: string | RegExp, item: string) {
  await app.page
    .getByRole("figure", { name: title })
    .getByRole("button", { name: "Save chart" })
    .click();
  return (await app.download(() => app.page.getByRole("menuitem", { name: item }).click())).bytes;
}

/** A chart's CSV file, with numbers rounded to a thousandth. */
export async function chartData(app: App, title: string) {
  const lines = (await saveChart(app, title, "Data")).toString().trim().split("\r\n");
  const read = (cell: string) =>
    cell === "" || Number.isNaN(Number(cell)) ? cell : Math.round(Number(cell) * 1e3) / 1e3 + 0;
  return lines.map((line) => line.split(",").map(read));
}

/** Many near-identical units over two days: a first schedule is easy, and the exact optimum is not. */
export function hardInstance() {
  const units = Array.from({ length: 60 }, (_, g) => {
    const most = 80 + ((g * 37) % 101);
    return {
      Bus: "b",
      Type: "Thermal",
      "Production cost curve (MW)": [most * 0.7, most],
      "Production cost curve ($)": [most * (21 + (g % 7) / 10), most * (27 + (g % 11) / 10)],
      "Startup costs ($)": [900 + ((g * 53) % 400)],
      "Startup delays (h)": [3],
      "Minimum uptime (h)": 3 + (g % 4),
      "Minimum downtime (h)": 3,
      "Ramp up limit (MW)": most * 0.1,
      "Ramp down limit (MW)": most * 0.1,
      "Initial status (h)": -8,
      "Initial power (MW)": 0,
    };
  });
  const load = Array.from({ length: 48 }, (_, t) =>
    Math.round(3800 + 1700 * Math.sin(t / 3.8) + 250 * Math.sin(t * 2.1)),
  );
  return {
    Parameters: { Version: "0.4", "Time horizon (h)": 48 },
    Buses: { b: { "Load (MW)": load } },
    Generators: Object.fromEntries(units.map((unit, g) => [`g${g + 1}`, unit])),
  };
}
