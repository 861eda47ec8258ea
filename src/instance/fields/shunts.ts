import { AC, bus, field, series, type Fields } from "./traits.ts";

export const SHUNT = {
  bus,
  conductance: field(
    "Conductance (p.u.)",
    'Adds this times "Base MVA" to its bus\'s load, in MW.',
    {
      default: 0,
      starter: 0,
    },
  ),
  susceptance: field("Susceptance (p.u.)", AC),
  status: field("Status", "Whether the shunt is connected.", series, {
    kind: "boolean",
    default: true,
  }),
} satisfies Fields;
