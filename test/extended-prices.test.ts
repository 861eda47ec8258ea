import { expect, test } from "vitest";
import { toJson, type JsonObject } from "../src/instance/json.ts";
import type { Prices } from "../src/schedule/schedule.ts";
import { solve } from "../src/solve/solve.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { withExtendedPrices } from "../src/study/extended-prices.ts";
import { solvedCase } from "./solved.ts";

/** The peaker makes 10 to 50 MW at 30 $/MW, and costs $1,000 to start. */
function peakerCase(load: number[]) {
  const unit = (mw: number[], cost: number[], start: number, status: number) => ({
    Bus: "b",
    Type: "Thermal",
    "Production cost curve (MW)": mw,
    "Production cost curve ($)": cost,
    "Startup costs ($)": [start],
    "Initial status (h)": status,
    "Initial power (MW)": 0,
  });
  return toJson({
    Parameters: { Version: "0.4", "Time horizon (h)": load.length },
    Buses: { b: { "Load (MW)": load } },
    Generators: {
      base: unit([0, 100], [0, 1000], 0, 1),
      peaker: unit([10, 50], [300, 1500], 1000, -1),
    },
  }) as JsonObject;
}

async function extended(load: number[], signal?: AbortSignal) {
  const [run, windows] = [await solvedCase(peakerCase(load)), [] as number[]];
  const { solution } = await withExtendedPrices(run, {
    solve: (scenarios, settings, options) =>
      solve(scenarios, settings, { ...options, signal, launch: launchInline }),
    onWindow: (from) => windows.push(from),
  });
  const rounded = (prices: readonly Prices[] | undefined) =>
    prices && Array.from(prices[0].lmp[0], (price) => Number(price.toFixed(6)));
  return { usual: rounded(solution?.prices), extended: rounded(solution?.extendedPrices), windows };
}

test("a start reaches the extended price, spread over the unit's capacity", async () => {
  expect(await extended([80, 120, 80])).toEqual({
    usual: [10, 30, 10],
    extended: [10, 30 + 1000 / 50, 10],
    windows: [0],
  });
});

test("a long horizon is priced day by day, and a unit that runs on pays no second start", async () => {
  const load = Array.from({ length: 8 * 24 + 5 }, () => 80);
  // One peak lies within a day, one in the short last window, and one across midnight.
  for (const t of [30, 194, 71, 72]) load[t] = t === 71 ? 140 : 120;
  const prices = await extended(load);
  expect(prices.windows).toEqual([0, 24, 48, 72, 96, 120, 144, 168, 192]);
  const peaks: Record<number, number> = { 30: 50, 194: 50, 71: 50, 72: 30 };
  expect(prices.extended).toEqual(load.map((_, t) => peaks[t] ?? 10));
});

test("a stop leaves the result without extended prices", async () => {
  expect((await extended([80, 120], AbortSignal.abort())).extended).toBeUndefined();
});
