import { describe, expect, test, vi } from "vitest";
import { solveRaw, type Raw } from "../../../test/random-instance.ts";
import type { Rules } from "../../schedule/schedule.ts";

// The search for culprits has a time budget, which a busy machine must not use up.
vi.spyOn(performance, "now").mockReturnValue(0);

const unit = (fields: Raw = {}): Raw => ({
  Bus: "b1",
  "Production cost curve (MW)": [20, 100],
  "Production cost curve ($)": [200, 1800],
  "Initial status (h)": 5,
  "Initial power (MW)": 50,
  ...fields,
});
const off = { "Initial status (h)": -5, "Initial power (MW)": 0 };
const spins = { "Reserve eligibility": ["r1"] };
const hardReserve = (amount: unknown) => ({
  Reserves: { r1: { Type: "spinning", "Amount (MW)": amount } },
});

/** Every case has bystanders with limits of their own, which must not be blamed. */
function instance(units: Raw, sections: Raw = {}, parameters: Raw = {}): Raw {
  const bystander = unit({
    "Minimum uptime (h)": 3,
    "Ramp up limit (MW)": 90,
    "Shutdown limit (MW)": 90,
  });
  return {
    Parameters: { Version: "0.4", "Time horizon (h)": 6, ...parameters },
    Buses: { b1: { "Load (MW)": 120 } },
    Generators: { other1: bystander, ...units, other2: bystander },
    ...sections,
  };
}

async function explain(raw: Raw | Raw[], rules: Rules = "format") {
  const { status, conflicts } = await solveRaw(raw, rules);
  expect(status).toBe("infeasible");
  return {
    cells: conflicts.map(({ place }) => `${place.name}: ${place.field}`),
    steps: conflicts.map(({ place }) => place.step),
    text: conflicts
      .flatMap((each) => [each, ...(each.remedies ?? [])])
      .map(({ message }) => message)
      .join("\n"),
  };
}

describe("one device", () => {
  test("must-run against remaining downtime", async () => {
    const g = unit({
      ...off,
      "Initial status (h)": -1,
      "Minimum downtime (h)": 4,
      "Must run?": true,
    });
    const { cells, text } = await explain(instance({ g }));
    expect(cells).toEqual(["g: Must run?", "g: Minimum downtime (h)", "g: Initial status (h)"]);
    expect(text).toContain('Clearing "Must run?" in steps 1–3');
    expect(text).toContain('"Minimum downtime (h)" to 1 h');
    expect(text).toContain('"Initial status (h)" to -4 h');
  });

  test("fixed status against minimum uptime", async () => {
    const g = unit({
      ...off,
      "Minimum uptime (h)": 4,
      "Commitment status": [false, true, null, false, null, null],
    });
    const { cells, text } = await explain(instance({ g }));
    expect(cells).toEqual(["g: Commitment status", "g: Minimum uptime (h)"]);
    expect(text).toContain("fixed on in step 2 and off in step 4");
    expect(text).toContain('"Minimum uptime (h)" to 2 h');
  });

  test("fixed status against minimum downtime, in half-hour steps", async () => {
    const g = unit({
      "Minimum downtime (h)": 2,
      "Commitment status": [null, true, false, true, null, null],
    });
    const { cells, text } = await explain(
      instance({ g }, {}, { "Time horizon (h)": 3, "Time step (min)": 30 }),
    );
    expect(cells).toEqual(["g: Commitment status", "g: Minimum downtime (h)"]);
    expect(text).toContain('"Minimum downtime (h)" to 0.5 h');
  });

  test("fixed status against must-run", async () => {
    const g = unit({
      "Must run?": true,
      "Commitment status": [null, null, false, null, null, null],
    });
    const { cells, steps } = await explain(instance({ g }));
    expect(cells).toEqual(["g: Must run?", "g: Commitment status"]);
    expect(steps).toEqual([2, 2]);
  });

  test("initial power from which the unit can neither ramp nor shut down", async () => {
    const g = unit({
      "Initial power (MW)": 160,
      "Ramp down limit (MW)": 25,
      "Shutdown limit (MW)": 40,
    });
    const { cells, text } = await explain(instance({ g }));
    expect(cells).toEqual([
      "g: Initial power (MW)",
      "g: Ramp down limit (MW)",
      "g: Shutdown limit (MW)",
    ]);
    expect(text).toContain('"Initial power (MW)" to 125 MW');
    expect(text).toContain('"Ramp down limit (MW)" to 60 MW');
    expect(text).toContain('"Shutdown limit (MW)" to 160 MW');
  });

  test("a startup limit below the minimum on a unit that must start", async () => {
    const { cells, text } = await explain(
      instance({ g: unit({ ...off, "Must run?": true, "Startup limit (MW)": 12 }) }),
    );
    expect(cells).toEqual(["g: Must run?", "g: Startup limit (MW)"]);
    expect(text).toContain('"Startup limit (MW)" to 20 MW');
  });

  test("a conflict that only the ucjl rules make", async () => {
    const g = unit({ "Ramp down limit (MW)": 10, "Commitment status": false });
    expect((await solveRaw(instance({ g }))).status).toBe("optimal");
    expect((await explain(instance({ g }), "ucjl")).text).toContain("Only the ucjl rules");
  });

  test("a profiled minimum above its maximum", async () => {
    const wind = {
      Bus: "b1",
      Type: "Profiled",
      "Cost ($/MW)": 0,
      "Minimum power (MW)": 5,
      "Maximum power (MW)": [9, 9, 3, 4, 9, 9],
    };
    const { cells, text } = await explain(instance({ wind }));
    expect(cells).toEqual(["wind: Minimum power (MW)", "wind: Maximum power (MW)"]);
    expect(text).toContain("steps 3–4");
  });

  const battery = {
    Bus: "b1",
    "Maximum level (MWh)": 200,
    "Charge cost ($/MW)": 0,
    "Discharge cost ($/MW)": 0,
    "Maximum charge rate (MW)": 10,
    "Maximum discharge rate (MW)": 10,
    "Last period minimum level (MWh)": 90,
  };

  test("a storage end level that cannot be reached", async () => {
    const { cells, text } = await explain(instance({}, { "Storage units": { battery } }));
    expect(cells).toEqual([
      "battery: Last period minimum level (MWh)",
      "battery: Maximum charge rate (MW)",
    ]);
    expect(text).toContain("to 60 MWh");
    expect(text).toContain("to 15 MW");
  });

  test("storage on an island with nothing to charge it from", async () => {
    const sections = {
      Buses: { b1: { "Load (MW)": 120 }, b2: { "Load (MW)": 0 }, b3: { "Load (MW)": 0 } },
      "Transmission lines": {
        l1: { "Source bus": "b1", "Target bus": "b2", "Susceptance (S)": 1 },
      },
      "Storage units": {
        battery: { ...battery, Bus: "b3", "Last period minimum level (MWh)": 30 },
      },
    };
    expect((await explain(instance({}, sections))).cells).toEqual([
      "battery: Last period minimum level (MWh)",
    ]);
  });

  test("a pump that must run with nothing to supply it", async () => {
    const pump = unit({
      "Production cost curve (MW)": [-30],
      "Production cost curve ($)": [0],
      "Initial power (MW)": -30,
      "Must run?": true,
    });
    expect((await explain(instance({}, { Generators: { pump } }))).cells).toEqual([
      "pump: Must run?",
    ]);
  });

  test("scenarios that pin one unit both ways", async () => {
    const scenario = (name: string, fields: Raw) =>
      instance({ g: unit(fields) }, {}, { "Scenario name": name });
    const { text } = await explain([
      scenario("dry", { "Must run?": true }),
      scenario("wet", { "Commitment status": false }),
    ]);
    expect(text).toMatch(/must run in step 1 in scenario dry and .* off in step 1 in scenario wet/);
  });
});

