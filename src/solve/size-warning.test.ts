import { expect, test } from "vitest";
import { toObject } from "../instance/json.ts";
import { modelSizeExcess } from "../model/files/model-size.ts";
import { resolve } from "../system/resolve.ts";
import { windowOf } from "../system/window.ts";
import { DEFAULT_SETTINGS } from "./result.ts";
import { tooLargeToSolve } from "./size-warning.ts";
import { solve } from "./solve.ts";
import { launchInline } from "./workers/launch-inline.ts";
import { TUNING } from "./tuning.ts";

const rows = (count: number, row: (i: number) => object) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`r${i}`, row(i)]));

function caseOf({ units = 1, buses = 1, hours = 24, candidate = false }) {
  const unit = (i: number) => ({
    Bus: "r0",
    Type: "Thermal",
    "Production cost curve (MW)": [60, 100],
    "Production cost curve ($)": [1000, 1100 + i],
    "Initial status (h)": -1,
    "Initial power (MW)": 0,
    ...(candidate && i === 0 && { "Investment cost ($)": 1000 }),
  });
  return resolve(
    toObject({
      Parameters: { Version: "0.5", "Time horizon (h)": hours },
      Buses: rows(buses, () => ({ "Load (MW)": 170 })),
      Generators: rows(units, unit),
    }),
  );
}

test("a year of a hundred units needs no warning, since it is solved in windows", () => {
  expect(tooLargeToSolve([caseOf({ units: 100, hours: 8760 })])).toBeUndefined();
});

test("with a candidate it is one model, and a rolling horizon is not advised", () => {
  const warning = tooLargeToSolve([caseOf({ units: 20, hours: 8760, candidate: true })]);
  expect(warning).toMatch(/0.88 million variables.*shorter period or export the model/);
  expect(warning).not.toContain("rolling");
});

test("the rolling horizon that is advised fits, and no export is advised that would be refused", () => {
  const system = caseOf({ units: 15_000, hours: 168 });
  const warning = tooLargeToSolve([system]);
  const hours = Number(/at most (\d+) h/.exec(warning)[1]);
  expect(tooLargeToSolve([system], [windowOf(system, { from: 0, to: hours })])).toBeUndefined();
  expect(tooLargeToSolve([system], [windowOf(system, { from: 0, to: hours + 1 })])).toBe(
    warning.replace(/about [\d.]+/, "about 0.75"),
  );
  expect(modelSizeExcess([system])).toBeDefined();
  expect(warning).not.toContain("export");
});

test("results that cannot be held end the solve before a worker starts", async () => {
  const launch = () => expect.unreachable();
  const result = await solve([caseOf({ buses: 5000, hours: 110_000 })], DEFAULT_SETTINGS, {
    launch,
  });
  expect(result.failure).toMatch(/2,200 million values.* You can cut out a shorter period\.$/);
});

test("a whole model that would not fit is not built, and the run says why its gap is open", async () => {
  const tuning = structuredClone(TUNING);
  tuning.search.maxColumns = tuning.search.exactUpToColumns = 0;
  tuning.enumeration.shares = [];
  const settings = { ...DEFAULT_SETTINGS, gap: 0 };
  const result = await solve([caseOf({ units: 3, hours: 4 })], settings, {
    launch: launchInline,
    tuning,
  });
  expect(result).toMatchObject({ status: "feasible", ended: "finished" });
  expect(result.notes[0]).toContain("too large to search at once");
});
