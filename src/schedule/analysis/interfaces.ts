// Each interface's flow against its limits, with what those limits are worth.
import { perMWh } from "../../instance/time.ts";
import { flowgateAt } from "../../network/flowgates.ts";
import { at, type System } from "../../system/system.ts";
import { stepTable, type Prices, type StepTable } from "../schedule.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { NEGLIGIBLE_MW, total } from "./steps.ts";

/** By interface, in $ per MW and step: what one more MW of room at its binding limit would save. */
export function interfaceShadowPrices(system: System, { limits }: Prices): StepTable {
  const prices = stepTable(system.interfaces.length, system.steps);
  for (const { flowgate, step, shadowPrice } of limits) {
    const { table, row } = flowgateAt(system, flowgate);
    if (table === "interfaces") prices[row][step] += shadowPrice;
  }
  return prices;
}

export interface InterfaceUse {
  readonly name: string;
  /** MW, by step. */
  readonly flow: Float64Array;
  readonly overflow: Float64Array;
  /** The steps in which the flow is at a limit, or beyond one. */
  readonly full: readonly number[];
  /** $/MWh by step. A mean of scenarios has none, as binding limits belong to one scenario. */
  readonly shadowPrice: Float64Array | undefined;
  /** $ saved over the horizon by one more MW of room in every step. */
  readonly value: number | undefined;
}

export function interfaceUses({ system, outcome, prices, meanOf }: ScenarioResult): InterfaceUse[] {
  const shadowPrices = prices && !meanOf ? interfaceShadowPrices(system, prices) : undefined;
  return system.interfaces.map(({ name, upperLimit, lowerLimit }, i) => {
    const flow = outcome.interfaceFlow[i];
    const room = (t: number): number =>
      Math.min(at(upperLimit, t) - flow[t], flow[t] - at(lowerLimit, t));
    return {
      name,
      flow,
      overflow: outcome.interfaceOverflow[i],
      full: [...flow.keys()].filter((t) => room(t) < NEGLIGIBLE_MW),
      shadowPrice: shadowPrices?.[i].map((price) => perMWh(price, system)),
      value: shadowPrices && total(shadowPrices[i]),
    };
  });
}
