import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges, type Change } from "./change.ts";
import { asObject, toObject, valueAt, type Json, type JsonObject } from "./json.ts";
import { writeJson } from "./write.ts";

const doc = toObject({ Buses: { a: { x: 1 }, b: { x: 2 }, c: { x: 3 } }, Other: { k: [1, 2] } });
const keys = (file: JsonObject) => [...asObject(file.get("Buses")).keys()];

describe("applyChanges", () => {
  test("shares what it does not touch, and leaves the old file alone", () => {
    const next = applyChanges(doc, [{ kind: "set", path: ["Buses", "b", "x"], value: 9 }]).doc;
    expect(valueAt(next, ["Buses", "b", "x"])).toBe(9);
    expect(valueAt(doc, ["Buses", "b", "x"])).toBe(2);
    expect(next.get("Other")).toBe(doc.get("Other"));
    expect(valueAt(next, ["Buses", "a"])).toBe(valueAt(doc, ["Buses", "a"]));
  });

  test("gives back the same file when nothing changes", () => {
    const applied = applyChanges(doc, [
      { kind: "set", path: ["Other", "k"], value: [1, 2] },
      { kind: "remove", path: ["Missing", "k"] },
      { kind: "rename", path: ["Buses", "a"], to: "a" },
    ]);
    expect(applied.doc).toBe(doc);
    expect(applied.inverse).toEqual([]);
  });

  test("keeps the identity of a section whose changes had no effect", () => {
    const next = applyChanges(doc, [
      { kind: "set", path: ["Other", "k"], value: [1, 2] },
      { kind: "set", path: ["Buses", "a", "x"], value: 5 },
    ]).doc;
    expect(next.get("Other")).toBe(doc.get("Other"));
  });

  test("inserts before a sibling and renames in place", () => {
    const next = applyChanges(doc, [
      { kind: "set", path: ["Buses", "10"], value: 0, before: "b" },
      { kind: "rename", path: ["Buses", "b"], to: "__proto__" },
    ]).doc;
    expect(keys(next)).toEqual(["a", "10", "__proto__", "c"]);
  });

  test("makes missing parents, and its inverse removes them", () => {
    const { doc: next, inverse } = applyChanges(doc, [
      { kind: "set", path: ["New", "n", "x"], value: 1 },
    ]);
    expect(valueAt(next, ["New", "n", "x"])).toBe(1);
    expect(inverse).toEqual([{ kind: "remove", path: ["New"] }]);
  });

  test("refuses a name that is taken", () => {
    expect(() => applyChanges(doc, [{ kind: "rename", path: ["Buses", "a"], to: "b" }])).toThrow(
      'The name "b" is taken',
    );
  });

  test("a batch equals its changes one by one, and its inverse restores the order", () => {
    const key = fc.constantFrom("Buses", "a", "b", "c", "x", "10", "__proto__");
    const path = fc.array(key, { minLength: 1, maxLength: 3 });
    const value = fc.constantFrom<Json>(1, null, [2], toObject({ a: 1, b: { c: 2 } }));
    const change: fc.Arbitrary<Change> = fc.oneof(
      fc.record({ kind: fc.constant("set"), path, value, before: key }),
      fc.record({ kind: fc.constant("remove"), path }),
      fc.record({ kind: fc.constant("rename"), path, to: key }),
    );
    fc.assert(
      fc.property(fc.array(change, { maxLength: 25, size: "max" }), (all) => {
        let stepwise = doc;
        const changes = all.filter((one) => {
          const target = one.kind === "rename" && [...one.path.slice(0, -1), one.to];
          if (target && valueAt(stepwise, target) !== undefined) return false;
          stepwise = applyChanges(stepwise, [one]).doc;
          return true;
        });
        const batch = applyChanges(doc, changes);
        expect(writeJson(batch.doc)).toBe(writeJson(stepwise));
        expect(writeJson(applyChanges(batch.doc, batch.inverse).doc)).toBe(writeJson(doc));
      }),
      { seed: 4, numRuns: 500 },
    );
  });
});
