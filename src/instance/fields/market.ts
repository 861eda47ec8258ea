import { bus, field, penalty, next, required, series, stepCost, type Fields } from "./traits.ts";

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

const end = { kind: "reference", refers: ["buses"] } as const;

export const VIRTUAL = {
  type: field("Type", "An INC injects, a DEC withdraws, and a UTC does both.", required, {
    kind: "choice",
    choices: ["INC", "DEC", "UTC"],
    starter: "INC",
  }),
  bus: field("Bus", "Where an INC injects or a DEC withdraws.", end, { onlyFor: ["INC", "DEC"] }),
  source: field("Source bus", "Where a UTC injects.", end, { onlyFor: ["UTC"] }),
  sink: field("Sink bus", "Where a UTC withdraws as much as it injects.", end, {
    onlyFor: ["UTC"],
    otherEnd: "Source bus",
  }),
  offerPrice: field("Offer price ($/MW)", "Paid for each MW cleared, per step.", series, stepCost, {
    onlyFor: ["INC"],
    starter: 30,
  }),
  bidPrice: field("Bid price ($/MW)", "Earned for each MW cleared, per step.", series, stepCost, {
    onlyFor: ["DEC", "UTC"],
    starter: 30,
  }),
  maxPower: field("Maximum quantity (MW)", "Anything from 0 to this may clear.", series, required, {
    min: 0,
    starter: 10,
    main: true,
  }),
} satisfies Fields;

export const RESERVE = {
  type: field(
    "Type",
    "Spinning is headroom while on; non-spinning, capacity while off; flexiramp, room to move.",
    required,
    {
      kind: "choice",
      choices: ["spinning", "non-spinning", "flexiramp"],
      nextChoices: ["non-spinning"],
      starter: "spinning",
    },
  ),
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
  parent: field(
    "Parent",
    "An offer to this product also counts towards its parent, and so on upwards.",
    next,
    {
      kind: "reference",
      refers: ["reserves"],
    },
  ),
} satisfies Fields;
