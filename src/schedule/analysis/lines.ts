import { perMWh } from "../../instance/time.ts";
import { flowgateAt, type Flowgate } from "../../network/flowgates.ts";
import { at, type System } from "../../system/system.ts";
import type { BindingLimit } from "../schedule.ts";
import { isUnbuilt } from "../../system/investment.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { largest, mapTable, NEGLIGIBLE_MW } from "./steps.ts";

export interface LineLoading {
  readonly index: number;
  readonly name: string;
  /** |flow| in percent of the normal limit, with every line in service. NaN without a limit. */
  readonly values: Float64Array;
  readonly peak: number;
}

/** The lines in service that have a normal limit, most loaded first. */
export function lineLoadings({ system, outcome }: ScenarioResult): LineLoading[] {
  const { lines } = system;
  const limited = [...lines.keys()].filter(
    (index) => lines[index].normalLimit !== Infinity && !isUnbuilt(lines[index]),
  );
  const loadings = mapTable(
    limited.map((index) => outcome.flow[index]),
    (flow, i, t) => {
      const limit = at(lines[limited[i]].normalLimit, t);
      return limit === Infinity ? NaN : (100 * Math.abs(flow)) / Math.max(limit, NEGLIGIBLE_MW);
    },
  );
  return limited
    .map((index, i) => ({
      index,
      name: lines[index].name,
      values: loadings[i],
      peak: largest(loadings[i]),
    }))
    .filter(({ peak }) => peak >= 0)
    .sort((a, b) => b.peak - a.peak);
}

/** Which of an interface's limits binds. `undefined` for a line, whose limits hold both ways. */
export function sideOf(system: System, limit: BindingLimit): "upper" | "lower" | undefined {
  if (flowgateAt(system, limit.flowgate).table === "lines") return undefined;
  return limit.direction === -1 ? "lower" : "upper";
}

/** The limit in MW with the sign that it has in the file. */
export const statedLimit = (system: System, limit: BindingLimit): number =>
  sideOf(system, limit) === "lower" ? 0 - limit.limit : limit.limit;

/** One limit of a line or an interface, over all the steps where it binds. */
export interface RankedLimit extends Pick<Flowgate, "table" | "name"> {
  /** The name, which for an interface goes on to say that it is one, and which of its limits this is. */
  readonly label: string;
  readonly contingency: string | undefined;
  readonly steps: readonly number[];
  /** The step with the highest shadow price, which is in $/MWh here. */
  readonly worst: BindingLimit;
  /** $ saved over the horizon by one more MW of limit. */
  readonly value: number;
}

/** Most valuable first. */
export function rankLimits({ system, prices }: ScenarioResult): RankedLimit[] {
  const groups = new Map<string, BindingLimit[]>();
  for (const limit of prices?.limits ?? []) {
    const key = `${limit.flowgate} ${limit.contingency} ${sideOf(system, limit)}`;
    const group = groups.get(key) ?? [];
    group.push(limit);
    groups.set(key, group);
  }
  return Array.from(groups.values(), (group) => {
    const worst = group.reduce((a, b) => (b.shadowPrice > a.shadowPrice ? b : a));
    const { table, name } = flowgateAt(system, worst.flowgate);
    const side = sideOf(system, worst);
    return {
      table,
      name,
      label: side ? `${name} (interface, ${side} limit)` : name,
      contingency:
        worst.contingency === undefined ? undefined : system.contingencies[worst.contingency].name,
      steps: group.map(({ step }) => step).sort((a, b) => a - b),
      worst: { ...worst, shadowPrice: perMWh(worst.shadowPrice, system) },
      value: group.reduce((sum, { shadowPrice }) => sum + shadowPrice, 0),
    };
  }).sort((a, b) => b.value - a.value);
}
