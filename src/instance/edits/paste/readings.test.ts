import { describe, expect, test } from "vitest";
import type { Field, TableId } from "../../field.ts";
import { BUS, PROFILED } from "../../fields.ts";
import { toObject } from "../../json.ts";
import { rowsOf } from "../../tables.ts";
import { readBlock } from "../clipboard.ts";
import { fieldColumns, stepColumns } from "../columns.ts";
import { pasteTarget } from "./layout.ts";
import { applyPaste } from "./paste.test-data.ts";
import { needsPreview, place } from "./placement.ts";
import { readingsOf } from "./readings.ts";

const RAMP = "Ramp up limit (MW)";
const run = (count: number, from: number) => Array.from({ length: count }, (_, i) => from + i);
const tabs = (...rows: unknown[][]) => rows.map((row) => row.join("\t")).join("\n");

interface Setting {
  table?: TableId;
  steps?: number;
  buses?: string[];
  byTime?: Field;
  /** The key of the active column. */
  at?: string;
  width?: number;
  selected?: string[];
  shown?: string[];
  reading?: number;
}

/** Every load begins as 1001, 1002, … */
function paste(text: string, setting: Setting = {}) {
  const { table = "buses", steps = 4, buses = ["b1", "b2", "b3"], byTime, at = "Name" } = setting;
  const doc = toObject({
    Parameters: { Version: "0.4", "Time horizon (h)": steps },
    Buses: Object.fromEntries(buses.map((name) => [name, { "Load (MW)": run(steps, 1001) }])),
    Generators: {
      ...Object.fromEntries(run(5, 1).map((i) => [`g${i}`, { Bus: buses[0], [RAMP]: i }])),
      w1: { Bus: buses[0], Type: "Profiled", "Cost ($/MW)": 0, "Maximum power (MW)": 9 },
    },
  });
  const rows = setting.shown ?? [...rowsOf(doc, table).keys()];
  const columns = byTime
    ? stepColumns(byTime, { steps, stepMinutes: 60 })
    : fieldColumns(doc, table);
  const { selected = [rows[0]], width = 1 } = setting;
  const row = selected.length === 0 ? rows.length : rows.indexOf(selected.at(-1) ?? "");
  const column = columns.findIndex(({ key }) => key === at);
  const range = { anchor: { row, column }, head: { row, column: column + width - 1 } };
  const target = pasteTarget({ table, rows, columns, range, selected: new Set(selected) });
  const readings = readingsOf(doc, target, readBlock(text));
  const layout = readings[setting.reading ?? 0];
  const after = rowsOf(applyPaste(doc, target, layout).doc, table);
  const key = table === "thermal" ? RAMP : table === "buses" ? BUS.load.key : PROFILED.maxPower.key;
  return {
    previewed: needsPreview(target, readings[0], place(doc, target, readings[0])),
    readings: readings.length,
    names: [...after.keys()],
    values: Object.fromEntries([...after].map(([name, record]) => [name, record.get(key)])) as any,
  };
}

const OLD = run(4, 1001);
const VIEWS: Setting[] = [
  {},
  { at: "Load (MW)" },
  { byTime: BUS.load },
  { byTime: BUS.load, at: "1" },
  { byTime: BUS.load, at: "3", selected: ["b3"] },
  { selected: ["b2", "b3"] },
];

describe.each(VIEWS)("a labelled table of loads, in view %#", (view) => {
  const expected = { b1: OLD, b2: [5, 7, 9, 11], b3: [20, 40, 60, 80] };
  const LABELS = [
    [1, 2, 3, 4],
    [0, 1, 2, 3],
    ["t1", "t2", "t3", "t4"],
    ["00:00", "01:00", "02:00", "03:00"],
    ["1 AM", "2 AM", "3 AM", "4 AM"],
    run(4, 0).map((hour) => `2024-01-01 0${hour}:00`),
    run(4, 0).map((hour) => `1/1/2024 ${hour}:00`),
  ];

  test.each(["Name", "Bus", "", "Hour", "Load (MW)", "Node"])("has a corner of %j", (corner) => {
    for (const labels of LABELS) {
      const text = tabs([corner, ...labels], ["b3", ...expected.b3], ["b2", ...expected.b2]);
      expect(paste(text, view).values, text).toEqual(expected);
    }
  });

  test.each(["Step", "Time", ""])("has time running down under %j", (corner) => {
    for (const labels of LABELS) {
      const rows = labels.map((label, t) => [label, expected.b3[t], expected.b2[t]]);
      const text = tabs([corner, "b3", "B2"], ...rows);
      expect(paste(text, view).values, text).toEqual(expected);
    }
  });

  test("has only names, down or across", () => {
    expect(paste(tabs(["b3", ...expected.b3], ["b2", ...expected.b2]), view).values).toEqual(
      expected,
    );
    const rows = expected.b2.map((load, t) => [expected.b3[t], load]);
    expect(paste(tabs(["b3", "b2"], ...rows), view).values).toEqual(expected);
  });
});

