import { INTERFACE } from "../../instance/fields.ts";
import { at } from "../../system/system.ts";
import { stepTable, type StepTable } from "../schedule.ts";
import type { Outcome } from "../verdict.ts";
import type { Ledger } from "./ledger.ts";

/** MW outside a limit that is rounding error rather than an overflow. */
const NOISE = 1e-7;

/** Adds up each interface's flow from its lines', and charges one overflow for each step. */
export function checkInterfaces(
  ledger: Ledger,
  lineFlow: StepTable,
): Pick<Outcome, "interfaceFlow" | "interfaceOverflow"> {
  const { interfaces, steps } = ledger.system;
  const interfaceFlow = stepTable(interfaces.length, steps);
  const interfaceOverflow = stepTable(interfaces.length, steps);
  interfaces.forEach(({ name, terms, upperLimit, lowerLimit, penalty }, i) => {
    const [flow, overflow] = [interfaceFlow[i], interfaceOverflow[i]];
    const above = (t: number): number => flow[t] - at(upperLimit, t);
    const below = (t: number): number => at(lowerLimit, t) - flow[t];
    let worst = 0;
    for (let t = 0; t < steps; t++) {
      for (const [line, weight] of terms) flow[t] += weight * lineFlow[line][t];
      const excess = Math.max(above(t), below(t));
      if (excess > NOISE) overflow[t] = excess;
      if (overflow[t] > overflow[worst]) worst = t;
    }
    const isAbove = (t: number): boolean => above(t) >= below(t);
    ledger.charge(
      { table: "interfaces", name },
      {
        kind: "interfaceOverflow",
        name: "interface limit",
        field: isAbove(worst) ? INTERFACE.upperLimit : INTERFACE.lowerLimit,
        amounts: overflow,
        penalty: (t) => at(penalty, t),
        describe: (amount, t) =>
          `is ${amount} ${isAbove(t) ? "over its upper" : "under its lower"} limit`,
      },
    );
  });
  return { interfaceFlow, interfaceOverflow };
}
