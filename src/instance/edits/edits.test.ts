import { describe, expect, test } from "vitest";
import { applyChanges, type Change } from "../change.ts";
import { BUS, PARAMETERS, RESERVE, THERMAL } from "../fields.ts";
import { asObject, toObject, valueAt, type JsonObject } from "../json.ts";
import { cellValue, rowsOf, sectionOf } from "../tables.ts";
import { horizonOf } from "../time.ts";
import { bulkChanges, describeBulk, type BulkEdit } from "./bulk.ts";
import { writeCells } from "./cells.ts";
import { copyRows } from "./copy-rows.ts";
import { addPoint, fromQuadratic, dentsOf, pointsAt, withValue } from "./curve.ts";
import { pointFieldsOf } from "./curve-points.ts";
import { deleteRows } from "./delete.ts";
import { renameRows } from "./references.ts";
import { horizonFrom, resample, resampleList } from "./resample.ts";
import { addRows, duplicateRows, needsUpgrade } from "./rows.ts";
import { OLD_SAMPLE, SAMPLE } from "./sample.test-data.ts";

function after(changes: readonly Change[], doc: JsonObject = SAMPLE) {
  const next = applyChanges(doc, changes).doc;
  const at = (...path: string[]) => valueAt(next, path);
  return { doc: next, at, keys: (...path: string[]) => [...asObject(at(...path)).keys()] };
}

describe("cells", () => {
  test("one step of a single value spreads it, and of a default keeps the default", () => {
    const load = writeCells(SAMPLE, "buses", [{ name: "b2", field: BUS.load, step: 1, value: 7 }]);
    expect(after(load).at("Buses", "b2", "Load (MW)")).toEqual([5, 7, 5, 5]);
    const write = { name: "g1", field: THERMAL.commitment, step: 2, value: false };
    expect(
      after(writeCells(SAMPLE, "thermal", [write])).at("Generators", "g1", "Commitment status"),
    ).toEqual([null, null, false, null]);
  });

  test("the single reserve of an old file is edited where it is", () => {
    const write = { name: "r1", field: RESERVE.amount, step: 0, value: 9 };
    expect(writeCells(OLD_SAMPLE, "reserves", [write])).toEqual([
      { kind: "set", path: ["Reserves", "Spinning (MW)"], value: [9, 2] },
    ]);
    expect(needsUpgrade(OLD_SAMPLE, "reserves")).toBe(true);
    expect(needsUpgrade(OLD_SAMPLE, "thermal")).toBe(false);
    expect(needsUpgrade(SAMPLE, "storage")).toBe(false);
  });
});

test("three new lines join three buses in a triangle", () => {
  let doc = toObject({ Buses: { a: {}, b: {}, c: {} } });
  for (const name of ["l1", "l2", "l3"]) doc = after(addRows(doc, "lines", [name]), doc).doc;
  const ends = Array.from(rowsOf(doc, "lines").values(), (line) => [
    line.get("Source bus"),
    line.get("Target bus"),
  ]);
  expect(ends).toEqual([
    ["a", "b"],
    ["b", "c"],
    ["a", "c"],
  ]);
});

describe("bulk edit", () => {
  const loads: BulkEdit = { table: "buses", field: "Load (MW)", operation: "scale", value: 10 };

  test("scales without floating-point noise, and single values stay single", () => {
    const { at } = after(bulkChanges(SAMPLE, loads));
    expect(at("Buses", "b1", "Load (MW)")).toEqual([11, 22, 33, 44]);
    expect(at("Buses", "b2", "Load (MW)")).toBe(5.5);
    expect(describeBulk({ ...loads, steps: [0, 1] })).toBe("Scale Load by +10% in steps 1–2");
  });

  test("touches only the chosen rows and steps", () => {
    const edit: BulkEdit = { ...loads, names: ["b2"], operation: "add", value: 1, steps: [3] };
    expect(bulkChanges(SAMPLE, edit)).toEqual([
      { kind: "set", path: ["Buses", "b2", "Load (MW)"], value: [5, 5, 5, 6] },
    ]);
  });

  test("scales every point of a curve, and leaves a missing limit missing", () => {
    const curve = after(
      bulkChanges(SAMPLE, { ...loads, table: "thermal", field: THERMAL.curveCost.key }),
    );
    expect(curve.at("Generators", "g2", THERMAL.curveCost.key)).toEqual([220, 1100, 2750]);
    expect(bulkChanges(SAMPLE, { ...loads, table: "thermal", field: THERMAL.rampUp.key })).toEqual([
      { kind: "set", path: ["Generators", "g1", THERMAL.rampUp.key], value: 44 },
    ]);
  });
});

