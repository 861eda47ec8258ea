// Drawn forecast errors and their settlement, on the command line.
import { expect, test } from "vitest";
import { OPTIMUM, workspace } from "./command.ts";

test("convert draws scenarios, each into a file of its own", async () => {
  const { run, read } = workspace();
  const { stderr } = await run("convert a.json b.json --scenarios 2 --seed 7 --load-error 0.05");
  expect(stderr).toMatch(/errors of 5% .* seed 7\.\nWrote b-s1.json\nWrote b-s2.json/);
  const { Parameters } = JSON.parse(read("b-s2.json"));
  expect(Parameters).toMatchObject({ "Scenario name": "s2", "Scenario weight": 0.5 });
  const stray = await run("convert a.json b.json --seed 7");
  expect([stray.status, stray.stderr]).toEqual([2, expect.stringMatching(/--seed needs/)]);
}, 60_000);

test("report settles at extended prices, and in two markets", async () => {
  const { run } = workspace();
  await run("convert a.json real.json --forecast-errors");
  await run("solve a.json --gap 0 --out s.json");
  const { objective } = (await run("solve real.json --gap 0 --out r.json --json")).json();
  const options = "--extended-prices --actual real.json --actual-solution r.json --json";
  const { realTime, extended } = (await run(`report a.json --solution s.json ${options}`)).json();
  expect(objective).not.toBeCloseTo(OPTIMUM, 0);
  expect(realTime.errorCost).toBeCloseTo(objective - OPTIMUM, 2);
  expect(realTime.settlements.devices).toHaveLength(extended.devices.length);
}, 60_000);
