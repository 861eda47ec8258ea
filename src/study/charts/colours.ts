import { LABELS } from "../../instance/fields/labels.ts";
import { fuelFamily, type FuelFamily } from "../../system/fuel-families.ts";
import { isKind, KIND_IDS } from "../../system/kinds/kinds.ts";
import type { PartId } from "../../system/parts.ts";
import type { Named } from "../../system/system.ts";

/**
 * Mid tones that show on both themes. The first six follow Okabe and Ito's colour-blind-safe set,
 * and neighbours differ in lightness as well as hue.
 */
export const SERIES_COLOURS = [
  "#2a7ab9",
  "#e69f00",
  "#109e78",
  "#cc79a7",
  "#56b4e9",
  "#d5651a",
  "#7f6bc4",
  "#b9b940",
  "#a0524d",
  "#6cc5b0",
  "#9a7b3c",
  "#f0a08c",
] as const;

export const seriesColour = (index: number): string =>
  SERIES_COLOURS[Math.max(0, index) % SERIES_COLOURS.length];

/** Each fuel's usual colour, then shades for its other technologies. All show on both themes. */
export const FUEL_SHADES: Readonly<Record<FuelFamily, readonly string[]>> = {
  nuclear: ["#a884e0", "#5f3a96", "#dcc8f5"],
  geothermal: ["#f5c6c0", "#a8736e"],
  coal: ["#4f4f55", "#857462", "#a3a3a8"],
  biomass: ["#7d9440", "#b5c98a", "#4a5c22"],
  gas: ["#e8801a", "#f7bd8a", "#b35a00", "#fbdcc0"],
  hydrogen: ["#c9b8f0", "#8f7fb8"],
  oil: ["#8f3a20", "#c27a66", "#5c2a1f"],
  hydro: ["#1f5fb8", "#6ba3e0", "#163d73"],
  wind: ["#35a887", "#9bdcc3", "#16654d"],
  solar: ["#f5d327", "#faeea0", "#c9b85c", "#fff7d1"],
  storage: ["#86d3f2", "#3a93b5", "#cdeefa"],
};

export function fuelColour(fuel: string): string | undefined {
  const family = fuelFamily(fuel);
  return family && FUEL_SHADES[family][0];
}

/** The names and labels in each table. A `System` can be passed as it is. */
export type DeviceNames = Readonly<Record<PartId, readonly Named[]>>;

const positions = new WeakMap<readonly unknown[], ReadonlyMap<string, number>>();

/** A device's colour in every chart. It is that of its fuel, or else follows from its place in the file. */
export function deviceColour(system: DeviceNames, table: PartId, name: string): string {
  const devices = system[table];
  const index = positions.get(devices) ?? new Map(devices.map((device, i) => [device.name, i]));
  positions.set(devices, index);
  const row = index.get(name) ?? 0;
  const fuel = table === "fuels" ? name : devices.at(row)?.labels?.get(LABELS.fuel.key);
  const ofFuel = fuel && fuelColour(fuel);
  if (ofFuel) return ofFuel;
  // The kinds share charts, so each goes on through the colours where the last one stopped.
  const earlier = isKind(table) ? KIND_IDS.slice(0, KIND_IDS.indexOf(table)) : [];
  const offset = earlier.reduce((count, other) => count + system[other].length, 0);
  return seriesColour(offset + row);
}

/** A colour for a fraction from 0 to 1. */
export type Ramp = (fraction: number) => string;

export const RAMP_LEVELS = 40;

export function ramp(...stops: string[]): Ramp {
  const channel = (stop: number, c: number): number =>
    parseInt(stops[stop].slice(1 + 2 * c, 3 + 2 * c), 16);
  const levels = Array.from({ length: RAMP_LEVELS + 1 }, (_, level) => {
    const position = (level / RAMP_LEVELS) * (stops.length - 1);
    const stop = Math.min(Math.floor(position), stops.length - 2);
    const mix = (c: number): number =>
      Math.round(channel(stop, c) + (position - stop) * (channel(stop + 1, c) - channel(stop, c)));
    return `rgb(${mix(0)},${mix(1)},${mix(2)})`;
  });
  return (fraction) => levels[Math.round(Math.min(1, Math.max(0, fraction || 0)) * RAMP_LEVELS)];
}

/** In both themes, a higher value contrasts more with the background. `change` is neutral at 0.5. */
export const RAMPS = {
  light: {
    output: ramp("#cfe3f5", "#7db4e0", "#337cc0", "#143f80"),
    price: ramp("#fbf3d0", "#f5b971", "#d9646a", "#8a3a8c", "#3b1f66"),
    loading: ramp("#f1f5f8", "#dce8f0", "#bcd5e6", "#9bbfd9", "#f2c45c", "#c2301f"),
    change: ramp("#1c5fa8", "#8dbbe0", "#f1f2f4", "#f2b26b", "#b5480e"),
  },
  dark: {
    output: ramp("#243c58", "#2b5c92", "#4189d2", "#85bdf7"),
    price: ramp("#2b2350", "#6b3285", "#c4546e", "#f09d58", "#fbeaa6"),
    loading: ramp("#1d232b", "#233443", "#2b4a63", "#386588", "#d9a441", "#ff6a5c"),
    change: ramp("#7fbcff", "#35679e", "#252a32", "#9c6228", "#ffb066"),
  },
};

export type Ramps = (typeof RAMPS)["light"];

/** The theme's colours as plain values, for a canvas or a file. */
export interface ChartTheme extends Ramps {
  readonly background: string;
  readonly surface: string;
  readonly grid: string;
  readonly axis: string;
  readonly text: string;
  readonly muted: string;
  readonly accent: string;
  readonly accentSoft: string;
  readonly error: string;
  readonly font: string;
}

/** The light theme of `ui/theme.css`, for a file that is written where there is no page. */
export const LIGHT: ChartTheme = {
  ...RAMPS.light,
  background: "#ffffff",
  surface: "#f6f7f9",
  grid: "#dfe3e8",
  axis: "#bcc3cd",
  text: "#1b2129",
  muted: "#59636f",
  accent: "#1f5fc4",
  accentSoft: "#e5eefc",
  error: "#b8261c",
  font: 'system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif',
};
