import loadHighs from "highs";
import { readXlsx } from "../src/exchange/xlsx/read-xlsx.ts";
import { CORRIDOR, CORRIDOR_COST } from "../src/schedule/analysis/corridor.test-data.ts";
import { expect, smallInstance, test } from "./fixtures.ts";
import { button, expectCost } from "./results-fixtures.ts";

test("the model goes to another solver, and its .sol file comes back as a run", async ({
  app,
  page,
}) => {
  await app.openInstance(CORRIDOR, "corridor.json");
  const model = await app.export(/LP format/);
  expect(model.name).toBe("corridor.lp");
  const { Columns, ObjectiveValue } = (await loadHighs()).solve(model.bytes.toString());
  expect(ObjectiveValue).toBeCloseTo(CORRIDOR_COST);
  const values = Object.entries<any>(Columns).map(([name, { Primal }]) => `${name} ${Primal}`);
  await app.pick({ name: "corridor.sol", content: values.join("\n") });
  await expectCost(page, CORRIDOR_COST);
  await expect(page.getByLabel("Shown run")).toContainText("corridor.sol");
  await expect(page.getByText("no rule broken")).toBeVisible();

  const tables = await app.export(/^Result tables/);
  const summary = new Map(readXlsx(tables.bytes, tables.name)).get("Summary");
  expect(summary?.rows.flat()).toContainEqual(expect.closeTo(CORRIDOR_COST));
});

test("an older version and every scenario can be exported", async ({ app, page }) => {
  await app.openInstance();
  await button(page, "Export").click();
  await page.getByRole("menuitem", { name: "As version 0.3" }).click();
  await expect(page.getByRole("dialog")).toContainText("Version");
  await app.expectAccessible();
  const older = await app.download(() => button(page, "Download").click());
  expect(older.name).toBe("small-0.3.json");
  expect(JSON.parse(older.bytes.toString())).toMatchObject({
    Parameters: { Version: "0.3" },
    Buses: smallInstance().Buses,
  });

  await app.fileMenu("Duplicate as a scenario");
  const names = new Set<string>();
  page.on("download", (download) => names.add(download.suggestedFilename()));
  await app.export(/^Every scenario/);
  await expect.poll(() => names.size).toBe(2);
});
