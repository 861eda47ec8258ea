// No run is lost to a reload, and the end of a solve leaves the user where they are.
import { readFileSync } from "node:fs";
import { CORRIDOR, CORRIDOR_COST } from "../src/schedule/analysis/corridor.test-data.ts";
import { writeDatabase } from "../test/stored-database.ts";
import { App, expect } from "./fixtures.ts";
import {
  button,
  changeSetting,
  expectCost,
  hardInstance,
  openTab,
  solveTo,
  totalCost,
} from "./results-fixtures.ts";
import { test } from "./sheet-fixtures.ts";

test("the released page's database opens with its runs, and names one from the future", async ({
  page,
}) => {
  const dump = JSON.parse(readFileSync("src/state/storage/samples/database-2.json", "utf8"));
  const [, { studyId }] = dump.stores.runs.find(([, run]: any) => run.data.schedules);
  dump.stores.runs.push(["x", { id: "x", studyId, format: 99, data: { number: 6 } }]);
  await page.goto("./icon.svg");
  await page.evaluate(writeDatabase, JSON.stringify(dump));
  await page.goto("./#/results?tab=runs");
  await expectCost(page, 9318.33);
  await expect(page.getByRole("row", { name: /^Run \d.*Optimal/ })).toHaveCount(5);
  await expect(page.getByRole("main").getByText(/Run 6 is kept.*newer release/)).toBeVisible();
  await openTab(page, "Schedule");
  await expect(page.getByText("no rule broken")).toBeVisible();

  const app = new App(page);
  await app.fileMenu("Start page");
  await page.getByRole("button", { name: /^short.json/ }).click();
  await app.goTo("Results");
  await expect(page.getByRole("main")).toContainText(/Infeasible.*spin/);
});

test("a reload during a solve keeps its best schedule as a stopped run", async ({ app, page }) => {
  await app.openInstance(hardInstance());
  await changeSetting(page, "Gap (%)", "0");
  await button(page, "Solve").click();
  await expect(page.getByTestId("gantt")).toBeVisible({ timeout: 60_000 });
  await page.reload();
  await expect(page.getByRole("banner")).toContainText("Stopped");
  await expect(page.getByLabel("Shown run").getByRole("option")).toHaveText(["Run 1"]);
  await expect(page.getByText("no rule broken")).toBeVisible();
});

test("the end of a solve leaves the user typing", async ({ app, page, sheet }) => {
  await app.openInstance(hardInstance());
  await changeSetting(page, "Gap (%)", "0");
  await button(page, "Solve").click();
  await expect(page.getByTestId("gantt")).toBeVisible({ timeout: 60_000 });
  await app.goTo("Generators");
  await sheet.cell(0, 0).click();
  await page.keyboard.type("ren");
  // This ends the solve and leaves the focus in the cell.
  await button(page, "Stop").dispatchEvent("click");
  await expect(totalCost(page)).toBeVisible();
  await sheet.type("amed");
  expect(Object.keys((await app.exported()).Generators)[0]).toBe("renamed");
});

test("a large file outlives a reload in the moment that it appears", async ({ app, page }) => {
  const load = Array.from({ length: 48 }, (_, t) => t + 0.5);
  const buses = Array.from({ length: 3000 }, (_, b) => [`b${b}`, { "Load (MW)": load }]);
  const content = {
    Parameters: { Version: "0.4", "Time horizon (h)": 48 },
    Buses: Object.fromEntries(buses),
  };
  // Storage is made slow: it never confirms a piece of a file that is written on its own.
  await page.evaluate(() => {
    const { transaction } = IDBDatabase.prototype as any;
    IDBDatabase.prototype.transaction = function (stores, ...rest) {
      const tx = transaction.call(this, stores, ...rest);
      if (stores === "originals") tx.addEventListener = () => undefined;
      return tx;
    };
  });
  await app.openInstance(content, "large.json");
  await expect(page.locator("[data-autosave=saving]")).toBeAttached();
  await page.reload();
  await expect(page.getByRole("banner")).toContainText("large.json");
  await expect(page.getByRole("link", { name: "Buses" }).first()).toContainText("3,000");
});

test("the File menu says when the browser refuses to keep a run for good", async ({
  app,
  page,
}) => {
  await page.evaluate(() => {
    navigator.storage.persisted = navigator.storage.persist = () => Promise.resolve(false);
  });
  await app.openInstance(CORRIDOR);
  await solveTo(page, CORRIDOR_COST);
  await page.getByRole("button", { name: /^File:/ }).click();
  await expect(page.getByRole("menu")).toContainText("refused to keep your work permanently");
  await app.expectAccessible();
});
