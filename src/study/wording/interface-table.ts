// The table of interfaces that both the page and the report show.
import { timeSpans } from "../../instance/time.ts";
import type { InterfaceUse } from "../../schedule/analysis/interfaces.ts";
import { largest } from "../../schedule/analysis/steps.ts";
import type { System } from "../../system/system.ts";
import { formatFixed } from "./format.ts";

export const INTERFACE_TABLE = {
  title: "Interfaces",
  header: ["Interface", "At a limit in"],
  numbers: [
    "Least flow (MW)",
    "Most flow (MW)",
    "Most overflow (MW)",
    "Top shadow price ($/MWh)",
    "All steps ($/MW)",
  ],
};

/** The cells that follow the interface's name. */
export function interfaceCells(use: InterfaceUse, system: System): string[] {
  const { flow, overflow, full, shadowPrice, value } = use;
  const numbers = [
    -largest(flow.map((mw) => -mw)),
    largest(flow),
    largest(overflow),
    shadowPrice && largest(shadowPrice),
    value,
  ];
  return [
    full.length > 0 ? timeSpans(full, system) : "never",
    ...numbers.map((number) => (number === undefined ? "" : formatFixed(number))),
  ];
}
