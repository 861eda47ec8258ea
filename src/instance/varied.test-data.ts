import fc from "fast-check";
import { applyChanges } from "./change.ts";
import { TABLES } from "./fields.ts";
import { isObject, toObject, type Json, type JsonObject, type Path } from "./json.ts";

/** A valid instance that has every table, and no warning. */
export const VARIED: JsonObject = toObject({
  SOURCE: "Made up for tests",
  Parameters: { Version: "0.4", "Time horizon (h)": 3 },
  Buses: {
    b1: { "Load (MW)": [50, 80.5, 60] },
    b2: { "Load (MW)": 20 },
    b3: { "Load (MW)": 0 },
  },
  Generators: {
    g1: {
      Bus: "b1",
      Type: "Thermal",
      "Production cost curve (MW)": [10, 50, 100],
      "Production cost curve ($)": [200, 1000, 2500],
      "Startup costs ($)": [100, 300],
      "Startup delays (h)": [1, 4],
      "Initial status (h)": 5,
      "Initial power (MW)": 40,
      "Reserve eligibility": ["r1"],
    },
    w1: { Bus: "b3", Type: "Profiled", "Cost ($/MW)": 0, "Maximum power (MW)": [5, 30, 10] },
    g2: {
      Type: "Thermal",
      Bus: "b2",
      "Production cost curve (MW)": [5, [40, 45, 50]],
      "Production cost curve ($)": [300, 2400],
      "Initial status (h)": -2,
      "Initial power (MW)": 0,
      "Commitment status": [null, true, null],
    },
  },
  "Storage units": {
    s1: {
      Bus: "b2",
      "Maximum level (MWh)": 40,
      "Charge cost ($/MW)": 1,
      "Discharge cost ($/MW)": 1,
      "Maximum charge rate (MW)": 10,
      "Maximum discharge rate (MW)": 10,
    },
  },
  "Price-sensitive loads": { p1: { Bus: "b3", "Revenue ($/MW)": 35, "Demand (MW)": 8 } },
  "Transmission lines": {
    l1: { "Source bus": "b1", "Target bus": "b2", "Susceptance (S)": 10 },
    l2: { "Source bus": "b2", "Target bus": "b3", "Susceptance (S)": 10 },
    l3: { "Source bus": "b1", "Target bus": "b3", "Susceptance (S)": -40 },
  },
  Reserves: { r1: { Type: "spinning", "Amount (MW)": 5 } },
  Contingencies: { c1: { "Affected lines": ["l1"] } },
});

export function withValues(doc: JsonObject, ...edits: [Path, Json | undefined][]): JsonObject {
  return applyChanges(
    doc,
    edits.map(([path, value]) =>
      value === undefined ? { kind: "remove", path } : { kind: "set", path, value },
    ),
  ).doc;
}

const AWKWARD = [
  "",
  " x ",
  "__proto__",
  "10",
  "2",
  "=1+1",
  "@x",
  "'=a",
  "series",
  "null",
  "Name",
  "Time",
  "Step",
  "a,b",
  '"q"',
  "_x000D_",
  "a\r\nb",
  "[1]",
  "b1",
  "r1",
  "TRUE",
  "<<long text 1>>",
  "Load (MW) #2",
  "👩‍💻",
];

export const anyText = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: "binary", maxLength: 6 }),
);

export const anyJson: fc.Arbitrary<Json> = fc.letrec<{ json: Json }>((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.constantFrom(null, true, false, 0, 1, -1),
      fc.integer({ min: -9, max: 120 }),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
      anyText,
    ),
    fc.array(tie("json"), { maxLength: 4 }),
    fc.array(fc.tuple(anyText, tie("json")), { maxLength: 2 }).map((pairs) => new Map(pairs)),
  ),
})).json;

function pathsIn(value: Json): Path[] {
  if (!isObject(value)) return [];
  return [...value].flatMap(([key, item]) => [[key], ...pathsIn(item).map((p) => [key, ...p])]);
}

const PATHS = pathsIn(VARIED);
const KEYS = Object.values(TABLES).flatMap(({ fields, sections }) => [
  ...sections,
  ...fields.flatMap(({ key, aliases = [] }) => [key, ...aliases]),
]);

const anyPath = fc.oneof(
  fc.constantFrom(...PATHS),
  fc
    .tuple(fc.constantFrom(...PATHS), fc.oneof(anyText, fc.constantFrom(...KEYS)))
    .map(([path, key]) => [...path.slice(0, -1), key]),
);

/** `VARIED` with a few values replaced by anything at all, added or removed. */
export const damagedInstance: fc.Arbitrary<JsonObject> = fc
  .array(fc.tuple(anyPath, fc.option(anyJson, { nil: undefined })), { maxLength: 5 })
  .map((edits) => withValues(VARIED, ...(edits as [Path, Json | undefined][])));
