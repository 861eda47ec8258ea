import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { previewMerge } from "../exchange/merge/merge-preview.ts";
import { openFile } from "../exchange/open.ts";
import { givenValue, recordOf } from "../instance/edits/cells.ts";
import { fuelled } from "../instance/edits/fuelled.test-data.ts";
import { editedFile } from "../instance/edits/reprice.ts";
import { figureFields } from "../instance/edits/unit-figures.ts";
import { FUEL, THERMAL } from "../instance/fields.ts";
import { createLibrary } from "../library/api.ts";
import { check, getValue, setPrices, setValue } from "../library/exports.ts";
import { expectedResult } from "../schedule/analysis/expected.ts";
import { fuelUseOf } from "../schedule/analysis/fuel.ts";
import { scenarioResults } from "../schedule/analysis/scenario-result.ts";
import { DEFAULT_SETTINGS } from "../solve/result.ts";
import { solve } from "../solve/solve.ts";
import { launchInline } from "../solve/workers/launch-inline.ts";
import { resolve } from "../system/resolve.ts";

const library = createLibrary(launchInline);
const instance = { name: "f.json", doc: fuelled(), notes: [] };
const COSTS = ["Generators", "gas", THERMAL.curveCost.key];

test("new prices rewrite the costs, and name the units that cannot follow", () => {
  const priced = setPrices(instance, { fuels: { gas: 5 }, carbon: 20 });
  expect(getValue(priced, COSTS)).toEqual([1540, 3120, 5000]);
  expect(priced.notes).toEqual(['Not repriced, for lack of valid fuel data: "plain".']);
  const set = setValue(instance, ["Fuels", "Gas", FUEL.price.key], 6);
  expect(getValue(set, COSTS)).toEqual([1540, 3120, 5000]);
});

test.each([
  [{ fuels: { Oil: 5 } }, 'f.json: there is no fuel "Oil"; its fuels are "Gas"'],
  [{ fuels: { Gas: [1, 2] } }, "must be a number, or a list of 4"],
  [{ fuels: { Gas: 1, gas: 2 } }, "two prices"],
  [{ carbon: -1 }, "from 0, not -1"],
])("%j is refused", (prices, message) => {
  expect(() => setPrices(instance, prices)).toThrow(message);
});

test("a sweep of the carbon price from 0 costs what each repriced instance does", async () => {
  const range = { table: "parameters", field: "Carbon price ($/t)", operation: "set" } as const;
  const points = await library.sweep(
    instance,
    { ...range, from: 0, to: 100, count: 3 },
    { gap: 0 },
  );
  expect(points.map(({ label, value }) => [label, value])).toEqual([
    ["As it stands", 0],
    ["Carbon price 50 $/t", 50],
    ["Carbon price 100 $/t", 100],
  ]);
  const { objective } = await library.solve(setPrices(instance, { carbon: 100 }), { gap: 0 });
  expect(points[2].objective).toBeCloseTo(objective ?? NaN, 2);
  expect(objective).toBeGreaterThan(points[0].objective ?? NaN);
});

test("fuel and CO2 follow the curves, with starts, and average over scenarios", async () => {
  const withLoad = (load: number[]) =>
    resolve(setValue(instance, ["Buses", "b1", "Load (MW)"], load).doc);
  const systems = [withLoad([70, 100, 140, 70]), withLoad([70, 100, 180, 70])];
  const { solution } = await solve(
    systems,
    { ...DEFAULT_SETTINGS, gap: 0 },
    { launch: launchInline },
  );
  const results = scenarioResults(systems, solution as any);
  const rounded = (table: readonly Float64Array[]) =>
    table.map((row) => Array.from(row, (value) => Number(value.toFixed(4))));
  // The gas unit starts cold in step 3, which takes 30 MMBtu, and makes 40 or 80 MW.
  const { burnt, co2 } = fuelUseOf(results[0]);
  expect(rounded(burnt)).toEqual([
    [0, 0, 405, 0],
    [750, 1000, 1000, 750],
    [0, 0, 0, 0],
  ]);
  expect(rounded(co2).slice(0, 2)).toEqual([
    [0, 0, 20.25, 0],
    [67.5, 90, 90, 67.5],
  ]);
  expect(fuelUseOf(expectedResult(results) as any).burnt[0][2]).toBeCloseTo((405 + 680) / 2, 4);
});

test("a CSV file sets units' figures", async () => {
  const opened: any = await openFile(Buffer.from("Name,Pmax,Heat rate\ngas,120,10\n"), "units.csv");
  const { changes, rejected, target } = previewMerge(instance.doc, opened.grid, {});
  const unit = recordOf(editedFile(instance.doc, changes), "thermal", "gas");
  const figures = figureFields(instance.doc).map((field) => givenValue(unit, field));
  expect([target.table, rejected, figures]).toEqual(["thermal", [], [20, 120, 42, 10]]);
});

test.each(["three-buses", "congested-day", "wind-solar-storage"])(
  "every thermal unit of %s is priced exactly by its fuel",
  async (name) => {
    const example = await library.readInstance(readFileSync(`public/examples/${name}.json`), name);
    const taxed = setPrices(example, { carbon: 80 });
    expect([check(example), check(taxed)]).toEqual([[], []]);
    expect(resolve(setPrices(taxed, { carbon: 0 }).doc)).toEqual(resolve(example.doc));
  },
);
