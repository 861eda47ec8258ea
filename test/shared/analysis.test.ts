// The numbers behind the charts, against solution files that UnitCommitment.jl wrote.
import { expect, test } from "vitest";
import { asObject, type Json } from "../../src/instance/json.ts";
import { dispatchLayers } from "../../src/schedule/analysis/dispatch.ts";
import { reserveBalances } from "../../src/schedule/analysis/reserves.ts";
import { resultTables } from "../../src/schedule/analysis/result-tables.ts";
import {
  scenarioResults,
  type ScenarioResult,
} from "../../src/schedule/analysis/scenario-result.ts";
import { fixedLoad, sumRows, total } from "../../src/schedule/analysis/steps.ts";
import { summarise } from "../../src/schedule/analysis/summary.ts";
import { unitEarnings, unitTotals } from "../../src/schedule/analysis/units.ts";
import { audit } from "../../src/schedule/audit.ts";
import { readSolution } from "../../src/schedule/read-solution.ts";
import { solved } from "../solved.ts";
import { sharedJson, sharedSystem } from "./reference.ts";

function expectBalanced(result: ScenarioResult) {
  const { steps } = result.system;
  const load = fixedLoad(result.system);
  for (const grouping of ["units", "merit", "kind"] as const) {
    const layers = dispatchLayers(result, grouping);
    expect(layers.length).toBeLessThan(20);
    sumRows(
      layers.map(({ values }) => values),
      steps,
    ).forEach((mw, t) => expect(mw).toBeCloseTo(load[t], 2));
  }
  for (const { required, held, shortfall } of reserveBalances(result)) {
    required.forEach((mw, t) => expect(held[t] + shortfall[t]).toBeGreaterThan(mw - 1e-3));
  }
  for (const { header, rowCount, row } of resultTables(result).values()) {
    expect(row(rowCount - 1)).toHaveLength(header.length);
  }
}

test.each([
  ["ucjl-tests/case14", ""],
  ["ucjl-tests/case14-flex", ""],
  ["ucjl-tests/case14-profiled", ""],
  ["ucjl-tests/case14-storage", ""],
  ["ucjl-tests/case14-sub-hourly", ""],
  ["matpower/case118_2017-02-01", ".gz"],
  ["published/storage-72h_2021_Q1_1", ".gz"],
])("the charts of %s agree with its solution file", (path, gz) => {
  const system = sharedSystem(`instances/${path}.json.gz`);
  const json = sharedJson(`solutions/${path.split("/")[1]}.solution.json${gz}`);
  const { schedules } = readSolution(json, [system], path);
  const [result] = scenarioResults([system], {
    schedules,
    verdict: audit([system], schedules, "format"),
  });
  const sum = (value: Json | undefined) => total(value as number[]);
  const stated = (key: string, name: string) => sum(asObject(json.get(key)).get(name));
  let starts = 0;
  for (const { name, index, energy, stepsOn } of unitTotals(result)) {
    expect(energy).toBeCloseTo(
      (stated("Thermal production (MW)", name) * system.stepMinutes) / 60,
      4,
    );
    expect(stepsOn).toBeCloseTo(stated("Is on", name), 2);
    const cost = stated("Thermal production cost ($)", name) + stated("Startup cost ($)", name);
    expect(unitEarnings(result, index).cost).toBeCloseTo(cost, 1);
    starts += stated("Switch on", name);
  }
  expect(summarise(result).starts).toBeCloseTo(starts, 2);
  expectBalanced(result);
});

test("dispatch meets the load in cases that mix every rule", async () => {
  let checked = 0;
  for (let i = 1; i <= 16; i++) {
    const { results } = await solved(sharedJson(`generated/case${i}.json`));
    results.forEach(expectBalanced);
    checked += results.length;
  }
  expect(checked).toBeGreaterThan(8);
});
