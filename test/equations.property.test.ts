// The equations that a reader is shown, against the solver's prices and against solving again.
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildModel } from "../src/model/model.ts";
import { columnsOf } from "../src/model/schedule-columns.ts";
import { shownPrices } from "../src/schedule/analysis/price-units.ts";
import { solveFixed } from "../src/solve/fixed-lp.ts";
import { equationsOf } from "../src/study/equations/equations.ts";
import { excerptOf } from "../src/study/equations/excerpt.ts";
import { hasEquations } from "../src/study/equations/selection.ts";
import { stateModel } from "../src/study/equations/stated-model.ts";
import { Vocabulary } from "../src/study/equations/vocabulary.ts";
import { PART_IDS } from "../src/system/parts.ts";
import { withCandidates } from "./plain-investment.ts";
import { forRandom, highs } from "./properties.ts";
import { randomInstance, solveRaw, systemOf, type Raw } from "./random-instance.ts";

const SHAPE = { units: 3, steps: 4, extras: true, moreRules: true };
const TABLES = PART_IDS.filter(hasEquations);

/** A third each: as it is, with candidates, and as two weighted scenarios of quarter hours. */
function varied(raw: Raw, seed: number): Raw[] {
  if (seed % 3 === 0) return [raw];
  if (seed % 3 === 1) return [withCandidates(raw, seed)];
  return [1, 3].map((weight) => {
    const own = structuredClone(raw);
    delete own.Parameters["Time horizon (h)"];
    Object.assign(own.Parameters, {
      "Time horizon (min)": 15 * SHAPE.steps,
      "Time step (min)": 15,
      "Scenario name": `s${weight}`,
      "Scenario weight": weight,
    });
    for (const bus of Object.values<Raw>(own.Buses)) {
      const load = bus["Load (MW)"];
      const scaled = (mw: number) => mw * (0.9 + 0.05 * weight);
      bus["Load (MW)"] = Array.isArray(load) ? load.map(scaled) : scaled(load);
    }
    return own;
  });
}

async function stated(raws: Raw[], rules, block = { from: 0, to: SHAPE.steps }) {
  const result = await solveRaw(raws, rules);
  fc.pre(!!result.solution);
  const excerpt = excerptOf({ systems: raws.map(systemOf), rules, result }, block);
  return { solution: result.solution, model: await stateModel(excerpt, async () => highs) };
}

function* everySheet(model) {
  for (const [scenario, system] of model.systems.entries())
    for (const table of TABLES)
      for (const [row, { name }] of system[table].entries())
        for (let t = model.shown.from; t < model.shown.to; t++) {
          const subject = { table, name, scenario, step: t + model.offset };
          yield { ...subject, row, sheet: equationsOf(model, subject, true) };
        }
}

const constraintsOf = (sheet) => sheet.groups.flatMap(({ constraints }) => constraints);

