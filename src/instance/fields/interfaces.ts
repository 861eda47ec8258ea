import { field, penalty, rare, series, type Fields } from "./traits.ts";

const early = { ...rare, kind: "references", refers: ["lines"], default: [] } as const;

export const INTERFACE = {
  lines: field(
    "Branches",
    "Each line with its weight. A negative weight counts its flow from target to source.",
    { kind: "weights", refers: ["lines"], starter: new Map() },
  ),
  outbound: field("Outbound lines", "In early files: lines with a weight of 1.", early),
  inbound: field("Inbound lines", "In early files: lines with a weight of -1.", early),
  upperLimit: field(
    "Net flow upper limit (MW)",
    "The most that the weighted flows may add up to, with every line in service.",
    series,
    { unlimited: true },
  ),
  lowerLimit: field(
    "Net flow lower limit (MW)",
    "The least that they may add up to. A negative value limits the flow the other way.",
    series,
    { unlimited: true, floor: true },
  ),
  penalty: field(
    "Flow limit penalty ($/MW)",
    "Paid per step for each MW outside the limits. A negative value makes them hard.",
    series,
    penalty,
    { default: 5000 },
  ),
} satisfies Fields;
