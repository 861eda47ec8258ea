// Walking the map by keyboard.
import type { Layout } from "./layout/after-edit.ts";
import type { Command } from "../../state/screen/commands.ts";
import { busTowards } from "./geometry.ts";
import type { NetworkAtStep, Target } from "./map-data.ts";

export const DIRECTIONS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

/** For the list of shortcuts. The map handles the keys itself. */
export const MAP_KEYS: readonly Command[] = [
  { title: "Select the next bus in a direction", shortcuts: ["Arrows"] },
  { title: "Select each line and device at the bus in turn", shortcuts: ["Enter"] },
  { title: "Pan the map", shortcuts: ["Shift+Arrows"] },
  { title: "Zoom the map in or out, or fit it", shortcuts: ["=", "-", "0"] },
  { title: "Show the previous or next step on the map", shortcuts: ["PageUp", "PageDown"] },
].map((command) => ({ ...command, group: "Network map" }));

const sameTarget = (a: Target | undefined, b: Target | undefined): boolean =>
  a?.table === b?.table && a?.index === b?.index;

export function busAfterArrow(layout: Layout, from: number, [dx, dy]: number[]): Target {
  return { table: "buses", index: busTowards(layout, from, dx, dy) };
}

/** Steps through a bus, its lines and its devices in turn, and then starts again. */
export function nextAtBus(
  { system, devices }: NetworkAtStep,
  bus: number,
  current: Target,
): Target {
  const ring: Target[] = [{ table: "buses", index: bus }];
  system.lines.forEach(({ source, target }, index) => {
    if (source === bus || target === bus) ring.push({ table: "lines", index });
  });
  for (const [table, byBus] of Object.entries(devices)) {
    if (byBus.has(bus)) ring.push({ table: table as keyof typeof devices, index: bus });
  }
  return ring[(ring.findIndex((target) => sameTarget(target, current)) + 1) % ring.length];
}
