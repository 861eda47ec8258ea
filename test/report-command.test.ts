import { expect, test } from "vitest";
import { example, OPTIMUM, workspace } from "./command.ts";

test("report prices a bare solution, groups it, and writes the report", async () => {
  const { run, read, write } = workspace({ "a.json": example() });
  await run("solve a.json --out s.json --quiet");
  const stated = (await run("report a.json --solution s.json --json")).json();
  expect(stated.cost).toBeCloseTo(OPTIMUM, 2);
  expect(Object.keys(stated.energyMWh)).toEqual(["Coal", "Gas", "Oil"]);

  const entries = Object.entries(JSON.parse(read("s.json")));
  write("bare.json", Object.fromEntries(entries.filter(([key]) => !/LMP|price/.test(key))));
  const priced = await run("report a.json --solution bare.json --by area --out r.html --json");
  expect(priced.status).toBe(0);
  expect(priced.json().loadPayments).toBeCloseTo(stated.loadPayments, 2);
  expect(read("r.html")).toContain("Totals by area");
});

test.each([
  ["report a.json", /needs --solution/],
  ["report a.json --solution s.json --out r.csv", /must end in \.xlsx or \.html/],
  ["report a.json --solution s.json --by Owner", /no device has the label/],
  ["report a.json --solution a.json", /not a solution/],
])("%s is refused", async (words, reason) => {
  const { status, stderr } = await workspace({ "a.json": example() }).run(words);
  expect([status, stderr]).toEqual([2, expect.stringMatching(reason)]);
});
