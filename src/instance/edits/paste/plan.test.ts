import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges } from "../../change.ts";
import type { TableId } from "../../field.ts";
import { BUS, DEVICE_TABLES, THERMAL } from "../../fields.ts";
import type { JsonObject } from "../../json.ts";
import { inferDecimalMark } from "../../text/number-text.ts";
import { findProblems } from "../../problems.ts";
import { rowsOf } from "../../tables.ts";
import { cellText, parseCell } from "../cell-text.ts";
import { blockOf, readBlock, writeBlock } from "../clipboard.ts";
import { fieldColumns, stepColumns, type Column } from "../columns.ts";
import { newInstance } from "../new-instance.ts";
import { readingsOf } from "./readings.ts";
import { CELLS_AT_ONCE, inferPastedMark, numberTexts, planPaste } from "./plan.ts";
import { keepOrder, orderRows } from "../row-order.ts";
import { addRows } from "../rows.ts";
import { SAMPLE } from "../sample.test-data.ts";

function paste(
  table: TableId,
  text: string,
  {
    top = 0,
    left = 0,
    height = 1,
    width = 1,
    columns = fieldColumns(SAMPLE, table) as readonly Column[],
  } = {},
) {
  const target = {
    table,
    rows: [...rowsOf(SAMPLE, table).keys()].slice(top),
    columns,
    left,
    height,
    width,
  };
  const [layout] = readingsOf(SAMPLE, target, readBlock(text));
  const { done, value: plan } = planPaste(
    SAMPLE,
    target,
    layout,
    inferDecimalMark(numberTexts(layout)),
  ).next();
  if (!done) throw new Error("A small paste must not pause");
  const rows = rowsOf(applyChanges(SAMPLE, plan.changes).doc, table);
  return {
    ...plan,
    layout,
    column: (key: string) =>
      Object.fromEntries([...rows].map(([name, row]) => [name, row.get(key)])),
  };
}

describe("cell text", () => {
  const context = { doc: SAMPLE };

  test.each([
    [BUS.load, "1.234,5", 1234.5],
    [BUS.load, "1 234,5", 1234.5],
    [BUS.load, "1,2,3,4", [1, 2, 3, 4]],
    [BUS.load, "1,5; 2; 1.000; 4", [1.5, 2, 1000, 4]],
    [BUS.load, "1\r\n2\r\n3\r\n4\r\n", [1, 2, 3, 4]],
    [THERMAL.curveMw, "10 20", [10, 20]],
    [THERMAL.curveMw, "1,000, 2,500.5", [1000, 2500.5]],
    [THERMAL.curveMw, "[5, [1, 2, 3, 4]]", [5, [1, 2, 3, 4]]],
    [THERMAL.startupCosts, "7", [7]],
    [THERMAL.commitment, "on, null, FALSE, free", [true, null, false, null]],
    [THERMAL.rampUp, "no limit", undefined],
    [THERMAL.reserves, "r2,r1", ["r2", "r1"]],
  ])("%#: reads what people type", (field, text, value) => {
    expect(parseCell(text, field, context)).toEqual({ value });
  });

  test.each([
    [BUS.load, "about ten", /"about ten" is not a number/],
    [BUS.load, "1, 2, 3", /3 values.*4 steps/],
    [BUS.load, "1\t\t3\t4", /not a number/],
    [BUS.load, "1,234", /1234 or 1.234/],
    [BUS.load, "1e999", /not a number/],
    [THERMAL.curveMw, "10,20", /one number or a list/],
    [THERMAL.bus, "b9", /no bus named "b9"/],
  ])("%#: refuses with the cause", (field, text, cause) => {
    expect(parseCell(text, field, context)).toMatchObject({ cause: expect.stringMatching(cause) });
  });

  test("any series comes back exactly from its text", () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    fc.assert(
      fc.property(fc.oneof(number, fc.array(number, { minLength: 4, maxLength: 4 })), (value) => {
        expect(parseCell(cellText(value), BUS.load, context)).toEqual({ value });
      }),
      { seed: 1 },
    );
  });
});

