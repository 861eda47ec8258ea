import type { System } from "../system/system.ts";
import { flowgateAt, flowgateOf } from "../network/flowgates.ts";
import { ratingOf, type Limit } from "../network/limits.ts";
import { networkOf } from "../network/network.ts";
import { valueOf } from "../model/milp.ts";
import type { Model } from "../model/model.ts";
import { countMultipliers, Multipliers } from "./lagrangian/multipliers.ts";
import type { NamedLimit, WarmStart } from "./result.ts";
import { canDecompose } from "./size.ts";
import type { SearchRequest } from "./workers/protocol.ts";

export const COLD_START: WarmStart = { commitment: new Map(), limits: [] };

export function commitmentOf(model: Model, values: Float64Array): WarmStart["commitment"] {
  return new Map(
    Array.from(model.commitments, ([name, { on }]) => [
      name,
      Float64Array.from(on, (column) => valueOf(values, column)),
    ]),
  );
}

export function nameLimit(system: System, scenario: number, limit: Limit): NamedLimit {
  const { step, direction } = limit;
  const { table, name } = flowgateAt(system, limit.flowgate);
  const contingency =
    limit.contingency === undefined ? undefined : system.contingencies[limit.contingency].name;
  return { scenario, table, name, contingency, step, direction };
}

export function namedLimits(model: Model): NamedLimit[] {
  return model.scenarios.flatMap(({ scenario, limits }) =>
    Array.from(limits.added.values(), ({ limit }) =>
      nameLimit(scenario.system, scenario.index, limit),
    ),
  );
}

/** Those of the named limits that this scenario still has. */
export function findLimits(system: System, index: number, named: readonly NamedLimit[]): Limit[] {
  if (named.length === 0) return [];
  const [lines, interfaces, contingencies] = [
    system.lines,
    system.interfaces,
    system.contingencies,
  ].map((rows) => new Map(rows.map(({ name }, row) => [name, row])));
  return named.flatMap(({ scenario, table, step, direction, ...names }) => {
    const row = (table === "lines" ? lines : interfaces).get(names.name);
    if (row === undefined || scenario !== index || step >= system.steps) return [];
    const contingency =
      names.contingency === undefined ? undefined : contingencies.get(names.contingency);
    const modelled =
      contingency === undefined
        ? names.contingency === undefined
        : networkOf(system).isModelled(contingency);
    const limit = { flowgate: flowgateOf(system, table, row), contingency, step, direction };
    return modelled && ratingOf(system, limit) < Infinity ? limit : [];
  });
}

export function addNamedLimits(model: Model, named: readonly NamedLimit[]): void {
  for (const { scenario, limits } of model.scenarios) {
    for (const limit of findLimits(scenario.system, scenario.index, named)) limits.add(limit);
  }
}

/** The last solve's multipliers, if the instance still has the same couplings. */
export function earlierMultipliers(request: SearchRequest): Multipliers | undefined {
  const { scenarios, settings, warmStart, tuning } = request;
  const earlier = warmStart?.multipliers;
  if (!earlier || !canDecompose(scenarios, tuning)) return undefined;
  // The scenarios' limits are interleaved again, since they must keep the order of their values.
  const found = scenarios.map((system, s) => findLimits(system, s, earlier.limits).toReversed());
  const limits = earlier.limits.flatMap(({ scenario }) => {
    const limit = found.at(scenario)?.pop();
    return limit ? { ...limit, scenario } : [];
  });
  const size = countMultipliers(scenarios) + limits.length;
  const fits = limits.length === earlier.limits.length && size === earlier.values.length;
  return fits ? new Multipliers(scenarios, settings.rules, earlier.values, limits) : undefined;
}
