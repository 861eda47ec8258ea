// DC power flow with a column for each angle and flow, so that every limit is a short row.
import { at } from "../../system/system.ts";
import { flowgateAt, ratingOf } from "../../network/flowgates.ts";
import { conducts } from "../../network/islands.ts";
import { networkOf } from "../../network/network.ts";
import { addOverflow, limitRule } from "../line-limits.ts";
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
  for (const { terms, steps, ...limit } of watches) {
    const { flowgate, direction } = limit;
    const scope = scenario.scope(flowgateAt(scenario.system, flowgate).name);
    const overflow = overflows.get(flowgate) ?? [];
    overflows.set(flowgate, overflow);
    const rule = limitRule(scenario.system, limit);
    for (const step of steps) {
      const flows = (flowsByStep[step] ??= addFlows(model, step));
      overflow[step] ??= addOverflow(scenario, flowgate, step);
      const row = scope.row(rule, step);
      for (const [line, weight] of terms) row.add(flows[line], direction * weight);
      row.add(overflow[step], -1).between(-Infinity, ratingOf(scenario.system, { ...limit, step }));
    }
  }
}
