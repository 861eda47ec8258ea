import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges, type Change } from "../change.ts";
import { DEVICE_TABLES } from "../fields.ts";
import { asObject, type Json, type JsonObject } from "../json.ts";
import { isSingleRecord, rowsOf } from "../tables.ts";
import { writeJson } from "../write.ts";
import { bulkChanges } from "./bulk.ts";
import { stepsOf, writeCells } from "./cells.ts";
import { deleteRows } from "./delete.ts";
import { Namer } from "./namer.ts";
import { nameRefusal, renameRows } from "./references.ts";
import { resample } from "./resample.ts";
import { addRows, duplicateRows, needsUpgrade } from "./rows.ts";
import { OLD_SAMPLE, SAMPLE } from "./sample.test-data.ts";

const action = fc.record({
  kind: fc.constantFrom(
    ...(["cell", "bulk", "add", "copy", "rename", "delete", "move", "time"] as const),
  ),
  table: fc.constantFrom(...DEVICE_TABLES),
  pick: fc.nat(),
  other: fc.nat(),
  name: fc.constantFrom("__proto__", "10", "2", "<b>x</b>", "шина", "b1", "l1", "g1", "a, b"),
});

function changesFor(doc: JsonObject, { kind, table, pick, other, name }: any): readonly Change[] {
  const names = [...rowsOf(doc, table.id).keys()];
  const [row, heir] = [names[pick % names.length], names[other % names.length]];
  const numeric = table.fields.filter((field: any) => field.kind === "number");
  const field = numeric[other % numeric.length];
  if (kind === "time") {
    const to = { steps: 1 + (pick % 8), stepMinutes: [15, 20, 60][other % 3] };
    return resample(doc, { to, extension: "repeat", rescaleCosts: true, rescaleRates: true });
  }
  if (kind === "cell" || kind === "bulk") {
    if (!field || row === undefined) return [];
    const step = field.series ? pick % stepsOf(doc) : undefined;
    return kind === "cell"
      ? writeCells(doc, table.id, [{ name: row, field, step, value: pick % 3 || undefined }])
      : bulkChanges(doc, { table: table.id, field: field.key, operation: "scale", value: 7 });
  }
  if (needsUpgrade(doc, table.id) || isSingleRecord(doc, table.id)) return [];
  if (kind === "add") return addRows(doc, table.id, [new Namer(doc, table.id).next()]);
  if (row === undefined) return [];
  if (kind === "copy") {
    return duplicateRows(doc, table.id, new Map([[row, new Namer(doc, table.id).like(row)]]));
  }
  if (kind === "rename") {
    return nameRefusal(doc, table.id, name)
      ? []
      : renameRows(doc, table.id, new Map([[row, name]]));
  }
  return deleteRows(doc, table.id, [row], kind === "move" && heir !== row ? heir : undefined)
    .changes;
}

/** Stated apart from the code under test: which keys, in any section, name which section's rows. */
const TARGETS: [RegExp, string][] = [
  [/^(Bus|\w+ bus)$/, "Buses"],
  [/^(Affected lines|Outbound lines|Branches)$/, "Transmission lines"],
  [/^Affected (units|generators)$/, "Generators"],
  [/^(Reserve eligibility|Parent)$/, "Reserves"],
];

function dangling(doc: JsonObject): Json[] {
  const cells = [...doc.values()].flatMap((section) =>
    [...asObject(section).values()].flatMap((record) => [...asObject(record)]),
  );
  return cells.flatMap(([key, value]) => {
    const target = TARGETS.find(([pattern]) => pattern.test(key))?.[1];
    const names = value instanceof Map ? [...value.keys()] : [value].flat();
    return target ? names.filter((name) => !asObject(doc.get(target)).has(name)) : [];
  });
}

test("any run of edits leaves no dangling reference and, undone, gives back the file", () => {
  const run = fc.array(action, { maxLength: 30, size: "max" });
  fc.assert(
    fc.property(fc.constantFrom(SAMPLE, SAMPLE, OLD_SAMPLE), run, (opened, actions) => {
      let doc = opened;
      const history = actions.map((one) => {
        const applied = applyChanges(doc, changesFor(doc, one));
        doc = applied.doc;
        expect(dangling(doc)).toEqual([]);
        return applied.inverse;
      });
      for (const inverse of history.reverse()) doc = applyChanges(doc, inverse).doc;
      expect(writeJson(doc)).toBe(writeJson(opened));
    }),
    { seed: 4, numRuns: 400 },
  );
});
