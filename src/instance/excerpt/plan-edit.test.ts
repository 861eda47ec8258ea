import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges } from "../change.ts";
import type { TableId } from "../field.ts";
import { asObject, toObject, valueAt, type Json, type JsonObject } from "../json.ts";
import { parseJson } from "../parse-json.ts";
import { renamesMadeBy } from "../renames.ts";
import { rowsOf } from "../tables.ts";
import { writeJson } from "../write.ts";
import { longSeriesIn, pagesOf, writeExcerpt } from "./excerpt.ts";
import { isFault, planEdit } from "./plan-edit.ts";

const file = toObject({
  Parameters: { Version: "0.4", "Time horizon (h)": 2 },
  Buses: { b1: { "Load (MW)": [1, 2] }, b2: { "Load (MW)": 3 }, b3: { "Load (MW)": 4 } },
  Generators: {
    g1: { Bus: "b1", Mine: [NaN, -0], "Ramp up limit (MW)": Infinity, "Initial power (MW)": 5 },
    p1: { Bus: "b2", Type: "Profiled" },
    g2: { Bus: "b3", "Initial power (MW)": 0 },
  },
});

function plan(table: TableId, names: string[], type: (text: string) => string, now = file) {
  const shown = writeExcerpt(file, table, names);
  return planEdit(now, { table, shown, text: type(shown) });
}

function edited(...args: Parameters<typeof plan>) {
  const planned = plan(...args);
  if (isFault(planned)) throw new Error(planned.cause);
  expect(applyChanges(args[3] ?? file, planned.changes).doc).toEqual(planned.doc);
  return planned;
}

const keysAt = (doc: JsonObject, ...path: string[]) => [...asObject(valueAt(doc, path)).keys()];
const withValue = (path: string[], value: Json) =>
  applyChanges(file, [{ kind: "set", path, value }]).doc;

test("only the typed value is written, so unknown keys and NaN stay", () => {
  const { changes, cautions } = edited("thermal", ["g1"], (text) => text.replace(": 5", ": 6"));
  expect(changes).toMatchObject([{ path: ["Generators", "g1", "Initial power (MW)"], value: 6 }]);
  expect(cautions).toEqual([]);
  expect(edited("thermal", ["g1", "g2"], (text) => text.replaceAll("\n", " ")).changes).toEqual([]);
});

test("a new name is a rename, even with every field changed", () => {
  const { doc, changes } = edited("buses", ["b1"], () => '{"10": {"Load (MW)": 9, "Area": "A"}}');
  expect(keysAt(doc, "Buses")).toEqual(["10", "b2", "b3"]);
  expect(valueAt(doc, ["Generators", "g1", "Bus"])).toBe("10");
  expect(renamesMadeBy([changes], file, doc).get("buses")).toEqual(new Map([["b1", "10"]]));
});

test("rows are added and moved among those that the text does not have", () => {
  const { doc, added } = edited("thermal", ["g1", "g2"], () =>
    writeJson(toObject({ g2: { Bus: "b3" }, new: { Bus: "b1" }, g1: { Bus: "b1" } })),
  );
  expect([keysAt(doc, "Generators"), added]).toEqual([["g2", "p1", "new", "g1"], ["new"]]);
});

test("a deletion leaves no reference, and is a caution", () => {
  const { doc, cautions } = edited("buses", ["b1"], () => "{}");
  expect(keysAt(doc, "Generators")).toEqual(["p1", "g2"]);
  expect(cautions).toEqual([
    "Deletes b1, and changes or deletes 1 row that would refer to nothing.",
  ]);
});

test("an edit made meanwhile stays, and one of the same value is a caution", () => {
  const type = (text: string) => text.replace(": 5", ": 6");
  const moved = edited("thermal", ["g1"], type, withValue(["Generators", "g1", "Bus"], "b2"));
  expect([valueAt(moved.doc, ["Generators", "g1", "Bus"]), moved.cautions]).toEqual(["b2", []]);
  const rival = withValue(["Generators", "g1", "Initial power (MW)"], 7);
  expect(edited("thermal", ["g1"], type, rival).cautions).toEqual([
    "Overwrites what has changed since you began to type: g1 › Initial power (MW).",
  ]);
  const gone = applyChanges(file, [{ kind: "remove", path: ["Generators", "g1"] }]).doc;
  expect(plan("thermal", ["g1"], type, gone)).toMatchObject({
    cause: expect.stringMatching(/"g1" has been renamed/),
  });
});

test.each([
  ['{"g1": {"Bus" "b1"}}', 14, 'expected ":", found "\\""'],
  ['{"g1": {', 8, "the text ends where a key in double quotes should follow"],
  ['{"g1": {}, "g1": {}}', 11, '"g1" is given twice'],
  ['{"p1": {}}', 1, 'the name "p1" is taken'],
  ['{" ": {}}', 1, "a thermal unit needs a name"],
  [
    '{"Bus": "b1"}',
    1,
    '"Bus" stands where the name of a thermal unit does, so it needs an object of fields',
  ],
  ["[]", 0, "expected an object in braces"],
])("%s is refused at its place", (text, from, cause) => {
  expect(plan("thermal", ["g1"], () => text)).toMatchObject({ from, cause });
});

test("the parameters are one record, and a comment or a new horizon is a caution", () => {
  const { doc, cautions } = edited("parameters", [""], (text) =>
    text.replace(": 2", ": 3 // more"),
  );
  expect(valueAt(doc, ["Parameters", "Time horizon (h)"])).toBe(3);
  expect(cautions).toEqual([expect.stringMatching(/comments/), expect.stringMatching(/horizon/)]);
});

test("whatever rows are typed over a section, the file then writes that text", () => {
  const entries = <T>(keys: string[], value: fc.Arbitrary<T>) =>
    fc
      .uniqueArray(fc.tuple(fc.constantFrom(...keys), value), { selector: ([key]) => key })
      .map((pairs) => new Map(pairs));
  const rows = entries(
    ["b1", "b2", "b3", "7", "__proto__"],
    entries(["Load (MW)", "x", "2"], fc.nat(4)),
  );
  fc.assert(
    fc.property(rows, (typed) => {
      const { doc } = edited("buses", ["b1", "b2", "b3"], () => writeJson(typed));
      expect(writeExcerpt(doc, "buses", [...rowsOf(doc, "buses").keys()])).toBe(writeJson(typed));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a long series is broken into lines, and a text that looks like one is not", () => {
  const series = Array.from({ length: 480 }, (_, t) => t);
  const Buses = { b: { Note: JSON.stringify(series), "Load (MW)": series } };
  const text = writeExcerpt(toObject({ Buses }), "buses", ["b"]);
  expect(parseJson(text, "")).toEqual(toObject(Buses));
  const lines = longSeriesIn(text).map(({ from, to }) => text.slice(from, to).split("\n").length);
  expect(lines).toEqual([20]);
});

test("pages hold whole rows, however long", () => {
  const bus = (steps: number) => ({ "Load (MW)": Array(steps).fill(1) });
  const doc = toObject({ Buses: { a: bus(30_000), b: bus(8784), c: bus(8784), d: bus(8784) } });
  expect(pagesOf(doc, "buses", "abcd")).toEqual([["a"], ["b", "c"], ["d"]]);
});
