// What the map says about an interface in one step.
import { interfaceUses } from "../../schedule/analysis/interfaces.ts";
import { NEGLIGIBLE_MW } from "../../schedule/analysis/steps.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";

export interface InterfaceState {
  /** MW. */
  readonly flow: number;
  readonly status: "at" | "beyond" | undefined;
  /** $/MWh. */
  readonly shadowPrice: number | undefined;
}

export function interfaceStates(result: ScenarioResult, step: number): InterfaceState[] {
  return interfaceUses(result).map(({ flow, overflow, full, shadowPrice }) => ({
    flow: flow[step],
    status: overflow[step] > NEGLIGIBLE_MW ? "beyond" : full.includes(step) ? "at" : undefined,
    shadowPrice: shadowPrice?.[step],
  }));
}
