import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges } from "./change.ts";
import { diffInstances, revertDifference } from "./diff.ts";
import { sameJson, toObject, type Json } from "./json.ts";

const unit = (power: number) => ({ Bus: "b1", Type: "Thermal", Power: power });

test("lists changed, added, removed and renamed entries", () => {
  const before = toObject({ Units: { a: unit(1), b: unit(2), c: unit(3), d: unit(4) } });
  const after = toObject({ Units: { a: { ...unit(1), Ramp: 5 }, x: unit(9), c: unit(3) } });
  expect(diffInstances(before, after).map(({ kind, path }) => [kind, ...path].join(" "))).toEqual([
    "removed Units d",
    "added Units a Ramp",
    "renamed Units x",
    "changed Units x Power",
  ]);
});

test("reverting differences one at a time, in any order, gives back the first file", () => {
  const key = fc.constantFrom("a", "b", "10", "2", "__proto__");
  const objectOf = (value: fc.Arbitrary<Json>) =>
    fc.array(fc.tuple(key, value), { maxLength: 4 }).map((entries) => new Map(entries));
  const leaf = fc.oneof(fc.nat(2), fc.constant(null), fc.array(fc.nat(1), { maxLength: 2 }));
  const file = objectOf(fc.oneof(leaf, objectOf(fc.oneof(leaf, objectOf(leaf)))));
  fc.assert(
    fc.property(file, file, fc.nat(), (first, second, pick) => {
      let doc: ReadonlyMap<string, Json> = second;
      for (let round = 0; round < 200; round++) {
        const differences = diffInstances(first, doc);
        expect(differences.length === 0).toBe(sameJson(first, doc));
        if (differences.length === 0) return;
        doc = applyChanges(doc, revertDifference(doc, differences[pick % differences.length])).doc;
      }
      throw new Error("The differences never ran out");
    }),
    { seed: 1, numRuns: 300 },
  );
});
