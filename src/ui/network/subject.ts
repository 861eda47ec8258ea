// What the map is of: a system, perhaps after a contingency, perhaps with one step of a result.
import { InputError } from "../../instance/input-error.ts";
import { byKind, isKind, type KindId } from "../../system/kinds/kinds.ts";
import type { System } from "../../system/system.ts";
import { networkOf, type Outage } from "../../network/network.ts";
import { structureOf, type Structure } from "./structure.ts";
import {
  busState,
  installedPower,
  lineState,
  type BusPower,
  type BusState,
  type LineState,
} from "../../schedule/analysis/network-state.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";

/** The part that is the same in every step. */
export interface Grid {
  readonly system: System;
  readonly result: ScenarioResult | undefined;
  readonly structure: Structure;
  readonly installed: BusPower;
  /** The names in each table, by bus. */
  readonly devices: Readonly<Record<KindId, ReadonlyMap<number, readonly string[]>>>;
  readonly contingency: string | undefined;
  readonly lost: ReadonlySet<number>;
  readonly outage: Outage | undefined;
  /** Why the contingency has no flows. */
  readonly unmodelled: string | undefined;
}

export interface Subject extends Grid {
  readonly step: number;
  readonly buses: BusState | undefined;
  readonly lines: LineState | undefined;
}

/** A bus, a line, or all the devices of one table at a bus. */
export interface Target {
  readonly table: "buses" | "lines" | KindId;
  /** Of the line, or else of the bus. */
  readonly index: number;
}

function namesByBus(system: System, table: KindId): Map<number, string[]> {
  const names = new Map<number, string[]>();
  for (const { bus, name } of system[table]) {
    if (bus >= 0 && !names.get(bus)?.push(name)) names.set(bus, [name]);
  }
  return names;
}

function outageOf(system: System, index: number): Pick<Grid, "outage" | "unmodelled"> {
  const { name, lines } = system.contingencies[index];
  try {
    const outage = networkOf(system).outage(index);
    const cause = lines.length === 0 ? "takes out no line" : "splits the network";
    const unmodelled = `${name} ${cause}, so the model leaves it out and it has no flows.`;
    return { outage, unmodelled: outage ? undefined : unmodelled };
  } catch (error) {
    if (error instanceof InputError) return { outage: undefined, unmodelled: error.message };
    throw error;
  }
}

function buildGrid(source: System | ScenarioResult, contingency: string | undefined): Grid {
  const [system, result] = "system" in source ? [source.system, source] : [source, undefined];
  const index = system.contingencies.findIndex(({ name }) => name === contingency);
  const lost = index < 0 ? [] : system.contingencies[index].lines;
  return {
    system,
    result,
    structure: structureOf(system, lost),
    installed: installedPower(system),
    devices: byKind((kind) => namesByBus(system, kind)),
    contingency: index < 0 ? undefined : contingency,
    lost: new Set(lost),
    ...(index < 0 ? { outage: undefined, unmodelled: undefined } : outageOf(system, index)),
  };
}

/** So that coming back to a large map is quick. */
const intactGrids = new WeakMap<System | ScenarioResult, Grid>();

/** The result, where there is one, brings its own system. */
export function gridOf(source: System | ScenarioResult, contingency?: string): Grid {
  if (contingency !== undefined) return buildGrid(source, contingency);
  const grid = intactGrids.get(source) ?? buildGrid(source, undefined);
  intactGrids.set(source, grid);
  return grid;
}

export function subjectAt(grid: Grid, step: number): Subject {
  const { result, outage, unmodelled } = grid;
  const buses = result && busState(result, step);
  const lines = result && !unmodelled ? lineState(result, step, outage) : undefined;
  return { ...grid, step, buses, lines };
}

export function namesOf({ system, devices }: Grid, { table, index }: Target): readonly string[] {
  if (table === "buses" || table === "lines") return [system[table][index].name];
  return devices[table].get(index) ?? [];
}

/** Where the named rows of a table are on the map. */
export function targetsOf({ system }: Grid, table: string, names: readonly string[]): Target[] {
  const wanted = new Set(names);
  if (table === "buses" || table === "lines") {
    return system[table].flatMap(({ name }, index) => (wanted.has(name) ? { table, index } : []));
  }
  if (table === "contingencies") {
    const chosen = system.contingencies.filter(({ name }) => wanted.has(name));
    return chosen.flatMap(({ lines }) => lines.map((index) => ({ table: "lines", index })));
  }
  if (!isKind(table)) return [];
  return system[table].flatMap(({ name, bus }) =>
    wanted.has(name) && bus >= 0 ? { table, index: bus } : [],
  );
}

/** A line to an unknown bus has only one, or none. */
export function busesOf({ system }: Grid, { table, index }: Target): number[] {
  if (table !== "lines") return [index];
  return [system.lines[index].source, system.lines[index].target].filter((bus) => bus >= 0);
}
