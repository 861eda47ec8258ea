import { field, fraction, next, penalty, rare, required, series, type Fields } from "./traits.ts";
import { carbonPrice } from "./fuels.ts";

export const PARAMETERS = {
  version: field("Version", "Version of the file format.", { kind: "text" }),
  horizon: field("Time horizon (h)", "Length of the plan.", required, {
    aliases: ["Time (h)"],
    unless: ["Time horizon (min)"],
    above: 0,
  }),
  horizonMinutes: field("Time horizon (min)", "Length of the plan, in place of hours.", rare, {
    above: 0,
  }),
  step: field("Time step (min)", "Length of a step. It must divide 60.", { default: 60, above: 0 }),
  start: field(
    "Start time",
    "When step 1 begins, such as 2020-07-05T00:00, with or without an offset such as -07:00. It gives every step a date, and does not change the optimum.",
    { kind: "text", sameInScenarios: true },
  ),
  balancePenalty: field(
    "Power balance penalty ($/MW)",
    "Paid per step for each MW short or in surplus. A negative value forbids both.",
    series,
    penalty,
    { default: 1000 },
  ),
  carbonPrice,
  scenarioName: field("Scenario name", "Names this file among the scenarios of one problem.", {
    kind: "text",
    default: "s1",
  }),
  scenarioWeight: field(
    "Scenario weight",
    "Weights are scaled so that they sum to one.",
    fraction,
    {
      default: 1,
      above: 0,
    },
  ),
  investmentWeight: field(
    "Investment cost weight",
    "Multiplies every investment cost, to charge the horizon its share.",
    fraction,
    next,
    {
      sameInScenarios: true,
      min: 0,
      default: 1,
    },
  ),
  operationWeight: field(
    "Operation cost weight",
    "In early planning cases. It is kept, and operating costs are never scaled.",
    rare,
    { default: 1, unmodelled: "named" },
  ),
  baseMva: field("Base MVA", "The power that is 1 p.u., for shunt devices and AC data.", next, {
    default: 100,
    above: 0,
  }),
} satisfies Fields;
