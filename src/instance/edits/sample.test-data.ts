import { toObject } from "../json.ts";

const unit = (bus: string): object => ({
  Bus: bus,
  "Production cost curve (MW)": [10, 50, 100],
  "Production cost curve ($)": [200, 1000, 2500],
  "Initial status (h)": 5,
  "Initial power (MW)": 10,
});

/** Four steps, with a reference of every kind. */
export const SAMPLE = toObject({
  Parameters: { Version: "0.4", "Time horizon (h)": 4 },
  Buses: {
    b1: { "Load (MW)": [10, 20, 30, 40] },
    b2: { "Load (MW)": 5 },
    b3: { "Load (MW)": 0 },
  },
  Generators: {
    g1: { ...unit("b1"), "Ramp up limit (MW)": 40, "Reserve eligibility": ["r1", "r2"] },
    g2: { ...unit("b2"), "Must run?": [1, 0, 0, 1] },
    w1: { Bus: "b2", Type: "Profiled", "Cost ($/MW)": 2, "Maximum power (MW)": [1, 2, 3, 4] },
  },
  "Transmission lines": {
    l1: { "Source bus": "b1", "Target bus": "b2", "Susceptance (S)": 10 },
    l2: { "Source bus": "b2", "Target bus": "b3", "Susceptance (S)": 10 },
    l3: { "Source bus": "b3", "Target bus": "b1", "Susceptance (S)": 10 },
  },
  Reserves: {
    r1: { Type: "spinning", "Amount (MW)": 5 },
    r2: { Type: "spinning", "Amount (MW)": 5, Parent: "r1" },
  },
  Contingencies: {
    c1: { "Affected lines": ["l1"] },
    c2: { "Affected lines": ["l2", "l3"], "Affected units": ["g2", "w1"] },
  },
  Interfaces: {
    i1: { Branches: { l1: 1, l3: -1 }, "Net flow upper limit (MW)": [1, 2, 3, 4] },
    i2: { "Outbound lines": ["l1", "l2"] },
  },
  "Virtual transactions": { v1: { "Source bus": "b1", "Sink bus": "b2" } },
  "Shunt devices": { sh1: { Bus: "b2" } },
});

/** Version 0.2: no version, no types and one reserve. */
export const OLD_SAMPLE = toObject({
  Parameters: { "Time (h)": 2 },
  Buses: { b1: { "Load (MW)": [10, 20] } },
  Generators: { g1: unit("b1") },
  Reserves: { "Spinning (MW)": [1, 2] },
});