describe("headers of steps", () => {
  const day = { steps: 24, byTime: BUS.load, at: "1" };
  const withValues = (steps: number, first: number, values: number[]) =>
    run(steps, 1001).toSpliced(first - 1, values.length, ...values);

  test.each(["Name\t18:00\t19:00\nb1\t5\t9", "18:00\t19:00\n5\t9", "6 PM\t5\n7 PM\t9"])(
    "%j goes to the steps that begin then",
    (text) => {
      const { values, previewed } = paste(text, day);
      expect([values.b1, previewed]).toEqual([withValues(24, 19, [5, 9]), true]);
    },
  );

  test("18 is step 18 or the hour 18:00, and the user chooses", () => {
    const text = "Name\t18\t19\t20\t21\nb1\t5\t9\t5\t9";
    expect(paste(text, { ...day, at: "18" })).toMatchObject({ previewed: true, readings: 2 });
    expect(paste(text, day).values.b1).toEqual(withValues(24, 18, [5, 9, 5, 9]));
    expect(paste(text, { ...day, reading: 1 }).values.b1).toEqual(withValues(24, 19, [5, 9, 5, 9]));
  });

  test.each([24, 36])("0…23 begins at the first of %i steps", (steps) => {
    const loads = run(24, 0).map((hour) => 50 + 2 * hour);
    for (const text of [tabs(["Name", ...run(24, 0)], ["b1", ...loads]), tabs(run(24, 0), loads)])
      expect(paste(text, { ...day, steps }).values.b1).toEqual(withValues(steps, 1, loads));
  });

  test("a clock time in a longer horizon is on the selected day, and is asked about", () => {
    const { values, previewed } = paste("06:00\t07:00\n5\t9", { ...day, steps: 36, at: "30" });
    expect([values.b1, previewed]).toEqual([withValues(36, 31, [5, 9]), true]);
  });

  test("a total, and a step past the horizon, are left out", () => {
    const { values, previewed } = paste("Bus\t3\t4\t5\tTotal\nb1\t7\t9\t2\t18");
    expect([values.b1, previewed]).toEqual([[1001, 1002, 7, 9], true]);
  });

  test("buses may be numbered like the steps", () => {
    const buses = ["1", "2", "3"];
    const expected = { 1: OLD, 2: [5, 7, 9, 11], 3: OLD };
    expect(paste("Bus\t1\t2\t3\t4\n2\t5\t7\t9\t11", { buses }).values).toEqual(expected);
    expect(paste("Hour\t2\n1\t5\n2\t7\n3\t9\n4\t11", { buses }).values).toEqual(expected);
    expect(paste("2\t5\t7\t9\t11", { buses, at: "Load (MW)" }).values).toEqual(expected);
  });

  test("a column headed by a field goes to the selected device", () => {
    const text = "Hour\tMaximum power (MW)\n1\t5\n2\t7\n3\t9\n4\t11";
    expect(paste(text, { table: "profiled" }).values).toEqual({ w1: [5, 7, 9, 11] });
  });
});

