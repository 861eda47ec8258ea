import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges } from "./change.ts";
import { changesBetween, diffInstances, revertDifference } from "./diff.ts";
import { deleteRows } from "./edits/delete.ts";
import { addRows } from "./edits/rows.ts";
import { SAMPLE } from "./edits/sample.test-data.ts";
import { sameJson, toObject, type Json, type JsonObject } from "./json.ts";
import { findRenames, withRenames } from "./renames.ts";

const unit = (power: number) => ({ Bus: "b1", Type: "Thermal", Power: power });

test("lists changed, added, removed and renamed entries", () => {
  const before = toObject({ Units: { a: unit(1), b: unit(2), c: unit(3), d: unit(4) } });
  const after = toObject({ Units: { a: { ...unit(1), Ramp: 5 }, x: unit(9), c: unit(3) } });
  expect(diffInstances(before, after).map(({ kind, path }) => [kind, ...path].join(" "))).toEqual([
    "renamed Units x",
    "removed Units d",
    "added Units a Ramp",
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

const renamed = (doc: JsonObject, table: any, names: Record<string, string>) =>
  withRenames(doc, new Map([[table, new Map(Object.entries(names))]]));
const listed = (after: JsonObject) =>
  diffInstances(SAMPLE, after).map(({ kind, path }) => [kind, ...path].join(" "));

test("a renamed bus is one difference, even when its only field changed too", () => {
  const after = applyChanges(renamed(SAMPLE, "buses", { b3: "east" }), [
    { kind: "set", path: ["Buses", "east", "Load (MW)"], value: 7 },
    { kind: "set", path: ["Buses", "b4", "Load (MW)"], value: 0 },
  ]).doc;
  expect(listed(after)).toEqual([
    "renamed Buses east",
    "changed Buses east Load (MW)",
    "added Buses b4",
  ]);
  expect(sameJson(applyChanges(SAMPLE, changesBetween(SAMPLE, after) ?? []).doc, after)).toBe(true);
});

test("a rename is found beside a deleted row, and when every row is renamed", () => {
  const fewer = applyChanges(SAMPLE, deleteRows(SAMPLE, "thermal", ["g1"]).changes).doc;
  expect(listed(renamed(fewer, "thermal", { g2: "coal" }))).toEqual([
    "renamed Generators coal",
    "removed Generators g1",
  ]);
  const buses = renamed(SAMPLE, "buses", { b1: "x", b2: "y", b3: "z" });
  const all = renamed(buses, "lines", { l1: "xy", l2: "yz", l3: "zx" });
  expect(listed(all).map((line) => line.split(" ")[0])).toEqual(Array(6).fill("renamed"));
});

test("a new unit is not taken for the deleted last one", () => {
  const fewer = applyChanges(SAMPLE, deleteRows(SAMPLE, "thermal", ["g2"]).changes).doc;
  const after = applyChanges(fewer, addRows(fewer, "thermal", ["g9"])).doc;
  expect(findRenames(SAMPLE, after).size).toBe(0);
});

test("two rows can swap names", () => {
  const swap = { b1: "b2", b2: "b1" };
  const swapped = renamed(SAMPLE, "buses", swap);
  expect(sameJson(swapped, SAMPLE)).toBe(false);
  expect(sameJson(renamed(swapped, "buses", swap), SAMPLE)).toBe(true);
});
