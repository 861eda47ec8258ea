import { describe, expect, test } from "vitest";
import { applyChanges } from "../change.ts";
import { FUEL, PARAMETERS, THERMAL } from "../fields.ts";
import { findProblems } from "../problems.ts";
import { bulkChanges } from "./bulk.ts";
import { givenValue, recordOf, setCell, writeCells } from "./cells.ts";
import {
  addPoint,
  addStartupCategory,
  CURVE,
  pairsOf,
  setPairs,
  STARTUP,
  withoutPair,
} from "./curve.ts";
import { deleteRows } from "./delete.ts";
import { fitFuelToCosts } from "./fit-fuel.ts";
import { fuelled } from "./fuelled.test-data.ts";
import { renameRows } from "./references.ts";
import { editedFile, withRepricing } from "./reprice.ts";
import { resample, SAME_SYSTEM } from "./resample.ts";
import { figureFields, figureNamed } from "./unit-figures.ts";
import type { Field, TableId } from "../field.ts";
import type { Json, JsonObject } from "../json.ts";

const { curveMw, curveCost, fuelCurve, startupCosts, startupFuel, variableOm } = THERMAL;
const doc = fuelled();
const [MIN, MAX, COST, HEAT] = figureFields(doc);
const get = (file: JsonObject, name: string, field: Field) =>
  givenValue(recordOf(file, "thermal", name), field);
const set = (file: JsonObject, table: TableId, name: string, field: Field, value?: Json) =>
  editedFile(file, writeCells(file, table, [{ name, field, value }]));
const codes = (file: JsonObject) => findProblems(file).map(({ code }) => code);

describe("an edit of a term", () => {
  test.each<[TableId, string, Field, Json, Json, Json]>([
    ["fuels", "Gas", FUEL.price, 6, [1540, 3120, 5000], [160, 280]],
    ["parameters", "", PARAMETERS.carbonPrice, 40, [1540, 3120, 5000], [160, 280]],
    ["thermal", "gas", variableOm, 0, [1000, 2000, 3200], [140, 220]],
    ["thermal", "gas", fuelCurve, [100, 400, 800], [440, 1720, 3400], [140, 220]],
    ["thermal", "gas", curveMw, [30, 70, 110], [1060, 2140, 3420], [140, 220]],
    ["thermal", "gas", startupFuel, [0, 50], [1040, 2120, 3400], [100, 300]],
    ["thermal", "gas", THERMAL.startupOm, 0, [1040, 2120, 3400], [40, 120]],
    ["thermal", "gas", THERMAL.fuel, "Coal", [540.0025, 1120.005, 1800.008], [120.0001, 160.0003]],
  ])("rewrites the costs: %s %s %#", (table, name, field, value, curve, startup) => {
    const edited = set(doc, table, name, field, value);
    expect([get(edited, "gas", curveCost), get(edited, "gas", startupCosts)]).toEqual([
      curve,
      startup,
    ]);
    expect(recordOf(edited, "thermal", "plain")).toBe(recordOf(doc, "thermal", "plain"));
    expect(codes(edited)).toEqual([]);
  });

  test("leaves alone the costs that do not depend on it, rounding included", () => {
    expect(get(set(doc, "fuels", "Gas", FUEL.price, 9), "coal", curveCost)).toEqual([1000, 2000]);
    expect(get(set(doc, "fuels", "Coal", FUEL.co2, 5), "coal", curveCost)).toEqual([1000, 2000]);
  });

  test("takes a unit's own emissions before its fuel's", () => {
    const taxed = set(doc, "parameters", "", PARAMETERS.carbonPrice, 100);
    expect(get(taxed, "coal", curveCost)).toEqual([5500.005, 11000.01]);
  });

  test("gives each step its price, and a start the mean", () => {
    const edited = set(doc, "fuels", "Gas", FUEL.price, [4, 4, 8, 8]);
    expect(get(edited, "gas", curveCost)).toEqual([
      [1040, 1040, 2040, 2040],
      [2120, 2120, 4120, 4120],
      [3400, 3400, 6600, 6600],
    ]);
    expect(get(edited, "gas", startupCosts)).toEqual([160, 280]);
    expect(set(edited, "fuels", "Gas", FUEL.price, 4)).toEqual(doc);
  });

  test("gives the file's own costs back with its own price", () => {
    const dear = set(doc, "fuels", "Coal", FUEL.price, 3);
    const back = [setCell(dear, "fuels", "Coal", FUEL.price, 2.00001)];
    expect(applyChanges(dear, withRepricing(dear, back, { original: doc })).doc).toEqual(doc);
  });

  test("waits for a valid price", () => {
    const broken = set(doc, "fuels", "Gas", FUEL.price, [1, 2]);
    expect(get(broken, "gas", curveCost)).toEqual([1040, 2120, 3400]);
    expect(get(set(broken, "fuels", "Gas", FUEL.price, 6), "gas", curveCost)).toEqual([
      1540, 3120, 5000,
    ]);
  });

  test.each([true, false])("follows the step, with rescaleCosts %s", (rescaleCosts) => {
    const to = { steps: 8, stepMinutes: 30 };
    for (const price of [4, [4, 4, 8, 8]]) {
      const priced = set(doc, "fuels", "Gas", FUEL.price, price);
      const halved = editedFile(priced, resample(priced, { ...SAME_SYSTEM, rescaleCosts, to }));
      expect([get(halved, "gas", curveCost)].flat(3)[0]).toBe(520);
      expect(codes(halved)).toEqual([]);
    }
  });

  test("follows a unit that the same edit renames", () => {
    const changes = [
      setCell(doc, "thermal", "gas", variableOm, 0),
      ...renameRows(doc, "thermal", new Map([["gas", "g"]])),
    ];
    expect(get(editedFile(doc, changes), "g", curveCost)).toEqual([1000, 2000, 3200]);
  });
});

