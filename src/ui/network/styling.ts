// What the colours of the map mean, and the legend that says so.
import { pricesPerMWh } from "../../schedule/analysis/price-units.ts";
import type { MapSymbol } from "../../system/kinds/kind.ts";
import { byKind, KIND_IDS, KINDS } from "../../system/kinds/kinds.ts";
import { limitStatus, type BusPower } from "../../schedule/analysis/network-state.ts";
import { colourRange } from "../../schedule/analysis/prices.ts";
import { largest, NEGLIGIBLE_MW } from "../../schedule/analysis/steps.ts";
import type { StepTable } from "../../schedule/schedule.ts";
import { ramp, seriesColour, type ChartTheme, type Ramp } from "../../study/charts/colours.ts";
import { investmentsOf } from "../../system/investment.ts";
import type { MapNetwork, NetworkAtStep } from "./map-data.ts";
import type { LegendItem } from "../../study/charts/legend.ts";
import { formatNumber } from "../../study/wording/format.ts";
import { colouring, scaleLegend } from "../../study/charts/colour-scale.ts";

/** The heat maps' scales fade into the background, where a thin line or a dot would be lost. */
const LOADING = ramp("#8d99a6", "#a5a68c", "#e0b030", "#ea7a24", "#dc2a20");
const FLOW = ramp("#93a3b3", "#4f9bd9", "#1f6fe0");
const INJECTION = ramp("#1f6fe0", "#6fa8dc", "#a3abb5", "#eba55a", "#d9560b");
const UNLIMITED = "#6fa8dc";
const DANGLING = "#e69f00";
export const HALF_CENT = 0.005;

export const islandColour = (island: number): string => seriesColour(island + 1);

export type SymbolKind = keyof BusPower;

export const SYMBOLS: Readonly<Record<SymbolKind, MapSymbol>> = {
  ...byKind((kind) => KINDS[kind].symbol),
  buses: { label: "Load", mark: "area", colour: "#8a919b", isLoad: true },
};

/** In the order that they are drawn around a bus: what injects, the fixed load, then the rest. */
export const SYMBOL_KINDS: readonly SymbolKind[] = [
  ...KIND_IDS.filter((kind) => KINDS[kind].isSource),
  "buses",
  ...KIND_IDS.filter((kind) => !KINDS[kind].isSource),
];

export function hasSymbol(
  { installed, devices }: MapNetwork,
  kind: SymbolKind,
  bus: number,
): boolean {
  return kind === "buses" ? installed.buses[bus] !== 0 : devices[kind].has(bus);
}

interface Colouring {
  readonly colour: (index: number) => string;
  readonly legend: readonly LegendItem[];
}

const horizonRanges = new WeakMap<StepTable, ReturnType<typeof colourRange>>();

function horizonRange(lmp: StepTable): ReturnType<typeof colourRange> {
  const range = horizonRanges.get(lmp) ?? colourRange(lmp);
  horizonRanges.set(lmp, range);
  return range;
}

function colourBuses(
  { buses, result, structure, groups }: NetworkAtStep,
  theme: ChartTheme,
  fixed: boolean,
): Colouring {
  if (!buses) {
    const { dangling } = structure;
    // Orange could be taken for a group.
    const marked = groups ? theme.text : DANGLING;
    return {
      colour: (bus) => (dangling.has(bus) ? marked : theme.muted),
      legend: dangling.size > 0 ? [{ label: "Dangling bus", colour: marked, mark: "circle" }] : [],
    };
  }
  const { price, injection } = buses;
  if (!price || !result?.prices) {
    const most = Math.max(NEGLIGIBLE_MW, largest(injection.map(Math.abs)));
    const mw = formatNumber(most, 0);
    return {
      colour: (bus) => INJECTION(0.5 + injection[bus] / (2 * most)),
      legend: [{ label: `Net injection −${mw}`, ramp: INJECTION, end: `${mw} MW` }],
    };
  }
  const range = fixed
    ? horizonRange(pricesPerMWh(result.prices, result.system).lmp)
    : colourRange([price]);
  if (range.most - range.least < HALF_CENT) {
    const colour = theme.price(0.4);
    const label = `Price ${formatNumber(range.low)} $/MWh at every bus`;
    return { colour: () => colour, legend: [{ label, colour, mark: "circle" }] };
  }
  const shades: Ramp = (fraction) => theme.price(0.15 + 0.85 * Math.max(0, fraction));
  const colour = colouring(range, shades);
  return {
    colour: (bus) => colour(price[bus]) ?? theme.muted,
    legend: scaleLegend(range, shades, "$/MWh", "Price "),
  };
}

