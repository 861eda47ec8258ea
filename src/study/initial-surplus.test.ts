import { expect, test } from "vitest";
import { toObject } from "../instance/json.ts";
import { resolve } from "../system/resolve.ts";
import { cutPeriod } from "./cut-period.ts";
import { initialSurplusWarnings } from "./initial-surplus.ts";

const docWith = (load: number[], unit = {}) =>
  toObject({
    Parameters: { Version: "0.4", "Time horizon (h)": 2 },
    Buses: { b: { "Load (MW)": load } },
    Generators: {
      g: {
        Bus: "b",
        Type: "Thermal",
        "Production cost curve (MW)": [20, 200],
        "Production cost curve ($)": [400, 4000],
        "Ramp down limit (MW)": 30,
        "Shutdown limit (MW)": 50,
        "Initial status (h)": 5,
        "Initial power (MW)": 180,
        ...unit,
      },
      river: {
        Bus: "b",
        Type: "Profiled",
        "Cost ($/MW)": 0,
        "Minimum power (MW)": 10,
        "Maximum power (MW)": 40,
      },
    },
  });
const warnings = (...args: Parameters<typeof docWith>) =>
  initialSurplusWarnings(resolve(docWith(...args)));

test("a unit that cannot ramp down to the first step's load is named as the cause", () => {
  expect(warnings([100, 100])[0]).toMatch(/at 150(\.0)? MW or more.*can take 90(\.0)? MW/);
  expect(warnings([160, 100])).toEqual([]);
});

test("a unit that may stop at once forces nothing, unless its uptime holds it", () => {
  const free = { "Shutdown limit (MW)": 200 };
  expect(warnings([100, 100], free)).toEqual([]);
  expect(warnings([100, 100], { ...free, "Minimum uptime (h)": 6 })).toHaveLength(1);
});

test("a period that keeps the initial conditions of a busier hour says so", () => {
  const file = { name: "f.json", doc: docWith([190, 100]), notes: [] };
  const notesFrom = (from: number) => cutPeriod([file], { from, to: from + 1 })[0].notes.join();
  expect(notesFrom(0)).not.toContain("force a surplus");
  expect(notesFrom(1)).toContain("force a surplus");
});
