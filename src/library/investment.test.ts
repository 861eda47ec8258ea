import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readXlsx } from "../exchange/xlsx/read-xlsx.ts";
import { launchInline } from "../solve/workers/launch-inline.ts";
import { createLibrary } from "./api.ts";
import { setValue } from "./exports.ts";

const { readInstance, solve, price, report } = createLibrary(launchInline);
const text = readFileSync("public/examples/battery-or-line.json", "utf8");
const example = await readInstance(text, "example.json");
const instance = setValue(example, ["Branches", "New line", "Investment cost ($)"], 11e6);
const { solution, investments } = await solve(instance, { gap: 0 });

test("a result lists what it builds", () => {
  expect(investments).toMatchObject([
    { name: "New battery", table: "storage", built: 1 },
    { name: "New line", table: "lines", built: 1, most: 2 },
  ]);
  expect(investments[1].investmentCost).toBeCloseTo(11e6 * 0.00274, 6);
});

test("a solution without prices is priced in the system that it builds", async () => {
  const bare = Object.fromEntries(Object.entries(solution).filter(([key]) => !/LMP/.test(key)));
  const priced = await price(instance, bare);
  expect(priced["Branch: Investment status"]).toEqual({ "New line": 1 });
  priced["LMP ($/MW)"].City.forEach((found, t) =>
    expect(found).toBeCloseTo(solution["LMP ($/MW)"].City[t], 4),
  );
});

test("the report and the workbook have the table of investments", async () => {
  const page = new TextDecoder().decode(await report(instance, solution));
  expect(page).toContain("Built, 1 of 2 circuits");
  const sheets = readXlsx(await report(instance, solution, { format: "xlsx" }), "r.xlsx");
  const { rows } = sheets.get("Investments");
  expect(rows[2].slice(0, 4)).toEqual(["New line", "Line", 1, 2]);
});
