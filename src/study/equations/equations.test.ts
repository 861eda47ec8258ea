import { expect, test } from "vitest";
import { example } from "../../../test/command.ts";
import { solveRaw, systemOf } from "../../../test/random-instance.ts";
import { simulateRaw } from "../../../test/simulated.ts";
import { equationsAt, findSubject } from "./request.ts";
import type { EquationsRequest } from "./types.ts";
import { Vocabulary } from "./vocabulary.ts";
import { equationsLatex, equationsText } from "./write.ts";

function ask(raw, request: EquationsRequest, result?) {
  const systems = [systemOf(raw)];
  const subject = findSubject(systems, request);
  return equationsAt({ systems, rules: "format", result }, subject, request.allTerms);
}
const text = async (...args: Parameters<typeof ask>) => equationsText(await ask(...args));
const solved = await solveRaw(example());

test("without a run, a unit has its equations alone", async () => {
  const raw = example((x) => (x.Generators.Coal["Ramp up limit (MW)"] = 45));
  const written = await text(raw, { device: "Coal", step: 3 });
  expect(written).toContain("1,500 u(t) + 3,000 v(t) + 20 q[1](t)");
  expect(written).toContain("q[1](t) − q[1](t−1) ≤ 45 u(t) + 195 v(t)");
  expect(written).toMatch(/ramp up limit \(from 15 Jan 17:00\):\n +q\[1\]\(t\+1\) − q\[1\]\(t\) ≤/);
  expect(written).not.toMatch(/Shadow price|Binds|Slack/);
});

test("a unit that is forced on pays its no-load cost and its start as a constant", async () => {
  const raw = example((x) => (x.Generators.Gas["Must run?"] = true));
  const { Gas } = raw.Generators;
  const [noLoad, start] = [Gas["Production cost curve ($)"][0], Gas["Startup costs ($)"][0]];
  const result = await solveRaw(raw);
  const costs = await Promise.all(
    [1, 2].map(async (step) => (await ask(raw, { device: "Gas", step }, result)).objective),
  );
  expect(costs.map(({ value }) => value)).toEqual([noLoad + start, noLoad]);
  expect(costs[1].constant).toBe(noLoad);
});

test("the guide's lesson: a line's price and a shift factor make a bus's price", async () => {
  expect(await text(example(), { device: "North-City", step: 5 }, solved)).toContain(
    "140 ≤ 140 MW. Binds. Shadow price 90.00 $/MWh. One more MW of limit would save up to $90.00.",
  );
  const bus = await text(example(), { device: "City", step: 5 }, solved);
  expect(bus).toContain("The price at City is 80.00 $/MWh.");
  expect(bus).toContain("One more MW of load at North would cost at least $20.00.");
  expect(bus).toContain("Moving one MW of load from North to City would cost at least $60.00.");
});

test("a schedule without prices gets those of the next MW", async () => {
  const result = { solution: { ...solved.solution, prices: undefined } };
  const { price, warnings } = await ask(example(), { device: "City", step: 5 }, result);
  expect([price?.value.toFixed(4), warnings]).toEqual(["80.0000", []]);
});

test("a dispatch that is not the cheapest, and prices of another problem, are named", async () => {
  const solution = structuredClone(solved.solution);
  solution.schedules[0].production[1][4] -= 10;
  solution.schedules[0].production[2][4] += 10;
  solution.prices[0].lmp[2][4] = 7;
  const { warnings } = await ask(example(), { device: "Gas", step: 5 }, { solution });
  expect(warnings.join()).toMatch(/cheapest dispatch.*differ from the run's prices/);
});

test("a simulation is priced window by window", async () => {
  const { dayAhead } = await simulateRaw(example(), { window: 2, lookAhead: 4 });
  const simulation = { windows: [0, 2, 4].map((from) => ({ from, to: from + 2 })) };
  const sheet = await ask(example(), { device: "City", step: 4 }, { ...dayAhead, simulation });
  expect(sheet.price?.value).toBeCloseTo(dayAhead.solution.prices[0].lmp[2][3], 6);
  expect(sheet.notes.at(-1)).toContain("15 Jan 16:00–18:00");
});

test("a long sum keeps the device's own term, and a name stays text", async () => {
  const name = "a_b}\\end $&";
  const raw = example((x) => {
    const wind = (mw: number) => ({
      Bus: "City",
      Type: "Profiled",
      "Cost ($/MW)": 0,
      "Maximum power (MW)": mw,
    });
    for (let i = 0; i < 30; i++) x.Generators[`w${i}`] = wind(2);
    x.Generators[name] = wind(0.1);
  });
  const result = await solveRaw(raw);
  const balance = async (allTerms: boolean) => {
    const { groups } = await ask(raw, { device: name, allTerms }, result);
    return groups.flatMap(({ constraints }) => constraints).find(({ rule }) => rule === "balance")
      .left;
  };
  const [short, long] = [await balance(false), await balance(true)];
  expect([short.terms.length, short.omitted, short.value]).toEqual([8, long.terms.length - 8, 110]);
  expect(short.terms.at(-1)).toMatchObject({ symbol: { letter: "p" }, value: expect.any(Number) });
  expect(short.terms.filter(({ symbol }) => symbol.letter === "p" && !symbol.device)).toHaveLength(
    1,
  );
  expect(equationsLatex(await ask(raw, { device: "City", allTerms: true }))).toContain(
    "p_{\\text{a\\_b\\}\\textbackslash{}end \\$\\&},t}",
  );
});

test("a name in two tables needs its table, and gets only that one's rows", async () => {
  const raw = example((x) => (x.Generators = { ...x.Generators, North: x.Generators.Gas }));
  expect(() => ask(raw, { device: "North" })).toThrow(/"North" is in .*choose one with table/);
  expect(await text(raw, { device: "North", table: "buses" })).not.toContain("On and off");
  expect(await text(raw, { device: "North", table: "thermal" })).not.toContain(
    "Load shed at a bus",
  );
  expect(() => ask(raw, { device: "Gas", step: 7 })).toThrow("from 1 to 6, not 7");
  expect(() => ask(raw, { device: "Gas", scenario: "wet" })).toThrow("scenario must be one of");
});

test("a rule that has no words yet is shown under its own name", () => {
  const words = new Vocabulary(systemOf(example()));
  expect(words.family("waterBudget")).toMatchObject({ group: "Other rules", title: "waterBudget" });
  expect(words.variable("spill")).toMatchObject({ letter: "x", mark: "spill" });
});
