import { expect, test } from "vitest";
import type { TableId } from "../../instance/field.ts";
import { toObject } from "../../instance/json.ts";
import { completionsAt, insertionOf } from "./completions.ts";

const doc = toObject({
  Buses: { north: {}, south: {} },
  Branches: { l1: {} },
  Reserves: { r1: {} },
});

/** The bar marks the cursor. */
function offered(table: TableId, marked: string) {
  const text = marked.replace("|", "");
  const { from, to, options } = completionsAt(doc, table, text, marked.indexOf("|"));
  return { replaced: text.slice(from, to), labels: options.map(({ label }) => JSON.parse(label)) };
}

test("keys are those that the row lacks, as this file spells them", () => {
  const { replaced, labels } = offered(
    "lines",
    '{"l1": {"Source bus": "a,}",\n "No|"\n "Target bus": "b"}}',
  );
  expect(replaced).toBe('"No"');
  expect(labels).toContain("Normal flow limit (MVA)");
  expect(labels.filter((key) => key.endsWith(" bus"))).toEqual([]);
  expect(offered("parameters", '{"Time (h)": 1\n Ti|').labels).not.toContain("Time horizon (h)");
  expect(offered("parameters", '{"Time (h)": 1\n Ti|').labels).toContain("Time step (min)");
});

test.each<[TableId, string, unknown[]]>([
  ["thermal", '{"g": {"Bus": "|"}}', ["north", "south"]],
  ["thermal", '{"g": {"Bus":\n|', ["north", "south"]],
  ["thermal", '{"g": {"Reserve eligibility": ["r1", "|', ["r1"]],
  ["thermal", '{"g": {"Commitment status": [true, n|', [true, false, null]],
  ["interfaces", '{"i": {"Branches": {"|', ["l1"]],
  ["buses", '{"b": {"Load (MW)": [1, |', []],
  ["buses", '{"|', []],
])("in %s, %j offers %j", (table, marked, labels) => {
  expect(offered(table, marked).labels).toEqual(labels);
});

test("a key comes with its value and a comma, unless it has a value", () => {
  const key = { label: '"a"', value: "12" };
  expect(insertionOf(key, '\n "b": 1')).toEqual({ insert: '"a": 12,', anchor: 5, head: 7 });
  expect(insertionOf(key, ": 3").insert).toBe('"a"');
});
