import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges } from "../../instance/change.ts";
import { BUS, THERMAL } from "../../instance/fields.ts";
import { toObject, valueAt } from "../../instance/json.ts";
import { rowsOf } from "../../instance/tables.ts";
import { anyText, VARIED, withValues } from "../../instance/varied.test-data.ts";
import { parseCsv, writeCsv } from "../csv.ts";
import { mangled, resultOrClearError } from "../fuzz.test-data.ts";
import { guessTarget, planMerge, targetsOf } from "./merge.ts";
import { seriesRows, tableRows } from "../table-rows.ts";

const LOADS = { table: "buses", field: BUS.load } as const;
const TARGETS = targetsOf(VARIED).filter(({ table }) => rowsOf(VARIED, table).size > 0);
const gridOf = (text: string, name = "a.csv") => parseCsv(text.replace(/^\uFEFF/, ""), name);
const csvOf = (doc, { table, field }: any) =>
  writeCsv(field ? seriesRows(doc, table, field) : tableRows(doc, table));
const loadOf = (doc, bus: string) => valueAt(doc, ["Buses", bus, "Load (MW)"]);

function merge(text: string, doc = VARIED, mark?: "." | ",") {
  const grid = gridOf(text);
  const plan = planMerge(doc, grid, guessTarget(doc, grid) ?? LOADS, mark);
  return { ...plan, doc: applyChanges(doc, plan.changes).doc };
}

test.each(TARGETS.map((target) => [target.table, target.field?.key ?? "rows", target] as const))(
  "%s, %s: an export is recognised, and changes nothing",
  (table, key, target) => {
    const grid = gridOf(csvOf(VARIED, target), `${table} ${key}.csv`);
    expect(guessTarget(VARIED, grid)).toEqual(target);
    expect(planMerge(VARIED, grid, target)).toMatchObject({
      changes: [],
      rejected: [],
      notes: [],
      question: undefined,
    });
  },
);

test("the tables' exports rebuild every device in an empty file", () => {
  let doc = toObject({ Parameters: { Version: "0.4", "Time horizon (h)": 3 } });
  for (const target of TARGETS.filter(({ field }) => !field))
    doc = merge(csvOf(VARIED, target), doc).doc;
  expect(doc).toEqual(withValues(VARIED, [["SOURCE"], undefined]));
});

describe("a series", () => {
  test.each([
    ["down", "Step,b1,b2\n1,1.5,4\n2,2,5\n3,3,6"],
    ["no times", "b1,b2\n1.5,4\n2,5\n3,6"],
    ["semicolons and decimal commas", "Hour;B2;b1\r\n0;4;1,5\r\n1;5;2\r\n2;6;3\r\n"],
    [
      "tabs, a title and empty rows",
      "Loads, week 3\n\nTime\tb1\tb2\n\n00:00\t1,5\t4\n01:00\t2\t5\n\n02:00\t3\t6",
    ],
    ["a declared delimiter", "sep=;\nb1;b2\n1,5;4\n2;5\n3;6"],
    [
      "units and totals",
      "Step,b1,b2,Total\n,MW,MW,MW\n1,1.5,4,5.5\n2,2,5,7\n3,3,6,9\nTotal,6.5,15,21.5",
    ],
    ["sorted otherwise", "Step,b1,b2\n3,3,6\n1,1.5,4\n2,2,5"],
    [
      "newest first",
      "Date,b1,b2\n2026-01-02 00:00,3,6\n2026-01-01 23:00,2,5\n2026-01-01 22:00,1.5,4",
    ],
    ["across", "Bus,t1,t2,t3\nb1,1.5,2,3\nb2,4,5,6"],
    ["across, bare", "b1,1.5,2,3\nb2,4,5,6"],
    ["across, with a title", "Load (MW)\n\n,00:00,01:00,02:00\nb2,4,5,6\nb1,1.5,2,3"],
    ["a row for each value", "time,bus,load\n1,b1,1.5\n1,b2,4\n2,b1,2\n2,b2,5\n3,b1,3\n3,b2,6"],
  ])("%s", (_, text) => {
    const { doc, rejected, question } = merge(text);
    expect(["b1", "b2", "b3"].map((bus) => loadOf(doc, bus))).toEqual([[1.5, 2, 3], [4, 5, 6], 0]);
    expect([rejected, question]).toEqual([[], undefined]);
  });

  test.each(["Step,1,2,3\n1,1,7,0\n2,2,8,0\n3,3,9,0", "Bus,1,2,3\n1,1,2,3\n2,7,8,9\n3,0,0,0"])(
    "of buses named like the steps goes by the corner: %j",
    (text) => {
      const doc = withValues(VARIED, [["Buses"], toObject({ 1: {}, 2: {}, 3: {} })]);
      expect(loadOf(merge(text, doc).doc, "2")).toEqual([7, 8, 9]);
    },
  );

  test("of the only bus may go by its field", () => {
    const doc = withValues(VARIED, [["Buses"], toObject({ x: {} })]);
    expect(loadOf(merge("Hour,Load\n1,7\n2,8\n3,9", doc).doc, "x")).toEqual([7, 8, 9]);
  });

  test("may give some steps by number, but is never stretched", () => {
    expect(loadOf(merge("Step,b2\n2,7").doc, "b2")).toEqual([20, 7, 20]);
    expect(() => merge("b1,b2\n1,2\n3,4")).toThrow(
      "2 values for each device, but the horizon has 3 steps",
    );
  });

  test("asks about a number that reads both ways", () => {
    const text = "b1;b2\n1.234;1\n2;2\n3;3";
    expect(merge(text).question).toEqual({ text: "1.234", cell: "A2", point: 1.234, comma: 1234 });
    expect(loadOf(merge(text, VARIED, ",").doc, "b1")).toEqual([1234, 2, 3]);
    expect(merge(text.replaceAll(";", ",")).question).toBeUndefined();
    expect(loadOf(merge(text.replace("3;3", "3;3,5")).doc, "b1")).toEqual([1234, 2, 3]);
  });

  test("names what it cannot take, and keeps the old value", () => {
    const { doc, rejected, notes } = merge("Step,b1,b9\n1,x,1\n2,2,1\n3,3,1");
    expect(loadOf(doc, "b1")).toEqual([50, 2, 3]);
    expect(rejected).toEqual(['Cell B2: "x" is not a number.']);
    expect(notes).toContain('Skipped "b9", since no bus has such a name.');
  });

  test("of statuses takes an empty cell for the solver's choice", () => {
    const plan = planMerge(VARIED, gridOf("Step,g2\n1,FALSE\n2,\n3,"), {
      table: "thermal",
      field: THERMAL.commitment,
    });
    expect(plan.changes).toMatchObject([{ value: [false, null, null] }]);
  });
});