describe("rows", () => {
  test("a rename reaches the next version's sections and keeps every order", () => {
    const { at, keys } = after(renameRows(SAMPLE, "lines", new Map([["l1", "__proto__"]])));
    expect(keys("Transmission lines")).toEqual(["__proto__", "l2", "l3"]);
    expect(at("Contingencies", "c1", "Affected lines")).toEqual(["__proto__"]);
    expect(keys("Interfaces", "i1", "Branches")).toEqual(["__proto__", "l3"]);
    expect(at("Interfaces", "i2", "Outbound lines")).toEqual(["__proto__", "l2"]);
  });

  test("deleting a bus removes what cannot do without it, all the way down", () => {
    const { at, keys } = after(deleteRows(SAMPLE, "buses", ["b2"]).changes);
    expect(keys("Generators")).toEqual(["g1"]);
    expect(keys("Transmission lines")).toEqual(["l3"]);
    expect(keys("Contingencies")).toEqual(["c2"]);
    expect(at("Contingencies", "c2", "Affected units")).toEqual([]);
    expect(keys("Interfaces", "i1", "Branches")).toEqual(["l3"]);
    expect([...keys("Shunt devices"), ...keys("Virtual transactions")]).toEqual([]);
  });

  test("reassigning a bus moves its devices and drops the line that would loop", () => {
    const { at, keys } = after(deleteRows(SAMPLE, "buses", ["b2"], "b3").changes);
    expect(at("Generators", "w1", "Bus")).toBe("b3");
    expect(at("Transmission lines", "l1", "Target bus")).toBe("b3");
    expect(keys("Transmission lines")).toEqual(["l1", "l3"]);
    expect(at("Contingencies", "c2", "Affected lines")).toEqual(["l3"]);
  });

  test("a copy goes just after its original", () => {
    const copies = new Map([["b1", "x"]]);
    expect(after(duplicateRows(SAMPLE, "buses", copies)).keys("Buses")).toEqual([
      "b1",
      "x",
      "b2",
      "b3",
    ]);
  });

  test("rows copied to another file take its version and horizon", () => {
    const units = copyRows(OLD_SAMPLE, SAMPLE, "thermal", ["g1"]);
    const unit = rowsOf(after(units.changes).doc, "thermal").get("g1_2");
    expect([unit?.get("Type"), unit?.get("Reserve eligibility")]).toEqual(["Thermal", ["r1"]]);
    const buses = after(copyRows(OLD_SAMPLE, SAMPLE, "buses", ["b1"]).changes);
    expect(buses.at("Buses", "b1_2", "Load (MW)")).toEqual([10, 20, 10, 20]);
    expect(copyRows(SAMPLE, OLD_SAMPLE, "thermal", ["g2"]).notes).toContain(
      '"Bus" names something that this file lacks.',
    );
  });
});

