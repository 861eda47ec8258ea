import { expect, test } from "vitest";
import { toObject } from "../instance/json.ts";
import { resolve } from "../system/resolve.ts";
import { adequacyOf, marginsOf, meritOrder } from "./adequacy.ts";

const system = resolve(
  toObject({
    Parameters: { "Time horizon (h)": 2 },
    Buses: { a: { "Load (MW)": 10 }, b: { "Load (MW)": [20, 50] } },
    Generators: {
      cheap: {
        "Production cost curve (MW)": [0, 100],
        "Production cost curve ($)": [0, 2000],
        "Commitment status": [null, false],
      },
      dear: {
        "Production cost curve (MW)": [5, [40, 30]],
        "Production cost curve ($)": [300, 1200],
      },
      sun: { Type: "Profiled", "Cost ($/MW)": 0, "Maximum power (MW)": [0, 25] },
    },
    Reserves: { r: { Type: "spinning", "Amount (MW)": 5 } },
  }),
);

test("the margin leaves out a unit where it is fixed off", () => {
  expect([...marginsOf(adequacyOf(system))]).toEqual([140 - 35, 55 - 65]);
});

test("the merit order holds the units that can produce in the step", () => {
  const order = (step: number) =>
    meritOrder(system, step).map(({ name, cost, from }) => [name, cost, from]);
  expect(order(0)).toEqual([
    ["cheap", 20, 0],
    ["dear", 30, 100],
  ]);
  expect(order(1)).toEqual([
    ["sun", 0, 0],
    ["dear", 40, 25],
  ]);
});