test("a renamed fuel keeps its units, and a deleted one leaves their costs or hands them on", () => {
  const renamed = editedFile(doc, renameRows(doc, "fuels", new Map([["Coal", "Lignite"]])));
  expect([get(renamed, "coal", THERMAL.fuel), get(renamed, "coal", curveCost)]).toEqual([
    "Lignite",
    [1000, 2000],
  ]);
  const without = editedFile(doc, deleteRows(doc, "fuels", ["Coal"]).changes);
  expect([get(without, "coal", curveCost), codes(without)]).toEqual([
    [1000, 2000],
    ["unknown-fuel"],
  ]);
  const switched = editedFile(doc, deleteRows(doc, "fuels", ["Coal"], "Gas").changes);
  expect([get(switched, "coal", curveCost), codes(switched)]).toEqual([[2000, 4000], []]);
});

test("fuel use keeps a value for each point and each startup category", () => {
  const [curve, startup] = [CURVE, STARTUP].map((pair) =>
    pairsOf(recordOf(doc, "thermal", "gas"), pair),
  );
  const cases = [
    [setPairs(doc, "gas", CURVE, curve, addPoint(curve, 0)), fuelCurve, [250, 375, 500, 800]],
    [setPairs(doc, "gas", CURVE, curve, withoutPair(curve, 0)), fuelCurve, [500, 800]],
    [
      setPairs(doc, "gas", STARTUP, startup, addStartupCategory(startup)),
      startupFuel,
      [10, 30, 30],
    ],
    [setPairs(doc, "gas", STARTUP, startup, withoutPair(startup, 1)), startupFuel, [10]],
  ] as const;
  for (const [changes, field, fuel] of cases) {
    const edited = editedFile(doc, changes);
    expect([get(edited, "gas", field), codes(edited)]).toEqual([fuel, []]);
  }
});

test("a cost that is typed stands, and past 0.1% a warning offers to rebuild it", () => {
  expect(codes(set(doc, "thermal", "gas", curveCost, [1040, 2120, 3403]))).toEqual([]);
  const typed = set(doc, "thermal", "gas", curveCost, [1040, 2120, 3404]);
  const [{ message, fix, severity }] = findProblems(typed);
  expect([severity, message]).toEqual([
    "warning",
    'Thermal unit "gas": "Production cost curve ($)" is $3,404 at point 3, but the unit\'s fuel data give $3,400.',
  ]);
  expect(editedFile(typed, fix?.changes ?? [])).toEqual(doc);
  const fitted = editedFile(typed, fitFuelToCosts(typed, "gas"));
  expect([get(fitted, "gas", fuelCurve), get(fitted, "gas", curveCost)]).toEqual([
    [250, 500, 801],
    [1040, 2120, 3404],
  ]);
});