describe("a table", () => {
  test("takes headers in any case and order, without units", () => {
    const { doc, rejected } = merge(
      "Units\n\nRAMP UP LIMIT;Generator;min uptime;Startup costs;bus\n12,5 MW;g1;3;10|20;B3\n",
    );
    expect(Object.fromEntries(valueAt(doc, ["Generators", "g1"]) as any)).toMatchObject({
      Bus: "b3",
      "Ramp up limit (MW)": 12.5,
      "Minimum uptime (h)": 3,
      "Startup costs ($)": [10, 20],
      "Initial power (MW)": 40,
    });
    expect(rejected).toEqual([]);
  });

  test("leaves out another unit's column, a repeated row and a ragged one", () => {
    const { changes, rejected, notes } = merge(
      "Name,Initial power,Ramp up limit (kW)\ng1,40,5\ng1,41,5\ng2,1,5,5\nw1,1,1",
    );
    expect(changes).toEqual([]);
    expect(rejected.map((cause) => cause.slice(0, 7))).toEqual(["Cell A3", "Cell D4"]);
    expect(notes).toEqual([
      'Skipped the column "Ramp up limit (kW)".',
      '"Initial power" is not used for a profiled unit (cell B5).',
    ]);
  });

  test("of parameters may be a list of keys and values", () => {
    expect(
      valueAt(merge("Power balance penalty,500\nScenario name,wet").doc, [
        "Parameters",
        "Power balance penalty ($/MW)",
      ]),
    ).toBe(500);
  });
});

test("names never run as formulas, and come back unchanged", () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(anyText, { minLength: 1, maxLength: 4 }),
      fc.boolean(),
      (names, byTime) => {
        const withLoads = (load) =>
          withValues(VARIED, [
            ["Buses"],
            new Map(names.map((name, i) => [name, toObject({ "Load (MW)": load(i) })])),
          ]);
        const source = withLoads((i) => [i, 0.5, 7]);
        const target = byTime ? LOADS : { table: "buses" as const };
        const text = csvOf(source, target);
        expect(text).not.toMatch(/(^|[,\n])"?(=1\+1|@x)/);
        const blank = withLoads(() => 0);
        expect(applyChanges(blank, planMerge(blank, gridOf(text), target).changes).doc).toEqual(
          source,
        );
      },
    ),
    { seed: 1, numRuns: 400 },
  );
});

test("too many cells are refused", () => {
  expect(() => gridOf(",".repeat(10_000_001))).toThrow("the limit is 10,000,000 cells");
  expect(() => gridOf(",".repeat(5000) + "\n".repeat(5000))).toThrow("10,000,000 cells");
});

test("mangled CSV gives a plan or a clear error", async () => {
  const texts = [
    csvOf(VARIED, LOADS),
    csvOf(VARIED, { table: "thermal" }),
    csvOf(VARIED, { table: "parameters" }),
    "t,bus,load\n1,b1,1\n2,b1,2\n3,b1,3",
  ];
  const tokens = ['"', ",", ";", "\n", "\t", "#9", "[", "b1", "1,234", "Step"];
  await fc.assert(
    fc.asyncProperty(fc.oneof(...texts.map((text) => mangled(text, tokens))), (text) =>
      resultOrClearError("a.csv", () => merge(text)),
    ),
    { seed: 2, numRuns: 300 },
  );
});
