import fc from "fast-check";
import { expect, test } from "vitest";
import { solved } from "../../../test/solved.ts";
import { applyChanges } from "../../instance/change.ts";
import { toObject, type JsonObject } from "../../instance/json.ts";
import { writeJson } from "../../instance/write.ts";
import { CORRIDOR } from "../../schedule/analysis/corridor.test-data.ts";
import { packRun, unpackRun } from "./run-format.ts";
import type { Run } from "../runs/runs.ts";
import { migrateRun } from "./run-migrations.ts";

const original = toObject(CORRIDOR);
const { warmStart: _, ...result } = (await solved(original)).result;

const opened = (doc: JsonObject) => new Map([["file", doc]]);

const runOn = (doc: JsonObject): Run => ({
  id: "run",
  studyId: "study",
  number: 1,
  endedAt: 0,
  files: [{ id: "file", name: "a.json", doc }],
  edits: [],
  omissions: [],
  origin: { kind: "solve", gap: 0, timeLimit: Infinity, rules: "format", workers: 1 },
  result,
});

const plain = (value: unknown) =>
  JSON.stringify(value, (__, x) => (x instanceof Float64Array ? [...x] : x));

test("a stored run holds its edit and not its instance, and gives back its numbers", () => {
  const change = { kind: "set", path: ["Buses", "A", "Load (MW)"], value: 5 } as const;
  const originals = opened(original);
  const stored = structuredClone(packRun(runOn(applyChanges(original, [change]).doc), originals));
  expect(stored.files).toEqual([{ id: "file", name: "a.json", changes: [change] }]);
  const back = unpackRun(stored, originals);
  expect(plain(back.result.solution?.schedules)).toBe(plain(result.solution?.schedules));
  expect(plain(back.result.solution?.prices)).toBe(plain(result.solution?.prices));
  expect(back.origin).toMatchObject({ timeLimit: Infinity });
  expect(() => unpackRun(stored, new Map())).toThrow("its scenario a.json is no longer stored");
});

test("any file comes back with its rows in their order", () => {
  const row = fc.tuple(
    fc.constantFrom("a", "b", "10", "2", "__proto__"),
    fc.record({ x: fc.nat(2), y: fc.nat(1), z: fc.nat(1) }),
  );
  const file = fc
    .uniqueArray(row, { selector: ([name]) => name })
    .map((rows) => toObject({ Buses: new Map(rows) }));
  fc.assert(
    fc.property(file, file, (before, after) => {
      const originals = opened(before);
      const back = unpackRun(structuredClone(packRun(runOn(after), originals)), originals);
      expect(writeJson(back.files[0].doc)).toBe(writeJson(after));
    }),
    { seed: 3, numRuns: 300 },
  );
});

test("format 1 keeps opening", () => {
  const repeated = {
    rows: 2,
    steps: 2,
    values: Float64Array.of(1, 0),
    repeats: Uint32Array.of(3, 1),
  };
  const written = { rows: 2, steps: 2, values: Float64Array.of(5, 6, 7, 0) };
  const stored = {
    number: 4,
    files: [
      { id: "file", name: "a.json", changes: [{ kind: "remove", path: ["Transmission lines"] }] },
    ],
    result: { objective: 12 },
    schedules: [
      { isOn: repeated, production: written, offers: [{ units: [1], up: [], down: [] }] },
    ],
  };
  const back = unpackRun(migrateRun(1, stored), opened(original));
  expect([...back.files[0].doc.keys()]).toEqual(["Parameters", "Buses", "Generators"]);
  expect(plain(back.result.solution?.schedules)).toBe(
    '[{"isOn":[[1,1],[1,0]],"production":[[5,6],[7,0]],"offers":[{"units":[1],"up":[],"down":[]}]}]',
  );
});
