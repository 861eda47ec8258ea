// DC power flow with a column for each angle and flow, so that every limit is a short row.
import { at } from "../../system/system.ts";
import { conducts } from "../../network/islands.ts";
import { networkOf } from "../../network/network.ts";
import { ZERO, type Column, type Term } from "../milp.ts";
import type { ScenarioModel } from "../model.ts";
import type { Watch } from "./screening.ts";

/** Returns the step's flows by line. */
function addFlows({ scenario, balance, limits }: ScenarioModel, step: number): Column[] {
  const { buses, lines } = scenario.system;
  const references = new Set(networkOf(scenario.system).islands.references);
  limits.split(step);
  const injected = buses.map((): Term[] => []);
  for (const { sign, buses: where, parts } of balance.steps[step].flatMap((i) => i.imbalances)) {
    parts?.forEach((part, i) => injected[where[i]].push([part, sign]));
  }
  const angles = buses.map(({ name }, bus) =>
    references.has(bus) ? ZERO : scenario.scope(name).variable("angle", step, -Infinity, Infinity),
  );
  const flows = lines.map((line) => {
    if (!conducts(line)) return ZERO;
    const { name, source, target, susceptance } = line;
    const scope = scenario.scope(name);
    const flow = scope.variable("flow", step, -Infinity, Infinity);
    const law = scope.row("flowLaw", step).add(flow);
    law.add(angles[source], -susceptance).add(angles[target], susceptance).equals(0);
    injected[source].push([flow, -1]);
    injected[target].push([flow, 1]);
    return flow;
  });
  buses.forEach(({ name, load }, bus) => {
    // A reference bus balances because its island and all the island's other buses do.
    if (references.has(bus)) return;
    const row = scenario.scope(name).row("busBalance", step);
    scenario.addSupply(row, bus, step).addTerms(injected[bus]).equals(at(load, step));
  });
  return flows;
}

/** Adds the limits, and the power flow of each step that has one. */
export function addWatchedLimits(model: ScenarioModel, watches: readonly Watch[]): void {
  const { scenario } = model;
  const flowsByStep: Column[][] = [];
  const overflows = new Map<number, Column[]>();
  for (const { line, contingency, direction, lost, steps } of watches) {
    const { name, normalLimit, emergencyLimit, penalty } = scenario.system.lines[line];
    const scope = scenario.scope(name);
    const overflow = overflows.get(line) ?? [];
    overflows.set(line, overflow);
    const after = contingency === undefined ? "" : `Without${contingency + 1}`;
    const rule = `${direction > 0 ? "forward" : "backward"}Flow${after}`;
    const rating = contingency === undefined ? normalLimit : emergencyLimit;
    for (const step of steps) {
      const flows = (flowsByStep[step] ??= addFlows(model, step));
      const breach = { kind: "overflow", index: line, step } as const;
      overflow[step] ??= scenario.penalised(scope, "overflow", breach, Infinity, at(penalty, step));
      const row = scope.row(rule, step).add(flows[line], direction);
      for (const [l, factor] of lost) row.add(flows[l], direction * factor);
      row.add(overflow[step], -1).between(-Infinity, at(rating, step));
    }
  }
}
