// Money reconciles: what is paid is what is received, and the devices' costs make up the total.
import fc from "fast-check";
import { assert, expect, test } from "vitest";
import { toObject } from "../src/instance/json.ts";
import type { BalanceItem } from "../src/schedule/analysis/balance-sheet.ts";
import { settle, sumSettled } from "../src/schedule/analysis/settlement.ts";
import { total } from "../src/schedule/analysis/steps.ts";
import { COST_KINDS } from "../src/schedule/costs.ts";
import { solve } from "../src/solve/solve.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { withExtendedPrices } from "../src/study/extended-prices.ts";
import { weightedResults } from "../src/study/figures.ts";
import { drawActual, drawScenarios } from "../src/study/forecast-errors.ts";
import { realTimeFigures } from "../src/study/money.ts";
import type { Solve } from "../src/study/price-commitment.ts";
import { expectSame, forRandom } from "./properties.ts";
import type { Raw, Shape } from "./random-instance.ts";
import { solvedCase } from "./solved.ts";

const SHAPE: Shape = { units: 3, steps: 4, extras: true, moreRules: true };
const ERRORS = { load: 0.2, renewables: 0.4, correlationHours: 1 };

const inline: Solve = (scenarios, settings, options) =>
  solve(scenarios, settings, { ...options, launch: launchInline });
const fileOf = (raw: Raw) => ({ name: "random.json", doc: toObject(raw) });

function expectBalanced(items: readonly BalanceItem[]) {
  const [paid, received] = ["paid", "received"].map((side) =>
    total(items.map((item) => (item.side === side ? item.amount : 0))),
  );
  expectSame(paid, received);
}

test("money reconciles at the usual and at extended prices, in one scenario or two", async () => {
  const seen = new Set<string>();
  await forRandom(80, SHAPE, async (raw, _, seed) => {
    const files = seed % 4 ? [fileOf(raw)] : drawScenarios(fileOf(raw), 2, { ...ERRORS, seed });
    const run = await solvedCase(...files.map(({ doc }) => doc));
    fc.pre(run.result.solution !== undefined);
    const result = await withExtendedPrices(run, { solve: inline });
    const parts = weightedResults({ ...run, result });
    assert(result.solution);
    const { cost, costs } = result.solution.verdict;
    const penalties = total(COST_KINDS.map(({ kind, penalty }) => (penalty ? costs[kind] : 0)));
    for (const money of [settle(parts), settle(parts, "extended")]) {
      assert(money);
      const all = sumSettled(money.devices);
      expectBalanced(money.balance);
      expectSame(money.congestionRent, money.balance.at(-1)?.amount ?? NaN);
      expectSame(
        money.loadPayments + money.surplusPayments,
        all.sales - all.purchases + money.congestionRent,
      );
      expectSame(all.cost + penalties, cost);
      for (const { kind, profit, makeWhole } of money.devices)
        if (kind === "thermal") expect(profit + makeWhole).toBeGreaterThan(-1e-6);
      for (const { name, amount } of money.balance) if (Math.abs(amount) > 1) seen.add(name);
    }
  });
  // The instances must have brought every item into play.
  expect([...seen].sort()).toMatchInlineSnapshot(`
    [
      "Charge for make-whole payments",
      "Charge for reserves",
      "Congestion rent",
      "Fixed load",
      "Less shed load",
      "Make-whole payments",
      "Revenue of price-sensitive loads",
      "Revenue of profiled units",
      "Revenue of storage units",
      "Revenue of thermal units",
      "Revenue of virtual transactions",
      "Shunts",
      "Surplus",
    ]
  `);
});

test("both settlements reconcile, and nothing is settled twice", async () => {
  let deviations = 0;
  await forRandom(25, SHAPE, async (raw, _, seed) => {
    const physical = fileOf({ ...raw, "Virtual transactions": {} });
    const runs = await Promise.all(
      [fileOf(raw), drawActual(physical, { ...ERRORS, seed })].map(({ doc }) => solvedCase(doc)),
    );
    fc.pre(runs.every(({ result }) => result.solution));
    const [dayAhead, [{ result: actual }]] = runs.map(weightedResults);
    const figures = realTimeFigures(dayAhead, actual);
    const both = figures.settlements;
    assert(both);
    expectBalanced(both.dayAheadBalance);
    expectBalanced(both.realTimeBalance);
    expectSame(figures.realTimeCost, runs[1].result.objective ?? NaN);
    for (const { dayAheadRevenue, realTimeRevenue, cost, profit } of both.devices) {
      expectSame(dayAheadRevenue + realTimeRevenue - cost, profit);
      if (Math.abs(realTimeRevenue) > 1) deviations++;
    }
    const same = realTimeFigures(dayAhead, dayAhead[0].result).settlements;
    assert(same);
    for (const device of same.devices) expectSame(device.realTimeRevenue, 0);
  });
  expect(deviations).toBeGreaterThan(25);
});
