import fc from "fast-check";
import { expect, test } from "vitest";
import { solved } from "../../../test/solved.ts";
import { applyChanges } from "../../instance/change.ts";
import { toObject, type JsonObject } from "../../instance/json.ts";
import { writeJson } from "../../instance/write.ts";
import { CORRIDOR } from "../../schedule/analysis/corridor.test-data.ts";
import { packRun, unpackRun, type PackedRun } from "./run-format.ts";
import type { Run } from "../runs/runs.ts";
import type { Study } from "../workspace/workspace.ts";

const original = toObject(CORRIDOR);
const { warmStart: _, ...result } = (await solved(original)).result;

const studyOf = (doc: JsonObject): Study => ({
  id: "study",
  files: [{ id: "file", name: "a.json", original: doc, doc, notes: [] }],
  activeFileId: "file",
  undo: [],
  redo: [],
});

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
  const study = studyOf(original);
  const stored = structuredClone(packRun(runOn(applyChanges(original, [change]).doc), study));
  expect(stored.files).toEqual([{ id: "file", name: "a.json", changes: [change] }]);
  const back = unpackRun(stored, study);
  expect(plain(back?.schedules)).toBe(plain(result.solution?.schedules));
  expect(plain(back?.prices)).toBe(plain(result.solution?.prices));
  expect(back?.run.origin).toMatchObject({ timeLimit: Infinity });
  expect(unpackRun(stored, { ...study, files: [] })).toBeUndefined();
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
      const study = studyOf(before);
      const back = unpackRun(structuredClone(packRun(runOn(after), study)), study);
      expect(writeJson(back?.run.files[0].doc ?? null)).toBe(writeJson(after));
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
  const back = unpackRun(stored as unknown as PackedRun, studyOf(original));
  expect([...(back?.run.files[0].doc.keys() ?? [])]).toEqual(["Parameters", "Buses", "Generators"]);
  expect(plain(back?.schedules)).toBe(
    '[{"isOn":[[1,1],[1,0]],"production":[[5,6],[7,0]],"offers":[{"units":[1],"up":[],"down":[]}]}]',
  );
});
