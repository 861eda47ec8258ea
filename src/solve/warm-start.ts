import { valueOf } from "../model/milp.ts";
import type { Model } from "../model/model.ts";
import type { NamedLimit, WarmStart } from "./result.ts";

export const COLD_START: WarmStart = { commitment: new Map(), limits: [] };

export function warmStartOf(model: Model, values: Float64Array): WarmStart {
  const commitment = new Map<string, Float64Array>();
  for (const [name, { on }] of model.commitments) {
    commitment.set(
      name,
      Float64Array.from(on, (column) => Math.round(valueOf(values, column))),
    );
  }
  const limits = model.scenarios.flatMap(({ scenario, limits: { added } }) =>
    Array.from(added.values(), ({ limit }): NamedLimit => {
      const { lines, contingencies } = scenario.system;
      const contingency =
        limit.contingency === undefined ? undefined : contingencies[limit.contingency].name;
      return { ...limit, scenario: scenario.index, line: lines[limit.line].name, contingency };
    }),
  );
  return { commitment, limits };
}

/** Adds those of the named limits that this instance still has. */
export function addNamedLimits(model: Model, named: readonly NamedLimit[]): void {
  for (const { scenario, limits } of model.scenarios) {
    const { system } = scenario;
    const lines = new Map(system.lines.map(({ name }, l) => [name, l]));
    const contingencies = new Map(system.contingencies.map(({ name }, c) => [name, c]));
    for (const { scenario: index, step, direction, ...names } of named) {
      const line = lines.get(names.line);
      const contingency =
        names.contingency === undefined ? undefined : contingencies.get(names.contingency);
      const gone =
        line === undefined || (names.contingency !== undefined && contingency === undefined);
      if (!gone && index === scenario.index && step < system.steps)
        limits.add({ line, contingency, step, direction });
    }
  }
}
