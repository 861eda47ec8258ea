// What UnitCommitment.jl and earlier releases expect of a solution file.
import { expect, test } from "vitest";
import { solved } from "../../test/solved.ts";
import { asList, asObject, toObject, valueAt, type JsonObject } from "../instance/json.ts";
import { resolveScenarios } from "../system/scenarios.ts";
import { CORRIDOR, corridorWith } from "./analysis/corridor.test-data.ts";
import { audit } from "./audit.ts";
import { readSolution } from "./read-solution.ts";
import { writeSolution } from "./write-solution.ts";

async function written(files: Record<string, object>) {
  const docs = Object.entries(files).map(([name, content]) => ({ name, doc: toObject(content) }));
  const scenarios = resolveScenarios(docs);
  const { solution } = (await solved(...docs.map(({ doc }) => doc))).result;
  if (!solution) throw new Error("There is no schedule");
  return { scenarios, solution, file: writeSolution(scenarios, solution) };
}

const scenario = (peak: number, name?: string) => ({
  ...CORRIDOR,
  Parameters: { ...CORRIDOR.Parameters, "Scenario name": name },
  Buses: { ...CORRIDOR.Buses, B: { "Load (MW)": [50, 80, peak, 40] } },
});

const rekeyed = (file: JsonObject, keys: string[]): JsonObject =>
  new Map([...file.values()].map((value, s) => [keys[s], value] as const).reverse());

test.each([
  [undefined, ["high", "low"], ["s1 (1)", "s1 (2)"]],
  ["s2", ["high", "s2"], ["s1", "s2"]],
  ["high", ["high (1)", "high (2)"], ["s1", "high"]],
  ["s1", ["high", "s1"], ["s1 (1)", "s1 (2)"]],
])("beside %s, an unnamed scenario is keyed %j and read as %j too", async (name, keys, oldKeys) => {
  const { scenarios, solution, file } = await written({
    "high.json": scenario(140),
    "low.json.gz": scenario(100, name),
  });
  expect([...file.keys()]).toEqual(keys);
  for (const spelling of [keys, oldKeys]) {
    const { schedules } = readSolution(rekeyed(file, spelling), scenarios, "s.json");
    expect(audit(scenarios, schedules, "format")).toMatchObject({
      violations: [],
      cost: expect.closeTo(solution.verdict.cost, 4),
    });
  }
  expect(() => readSolution(rekeyed(file, ["a", "b"]), scenarios, "s.json")).toThrow(
    `scenario ${keys[0]} is missing`,
  );
});

test("flexiramp is covered in every step of the file, at no cost in the last", async () => {
  const eligible = { "Reserve eligibility": ["flex"] };
  const product = { Type: "flexiramp", "Amount (MW)": [5, 6, 7, 8], "Shortfall penalty ($/MW)": 3 };
  const { scenarios, solution, file } = await written({
    "a.json": {
      ...corridorWith({ cheap: eligible, dear: eligible }),
      Reserves: { flex: product, unserved: product },
    },
  });
  for (const side of ["Up", "Down"]) {
    const shortfall = (name: string) =>
      asList(valueAt(file, [`${side}-flexiramp shortfall (MW)`, name]));
    for (const name of ["flex", "unserved"]) {
      const offers = asObject(valueAt(file, [`${side}-flexiramp (MW)`, name]));
      product["Amount (MW)"].forEach((amount, t) => {
        const rows = [...offers.values(), shortfall(name)];
        const covered = rows.reduce((sum: number, row) => sum + Number(asList(row)[t]), 0);
        expect(covered).toBeGreaterThan(amount - 1e-6);
      });
    }
    expect(shortfall("flex")[3]).toBe(0);
  }
  const { schedules } = readSolution(file, scenarios, "s.json");
  expect(audit(scenarios, schedules, "format").cost).toBeCloseTo(solution.verdict.cost, 4);
  expect(schedules[0].offers[0].up.map((row) => row[3])).toEqual([0, 0]);
});