describe("a unit's figures", () => {
  const curves = (file: JsonObject, name: string) =>
    [curveMw, curveCost, fuelCurve].map((field) => get(file, name, field));

  test("are read off its curves, per hour at any step", () => {
    const short = editedFile(
      doc,
      resample(doc, { ...SAME_SYSTEM, to: { steps: 48, stepMinutes: 5 } }),
    );
    for (const file of [doc, short])
      expect(figureFields(file).map((field) => get(file, "gas", field))).toEqual([20, 100, 34, 8]);
    expect(["Pmax", "min (MW)", "heat rate", "Bus"].map((text) => figureNamed(doc, text))).toEqual([
      MAX,
      MIN,
      HEAT,
      undefined,
    ]);
  });

  test.each<[Field, number, Json]>([
    [
      MAX,
      120,
      [
        [20, 60, 120],
        [1040, 2120, 4040],
        [250, 500, 950],
      ],
    ],
    [
      MAX,
      40,
      [
        [20, 40],
        [1040, 1580],
        [250, 375],
      ],
    ],
    [MAX, 20, [[20], [1040], [250]]],
    [
      MIN,
      0,
      [
        [0, 60, 100],
        [500, 2120, 3400],
        [125, 500, 800],
      ],
    ],
    [
      MIN,
      80,
      [
        [80, 100],
        [2760, 3400],
        [650, 800],
      ],
    ],
    [
      COST,
      49,
      [
        [20, 60, 100],
        [1340, 3020, 4900],
        [250, 500, 800],
      ],
    ],
    [
      HEAT,
      10,
      [
        [20, 60, 100],
        [1290, 2620, 4200],
        [312.5, 625, 1000],
      ],
    ],
  ])("rewrite the curves: %#", (field, value, expected) => {
    const edited = set(doc, "thermal", "gas", field, value);
    expect([curves(edited, "gas"), get(edited, "gas", field), codes(edited)]).toEqual([
      expected,
      value,
      [],
    ]);
  });

  test("all hold when they are written at once, in any order", () => {
    const values = new Map([
      [COST, 50],
      [MIN, 150],
      [HEAT, 9],
      [MAX, 200],
    ]);
    const writes = Array.from(values, ([field, value]) => ({ name: "gas", field, value }));
    const edited = editedFile(doc, writeCells(doc, "thermal", writes));
    for (const [field, value] of values) expect(get(edited, "gas", field)).toBeCloseTo(value, 6);
    expect(codes(edited)).toEqual([]);
  });

  test("derate a unit in some steps only", () => {
    const edited = editedFile(
      doc,
      writeCells(doc, "thermal", [{ name: "gas", field: MAX, step: 1, value: 40 }]),
    );
    expect(curves(edited, "gas").map((curve) => (curve as Json[])[2])).toEqual([
      [100, 40, 100, 100],
      [3400, 1580, 3400, 3400],
      [800, 375, 800, 800],
    ]);
    expect(codes(edited)).toEqual([]);
  });

  test("keep a minimum above the maximum as an error that loses nothing", () => {
    const crossed = set(doc, "thermal", "gas", MIN, 150);
    expect(codes(crossed)).toContain("curve-order");
    expect(set(crossed, "thermal", "gas", MIN, 20)).toEqual(doc);
  });

  test("put a unit on a fuel with a heat rate, and keep what its starts cost", () => {
    const named = set(doc, "thermal", "plain", THERMAL.fuel, "Gas");
    expect(codes(named)).toEqual(["no-fuel-use"]);
    const edited = set(named, "thermal", "plain", HEAT, 10);
    expect([COST, startupCosts].map((field) => get(edited, "plain", field))).toEqual([
      40,
      [50, 90],
    ]);
    expect(codes(edited)).toEqual([]);
  });
});

test("adding 15 to a cost curve adds $15/MWh, which a later price keeps", () => {
  const add = { table: "thermal", field: curveCost.key, operation: "add", value: 15 } as const;
  const added = editedFile(doc, bulkChanges(doc, add));
  expect(get(added, "plain", curveCost)).toEqual([750, 1850, 3250]);
  expect(get(set(added, "fuels", "Gas", FUEL.price, 5), "gas", COST)).toBe(57);
  expect(editedFile(doc, bulkChanges(doc, { ...add, field: COST.key }))).toEqual(added);
  const noLoad = editedFile(doc, bulkChanges(doc, { ...add, noLoad: true }));
  expect(get(noLoad, "plain", curveCost)).toEqual([615, 1415, 2515]);
});
