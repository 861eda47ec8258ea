import { expect, test } from "vitest";
import type { Change } from "../../instance/change.ts";
import { fuelled } from "../../instance/edits/fuelled.test-data.ts";
import { editedFile } from "../../instance/edits/reprice.ts";
import { toJson, type JsonObject } from "../../instance/json.ts";
import { UNPROVEN, type SolvedCase } from "../solved-case.ts";
import { takeOut } from "../sweep-plan.ts";
import { summariseChanges } from "./summarise-changes.ts";

const caseOf = (...docs: JsonObject[]): SolvedCase => ({
  number: 1,
  endedAt: 0,
  files: docs.map((doc, s) => ({ name: `s${s + 1}.json`, doc })),
  edits: [],
  omissions: [],
  origin: { kind: "file", fileName: "solution.json", rules: "format" },
  result: UNPROVEN,
});

const set = (path: string, value: unknown): Change => ({
  kind: "set",
  path: path.split(" > "),
  value: toJson(value),
});
const wordsFor = (base: SolvedCase, run: SolvedCase) =>
  summariseChanges(base, run).map(({ text }) => text);
const GAS = "Fuels > Gas > Price ($/MMBtu)";
const LOAD = "Buses > b1 > Load (MW)";

test.each<[Change[], string[]]>([
  [[], []],
  [[set(GAS, 5.2)], ["Gas +30%: 1 unit"]],
  [[set(GAS, 5.23)], ["Gas 4 → 5.23 $/MMBtu: 1 unit"]],
  [[set("Parameters > Carbon price ($/t)", 50)], ["Carbon price $50/t: 2 units"]],
  [
    [set(GAS, 2), set("Generators > plain > Startup costs ($)", [100, 180])],
    ["Gas −50%: 1 unit", "Startup costs +100%: plain"],
  ],
  [[set("Generators > gas > Startup costs ($)", [280, 440])], ["Startup costs +100%: gas"]],
  [
    [set("Generators > coal > Commitment status", [null, false, false, null])],
    ["coal pinned off 01:00–03:00"],
  ],
  [takeOut(fuelled(), "thermal", "coal"), ["coal out"]],
  [[set(LOAD, [52.5, 84, 157.5, 63])], ["Load +5%: b1"]],
  [[set(LOAD, [50, 90, 160, 60])], ["Load +10 MW 01:00–03:00: b1"]],
  [[set(LOAD, [51, 90, 120, 60])], ["Load changed: b1"]],
  [
    ["gas", "coal", "plain"].map((name) => set(`Generators > ${name} > Minimum uptime (h)`, 2)),
    ["Minimum uptime 1 → 2 h: 3 thermal units"],
  ],
  [[{ kind: "remove", path: ["Generators", "plain"] }], ["plain removed"]],
  [
    [set("Parameters > Time horizon (h)", 2), set(LOAD, [50, 80])],
    ["Another period, with its own series: 00:00–02:00"],
  ],
])("an edit is put in words: %#", (changes, words) => {
  const doc = fuelled();
  expect(wordsFor(caseOf(doc), caseOf(editedFile(doc, changes)))).toEqual(words);
});

test("a change that one scenario has names it", () => {
  const doc = fuelled();
  const dear = editedFile(doc, [set(GAS, 5.2)]);
  const busy = editedFile(dear, [set(LOAD, [100, 160, 300, 120])]);
  expect(wordsFor(caseOf(doc, doc), caseOf(dear, busy))).toEqual([
    "Gas +30%: 1 unit",
    "Load +100%: b1 (s2)",
  ]);
});
