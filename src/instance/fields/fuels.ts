// Fuels and carbon. The solver reads none of these: they say what a unit's costs are made of.
import { field, rare, required, series, zero, type Fields } from "./traits.ts";

export const FUEL = {
  price: field(
    "Price ($/MMBtu)",
    "Changing it reprices every unit that burns the fuel.",
    series,
    required,
    { starter: 3, main: true },
  ),
  co2: field("CO2 (kg/MMBtu)", "Emitted by burning the fuel.", zero),
} satisfies Fields;

export const carbonPrice = field(
  "Carbon price ($/t)",
  "Paid for each metric tonne of CO2. Changing it reprices every unit that burns a fuel.",
  zero,
);

/** The fields of a thermal unit. */
export const FUEL_USE = {
  fuelCurve: field(
    "Fuel use curve (MMBtu/h)",
    "Fuel burnt in an hour at each point of the cost curve.",
    rare,
    { kind: "curve", min: 0 },
  ),
  startupFuel: field("Startup fuel (MMBtu)", "Fuel burnt by a start in each category.", rare, {
    kind: "numbers",
    defaultText: "0",
    min: 0,
  }),
  variableOm: field(
    "Variable O&M ($/MWh)",
    "Cost of each MWh besides fuel and carbon, for a unit with a fuel use curve.",
    rare,
    { default: 0 },
  ),
  startupOm: field(
    "Startup O&M ($)",
    "Cost of a start besides fuel and carbon, for a unit with a fuel use curve.",
    rare,
    { default: 0 },
  ),
  co2: field("CO2 (kg/MMBtu)", "This unit's emissions, where they differ from its fuel's.", rare, {
    defaultText: "the fuel's",
    min: 0,
  }),
} satisfies Fields;
