// What differs between two results. Devices are matched by name, since edits move their rows.
// `alignResults` in study/ first gives a renamed device one name in both.
import type { Horizon } from "../../instance/time.ts";
import { shownPrices } from "./price-units.ts";
import { subtractTables } from "./prices.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { energyOf } from "./steps.ts";

const MOVED_MW = 0.01;

export interface UnitHistory {
  readonly isOn: Float64Array;
  readonly production: Float64Array;
}

export interface UnitDifference {
  readonly name: string;
  /** Off throughout where a result has no such unit. */
  readonly before: UnitHistory;
  readonly after: UnitHistory;
  /** How many steps have another status. */
  readonly switched: number;
  /** MW by step, and MWh. */
  readonly change: Float64Array;
  readonly energyChange: number;
}

export const sameHorizon = (a: Horizon, b: Horizon): boolean =>
  a.steps === b.steps && a.stepMinutes === b.stepMinutes;

function histories({ system, schedule }: ScenarioResult): Map<string, UnitHistory> {
  return new Map(
    system.thermal.map(({ name }, g) => [
      name,
      { isOn: schedule.isOn[g], production: schedule.production[g] },
    ]),
  );
}

/** The units that moved, those with most changes of status first. Needs the same horizon. */
export function unitDifferences(base: ScenarioResult, other: ScenarioResult): UnitDifference[] {
  const zeros = new Float64Array(base.system.steps);
  const absent = { isOn: zeros, production: zeros };
  const [old, now] = [histories(base), histories(other)];
  return Array.from(new Set([...now.keys(), ...old.keys()]), (name) => {
    const before = old.get(name) ?? absent;
    const after = now.get(name) ?? absent;
    const change = after.production.map((mw, t) => mw - before.production[t]);
    const switched = after.isOn.filter((on, t) => on > 0.5 !== before.isOn[t] > 0.5).length;
    return { name, before, after, switched, change, energyChange: energyOf(change, base.system) };
  })
    .filter(({ switched, change }) => switched > 0 || change.some((mw) => Math.abs(mw) > MOVED_MW))
    .sort((a, b) => b.switched - a.switched || Math.abs(b.energyChange) - Math.abs(a.energyChange));
}

/** By bus of both results: the other's $/MWh less the base's. Needs the same horizon. */
export function priceDifferences(
  base: ScenarioResult,
  other: ScenarioResult,
): { name: string; values: Float64Array }[] {
  const old = new Map(base.system.buses.map(({ name }, b) => [name, shownPrices(base)?.lmp[b]]));
  const shared = other.system.buses.flatMap(({ name }, b) => {
    const before = old.get(name);
    const after = shownPrices(other)?.lmp[b];
    return before && after ? { name, before, after } : [];
  });
  const changes = subtractTables(
    shared.map(({ after }) => after),
    shared.map(({ before }) => before),
  );
  return shared.map(({ name }, i) => ({ name, values: changes[i] }));
}

export interface CostRange {
  readonly objective: number;
  readonly bound: number | null;
}

export interface CostDifference {
  readonly change: number;
  /** What the difference of the two true optima is proven to lie between. */
  readonly least: number;
  readonly most: number;
  /** `within-gaps`: the optima could be equal, or in the other order. */
  readonly certainty: "same" | "proven" | "within-gaps" | "no-bound";
}

export function costDifference(base: CostRange, other: CostRange): CostDifference {
  const change = other.objective - base.objective;
  const least = Math.min(change, (other.bound ?? -Infinity) - base.objective);
  const most = Math.max(change, other.objective - (base.bound ?? -Infinity));
  const judge = (): CostDifference["certainty"] => {
    if (Math.abs(change) < 0.005) return "same";
    if (least > 0 || most < 0) return "proven";
    return Number.isFinite(change > 0 ? least : most) ? "within-gaps" : "no-bound";
  };
  return { change, least, most, certainty: judge() };
}
