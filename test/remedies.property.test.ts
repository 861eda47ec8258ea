// Every remedy is applied to the files as the page applies it, and the files are solved again.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { applyChanges } from "../src/instance/change.ts";
import { toObject, type JsonObject } from "../src/instance/json.ts";
import { findProblems, findScenarioProblems } from "../src/instance/problems.ts";
import { writeJson } from "../src/instance/write.ts";
import type { Rules } from "../src/schedule/schedule.ts";
import { remediesOf, remedyChanges } from "../src/solve/conflicts/remedy-changes.ts";
import { DEFAULT_SETTINGS, type Remedy } from "../src/solve/result.ts";
import { solve } from "../src/solve/solve.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { resolve } from "../src/system/resolve.ts";
import { forRandom } from "./properties.ts";
import { solveRaw, type Raw } from "./random-instance.ts";

// Remedies are checked within a time budget, which a busy machine must not use up.
vi.spyOn(performance, "now").mockReturnValue(0);

/** Solves the files as far as the first audited schedule, or the proof that there is none. */
async function hasSchedule(docs: JsonObject[], rules: Rules): Promise<boolean> {
  const problems = [...docs.flatMap((doc) => findProblems(doc)), ...findScenarioProblems(docs)];
  expect(problems.filter(({ blocks }) => blocks)).toEqual([]);
  const { status } = await solve(
    docs.map(resolve),
    { ...DEFAULT_SETTINGS, rules },
    {
      launch: (request, report) =>
        launchInline(request, (message) => {
          report(message);
          if (message.kind === "solution" || message.kind === "infeasible")
            throw new Error("Seen enough");
        }),
    },
  );
  expect(status).not.toBe("no-solution");
  return status !== "infeasible";
}

const applied = (docs: JsonObject[], remedy: Remedy) =>
  docs.map((doc, s) => applyChanges(doc, remedyChanges(remedy, s, doc)).doc);

/** Returns the remedies, of which a feasible instance has none. */
async function checkRemedies(raws: Raw[], rules: Rules): Promise<Remedy[]> {
  const docs = raws.map((raw) => toObject(raw));
  const { status, conflicts } = await solveRaw(raws, rules, 1);
  const remedies = conflicts.flatMap((conflict) => remediesOf(conflict, docs));
  expect(remedies.length > 0, "an infeasible instance has a remedy").toBe(status === "infeasible");
  for (const remedy of remedies) {
    const { message, effect } = remedy;
    const after = applied(docs, remedy);
    expect(after.map(writeJson), message).not.toEqual(docs.map(writeJson));
    const cured = await hasSchedule(after, rules);
    expect(effect, message).toBe(cured ? "complete" : "partial");
    expect(message).toMatch(cured ? /would make the instance feasible/ : /not enough on its own/);
  }
  return remedies;
}

const each = (section: Raw, change: (record: Raw) => unknown) =>
  Object.values<Raw>(section).forEach(change);

/** Ways to make a conflict likely. `n` is a random whole number. */
const TIGHTENINGS: ((raw: Raw, n: number) => void)[] = [
  (raw) => (raw.Parameters["Power balance penalty ($/MW)"] = -1),
  (raw, n) => {
    raw.Reserves.r1 = { Type: "spinning", "Amount (MW)": [n % 90, 0, n % 70, 10] };
    raw.Generators.g1["Reserve eligibility"] = raw.Generators.g2["Reserve eligibility"] = ["r1"];
  },
  (raw) => {
    raw.Parameters["Power balance penalty ($/MW)"] = [1000, -1, 1000, 1000];
    each(raw["Transmission lines"], (line) =>
      Object.assign(line, { "Flow limit penalty ($/MW)": -1, "Normal flow limit (MW)": 4 }),
    );
  },
  (raw, n) =>
    (raw.Generators.g1["Commitment status"] = [0, 1, 2, 3].map((t) => (n >> t) % 2 === 1)),
  (raw) => {
    raw.Generators.g2["Must run?"] = true;
    Object.assign(raw.Generators.g2, { "Initial status (h)": -1, "Initial power (MW)": 0 });
    raw.Generators.g2["Minimum downtime (h)"] = 3;
  },
  (raw, n) => {
    raw["Storage units"].s1 = {
      Bus: "b1",
      "Maximum level (MWh)": 80,
      "Charge cost ($/MW)": 0,
      "Discharge cost ($/MW)": 0,
      "Maximum charge rate (MW)": [5, 9, 3, 7],
      "Maximum discharge rate (MW)": 9,
      ...(n % 2
        ? { "Minimum level (MWh)": [0, 0, n % 30, 50] }
        : { "Last period minimum level (MWh)": 40 }),
    };
  },
  (raw) => {
    const limits = { "Minimum power (MW)": 8, "Maximum power (MW)": [9, 3, 4, 9] };
    raw.Generators.w1 = { Bus: "b1", Type: "Profiled", "Cost ($/MW)": 0, ...limits };
  },
];

test("a complete remedy makes the instance feasible, and a partial one does not", async () => {
  const seen: Remedy[] = [];
  await forRandom(40, { units: 3, steps: 4, extras: true }, async (raw, rules, seed) => {
    const tighten = (some: Raw, n: number) => TIGHTENINGS[n % TIGHTENINGS.length](some, n >> 3);
    tighten(raw, seed);
    const raws = [raw];
    if (seed % 3 === 0) {
      raws.push(structuredClone(raw));
      raws[1].Parameters["Scenario name"] = "s2";
      // The scenarios must agree on the initial conditions.
      if ((seed >> 8) % TIGHTENINGS.length !== 4) tighten(raws[1], seed >> 8);
    }
    const remedies = await checkRemedies(raws, rules);
    fc.pre(remedies.length > 0);
    seen.push(...remedies);
  });
  const complete = seen.filter(({ effect }) => effect === "complete");
  expect(new Set(complete.map(({ edits }) => edits[0].table)).size).toBe(7);
  expect(complete.some(({ edits }) => edits.some(({ scenario }) => scenario > 0))).toBe(true);
  expect(seen.length - complete.length).toBeGreaterThan(10);
});

test("the congested example with too large a reserve has complete and partial remedies", async () => {
  const raw = JSON.parse(readFileSync("public/examples/congested-day.json", "utf8"));
  const [reserve] = Object.values<Raw>(raw.Reserves);
  reserve["Shortfall penalty ($/MW)"] = -1;
  reserve["Amount (MW)"][0] = 1000;
  const remedies = await checkRemedies([raw], "format");
  const complete = remedies.filter(({ effect }) => effect === "complete");
  expect(complete.map(({ edits }) => edits[0].field)).toEqual([
    "Amount (MW)",
    "Shortfall penalty ($/MW)",
    "Ramp up limit (MW)",
  ]);
  expect(remedies.length).toBeGreaterThan(complete.length);
});
