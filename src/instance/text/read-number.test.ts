import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseCell } from "../edits/cell-text.ts";
import { recordOf } from "../edits/cells.ts";
import { BUS, LINE, PARAMETERS, PROFILED, STORAGE, THERMAL } from "../fields.ts";
import { toObject } from "../json.ts";
import { readNumber, readNumberBlock } from "./read-number.ts";
import { repairInstance } from "../repair.ts";
import { Notes } from "../wording.ts";

const read = (field: any, text: string, steps = 4, more = {}): any =>
  parseCell(text, field, {
    doc: toObject({ Parameters: { Version: "0.4", "Time horizon (h)": steps } }),
    ...more,
  });

/** The value that each answer to the question would store. */
const answers = (field: any, text: string, steps = 4, more = {}) =>
  read(field, text, steps, more).readings.map(
    (reading: any) => read(field, reading.text, steps, more).value,
  );

describe("a number is read in its field's unit", () => {
  test.each([
    ["90%", "%", 90],
    ["1 %", "%", 1],
    ["0,5%", "%", 0.5],
    ["90", "%", 90],
    ["5 min", "s", 300],
    ["2 days", "h", 48],
    ["0.25h", "min", 15],
    ["1e3", "MW", 1000],
  ])("%j in %s is %d", (text, unit, value) =>
    expect(readNumber(text, { unit })).toEqual({ value }),
  );

  test.each([
    [STORAGE.chargeEfficiency, "95%", 0.95],
    [STORAGE.loss, "1%;2%;0;0", [0.01, 0.02, 0, 0]],
    [PARAMETERS.scenarioWeight, "30%", 0.3],
    [LINE.reactance, "5%", 0.05],
    [LINE.reactance, "0.1 p.u.", 0.1],
    [THERMAL.rampUp, "50 MW", 50],
    [BUS.load, "1.5 GW", 1500],
    [THERMAL.minUptime, "90 min", 1.5],
    [PROFILED.cost, "$30/MW", 30],
    [THERMAL.startupCosts, "$1,250,300", [1250300]],
    [PARAMETERS.balancePenalty, "1,250,300", 1250300],
    [LINE.normalLimit, "1,000,000,000", 1e9],
    [LINE.normalLimit, "99,999,999", 99999999],
    [STORAGE.maxLevel, "1,234,567", 1234567],
  ])("%#: takes what fits", (field, text, value) => expect(read(field, text)).toEqual({ value }));

  test.each([
    [THERMAL.rampUp, "50%", /"50%" is a percentage, where a number in MW is wanted/],
    [BUS.load, "50 %", /percentage/],
    [BUS.load, "90%, 95%, 100%, 95%", /percentage/],
    [THERMAL.curveMw, "40%", /percentage/],
    [THERMAL.rampUp, "$50", /not a number in MW/],
    [BUS.load, "50 MWh", /"50 MWh" is not a number in MW/],
    [LINE.susceptance, "5 min", /not a number in S/],
    [THERMAL.rampUp, "5 constructor", /not a number/],
  ])("%#: refuses what does not", (field, text, cause) =>
    expect(read(field, text)).toEqual({ cause: expect.stringMatching(cause) }),
  );
});

