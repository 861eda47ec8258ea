import fc from "fast-check";
import { expect, test } from "vitest";
import { convertVersion, restateInVersion } from "./convert.ts";
import { toObject, valueAt } from "../json.ts";
import { findProblems } from "../problems.ts";
import { resolve } from "../../system/resolve.ts";
import { damagedInstance, VARIED, withValues } from "../varied.test-data.ts";
import { writeJson } from "../write.ts";

const unit = { Bus: "a", "Production cost curve (MW)": [9], "Production cost curve ($)": [1] };

test("a 0.1 file gets the keys and types that UnitCommitment.jl reads", () => {
  const { doc, notes } = convertVersion(
    toObject({
      Parameters: { "Time (h)": 2 },
      Units: {
        g1: { ...unit, "Startup costs ($)": 5, "Must run?": 1, "Ramp up limit (MW)": null },
        g2: { ...unit, "Provides spinning reserves?": 0, "Commitment status": 0 },
      },
      Reserves: { "Spinning (MW)": [1, 2] },
    }),
    "0.4",
  );
  expect(JSON.parse(writeJson(doc))).toEqual({
    Parameters: { Version: "0.4", "Time horizon (h)": 2 },
    Generators: {
      g1: {
        ...unit,
        Type: "Thermal",
        "Startup costs ($)": [5],
        "Must run?": true,
        "Reserve eligibility": ["r1"],
      },
      g2: {
        ...unit,
        Type: "Thermal",
        "Commitment status": [false, false],
        "Reserve eligibility": [],
      },
    },
    Reserves: { r1: { Type: "spinning", "Amount (MW)": [1, 2] } },
  });
  expect(notes).toContain('Renamed the section "Units" to "Generators".');
  expect(notes).toContain('Added "Type": "Thermal" (Units › g1 and 1 other place).');
});

test("the next version's names become 0.4's, and its features are named", () => {
  const { doc, notes } = convertVersion(
    toObject({
      Branches: {
        l: { "Reactance (p.u.)": 4, "Resistance (p.u.)": 3, "Normal flow limit (MVA)": 7 },
      },
      Generators: { g: { "Shutdown cost ($)": 3 } },
      Interfaces: { i: {} },
    }),
    "0.4",
  );
  expect(valueAt(doc, ["Transmission lines", "l", "Susceptance (S)"])).toBe(0.16);
  expect(valueAt(doc, ["Transmission lines", "l", "Normal flow limit (MW)"])).toBe(7);
  expect(notes.join()).toMatch(/has no "Interfaces".*has no "Shutdown cost \(\$\)"/);
});

test("what 0.3 cannot hold is named", () => {
  const { doc, notes } = convertVersion(
    withValues(
      VARIED,
      [["Parameters", "Time horizon (h)"], undefined],
      [["Parameters", "Time horizon (min)"], 180],
      [["Parameters", "Scenario weight"], 3],
    ),
    "0.3",
  );
  expect(doc.get("Parameters")).toEqual(toObject({ Version: "0.3", "Time horizon (h)": 3 }));
  expect(notes.join()).toMatch(/"Scenario weight": left out 3.*has no "Storage units"/);
});

test("a clean 0.4 file stays as it is", () => {
  expect(convertVersion(VARIED, "0.4")).toEqual({ doc: VARIED, notes: [] });
});

test("conversion takes any file, and changes no valid one's meaning", () => {
  let valid = 0;
  fc.assert(
    fc.property(damagedInstance, (doc) => {
      const converted = convertVersion(doc, "0.4").doc;
      if (findProblems(doc).some(({ blocks }) => blocks)) return;
      valid++;
      expect(findProblems(converted).filter(({ blocks }) => blocks)).toEqual([]);
      expect(resolve(restateInVersion(doc, "0.4").doc)).toEqual(resolve(doc));
    }),
    { seed: 1, numRuns: 500 },
  );
  expect(valid).toBeGreaterThan(100);
});
