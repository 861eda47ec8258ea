import {
  bus,
  ceiling,
  efficiency,
  field,
  fraction,
  investmentCost,
  reactivePower,
  required,
  series,
  stepCost,
  zero,
  type Fields,
} from "./traits.ts";
import { LABELS } from "./labels.ts";

export const STORAGE = {
  bus,
  ...LABELS,
  minLevel: field("Minimum level (MWh)", "Least energy stored.", series, zero),
  maxLevel: field("Maximum level (MWh)", "Most energy stored.", series, required, ceiling, {
    min: 0,
    starter: 100,
    main: true,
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
    { starter: 0 },
  ),
  dischargeCost: field(
    "Discharge cost ($/MW)",
    "Cost of each MW discharged.",
    series,
    required,
    stepCost,
    { starter: 0 },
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
    starter: 25,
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
      starter: 25,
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