function colourLines(
  { lines, outage }: NetworkAtStep,
  theme: ChartTheme,
  mostFlow: number,
): Colouring {
  if (!lines || lines.flow.length === 0) return { colour: () => theme.axis, legend: [] };
  const { flow, loading } = lines;
  if (loading.every(Number.isNaN)) {
    const end = `${formatNumber(mostFlow, 0)} MW (no line has ${outage ? "an emergency" : "a"} limit)`;
    return {
      colour: (line) => FLOW(Math.abs(flow[line]) / mostFlow),
      legend: [{ label: "Flow 0", ramp: FLOW, end }],
    };
  }
  const end = `100% of ${outage ? "emergency" : "normal"} limit`;
  const legend: LegendItem[] = [{ label: "Loading 0", ramp: LOADING, end }];
  if (loading.some(Number.isNaN))
    legend.push({ label: "No limit", colour: UNLIMITED, mark: "line" });
  return {
    colour: (line) => (Number.isNaN(loading[line]) ? UNLIMITED : LOADING(loading[line])),
    legend,
  };
}

/** A candidate line that is not built. It shows on both themes. */
export const CANDIDATE_COLOUR = "#8b7fd6";

export interface Styling {
  readonly theme: ChartTheme;
  readonly busColour: (bus: number) => string;
  readonly lineColour: (line: number) => string;
  /** By interface. */
  readonly cutColour: (index: number) => string;
  /** This runs from 0 to 1, and grows with the line's flow. */
  readonly lineWeight: (line: number) => number;
  /** Lines at or over their limit, the most loaded first. */
  readonly congested: readonly number[];
  /** Buses with shed load or surplus. */
  readonly unbalanced: readonly number[];
  readonly legend: readonly LegendItem[];
}

/** `fixedPrices` keeps one price scale for the whole horizon instead of one for each step. */
export function styleMap(
  snapshot: NetworkAtStep,
  theme: ChartTheme,
  fixedPrices: boolean,
): Styling {
  const { system, structure, lost, lines, buses } = snapshot;
  const mostFlow = Math.max(NEGLIGIBLE_MW, largest(lines?.flow.map(Math.abs) ?? []));
  const ofBuses = colourBuses(snapshot, theme, fixedPrices);
  const ofLines = colourLines(snapshot, theme, mostFlow);
  const congested = lines
    ? [...system.lines.keys()]
        .filter((line) => !lost.has(line) && limitStatus(lines, line))
        .sort((a, b) => lines.loading[b] - lines.loading[a])
    : [];
  const unbalanced = [...system.buses.keys()].filter(
    (bus) => buses && buses.shed[bus] + buses.surplus[bus] > NEGLIGIBLE_MW,
  );
  const legend = [...ofBuses.legend, ...ofLines.legend];
  for (const kind of SYMBOL_KINDS) {
    if (!system.buses.some((_, bus) => hasSymbol(snapshot, kind, bus))) continue;
    // Where colour tells the group, only the shape tells the kind.
    legend.push(
      snapshot.groups ? { ...SYMBOLS[kind], colour: SYMBOLS.buses.colour } : SYMBOLS[kind],
    );
  }
  legend.push(...(snapshot.groups?.legend ?? []));
  if (system.interfaces.length > 0)
    legend.push({ label: "Interface", colour: theme.accent, mark: "dashed" });
  const unbuilt = investmentsOf(system).filter(({ built }) => !built);
  if (unbuilt.length > 0) {
    const label = snapshot.result ? "Candidate, not built" : "Candidate";
    legend.push({ label, colour: CANDIDATE_COLOUR, mark: "dashed" });
  }
  if (lost.size > 0) legend.push({ label: "Out of service", colour: theme.text, mark: "dashed" });
  if (unbalanced.length > 0) {
    legend.push({ label: "Shed load or surplus", colour: theme.error, mark: "diamond" });
  }
  if (structure.unconnected.size > 0) {
    legend.push({ label: "Unconnected bus", colour: theme.error, mark: "outline" });
  }
  return {
    theme,
    busColour: ofBuses.colour,
    lineColour: ofLines.colour,
    cutColour: (index) => (snapshot.interfaces?.[index].status ? theme.error : theme.accent),
    lineWeight: (line) => (lines ? Math.sqrt(Math.abs(lines.flow[line]) / mostFlow) : 0.15),
    congested,
    unbalanced,
    legend,
  };
}
