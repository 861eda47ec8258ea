// What the map writes beside a symbol: each device's name, with its output or else its capacity.
import { deviceCapacity, devicePower } from "../../schedule/analysis/network-state.ts";
import { fitText } from "../../study/charts/painter.ts";
import { formatNumber } from "../../study/wording/format.ts";
import { KIND_IDS } from "../../system/kinds/kinds.ts";
import { at, type System } from "../../system/system.ts";
import type { SymbolMark } from "./geometry.ts";
import type { NetworkAtStep } from "./map-data.ts";

const SMALL = { buses: 30, devices: 40 };
const WIDEST_NAME = 110;

/** Whether a network has room for every name and value when it is shown whole. */
export const isSmall = (system: System): boolean =>
  system.buses.length <= SMALL.buses &&
  KIND_IDS.reduce((count, kind) => count + system[kind].length, 0) <= SMALL.devices;

const megawatts = (mw: number): string => `${formatNumber(mw, Math.abs(mw) < 10 ? 1 : 0)} MW`;

/** The rows of the devices that a symbol stands for. */
export function rowsAt(
  { system, devices }: NetworkAtStep,
  { kind, bus, cluster }: SymbolMark,
): readonly number[] {
  if (kind === "buses" || !devices[kind].has(bus)) return [];
  return cluster?.rows ?? system[kind].flatMap((device, row) => (device.bus === bus ? row : []));
}

export function deviceLines(snapshot: NetworkAtStep, mark: SymbolMark, most: number): string[] {
  const { system, result, step } = snapshot;
  const { kind, bus } = mark;
  if (kind === "buses")
    return result ? [`Load ${megawatts(at(system.buses[bus].load, step))}`] : [];
  const rows = rowsAt(snapshot, mark);
  const shown = rows.length > most ? rows.slice(0, most - 1) : rows;
  const lines = shown.map((row) => {
    const name = fitText(system[kind][row].name, WIDEST_NAME);
    if (!result) return `${name} · up to ${megawatts(deviceCapacity(system, kind, row))}`;
    const isOff = kind === "thermal" && result.schedule.isOn[row][step] < 0.5;
    return `${name} · ${isOff ? "off" : megawatts(devicePower(result, kind, row, step))}`;
  });
  return shown === rows ? lines : [...lines, `and ${rows.length - shown.length} more`];
}