describe("resampling", () => {
  const options = { extension: "hold", rescaleCosts: false, rescaleRates: false } as const;

  test("keeps energy when steps do not nest", () => {
    const [from, to] = [
      { steps: 3, stepMinutes: 20 },
      { steps: 2, stepMinutes: 30 },
    ];
    expect(resampleList([30, 60, 90], from, to, "hold")).toEqual([40, 80]);
  });

  test("a longer horizon repeats the last day, at the same time of day", () => {
    const hours = Array.from({ length: 36 }, (_, hour) => hour);
    const hourly = (steps: number) => ({ steps, stepMinutes: 60 });
    expect(resampleList(hours, hourly(36), hourly(38), "repeat").slice(35)).toEqual([35, 12, 13]);
  });

  test("fits every series, and rescales per-step values only when asked", () => {
    const to = { steps: 10, stepMinutes: 30 };
    const plain = after(resample(SAMPLE, { ...options, to }));
    expect(plain.at("Parameters", "Time horizon (h)")).toBe(5);
    expect(plain.at("Buses", "b1", "Load (MW)")).toEqual([10, 10, 20, 20, 30, 30, 40, 40, 40, 40]);
    expect(plain.at("Interfaces", "i1", "Net flow upper limit (MW)")).toHaveLength(10);
    expect(plain.at("Generators", "g1", THERMAL.curveCost.key)).toEqual([200, 1000, 2500]);
    const all = { ...options, to, rescaleCosts: true, rescaleRates: true };
    const scaled = after(resample(SAMPLE, all));
    expect(scaled.at("Generators", "g1", THERMAL.curveCost.key)).toEqual([100, 500, 1250]);
    expect(scaled.at("Generators", "g1", THERMAL.rampUp.key)).toBe(20);
    expect(scaled.at("Parameters", "Power balance penalty ($/MW)")).toBe(500);
    expect(scaled.at("Reserves", "r1", RESERVE.penalty.key)).toBeUndefined();
  });

  test("part of an hour is written in minutes only where the version has that key", () => {
    const to = { steps: 5, stepMinutes: 20 };
    const horizon = (doc: JsonObject) => {
      const { at, doc: next } = after(resample(doc, { ...options, to }), doc);
      expect(horizonOf(next)).toEqual(to);
      return [
        at("Parameters", "Time horizon (min)"),
        cellValue(sectionOf(next, "parameters"), PARAMETERS.horizon),
      ];
    };
    expect(horizon(SAMPLE)).toEqual([100, undefined]);
    expect(horizon(OLD_SAMPLE)).toEqual([undefined, 100 / 60]);
  });

  test("refuses a horizon that the format cannot hold", () => {
    expect(horizonFrom(240, 7)).toMatch(/divides 60/);
    expect(horizonFrom(90, 60)).toMatch(/whole number/);
    expect(horizonFrom(60 * 200_000, 60)).toMatch(/110,000/);
  });
});

describe("curves", () => {
  test("a quadratic gives points on it, and a dent is found where it is", () => {
    const curve = fromQuadratic({ a: 0.1, b: 10, c: 50, min: 0, max: 30, segments: 3 });
    expect(curve).toEqual([
      [0, 10, 20, 30],
      [50, 160, 290, 440],
    ]);
    expect(dentsOf(pointsAt(curve, 0))).toEqual([]);
    expect(dentsOf(pointsAt(withValue(curve, 1, 1, 250), 0))).toEqual([1]);
  });

  test("a point of a curve is edited by time like any series", () => {
    const fields = pointFieldsOf(SAMPLE).filter(({ curve }) => curve === THERMAL.curveMw);
    expect(fields.map(({ point }) => point)).toEqual([0, 1, -1]);
    const changes = writeCells(SAMPLE, "thermal", [
      { name: "g1", field: fields[2], step: 1, value: 80 },
    ]);
    expect(after(changes).at("Generators", "g1", THERMAL.curveMw.key)).toEqual([
      10,
      50,
      [100, 80, 100, 100],
    ]);
  });

  test("a new point lies on the curve in every step", () => {
    expect(
      addPoint(
        [
          [0, [10, 20]],
          [0, 100],
        ],
        0,
      ),
    ).toEqual([
      [0, [5, 10], [10, 20]],
      [0, 50, 100],
    ]);
  });
});
