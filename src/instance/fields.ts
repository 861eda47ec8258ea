// The field table. Columns, forms, checks, spreadsheets, renames and docs all derive from it.
import type { Field, TableId } from "./field.ts";

type Traits = Partial<Field>;
type Fields = Readonly<Record<string, Field>>;

const field = (key: string, help: string, ...traits: Traits[]): Field =>
  Object.assign({ key, help, kind: "number" }, ...traits) as Field;

const series: Traits = { series: true };
const required: Traits = { required: true };
const rare: Traits = { rare: true };
const limit: Traits = { unlimited: true, min: 0 };
const ceiling: Traits = { ceiling: true };
const zero: Traits = { default: 0, min: 0 };
const fraction: Traits = { fraction: true };
const efficiency: Traits = { fraction: true, series: true, default: 1, above: 0, max: 1 };
const busName: Traits = { kind: "reference", refers: ["buses"], required: true };
const stepCost: Traits = { perStep: "cost" };
const penalty: Traits = { penalty: true, perStep: "cost" };
const ramp: Traits = { ...limit, perStep: "rate" };
const interpolated: Traits = { interpolated: true };
const initial: Traits = { required: true, sameInScenarios: true };
const refused: Traits = { rare: true, unmodelled: "refused" };
const acData: Traits = { rare: true, unmodelled: "named" };
const kept: Traits = { rare: true, unmodelled: "kept" };

const AC = "AC data, which the DC model does not use.";
const bus = field("Bus", "The bus that the device is connected to.", busName);
const generatorType = field(
  "Type",
  "Thermal units are committed; profiled units follow a series.",
  {
    kind: "choice",
    choices: ["Thermal", "Profiled"],
    default: "Thermal",
  },
);
const investmentCost = field("Investment cost ($)", "Cost of building it.", refused, series, zero);
const reactivePower = {
  minReactive: field("Minimum reactive power (MVAr)", AC, acData, series),
  maxReactive: field("Maximum reactive power (MVAr)", AC, acData, series),
};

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
  balancePenalty: field(
    "Power balance penalty ($/MW)",
    "Paid per step for each MW short or in surplus. A negative value forbids both.",
    series,
    penalty,
    { default: 1000 },
  ),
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
  investmentWeight: field("Investment cost weight", "Scales investment costs.", fraction, acData, {
    default: 1,
  }),
  baseMva: field("Base MVA", AC, acData, { default: 100 }),
} satisfies Fields;

export const BUS = {
  load: field(
    "Load (MW)",
    "Fixed demand. A negative value is an injection.",
    series,
    required,
    interpolated,
  ),
  reactiveLoad: field("Load (MVAr)", AC, acData, series, { default: 0 }),
  minVoltage: field("Minimum voltage (p.u.)", AC, acData, series),
  maxVoltage: field("Maximum voltage (p.u.)", AC, acData, series),
  type: field("Bus type", AC, acData, { kind: "text" }),
} satisfies Fields;

export const THERMAL = {
  bus,
  type: generatorType,
  curveMw: field(
    "Production cost curve (MW)",
    "Output at each point of the curve, from the minimum while on to the maximum.",
    required,
    { kind: "curve", pairedWith: "Production cost curve ($)" },
  ),
  curveCost: field(
    "Production cost curve ($)",
    "Total cost per step at each point. The curve must be convex.",
    required,
    stepCost,
    { kind: "curve", pairedWith: "Production cost curve (MW)" },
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
  ),
  initialPower: field("Initial power (MW)", "Output in the step before the horizon.", initial),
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
  shutdownCost: field("Shutdown cost ($)", "Paid at each stop.", refused, zero),
  nonSpinning: field("Non-spinning reserve capacity (MW)", "Reserve while off.", refused, zero),
  maxDailyEnergy: field("Maximum daily energy (MWh)", "Most energy in a day.", refused, limit),
  maxDailyStarts: field("Maximum daily starts", "Most starts in a day.", refused, limit),
  investmentCost,
  ...reactivePower,
} satisfies Fields;

export const PROFILED = {
  bus,
  type: generatorType,
  cost: field("Cost ($/MW)", "Cost of each MW produced, per step.", series, required, stepCost),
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
  ),
  investmentCost,
  ...reactivePower,
} satisfies Fields;

export const STORAGE = {
  bus,
  minLevel: field("Minimum level (MWh)", "Least energy stored.", series, zero),
  maxLevel: field("Maximum level (MWh)", "Most energy stored.", series, required, ceiling, {
    min: 0,
  }),
  simultaneous: field(
    "Allow simultaneous charging and discharging",
    "Whether the unit may do both in one step.",
    series,
    { kind: "boolean", default: true },
  ),
  chargeCost: field(
    "Charge cost ($/MW)",
    "Cost of each MW charged, per step.",
    series,
    required,
    stepCost,
  ),
  dischargeCost: field(
    "Discharge cost ($/MW)",
    "Cost of each MW discharged.",
    series,
    required,
    stepCost,
  ),
  chargeEfficiency: field("Charge efficiency", "Share of the charge that is stored.", efficiency),
  dischargeEfficiency: field(
    "Discharge efficiency",
    "Share of the energy drawn that reaches the bus.",
    efficiency,
  ),
  loss: field("Loss factor", "Share of the level lost in each step.", fraction, series, zero, {
    max: 1,
    perStep: "decay",
  }),
  minCharge: field("Minimum charge rate (MW)", "Least rate while charging.", series, zero),
  maxCharge: field("Maximum charge rate (MW)", "Fastest charging.", series, required, ceiling, {
    min: 0,
  }),
  minDischarge: field("Minimum discharge rate (MW)", "Least rate while discharging.", series, zero),
  maxDischarge: field(
    "Maximum discharge rate (MW)",
    "Fastest discharging.",
    series,
    required,
    ceiling,
    {
      min: 0,
    },
  ),
  initialLevel: field("Initial level (MWh)", "Energy stored before the first step.", zero),
  lastMinLevel: field("Last period minimum level (MWh)", "Least energy left at the end.", {
    defaultText: "minimum level",
    min: 0,
  }),
  lastMaxLevel: field("Last period maximum level (MWh)", "Most energy left at the end.", ceiling, {
    defaultText: "maximum level",
    min: 0,
  }),
  investmentCost,
  ...reactivePower,
} satisfies Fields;

