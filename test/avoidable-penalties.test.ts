// The last stage of the search. A wide gap and a poor warm start leave the penalty to it alone.
import { expect, test } from "vitest";
import { DEFAULT_SETTINGS, type WarmStart } from "../src/solve/result.ts";
import { solve } from "../src/solve/solve.ts";
import { launchInline } from "../src/solve/workers/launch-inline.ts";
import { margin } from "./properties.ts";
import { randomInstance, systemOf, tuned, type Raw } from "./random-instance.ts";

const unit = (Bus: string, mw: number[], perMw: number, more: object = {}) => ({
  Bus,
  Type: "Thermal",
  "Production cost curve (MW)": mw,
  "Production cost curve ($)": mw.map((x) => x * perMw),
  "Initial status (h)": -5,
  "Initial power (MW)": 0,
  ...more,
});

/** The load at B is 100 MW but in step 3. A peaker there can start, for `startup` in $. */
const system = (peak: number, startup = 100, more: Raw = {}): Raw => ({
  Parameters: { Version: "0.4", "Time horizon (h)": 6 },
  Buses: { A: { "Load (MW)": 0 }, B: { "Load (MW)": [100, 100, peak, 100, 100, 100] } },
  Generators: {
    base: unit("A", [50, 120], 100, { "Reserve eligibility": more.Reserves ? ["r"] : [] }),
    peaker: unit("B", [5, 30], 120, { "Startup costs ($)": [startup], "Minimum uptime (h)": 2 }),
  },
  ...more,
});

const AB = { "Source bus": "A", "Target bus": "B", "Susceptance (S)": 1 };
const line = (more: object) => ({ "Transmission lines": { AB: { ...AB, ...more } } });
const reserve = { r: { Type: "spinning", "Amount (MW)": 10, "Shortfall penalty ($/MW)": 500 } };
const north = {
  Branches: { AB: 1 },
  "Net flow upper limit (MW)": 110,
  "Flow limit penalty ($/MW)": 500,
};

const started = (peaker: number): WarmStart => ({
  commitment: new Map([
    ["base", new Float64Array(6).fill(1)],
    ["peaker", new Float64Array(6).fill(peaker)],
  ]),
  limits: [],
});

async function solveLoosely(raws: Raw[], warmStart: WarmStart | undefined, off = false) {
  const tuning = tuned({ search: { exactUpToColumns: 0 }, penalties: off ? { maxRounds: 0 } : {} });
  const settings = { ...DEFAULT_SETTINGS, gap: 0.5 };
  const result = await solve(raws.map(systemOf), settings, {
    launch: launchInline,
    tuning,
    warmStart,
  });
  expect(result.failure).toBeUndefined();
  return { ...result, kinds: result.solution?.verdict.penalties.map(({ kind }) => kind) ?? [] };
}

test.each<[string, Raw[], number]>([
  ["shed load", [system(122)], 0],
  ["a surplus", [system(53)], 1],
  ["a shortfall", [system(112, 100, { Reserves: reserve })], 0],
  [
    "an overload",
    [system(112, 100, line({ "Normal flow limit (MW)": 110, "Flow limit penalty ($/MW)": 500 }))],
    0,
  ],
  [
    "an interface's overflow",

    [system(112, 100, { ...line({}), Interfaces: { north } })],
    0,
  ],
  ["load shed in one of two scenarios", [system(100), system(122)], 0],
])("%s inside the gap is avoided", async (_, raws, peaker) => {
  const [before, after] = [
    await solveLoosely(raws, started(peaker), true),
    await solveLoosely(raws, started(peaker)),
  ];
  expect(before.kinds).not.toEqual([]);
  expect(after).toMatchObject({ status: "optimal", kinds: [] });
  expect(after.objective).toBeLessThan(before.objective);
});

test("a penalty that is cheaper than a start stays", async () => {
  const result = await solveLoosely([system(122, 5000)], started(0));
  expect(result.kinds).toEqual(["shed"]);
  expect(result.objective).toBeCloseTo(620 * 100 + 2 * 1000);
});

test("on random instances it never raises the cost, and lowers some", async () => {
  let lowered = 0;
  for (let seed = 1; seed <= 8; seed++) {
    const raws = [randomInstance(seed, { units: 6, steps: 6, extras: seed % 2 === 0 })];
    const names = Object.keys(raws[0].Generators);
    const allOn = new Map(names.map((name) => [name, new Float64Array(6).fill(1)]));
    const warmStart = { commitment: allOn, limits: [] };
    const before = await solveLoosely(raws, warmStart, true);
    if (before.objective === null) continue;
    const { objective, bound } = await solveLoosely(raws, warmStart);
    expect(objective).toBeLessThanOrEqual(before.objective);
    expect(objective).toBeGreaterThanOrEqual(bound - margin(bound));
    if (objective < before.objective - margin(objective)) lowered++;
  }
  expect(lowered).toBeGreaterThan(0);
});
