import { LINE } from "../../instance/fields.ts";
import { at, isUndecided, type System } from "../../system/system.ts";
import { networkOf } from "../../network/network.ts";
import { findLineOverloads, flowsOverTime, type Overload } from "../../network/overloads.ts";
import { listText } from "../amounts.ts";
import { stepTable, type StepTable } from "../schedule.ts";
import type { Outcome } from "../verdict.ts";
import type { Ledger } from "./ledger.ts";

/** Recomputes the flows, in the base case and in each contingency, and charges each overflow once. */
export function checkLines(
  ledger: Ledger,
  injection: StepTable,
): Pick<Outcome, "flow" | "overflow"> {
  const { lines, contingencies, steps } = ledger.system;
  const flow = flowsOverTime(ledger.system, injection);
  const overflow = stepTable(lines.length, steps);
  const byLine = new Map<number, Overload[]>();
  for (const overload of findLineOverloads(ledger.system, flow)) {
    const { flowgate: line, step, excess } = overload;
    overflow[line][step] = excess;
    const byStep = byLine.get(line) ?? [];
    byStep[step] = overload;
    byLine.set(line, byStep);
  }
  for (const [l, byStep] of byLine) {
    const worst = byStep.reduce((a, b) => (b.excess > a.excess ? b : a));
    ledger.charge(
      { table: "lines", name: lines[l].name },
      {
        kind: "overflow",
        name: "flow limit",
        field: worst.contingency === undefined ? LINE.normalLimit : LINE.emergencyLimit,
        amounts: overflow[l],
        penalty: (t) => at(lines[l].penalty, t),
        describe: (amount, t) => {
          const { contingency } = byStep[t];
          if (contingency === undefined) return `is ${amount} over its normal limit`;
          return `is ${amount} over its emergency limit after contingency ${contingencies[contingency].name}`;
        },
      },
    );
  }
  return { flow, overflow };
}

/** Says which contingencies the rules leave out, in whole or in part. */
export function contingencyWarnings(system: System): string[] {
  if (system.contingencies.length === 0) return [];
  const splitting = networkOf(system).splittingContingencies();
  const split = system.contingencies.filter((_, c) => splitting.has(c));
  const withCandidates = system.contingencies.filter(({ lines }) =>
    lines.some((line) => isUndecided(system.lines[line])),
  );
  const withUnits = system.contingencies.filter(({ generators }) => generators.length > 0);
  const warn = (found: System["contingencies"], what: string): string[] =>
    found.length === 0 ? [] : [`${what}: ${listText(found.map(({ name }) => name))}.`];
  return [
    ...warn(split, "Contingencies left out because they split the network"),
    ...warn(withCandidates, "Contingencies left out because they name a candidate line"),
    ...warn(withUnits, "The loss of a generator is not modelled, so only lines are taken out in"),
  ];
}