export const LOAD = {
  bus,
  revenue: field(
    "Revenue ($/MW)",
    "Earned for each MW served, per step.",
    series,
    required,
    stepCost,
  ),
  demand: field("Demand (MW)", "Anything from 0 to this may be served.", series, required, {
    min: 0,
  }),
} satisfies Fields;

export const LINE = {
  source: field("Source bus", "Positive flow leaves this bus.", busName),
  target: field("Target bus", "Positive flow reaches this bus.", busName),
  susceptance: field("Susceptance (S)", "Flow per unit of angle difference.", required, {
    aliases: ["Susceptance (p.u.)"],
    unless: ["Reactance (p.u.)"],
  }),
  normalLimit: field("Normal flow limit (MW)", "With every line in service.", series, limit, {
    aliases: ["Normal flow limit (MVA)"],
  }),
  emergencyLimit: field("Emergency flow limit (MW)", "After a contingency.", series, limit, {
    aliases: ["Emergency flow limit (MVA)"],
  }),
  penalty: field(
    "Flow limit penalty ($/MW)",
    "Paid per step for each MW over a limit. A negative value makes the limits hard.",
    series,
    penalty,
    { default: 5000 },
  ),
  reactanceOhms: field("Reactance (ohms)", "In older files. It is kept, and not used.", kept),
  reactance: field("Reactance (p.u.)", "Gives a missing susceptance, as x / (r² + x²).", rare),
  resistance: field("Resistance (p.u.)", "The r in x / (r² + x²).", rare, { default: 0 }),
  investmentCost,
  maxCircuits: field("Max number of parallel circuits", "Circuits that may be built.", refused, {
    default: 1,
  }),
  tapRatio: field("Tap ratio (p.u.)", AC, acData, { default: 1 }),
  phaseShift: field("Phase shift (rad)", AC, acData, { default: 0 }),
  shuntSusceptance: field("Shunt susceptance (p.u.)", AC, acData, { default: 0 }),
  shuntConductance: field("Shunt conductance (p.u.)", AC, acData, { default: 0 }),
  minAngle: field("Angle difference min (rad)", AC, acData),
  maxAngle: field("Angle difference max (rad)", AC, acData),
} satisfies Fields;

export const RESERVE = {
  type: field("Type", "Spinning is headroom in this step; flexiramp, room to move.", required, {
    kind: "choice",
    choices: ["spinning", "flexiramp"],
  }),
  amount: field("Amount (MW)", "What eligible units must offer together.", series, required, {
    aliases: ["Spinning (MW)"],
    min: 0,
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

export const CONTINGENCY = {
  lines: field("Affected lines", "Lines that are lost together.", {
    aliases: ["Affected branches"],
    kind: "references",
    refers: ["lines"],
    default: [],
  }),
  generators: field("Affected generators", "Kept in the file. The format has no rule for it.", {
    aliases: ["Affected units"],
    kind: "references",
    refers: ["thermal", "profiled"],
    default: [],
    unmodelled: "named",
  }),
} satisfies Fields;

export interface Table {
  readonly id: TableId;
  readonly title: string;
  /** What one row is called in a sentence. */
  readonly noun: string;
  /** The top-level key that holds the rows, then its other spellings. */
  readonly sections: readonly string[];
  readonly fields: readonly Field[];
}

const table = (
  id: TableId,
  title: string,
  noun: string,
  fields: Fields,
  ...sections: string[]
): Table => ({
  id,
  title,
  noun,
  sections: sections.length > 0 ? sections : [title],
  fields: Object.values(fields),
});

export const TABLES: Readonly<Record<TableId, Table>> = {
  parameters: table("parameters", "Parameters", "parameters", PARAMETERS),
  buses: table("buses", "Buses", "bus", BUS),
  thermal: table("thermal", "Generators", "thermal unit", THERMAL, "Generators", "Units"),
  profiled: table("profiled", "Profiled units", "profiled unit", PROFILED, "Generators", "Units"),
  storage: table("storage", "Storage units", "storage unit", STORAGE),
  loads: table("loads", "Price-sensitive loads", "price-sensitive load", LOAD),
  lines: table("lines", "Transmission lines", "line", LINE, "Transmission lines", "Branches"),
  reserves: table("reserves", "Reserves", "reserve", RESERVE),
  contingencies: table("contingencies", "Contingencies", "contingency", CONTINGENCY),
};

/** Every table that has a row per device, which is all but the parameters. */
export const DEVICE_TABLES: readonly Table[] = Object.values(TABLES).slice(1);

/** A table's noun as it begins a sentence: "Thermal unit". */
export function capitalNoun(table: TableId): string {
  const { noun } = TABLES[table];
  return `${noun[0].toUpperCase()}${noun.slice(1)}`;
}