describe("the system", () => {
  test("a hard reserve beyond the fleet", async () => {
    const { cells, steps, text } = await explain(
      instance({ g: unit(spins) }, hardReserve([10, 10, 95, 10, 99, 10])),
    );
    expect(cells).toEqual(["r1: Amount (MW)"]);
    expect(steps).toEqual([2]);
    expect(text).toContain("in steps 3, 5 by up to 19 MW would make the instance feasible");
    expect(text).toContain("also fails this in step 5");
  });

  test("a hard reserve names the one unit that is pinned off", async () => {
    const pinned = unit({ ...spins, "Commitment status": [null, null, null, false, null, null] });
    const { cells, text } = await explain(instance({ g: unit(spins), pinned }, hardReserve(100)));
    expect(cells).toEqual(["r1: Amount (MW)", "pinned: Commitment status"]);
    expect(text).toContain("by 20 MW");
  });

  test("a hard reserve names the unit that is still resting", async () => {
    const resting = unit({ ...spins, ...off, "Initial status (h)": -1, "Minimum downtime (h)": 3 });
    const { cells } = await explain(instance({ g: unit(spins), resting }, hardReserve(100)));
    expect(cells).toEqual([
      "r1: Amount (MW)",
      "resting: Minimum downtime (h)",
      "resting: Initial status (h)",
    ]);
  });

  test("two units that must run and together exceed the load", async () => {
    const big = unit({
      "Production cost curve (MW)": [70, 100],
      "Initial power (MW)": 70,
      "Must run?": true,
    });
    const { cells, text } = await explain(instance({ a: big, b: big }), "ucjl");
    expect(cells).toEqual(["b1: Load (MW)", "a: Must run?", "b: Must run?"]);
    expect(text).toContain("by 20 MW");
  });

  test("a hard line limit against load that may not be shed", async () => {
    const sections = {
      Buses: { b1: { "Load (MW)": 0 }, b2: { "Load (MW)": [40, 40, 40, 75, 40, 40] } },
      "Transmission lines": {
        l1: {
          "Source bus": "b1",
          "Target bus": "b2",
          "Susceptance (S)": 1,
          "Normal flow limit (MW)": 50,
          "Flow limit penalty ($/MW)": -1,
        },
      },
    };
    const { cells, steps, text } = await explain(
      instance({}, sections, { "Power balance penalty ($/MW)": -1 }),
    );
    expect(cells.toSorted()).toEqual([
      ": Power balance penalty ($/MW)",
      "l1: Normal flow limit (MW)",
    ]);
    expect(steps).toEqual([3, 3]);
    expect(text).toContain("by 25 MW");
  });

  test("a conflict that the linear relaxation does not see", async () => {
    const raw = instance(
      {},
      { Buses: { b1: { "Load (MW)": [50, 50, 10, 50, 50, 50] } } },
      { "Power balance penalty ($/MW)": -1 },
    );
    const { steps, text } = await explain(raw);
    expect(new Set(steps)).toEqual(new Set([2]));
    expect(text).toContain("by 10 MW");
  });
});
