import { describe, expect, it } from "vitest";
import { audit } from "../src/schedule/audit.ts";
import { joinTables, meanTables, sliceTables } from "../src/schedule/tables.ts";
import { windowOf } from "../src/system/window.ts";
import fc from "fast-check";
import { expectSame, forRandom } from "./properties.ts";
import { solveRaw, systemOf } from "./random-instance.ts";

describe("windows of time", () => {
  it("cut a schedule into parts that obey the rules, add up to its cost and join again", () =>
    forRandom(25, { units: 3, steps: 6, extras: true }, async (raw, _, seed) => {
      // Flexiramp looks one step ahead, so a window lacks the requirement of its last step.
      for (const reserve of Object.values<any>(raw.Reserves ?? {})) reserve.Type = "spinning";
      const { solution } = await solveRaw(raw);
      fc.pre(solution !== undefined);
      const [system, [whole]] = [systemOf(raw), solution.schedules];
      const seam = 1 + (seed % (system.steps - 1));
      const windows = [
        { from: 0, to: seam },
        { from: seam, to: system.steps },
      ];
      const parts = windows.map((window) => sliceTables(whole, window));
      const verdicts = windows.map((window, i) =>
        audit([windowOf(system, window, whole)], [parts[i]], "format"),
      );
      expect(verdicts.flatMap(({ violations }) => violations)).toEqual([]);
      expectSame(verdicts[0].cost + verdicts[1].cost, solution.verdict.cost);
      expect(joinTables(parts)).toEqual(whole);
    }));

  it("keep the initial conditions of the whole system unless a schedule is given", () => {
    const system = systemOf({
      Parameters: { Version: "0.4", "Time horizon (h)": 3 },
      Buses: { b: { "Load (MW)": [1, 2, 3] } },
      Generators: {
        g: {
          Bus: "b",
          "Production cost curve (MW)": [0, [7, 8, 9]],
          "Production cost curve ($)": [0, 90],
          "Initial status (h)": -5,
          "Initial power (MW)": 0,
        },
      },
    });
    const { buses, thermal, steps } = windowOf(system, { from: 1, to: 3 });
    expect([steps, buses[0].load]).toEqual([2, [2, 3]]);
    expect(thermal[0]).toMatchObject({ initialStatus: -5, maxPower: [8, 9] });
    expect(thermal[0].curve[1]).toEqual({ mw: [8, 9], cost: 90 });
  });
});

it("takes the weighted mean of tables at any depth, and keeps shared values exact", () => {
  const of = (...values: number[]) => ({ nested: [{ table: [Float64Array.from(values)] }] });
  const mean = meanTables([of(1, 0, Infinity), of(1, 10, Infinity)], [0.3, 0.7]);
  expect(mean).toEqual(of(1, 7, Infinity));
});
