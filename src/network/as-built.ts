// A system once its investments are decided. It has no candidates left, so the audit, prices and
// charts treat it as any other.
import { candidatesOf, type CandidateTable } from "../system/investment.ts";
import { type Buildable, type Line, type Series, type System } from "../system/system.ts";
import { networkOf } from "./network.ts";

const times = (series: Series, factor: number): Series =>
  typeof series === "number" ? series * factor : series.map((value) => value * factor);

/** Parallel circuits act as one line. A line that is not built keeps its limits, to be shown. */
const withCircuits = (line: Line, circuits: number): Partial<Line> => ({
  susceptance: line.susceptance * circuits,
  normalLimit: times(line.normalLimit, circuits || 1),
  emergencyLimit: times(line.emergencyLimit, circuits || 1),
});

/** What becomes of a device that is not built. A thermal unit keeps its rules, and stays off. */
const UNBUILT: { [T in Exclude<CandidateTable, "lines">]: Partial<System[T][number]> } = {
  thermal: { reserves: [] },
  profiled: { minPower: 0, maxPower: 0 },
  storage: {
    minLevel: 0,
    maxLevel: 0,
    initialLevel: 0,
    lastMinLevel: 0,
    lastMaxLevel: 0,
    minCharge: 0,
    maxCharge: 0,
    minDischarge: 0,
    maxDischarge: 0,
  },
};

function build(system: System, built: readonly number[]): System {
  const lists: Partial<Record<CandidateTable, Buildable[]>> = {};
  candidatesOf(system).forEach(({ table, row, cost, most }, c) => {
    const count = built[c];
    const unbuilt = table !== "lines" && count === 0 ? UNBUILT[table] : {};
    (lists[table] ??= [...system[table]])[row] = {
      ...system[table][row],
      ...(table === "lines" ? withCircuits(system.lines[row], count) : unbuilt),
      investment: { cost, most, built: count },
    };
  });
  // The existing lines alone decide which contingencies are left out, whatever is built.
  const contingencies = lists.lines
    ? system.contingencies.map((contingency, c) =>
        networkOf(system).isModelled(c) ? contingency : { ...contingency, leftOut: true },
      )
    : system.contingencies;
  return { ...system, ...(lists as Partial<System>), contingencies };
}

/** The last one made of each system is kept, and with it the factorisation of its network. */
const latest = new WeakMap<System, { readonly key: string; readonly system: System }>();

/** `built` counts the units or circuits of each of `candidatesOf(system)`. */
export function asBuilt(system: System, built: readonly number[]): System {
  if (built.length === 0) return system;
  const key = built.join();
  const known = latest.get(system);
  if (known?.key === key) return known.system;
  const made = build(system, built);
  latest.set(system, { key, system: made });
  return made;
}
