import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { example, infeasible, OPTIMUM, workspace } from "./command.ts";

const SHORT = "--window 1 --look-ahead 0 --gap 0";

test("simulate writes solutions that check accepts, at the costs that it prints", async () => {
  const { run, path } = workspace({
    "real.json": example((x) => (x.Buses.City["Load (MW)"][1] += 9)),
  });
  const plain = await run("simulate a.json --window 1 --gap 0 --out s.json --json");
  expect([plain.status, plain.json().status, existsSync(path("s.json.checkpoint"))]).toEqual([
    0,
    "complete",
    false,
  ]);
  expect(plain.json().objective).toBeCloseTo(OPTIMUM, 3);
  expect(plain.json().windows[1]).toMatchObject({ firstStep: 2, status: "optimal" });
  const real = await run("simulate a.json --actual real.json --actual-out r.json --json");
  const checked = await run("check real.json --solution r.json --json");
  expect(checked.status).toBe(0);
  expect(checked.json().cost).toBeCloseTo(real.json().actualObjective, 2);
  const refused = await run("simulate a.json --actual-out r.json");
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("needs --actual")]);
});

test("the same command goes on after an edit, but not from a damaged window", async () => {
  const { run, write, path } = workspace({ "a.json": infeasible() });
  const command = `simulate a.json ${SHORT} --out s.json --json`;
  const first = await run(command);
  expect([first.status, existsSync(path("s.json"))]).toEqual([1, false]);
  expect(first.json()).toMatchObject({ status: "infeasible", objective: null, stepsDone: 2 });
  expect(first.json().conflicts[0].message).toContain("15 Jan 16:00–17:00");
  const second = path("s.json.checkpoint/2.window");
  writeFileSync(second, readFileSync(second).subarray(0, -9));
  write(
    "a.json",
    example((x) => (x.Parameters["Power balance penalty ($/MW)"] = -1)),
  );
  const resumed = await run(command);
  expect(resumed.stderr).toContain("2.window is damaged");
  expect(resumed.json()).toMatchObject({ status: "complete", resumed: 1 });
});

test("a killed run goes on from its last finished window", async () => {
  const { start, run } = workspace({
    "long.json": readFileSync("public/examples/four-weeks.json", "utf8"),
  });
  const command = "simulate long.json --look-ahead 0 --gap 0.05 --workers 1 --out s.json --json";
  const { child, printed, ended } = start(command);
  await printed("stderr", /window 3,/);
  child.kill("SIGKILL");
  await ended;
  const resumed = (await run(command)).json();
  expect([resumed.status, resumed.resumed >= 2, resumed.windows.length]).toEqual([
    "complete",
    true,
    28,
  ]);
  expect((await run("check long.json --solution s.json --json")).json().cost).toBeCloseTo(
    resumed.objective,
    0,
  );
});

test("simulate --each shares the batch folder, and tells its results from a solve's", async () => {
  const { run, read } = workspace({ "b.json": example() });
  const skipped = async (words: string) =>
    (await run(`${words} --each --json`)).json().results.map((row: any) => row.skipped);
  expect(await skipped(`simulate a.json ${SHORT}`)).toEqual([false]);
  expect(await skipped(`simulate a.json b.json ${SHORT}`)).toEqual([true, false]);
  expect(read("solutions/summary.csv").match(/,complete,/g)).toHaveLength(2);
  expect(await skipped("solve a.json")).toEqual([false]);
});