describe("names", () => {
  const table = "thermal";
  const ramps = { g1: 1, g2: 2, g3: 3, g4: 4, g5: 5 };

  test.each([
    `Name\t${RAMP}\ng4\t33`,
    "Unit\tramp up limit\nG4\t33",
    `\n\t${RAMP}\ng4\t33`,
    `Name\tg4\n${RAMP}\t33`,
    "g4\t33",
  ])("%j goes to g4, even where the filter hides it", (text) => {
    for (const shown of [undefined, ["g2", "g1"]]) {
      const { values, previewed } = paste(text, { table, at: RAMP, shown });
      expect([values, previewed]).toEqual([{ ...ramps, g4: 33 }, true]);
    }
    expect(paste(text, { table, at: RAMP, selected: ["g4"] }).previewed).toBe(false);
  });

  test("an unknown name under a header is added, or on request renames", () => {
    const text = `Name\t${RAMP}\nnew\t33`;
    expect(paste(text, { table })).toMatchObject({
      previewed: true,
      values: { ...ramps, new: 33 },
    });
    expect(paste(text, { table, reading: 1 }).names).toEqual(["new", "g2", "g3", "g4", "g5"]);
  });

  test("unknown names can be left out, and a second row for one name is", () => {
    const text = `Name\t${RAMP}\ng2\t20\ng2\t21\nTotal\t41`;
    expect(paste(text, { table, reading: 1 }).values).toEqual({ ...ramps, g2: 20 });
  });

  test("the name of a profiled unit gives no values to a thermal one", () => {
    expect(paste(`Name\t${RAMP}\nw1\t33`, { table }).values).toEqual(ramps);
  });

  test("a row copied whole goes over the selected row, or becomes a new one", () => {
    const text = "b1\t1001, 1002, 1003, 1004";
    expect(paste(text, { selected: [] }).names).toEqual(["b1", "b2", "b3", "b1_2"]);
    expect(paste("g1\tb1", { table, selected: ["g2"] })).toMatchObject({
      previewed: true,
      readings: 2,
    });
  });

  test("values pasted on a name do not rename it", () => {
    const { values, previewed } = paste("5\t7\t9\t11");
    expect([values, previewed]).toEqual([{ b1: [5, 7, 9, 11], b2: OLD, b3: OLD }, true]);
    expect(paste("5", { width: 2 }).values).toEqual({ b1: 5, b2: OLD, b3: OLD });
  });
});

describe("plain values", () => {
  const ramp = { table: "thermal", at: RAMP } as const;

  test.each<[string, Setting]>([
    ["7", ramp],
    ["7\n8\n9", ramp],
    ["1\t2\t3\n4\t5\t6", ramp],
    ["b2\nb3", { table: "thermal", at: "Bus" }],
    ["1\t2\t3\n4\t5\t6", { byTime: BUS.load, at: "1" }],
    ["\t2\t5\n4\t\t6", { byTime: BUS.load, at: "2" }],
    ["$5\t$6\n$7\t$8", { byTime: BUS.load, at: "2" }],
    ["1\t2\n2\t3\n3\t4", { byTime: BUS.load, at: "1", buses: ["1", "2", "3"] }],
    ["100\t101\t102\t103\n5\t9\t7\t3", { byTime: BUS.load, at: "1" }],
    [
      tabs(...run(9, 0).map((b) => [b, b + 0.5, b + 1, b + 1.5])),
      { byTime: BUS.load, at: "1", buses: run(9, 1).map((b) => `b${b}`) },
    ],
    ["5\t7\t9\t11", { at: "Load (MW)" }],
    ["5\n7\n9\n11", { at: "Load (MW)" }],
  ])("%j takes one keystroke", (text, setting) => {
    expect(paste(text, setting).previewed).toBe(false);
  });

  test("go to rows picked apart, in the order shown, and to no others", () => {
    const picked = { ...ramp, shown: ["g5", "g4", "g3", "g1"], selected: ["g5", "g3"] };
    const values = { g1: 1, g2: 2, g3: 8, g4: 4, g5: 7 };
    expect(paste("7\n8", picked)).toMatchObject({ values, previewed: false });
    expect(paste("7", picked)).toMatchObject({ values: { ...values, g3: 7 }, previewed: false });
    expect(paste("7\n8\n9", picked)).toMatchObject({ values, previewed: true });
  });

  test("are shown first if they run past the selection or the table", () => {
    expect(paste("7\n8\n9", { ...ramp, selected: ["g1", "g2"] }).previewed).toBe(true);
    expect(paste("7\n8", { ...ramp, selected: ["g5"] }).previewed).toBe(true);
  });

  test.each(["\t", "\n"])("24 of them, parted by %j, do not flatten 36 steps", (separator) => {
    const [text, setting] = [run(24, 50).join(separator), { steps: 36, at: "Load (MW)" }];
    const { values, previewed, names } = paste(text, setting);
    expect([values.b1, previewed, names.length]).toEqual([
      [...run(24, 50), ...run(12, 1025)],
      true,
      3,
    ]);
    expect(paste(text, { ...setting, reading: 1 }).values.b1).toEqual([
      ...run(24, 50),
      ...run(12, 50),
    ]);
  });

  test("as many as there are steps and rows are asked about, unless the selection outlines them", () => {
    const setting = { buses: ["b1", "b2", "b3", "b4"], at: "Load (MW)" };
    expect(paste("5\n7\n9\n11", setting)).toMatchObject({ previewed: true, readings: 2 });
    expect(paste("5\n7\n9\n11", { ...setting, selected: setting.buses })).toMatchObject({
      previewed: false,
      values: { b1: 5, b2: 7, b3: 9, b4: 11 },
    });
  });
});
