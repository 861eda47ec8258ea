// The data behind the map: a system, optionally after a contingency and with one step of a result.
import { InputError } from "../../instance/input-error.ts";
import { byKind, isKind, type KindId } from "../../system/kinds/kinds.ts";
import type { Device, System } from "../../system/system.ts";
import { networkOf, type Outage } from "../../network/network.ts";
import { isUnbuilt } from "../../system/investment.ts";
import { interfaceStates, type InterfaceState } from "./interface-state.ts";
import type { MapGroups } from "./map-groups.ts";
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

/** What the map shows that is the same in every step. */
export interface MapNetwork {
  readonly system: System;
  readonly result: ScenarioResult | undefined;
  readonly structure: Structure;
  readonly installed: BusPower;
  /** The names in each table, by bus. */
  readonly devices: Readonly<Record<KindId, ReadonlyMap<number, readonly string[]>>>;
  /** For each table, the buses whose devices of it are all candidates that are not built. */
  readonly unbuilt: Readonly<Record<KindId, ReadonlySet<number>>>;
  /** Set where the map is grouped by a label. */
  readonly groups?: MapGroups;
  readonly contingency: string | undefined;
  readonly lost: ReadonlySet<number>;
  readonly outage: Outage | undefined;
  /** Why the contingency has no flows. */
  readonly unmodelled: string | undefined;
}

export interface NetworkAtStep extends MapNetwork {
  readonly step: number;
  readonly buses: BusState | undefined;
  readonly lines: LineState | undefined;
  /** Interfaces are limited only with every line in service, so they have no state after an outage. */
  readonly interfaces: readonly InterfaceState[] | undefined;
}

/** A bus, a line, an interface, or all the devices of one table at a bus. */
export interface Target {
  readonly table: "buses" | "lines" | "interfaces" | KindId;
  /** The index of the line or interface, or of the bus for a bus or its devices. */
  readonly index: number;
}

function namesByBus(system: System, table: KindId): Map<number, string[]> {
  const names = new Map<number, string[]>();
  for (const { bus, name } of system[table]) {
    if (bus >= 0 && !names.get(bus)?.push(name)) names.set(bus, [name]);
  }
  return names;
}

function unbuiltBuses(devices: readonly Device[]): Set<number> {
  const buses = new Set(devices.filter(isUnbuilt).map(({ bus }) => bus));
  for (const device of devices) if (!isUnbuilt(device)) buses.delete(device.bus);
  return buses;
}

function outageOf(system: System, index: number): Pick<MapNetwork, "outage" | "unmodelled"> {
  const { name, lines } = system.contingencies[index];
  try {
    const outage = networkOf(system).outage(index);
    const ofExisting = lines.length === 0 ? "takes out no line" : "splits the network";
    const namesCandidate = lines.some((line) => system.lines[line].investment);
    const cause = namesCandidate ? "names a candidate line" : ofExisting;
    const unmodelled = `${name} ${cause}, so the model leaves it out and it has no flows.`;
    return { outage, unmodelled: outage ? undefined : unmodelled };
  } catch (error) {
    if (error instanceof InputError) return { outage: undefined, unmodelled: error.message };
    throw error;
  }
}

function buildNetwork(
  source: System | ScenarioResult,
  contingency: string | undefined,
): MapNetwork {
  const [system, result] = "system" in source ? [source.system, source] : [source, undefined];
  const index = system.contingencies.findIndex(({ name }) => name === contingency);
  const lost = index < 0 ? [] : system.contingencies[index].lines;
  return {
    system,
    result,
    structure: structureOf(system, lost),
    installed: installedPower(system),
    devices: byKind((kind) => namesByBus(system, kind)),
    unbuilt: byKind((kind) => unbuiltBuses(system[kind])),
    contingency: index < 0 ? undefined : contingency,
    lost: new Set(lost),
    ...(index < 0 ? { outage: undefined, unmodelled: undefined } : outageOf(system, index)),
  };
}

/** The network without an outage is cached, so that coming back to a large map is quick. */
const intactNetworks = new WeakMap<System | ScenarioResult, MapNetwork>();

/** A result is drawn on the system that it was solved for, which may differ from the open file. */
export function mapNetworkOf(source: System | ScenarioResult, contingency?: string): MapNetwork {
  if (contingency !== undefined) return buildNetwork(source, contingency);
  const grid = intactNetworks.get(source) ?? buildNetwork(source, undefined);
  intactNetworks.set(source, grid);
  return grid;
}

export function networkAt(grid: MapNetwork, step: number): NetworkAtStep {
  const { result, outage, unmodelled } = grid;
  const buses = result && busState(result, step);
  const lines = result && !unmodelled ? lineState(result, step, outage) : undefined;
  const isIntact = grid.contingency === undefined;
  const interfaces = result && isIntact ? interfaceStates(result, step) : undefined;
  return { ...grid, step, buses, lines, interfaces };
}

export function namesOf(
  { system, devices }: MapNetwork,
  { table, index }: Target,
): readonly string[] {
  if (!isKind(table)) return [system[table][index].name];
  return devices[table].get(index) ?? [];
}

/** Where the named rows of a table are on the map. */
export function targetsOf(
  { system }: MapNetwork,
  table: string,
  names: readonly string[],
): Target[] {
  const wanted = new Set(names);
  if (table === "buses" || table === "lines" || table === "interfaces") {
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

/** The buses that a target touches. An end of a line that names an unknown bus is left out. */
export function busesOf({ system }: MapNetwork, { table, index }: Target): number[] {
  if (table !== "lines" && table !== "interfaces") return [index];
  const lines = table === "lines" ? [index] : system.interfaces[index].terms.map(([line]) => line);
  return lines
    .flatMap((line) => [system.lines[line].source, system.lines[line].target])
    .filter((bus) => bus >= 0);
}
