import { bus, field, penalty, refused, required, series, stepCost, type Fields } from "./traits.ts";

export const LOAD = {
  bus,
  revenue: field(
    "Revenue ($/MW)",
    "Earned for each MW served, per step.",
    series,
    required,
    stepCost,
    { starter: 100 },
  ),
  demand: field("Demand (MW)", "Anything from 0 to this may be served.", series, required, {
    min: 0,
    starter: 10,
    main: true,
  }),
} satisfies Fields;

export const RESERVE = {
  type: field("Type", "Spinning is headroom in this step; flexiramp, room to move.", required, {
    kind: "choice",
    choices: ["spinning", "flexiramp"],
    starter: "spinning",
  }),
  amount: field("Amount (MW)", "What eligible units must offer together.", series, required, {
    aliases: ["Spinning (MW)"],
    min: 0,
    starter: 0,
    main: true,
  }),
  penalty: field(
    "Shortfall penalty ($/MW)",
    "Paid per step for each MW missing. A negative value forbids a shortfall.",
    series,
    penalty,
    { default: -1 },
  ),
  parent: field("Parent", "A product that this one also counts towards.", refused, {
    kind: "reference",
    refers: ["reserves"],
  }),
} satisfies Fields;