describe("several values never become one number", () => {
  test.each([",", ", ", " ", "\t", ";", "\r\n"])("with %j between them", (separator) => {
    const text = [100, 120, 150, 180].join(separator);
    expect(read(BUS.load, text)).toEqual({ value: [100, 120, 150, 180] });
    expect(read(BUS.load, text, 4, { decimal: "." })).toEqual({ value: [100, 120, 150, 180] });
    expect(read(THERMAL.curveMw, text, 24)).toEqual({ value: [100, 120, 150, 180] });
    expect(read(BUS.load, text, 36).cause).toMatch(/4 values, and the horizon has 36 steps/);
    expect(read(BUS.load, text, 4, { single: true }).cause).toMatch(/4 values, where one/);
    expect(read(THERMAL.rampUp, text).cause).toMatch(/4 values, where one/);
  });

  test("a row that is short, or a block, is refused", () => {
    expect(read(BUS.load, "100\t120").cause).toMatch(/2 values.*4 steps/);
    expect(read(BUS.load, "100,120,150").cause).toMatch(/3 values.*4 steps/);
    expect(read(BUS.load, "1\t2\n3\t4").cause).toMatch(/several rows and columns/);
  });

  test("a list of any length is taken whole, offered, or refused", () => {
    const values = fc.array(fc.integer({ min: 10, max: 998 }), { minLength: 3, maxLength: 6 });
    const separator = fc.constantFrom(",", ", ", " ", "\t", ";", "\n");
    fc.assert(
      fc.property(values, separator, fc.integer({ min: 1, max: 6 }), (list, between, steps) => {
        const text = list.join(between);
        const parsed = read(BUS.load, text, steps);
        const fits = list.length === steps;
        const taken = fits && parsed.readings ? answers(BUS.load, text, steps)[0] : parsed.value;
        expect(taken).toEqual(fits ? list : undefined);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe("a text with several readings is asked about", () => {
  test.each([
    [THERMAL.rampUp, "1,500", 4, [1500, 1.5]],
    [BUS.load, "1,500 GW", 4, [1500000, 1500]],
    [BUS.load, "100,120", 2, [100120, 100.12, [100, 120]]],
    [BUS.load, "100,120,150", 3, [[100, 120, 150], 100120150]],
    [THERMAL.curveMw, "10,20", 4, [[10, 20], [10.2]]],
    [THERMAL.curveMw, "100 200", 4, [[100, 200], [100200]]],
    [THERMAL.startupCosts, "1,000", 4, [[1000], [1]]],
    [THERMAL.rampUp, "-", 4, [undefined, 0]],
    [PARAMETERS.balancePenalty, "-", 4, [1000, 0]],
  ])("%#: each answer is then taken", (field, text, steps, values) =>
    expect(answers(field, text, steps)).toEqual(values),
  );

  test("a block of a curve's points is asked about once", () => {
    const fields = [THERMAL.curveMw, THERMAL.curveCost];
    const block = [
      ["10", "1,500"],
      ["100", "4,250"],
    ];
    expect(readNumberBlock(block, fields)).toMatchObject({
      readings: [{ text: "10\t1500\n100\t4250" }, { text: "10\t1.5\n100\t4.25" }],
    });
    expect(readNumberBlock([["10,5", "1,500"]], fields)).toEqual({ value: [[10.5, 1.5]] });
  });

  test("one answer holds for a whole row", () => {
    expect(answers(BUS.load, "1,500\t900\t1,250", 3)).toEqual([
      [1500, 900, 1250],
      [1.5, 900, 1.25],
    ]);
    expect(answers(LINE.normalLimit, "-\t90\t-", 3)).toEqual([
      [null, 90, null],
      [0, 90, 0],
    ]);
  });

  test("for those who write decimal commas, a point is in doubt too", () => {
    expect(answers(THERMAL.rampUp, "1.234", 4, { decimal: "either" })).toEqual([1.234, 1234]);
    expect(read(THERMAL.rampUp, "1.234")).toEqual({ value: 1.234 });
    expect(read(BUS.load, "1.234, 2", 2, { decimal: "either" })).toEqual({ value: [1.234, 2] });
  });
});

test.each([
  [BUS.load, "100\t -   \t150\t–", [100, 0, 150, 0]],
  [BUS.load, "-\t120\t150\t180", [0, 120, 150, 180]],
  [PROFILED.cost, " $5.00 \t $-   \t $ (2.50)\t- €", [5, 0, -2.5, 0]],
  [LINE.penalty, "$ -", 0],
])("%#: Excel's accounting format is read, with a dash for zero", (field, text, value) =>
  expect(read(field, text)).toEqual({ value }),
);

test("a quoted percentage in a file is read only where it is a share", () => {
  const file = {
    Parameters: { Version: "0.4", "Time horizon (h)": 1 },
    Buses: { b1: { "Load (MW)": "50%" } },
    "Storage units": { s1: { "Charge efficiency": "50%" } },
  };
  const doc = repairInstance(toObject(file), new Notes());
  expect(recordOf(doc, "buses", "b1").get(BUS.load.key)).toBe("50%");
  expect(recordOf(doc, "storage", "s1").get(STORAGE.chargeEfficiency.key)).toBe(0.5);
});

test("takes a large sum of money with its thousands grouped as one number", () => {
  expect(readNumber("12,345,678", { unit: "$" }, ".")).toEqual({ value: 12_345_678 });
});
