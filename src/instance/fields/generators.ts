import {
  bus,
  ceiling,
  field,
  initial,
  interpolated,
  investmentCost,
  kept,
  limit,
  next,
  ramp,
  rare,
  reactivePower,
  required,
  series,
  stepCost,
  zero,
  type Fields,
} from "./traits.ts";
import { LABELS } from "./labels.ts";
import { FUEL_USE } from "./fuels.ts";

const generatorType = field(
  "Type",
  "Thermal units are committed; profiled units follow a series.",
  {
    kind: "choice",
    choices: ["Thermal", "Profiled"],
    default: "Thermal",
  },
);

export const THERMAL = {
  bus,
  type: generatorType,
  ...LABELS,
  curveMw: field(
    "Production cost curve (MW)",
    "Output at each point of the curve, from the minimum while on to the maximum.",
    required,
    { kind: "curve", pairedWith: "Production cost curve ($)", starter: [0, 100] },
  ),
  curveCost: field(
    "Production cost curve ($)",
    "Total cost per step at each point. The curve must be convex.",
    required,
    stepCost,
    { kind: "curve", pairedWith: "Production cost curve (MW)", starter: [0, 3000] },
  ),
  startupCosts: field("Startup costs ($)", "Cost of a start in each category, hottest first.", {
    kind: "numbers",
    default: [0],
    pairedWith: "Startup delays (h)",
  }),
  startupDelays: field("Startup delays (h)", "Hours off from which each category applies.", {
    kind: "numbers",
    default: [1],
    pairedWith: "Startup costs ($)",
    min: 0,
  }),
  ...FUEL_USE,
  minUptime: field("Minimum uptime (h)", "Shortest run after a start.", { default: 1, min: 0 }),
  minDowntime: field("Minimum downtime (h)", "Shortest rest after a stop.", { default: 1, min: 0 }),
  rampUp: field("Ramp up limit (MW)", "Largest rise from one step to the next.", ramp),
  rampDown: field("Ramp down limit (MW)", "Largest fall from one step to the next.", ramp),
  startupLimit: field("Startup limit (MW)", "Largest output in the first step on.", limit),
  shutdownLimit: field("Shutdown limit (MW)", "Largest output in the last step on.", limit),
  initialStatus: field(
    "Initial status (h)",
    "Hours already on (positive) or off (negative) when the horizon begins. Never 0.",
    initial,
    { starter: -24 },
  ),
  initialPower: field("Initial power (MW)", "Output in the step before the horizon.", initial, {
    starter: 0,
  }),
  mustRun: field("Must run?", "Keeps the unit on.", series, { kind: "boolean", default: false }),
  reserves: field("Reserve eligibility", "The reserve products that the unit may provide.", {
    kind: "references",
    refers: ["reserves"],
    default: [],
  }),
  providesSpinning: field(
    "Provides spinning reserves?",
    "Whether the unit may provide the single reserve of a 0.1 or 0.2 file.",
    rare,
    { kind: "boolean", default: true },
  ),
  commitment: field(
    "Commitment status",
    "Fixes the unit on (true) or off (false). Null leaves the choice to the solver.",
    series,
    { kind: "status", default: null },
  ),
  providesNonSpinning: field("Provides non-spinning reserves?", "No version uses this.", kept, {
    kind: "boolean",
  }),
  shutdownCost: field(
    "Shutdown cost ($)",
    "Paid at each stop, one in the first step included.",
    next,
    zero,
  ),
  nonSpinning: field(
    "Non-spinning reserve capacity (MW)",
    "The most that the unit may offer to its non-spinning products together, while it is off.",
    next,
    zero,
  ),
  maxDailyEnergy: field(
    "Maximum daily energy (MWh)",
    "Most energy in each 24 hours from the start of the horizon.",
    next,
    limit,
  ),
  maxDailyStarts: field(
    "Maximum daily starts",
    "Most starts in each 24 hours from the start of the horizon.",
    next,
    limit,
  ),
  investmentCost,
  ...reactivePower,
} satisfies Fields;

export const PROFILED = {
  bus,
  type: generatorType,
  ...LABELS,
  cost: field("Cost ($/MW)", "Cost of each MW produced, per step.", series, required, stepCost, {
    starter: 0,
  }),
  minPower: field("Minimum power (MW)", "Output that must be taken.", series, interpolated, {
    default: 0,
  }),
  maxPower: field(
    "Maximum power (MW)",
    "Output that is available.",
    series,
    required,
    ceiling,
    interpolated,
    { starter: 100, main: true },
  ),
  nameplate: field(
    "Nameplate (MW)",
    "What capacity factors are shares of, in imports and results. The solver does not read it.",
    rare,
    { min: 0 },
  ),
  investmentCost,
  ...reactivePower,
} satisfies Fields;