describe("paste", () => {
  test("any block comes back from the clipboard, and no cell is a formula there", () => {
    const cell = fc.string({ unit: fc.constantFrom(...`a1=@+-'"\t\n, `.split("")), maxLength: 4 });
    fc.assert(
      fc.property(
        fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 1 }),
        (block) => {
          expect(readBlock(writeBlock(block))).toEqual(block);
        },
      ),
      { seed: 1, numRuns: 500 },
    );
    expect(writeBlock([["=1+1", "-5", "-1+2", "-1, -2"]])).toBe("'=1+1\t-5\t'-1+2\t-1, -2");
  });

  test.each(DEVICE_TABLES)("$title pasted over itself changes nothing", ({ id }) => {
    const block = blockOf(SAMPLE, id, [...rowsOf(SAMPLE, id).keys()], fieldColumns(SAMPLE, id));
    expect(paste(id, writeBlock(block))).toMatchObject({ changes: [], rejected: [], added: [] });
  });

  test("one number settles the decimal mark for the rest", () => {
    const { column, ambiguous } = paste("lines", "1.234\n2,5\n", { left: 3 });
    expect([column("Susceptance (S)"), ambiguous]).toEqual([
      { l1: 1234, l2: 2.5, l3: 10 },
      undefined,
    ]);
    expect(paste("lines", "1,234\n25", { left: 3 }).ambiguous).toBe("1,234");
  });

  test("headers choose the columns, and names the rows", () => {
    const { column, added, renames, layout } = paste(
      "buses",
      "load\tNAME\tNotes\n7\tb3\t\n8\tnew\tx\n",
    );
    expect(column("Load (MW)")).toMatchObject({ b1: [10, 20, 30, 40], b3: 7, new: 8 });
    expect([added, renames.size]).toEqual([["new"], 0]);
    expect(layout.columns[2]).toBe('the table has no column "Notes"');
  });

  test("a row or a column of one value for each step is a series", () => {
    expect(paste("buses", "1\t2\t3\t4", { top: 1, left: 1 }).column("Load (MW)").b2).toEqual([
      1, 2, 3, 4,
    ]);
    expect(paste("buses", "1\n2\n3\n4", { top: 1, left: 1 }).column("Load (MW)").b2).toEqual([
      1, 2, 3, 4,
    ]);
    expect(paste("buses", "x\t1\t2\t3\t4", { top: 3 }).column("Load (MW)").x).toEqual([1, 2, 3, 4]);
    expect(paste("buses", "Name\t1\t2\t3\t4\nb1\t5\t6\t7\t8").column("Load (MW)").b1).toEqual([
      5, 6, 7, 8,
    ]);
    const columns = stepColumns(BUS.load, { steps: 4, stepMinutes: 60 });
    expect(
      paste("buses", "9", { left: 2, width: 2, height: 2, columns }).column("Load (MW)"),
    ).toEqual({ b1: [10, 9, 9, 40], b2: [5, 9, 9, 5], b3: 0 });
  });

  test("any text gives values or causes, and never a number that is not finite", () => {
    const text = fc.string({
      unit: fc.constantFrom(...`1,.e- "[]\t\n`.split(""), "b1", "TRUE", "NaN"),
      minLength: 1,
      maxLength: 40,
    });
    fc.assert(
      fc.property(text, fc.constantFrom(...DEVICE_TABLES), fc.nat(1), (pasted, { id }, left) => {
        for (const change of paste(id, pasted, { left }).changes) {
          const values = change.kind === "set" ? [change.value].flat(2) : [];
          expect(
            values.filter((value) => typeof value === "number" && !Number.isFinite(value)),
          ).toEqual([]);
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

test("a new instance, and each new device in it, is valid", () => {
  let doc: JsonObject = newInstance();
  for (const { id } of DEVICE_TABLES) {
    doc = applyChanges(doc, addRows(doc, id, [`new ${id}`])).doc;
    expect(findProblems(doc).filter(({ severity }) => severity === "error")).toEqual([]);
  }
});

describe("row order", () => {
  const lines = rowsOf(SAMPLE, "lines");
  const columns = fieldColumns(SAMPLE, "lines");

  test("filters by text and by comparison, and sorts a series by its peak", () => {
    expect(orderRows(lines, columns, "B3", undefined)).toEqual(["l2", "l3"]);
    expect(orderRows(lines, columns, "source = b3 & susc >= 10", undefined)).toEqual(["l3"]);
    const buses = fieldColumns(SAMPLE, "buses");
    const sort = { column: buses[1], descending: false };
    expect(orderRows(rowsOf(SAMPLE, "buses"), buses, "load > 0", sort)).toEqual(["b2", "b1"]);
  });

  test("keeps its order across a rename, a deletion and an addition", () => {
    const rows = (...names: string[]) => new Map(names.map((name) => [name, new Map()]));
    expect(keepOrder(["c", "a"], rows("a", "b", "c"), rows("a", "b", "x"))).toEqual(["x", "a"]);
    expect(keepOrder(["c", "a"], rows("a", "b", "c"), rows("b", "c", "y"))).toEqual(["c", "y"]);
  });
});

test.each([
  ["1,5", "7", ","],
  ["7", "2.5", "."],
  ["1,5", "2.5", undefined],
])("the decimal mark is judged across pauses, from %s to %s", (first, last, mark) => {
  const work = inferPastedMark([first, ...Array<string>(CELLS_AT_ONCE).fill("1.234"), last]);
  expect([work.next().done, work.next()]).toEqual([false, { done: true, value: mark }]);
});
