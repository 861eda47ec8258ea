import fc from "fast-check";
import { expect, test } from "vitest";
import { solved } from "../../../test/solved.ts";
import { convertVersion, restateInVersion } from "./convert.ts";
import { toObject, valueAt, type Json, type Path } from "../json.ts";
import { findProblems } from "../problems.ts";
import { VARIED, withValues } from "../varied.test-data.ts";

const unit = (key: string, name = "g1"): Path => ["Generators", name, key];
const LIMIT = ["Transmission lines", "l1", "Normal flow limit (MW)"];
const PENALTY = ["Reserves", "r1", "Shortfall penalty ($/MW)"];
const LOST_UNITS = ["Contingencies", "c1", "Affected units"];

test.each<[Path, Json, Json | undefined, RegExp]>([
  [LIMIT, [50, null, Infinity], [50, 1e8, 1e8], /steps without .* as 100,000,000 MW/],
  [LIMIT, [null, null, null], undefined, /sets no limit/],
  [unit("Ramp up limit (MW)"), Infinity, undefined, /sets no limit/],
  [unit("Minimum uptime (h)"), 1.5, 2, /up to whole steps/],
  [unit("Minimum downtime (h)"), 0.25, 1, /up to whole steps/],
  [unit("Initial status (h)"), 2.5, 3, /up to whole steps/],
  [unit("Initial status (h)", "g2"), -0.5, -1, /up to whole steps/],
  [unit("Startup delays (h)"), [1, 3.2], [1, 4], /up to whole steps/],
  [unit("Initial power (MW)", "g2"), 7, 0, /a unit that was off/],
  [unit("Commitment status"), true, [true, true, true], /as a list/],
  [PENALTY, [90, 90, 90], 90, /as one value/],
  [PENALTY, [-1, -5, -1], -1, /as one value/],
  [PENALTY, [90, 20, 90], [90, 20, 90], /will refuse until you give one value \(Reserves › r1\)/],
  [LOST_UNITS, ["w1", "g1"], ["g1"], /left "w1" out of "Affected units"/],
  [["Contingencies", "c1", "Affected lines"], ["l1", "l2"], ["l1", "l2"], /only the first line/],
  [["Contingencies", "c2"], toObject({ "Affected units": ["w1"] }), undefined, /takes nothing out/],
  [["Contingencies", "c2", "Affected units"], ["g1"], ["g1"], /without a line/],
  [["Storage units"], null, undefined, /which was null/],
  [["Generators"], null, new Map(), /Added an empty section "Generators"/],
])("%j of %j is written as %j", (path, given, written, note) => {
  const { doc, notes } = convertVersion(withValues(VARIED, [path, given]), "0.4");
  expect(valueAt(doc, path)).toEqual(written);
  expect(notes.join("\n")).toMatch(note);
});

test("a duration that is whole steps of a shorter step stays", () => {
  const thirds = withValues(
    VARIED,
    [["Parameters", "Time horizon (h)"], 1],
    [["Parameters", "Time step (min)"], 20],
    [unit("Minimum uptime (h)"), 2 / 3],
    [unit("Minimum downtime (h)"), 0.3333],
  );
  const { doc } = convertVersion(thirds, "0.4");
  const inSteps = (key: string) => Number(valueAt(doc, unit(key))) * 3;
  expect([inSteps("Minimum uptime (h)"), inSteps("Minimum downtime (h)")]).toEqual([2, 1]);
});

test("0.3 gets reactances, and is told what 0.3.0 refuses or ignores", () => {
  const { doc, notes } = convertVersion(VARIED, "0.3");
  expect(valueAt(doc, ["Transmission lines", "l3", "Reactance (ohms)"])).toBe(-0.025);
  expect(notes.join("\n")).toMatch(/ignores "Commitment status".*\(Generators › g2\)/);
  expect(notes.join("\n")).toMatch(/no profiled units.*\(Generators › w1\)/);
});

test("the upgrade of an open file rounds nothing", () => {
  const doc = withValues(VARIED, [unit("Minimum uptime (h)"), 1.5], [LIMIT, [50, null, 50]]);
  expect(restateInVersion(doc, "0.4")).toEqual({ doc, notes: [] });
});

test("rounded durations and merged startup categories keep the optimum", async () => {
  const hours = fc.integer({ min: 1, max: 14 }).map((quarters) => quarters / 4);
  const delays = fc.uniqueArray(hours, { minLength: 3, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(delays, hours, hours, hours, async (tiers, down, up, off) => {
      const doc = withValues(
        VARIED,
        [unit("Startup delays (h)", "g2"), tiers.toSorted((a, b) => a - b)],
        [unit("Startup costs ($)", "g2"), [10, 200, 3000]],
        [unit("Minimum downtime (h)", "g2"), Math.min(down, off + 1)],
        [unit("Minimum uptime (h)", "g2"), up],
        [unit("Initial status (h)", "g2"), -off],
        [unit("Commitment status", "g2"), [down <= off || null, true, null]],
        [LIMIT, [30, null, 30]],
      );
      const converted = convertVersion(doc, "0.4").doc;
      expect(findProblems(converted).filter(({ blocks }) => blocks)).toEqual([]);
      const [before, after] = [await solved(doc), await solved(converted)];
      expect(after.result.objective).toBeCloseTo(Number(before.result.objective), 4);
    }),
    { seed: 1, numRuns: 40 },
  );
}, 60_000);
