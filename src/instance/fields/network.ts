import {
  AC,
  acData,
  busName,
  field,
  interpolated,
  investmentCost,
  kept,
  limit,
  penalty,
  next,
  required,
  series,
  type Fields,
} from "./traits.ts";
import { LOCATION } from "./labels.ts";

export const BUS = {
  load: field(
    "Load (MW)",
    "Fixed demand. A negative value is an injection.",
    series,
    required,
    interpolated,
    { starter: 0, main: true },
  ),
  ...LOCATION,
  reactiveLoad: field("Load (MVAr)", AC, acData, series, { default: 0 }),
  minVoltage: field("Minimum voltage (p.u.)", AC, acData, series),
  maxVoltage: field("Maximum voltage (p.u.)", AC, acData, series),
  type: field("Bus type", AC, acData, { kind: "choice", choices: ["PQ", "PV", "Slack"] }),
} satisfies Fields;

export const LINE = {
  source: field("Source bus", "Positive flow leaves this bus.", busName),
  target: field("Target bus", "Positive flow reaches this bus.", busName, {
    otherEnd: "Source bus",
  }),
  susceptance: field("Susceptance (S)", "Flow per unit of angle difference.", required, {
    aliases: ["Susceptance (p.u.)"],
    unless: ["Reactance (p.u.)"],
    defaultText: "from reactance",
    starter: 10,
  }),
  reactance: field("Reactance (p.u.)", "Gives a missing susceptance, as x / (r² + x²).", next),
  resistance: field("Resistance (p.u.)", "The r in x / (r² + x²).", next, { default: 0 }),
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
  investmentCost,
  maxCircuits: field(
    "Maximum parallel circuits",
    "How many times a candidate may be built. Each circuit has the line's cost, susceptance and limits.",
    next,
    {
      aliases: ["Max number of parallel circuits"],
      sameInScenarios: true,
      min: 0,
      max: 100,
      default: 1,
    },
  ),
  tapRatio: field("Tap ratio (p.u.)", AC, acData, { default: 1 }),
  phaseShift: field("Phase shift (rad)", AC, acData, { default: 0 }),
  shuntSusceptance: field("Shunt susceptance (p.u.)", AC, acData, { default: 0 }),
  shuntConductance: field("Shunt conductance (p.u.)", AC, acData, { default: 0 }),
  minAngle: field("Minimum angle difference (rad)", AC, acData, {
    aliases: ["Angle difference min (rad)"],
  }),
  maxAngle: field("Maximum angle difference (rad)", AC, acData, {
    aliases: ["Angle difference max (rad)"],
  }),
  length: field("Length (km)", "In some planning cases. It is kept, and not used.", kept),
} satisfies Fields;

export const CONTINGENCY = {
  lines: field("Affected lines", "Lines that are lost together.", {
    aliases: ["Affected branches"],
    kind: "references",
    refers: ["lines"],
    default: [],
    starter: [],
  }),
  generators: field("Affected generators", "Kept in the file. The format has no rule for it.", {
    aliases: ["Affected units"],
    kind: "references",
    refers: ["thermal", "profiled"],
    default: [],
    unmodelled: "named",
  }),
} satisfies Fields;