test("every family of rows has a title, and every variable a symbol", () => {
  const [rows, columns] = [new Set<string>(), new Set<string>()];
  for (let seed = 1; seed <= 60; seed++) {
    const system = systemOf(withCandidates(randomInstance(seed, { ...SHAPE, steps: 6 }), seed));
    const { milp, scenarios } = buildModel([system], "format", { labelled: true });
    for (let flowgate = 0; flowgate < system.lines.length + system.interfaces.length; flowgate++)
      for (const direction of [1, -1] as const)
        scenarios[0].limits.add({ flowgate, contingency: undefined, step: 0, direction });
    for (const { rule } of milp.labels.rows) rows.add(rule);
    for (const { rule } of milp.labels.columns) columns.add(rule);
  }
  expect(rows.size).toBeGreaterThan(60);
  // A rule that no random instance reaches is still found, if the model spells its name out.
  for (const file of readdirSync("src/model", { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".ts") || file.startsWith("files")) continue;
    const calls = /\.(row|variable|binary)\(\s*"(\w+)"/g;
    for (const [, call, rule] of readFileSync(`src/model/${file}`, "utf8").matchAll(calls))
      (call === "row" ? rows : columns).add(rule);
  }
  const named = Array.from({ length: 20 }, (_, i) => ({ name: `n${i}` }));
  const words = new Vocabulary({ reserves: named, contingencies: named } as never);
  expect([...rows].filter((rule) => !words.family(rule).table)).toEqual([]);
  // The other two are the solver's own, and are in no device's equations.
  expect([...columns].filter((rule) => !words.variable(rule).table).sort()).toEqual([
    "nextMw",
    "unused",
  ]);
});

test("every row is shown, with the run's values and the run's prices", () =>
  forRandom(12, SHAPE, async (raw, rules, seed) => {
    const { solution, model } = await stated(varied(raw, seed), rules);
    const shown = new Set<string>();
    for (const { table, row, scenario, step, sheet } of everySheet(model)) {
      const system = model.systems[scenario];
      const prices = shownPrices({ system, prices: solution.prices[scenario] });
      const constraints = constraintsOf(sheet);
      expect(sheet.warnings).toEqual([]);
      for (const { rule, device, step: own, slack, shadowPrice } of constraints) {
        shown.add(`${rule} ${device} ${own - 1}`);
        if (slack < 0 || (slack > 0 && shadowPrice))
          expect.fail(`${rule}: ${slack}, ${shadowPrice}`);
      }
      const priceOf = (rules: RegExp) =>
        constraints.reduce((sum, c) => sum + (rules.test(c.rule) ? c.shadowPrice : 0), 0);
      if (table === "buses") expect(sheet.price.value).toBeCloseTo(prices.lmp[row][step], 3);
      if (table === "reserves" && system.reserves[row].parent === undefined)
        expect(priceOf(/^upReserve/)).toBeCloseTo(prices.reserveUp[row][step], 3);
      if (table === "interfaces" || (table === "lines" && !system.lines[row].investment)) {
        const flowgate = table === "lines" ? row : system.lines.length + row;
        const own = prices.limits.filter((l) => l.flowgate === flowgate && l.step === step);
        const total = own.reduce((sum, limit) => sum + limit.shadowPrice, 0);
        expect(priceOf(/wardFlow|^interface(Upper|Lower)/)).toBeCloseTo(total, 3);
      }
    }
    const hidden = model.model.milp.labels.rows.filter(
      ({ rule, device, step }) =>
        !shown.has(`${rule} ${device} ${step}`) && !/wardFlowWithout/.test(rule),
    );
    expect(hidden).toEqual([]);
  }));

test("moving a bound changes the cost by its shadow price", async () => {
  const MOVE = 0.002;
  const counts = { exact: 0, corner: 0 };
  const reached = new Set<string>();
  await forRandom(12, SHAPE, async (raw, rules, seed) => {
    const { solution, model } = await stated(varied(raw, seed), rules);
    reached.add(rules).add(`${model.systems.length} scenarios`);
    const priced = new Map();
    for (const { scenario, sheet } of everySheet(model)) {
      for (const c of constraintsOf(sheet).filter(({ shadowPrice }) => shadowPrice))
        priced.set(`${c.rule} ${c.device} ${c.step} ${scenario}`, { ...c, scenario });
    }
    const { milp, scenarios } = model.model;
    const held = columnsOf(model.model, solution.schedules).map((x, j) =>
      milp.integer[j] ? x : NaN,
    );
    const cost = () => solveFixed(highs, milp, held)?.objective ?? Infinity;
    const base = cost();
    expect(base).toBeCloseTo(solution.verdict.cost, 3);
    const stride = Math.ceil(priced.size / 12);
    for (const c of [...priced.values()].filter((_, i) => i % stride === 0)) {
      const isIt = ({ rule, device, step, scenario }) =>
        rule === c.rule && device === c.device && step === c.step - 1 && scenario === c.scenario;
      const row = milp.labels.rows.findIndex(isIt);
      const index = row < 0 ? milp.labels.columns.findIndex(isIt) : row;
      const [lower, upper] = row < 0 ? [milp.lower, milp.upper] : [milp.rowLower, milp.rowUpper];
      const isUpper = c.relation === "≤" && Math.abs(c.left.value - c.right.value) < 1e-3;
      const hours = c.unit === "MW" ? model.horizon.stepMinutes / 60 : 1;
      /** In $/MWh of the scenario: the cost of loosening an inequality, or raising an equation. */
      const slope = (by: number) => {
        const before = [lower[index], upper[index]];
        if (c.relation === "=" || isUpper) upper[index] += by;
        if (!isUpper) lower[index] += c.relation === "=" ? by : -by;
        const change = cost() - base;
        [lower[index], upper[index]] = before;
        return change / by / hours / scenarios[c.scenario].scenario.probability;
      };
      const [ahead, behind] = [slope(MOVE), slope(-MOVE)];
      const claimed = c.relation === "=" ? c.shadowPrice : -c.shadowPrice;
      // At a corner of the cost the two slopes differ, and the price must lie between them.
      expect(ahead, c.rule).toBeGreaterThan(claimed - 0.01);
      expect(behind, c.rule).toBeLessThan(claimed + 0.01);
      counts[ahead - claimed < 0.01 ? "exact" : "corner"]++;
    }
  });
  expect([...reached].sort()).toEqual(["1 scenarios", "2 scenarios", "format", "pglib", "ucjl"]);
  expect(counts.exact).toBeGreaterThan(counts.corner);
});

test("a block of a long horizon has the whole model's rows and the run's prices", () =>
  forRandom(4, { ...SHAPE, units: 2, steps: 24, extras: false }, async (raw, rules) => {
    const block = { from: 18, to: 21 };
    const { model } = await stated([raw], rules, block);
    const source = { systems: [systemOf(raw)], rules };
    const build = (steps) => stateModel(excerptOf(source, steps), async () => highs);
    const [whole, part] = [await build({ from: 0, to: 24 }), await build(block)];
    for (const { sheet } of everySheet(model)) expect(sheet.warnings).toEqual([]);
    for (const { sheet, ...subject } of everySheet(part))
      expect(sheet.groups).toEqual(equationsOf(whole, subject, true).groups);
  }));
