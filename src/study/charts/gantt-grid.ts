// What the Gantt chart paints and says.
import { perMWh, stepTitle } from "../../instance/time.ts";
import { at, FREE, ON, type Series, type System, type ThermalUnit } from "../../system/system.ts";
import { bindingRules } from "../../schedule/analysis/binding.ts";
import { penaltyPrices, priceName } from "../../schedule/analysis/penalty-prices.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { fixedLoad, largest } from "../../schedule/analysis/steps.ts";
import {
  forcedAt,
  reserveHeld,
  startKind,
  type StartKind,
  type UnitTotals,
} from "../../schedule/analysis/units.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { deviceColour, type ChartTheme } from "./colours.ts";
import type { Grid, Reading } from "./grid-drawing.ts";
import type { LegendItem } from "./legend.ts";
import { textWidth, type Painter } from "./painter.ts";
import { hatching, marker, roundedBox, type Box, type Marker } from "./shapes.ts";
import { forEachStretch, stepPixels, type RowArea } from "./stretches.ts";
import { formatCompact, formatMoney, formatNumber, formatPercent } from "../wording/format.ts";

const STARTS: Record<StartKind, { label: string; mark: Marker; colour: string }> = {
  only: { label: "start", mark: "square", colour: "#d95fb0" },
  hot: { label: "hot start", mark: "triangle", colour: "#e8562a" },
  warm: { label: "warm start", mark: "diamond", colour: "#e9a820" },
  cold: { label: "cold start", mark: "circle", colour: "#17b5a5" },
};

const RADIUS = 3;
const LEAST_LABELLED_HEIGHT = 15;

/** A bar over the steps from `start` to before `end`, with room between the rows. */
export function barBox({ x, y, height }: RowArea, start: number, end: number): Box {
  const gap = height > 18 ? 3 : Math.min(2, height / 7.5);
  return { x: x(start), y: y + gap, width: x(end) - x(start), height: height - 2 * gap };
}

const share = (power: number, capacity: number): number => (capacity > 0 ? power / capacity : 0);

/** A colour that can be read on a bar. A highly loaded bar contrasts most with the background. */
const contrastOn = (loading: number, theme: ChartTheme): string =>
  loading > 0.55 ? theme.background : theme.text;

/** Where steps share a pixel, the highest output is shown. */
const unitWeight = ({ schedule }: ScenarioResult, g: number, t: number): number =>
  schedule.isOn[g][t] > 0.5 ? schedule.production[g][t] : -Infinity;

function paintUnit(
  painter: Painter,
  result: ScenarioResult,
  g: number,
  area: RowArea,
  theme: ChartTheme,
): void {
  const unit = result.system.thermal[g];
  const output = result.schedule.production[g];
  const isOn = (t: number): boolean => result.schedule.isOn[g][t] > 0.5;
  const loading = (t: number): number => share(output[t], at(unit.maxPower, t));
  const shade = (t: number): string | undefined => (isOn(t) ? theme.output(loading(t)) : undefined);
  const isDense = stepPixels(area) < 1;
  const paintBar = (fill: string, start: number, end: number): void => {
    const box = barBox(area, start, end);
    const opens = start === 0 ? unit.initialStatus < 0 : !isOn(start - 1);
    const closes = end < output.length && !isOn(end);
    if ((opens || closes) && !isDense)
      painter.path(roundedBox(box, opens ? RADIUS : 0, closes ? RADIUS : 0), { fill });
    else painter.rect(box.x, box.y, box.width, box.height, fill);
  };
  forEachStretch(area, shade, paintBar, (t) => unitWeight(result, g, t));
  const hatch = (t: number): string | undefined =>
    forcedAt(unit, t) && (isOn(t) ? contrastOn(loading(t), theme) : theme.muted);
  forEachStretch(area, hatch, (stroke, start, end) =>
    painter.path(hatching(barBox(area, start, end)), { stroke, opacity: 0.5 }),
  );
  // With less than half a pixel to the hour, the marks of the starts would cover the bars.
  if (isDense && (stepPixels(area) * 60) / result.system.stepMinutes < 0.5) return;
  for (let t = area.from; t < area.to; t++) {
    const { x, y, width, height } = barBox(area, t, t + 1);
    const middle = y + height / 2;
    if (isOn(t) && height >= LEAST_LABELLED_HEIGHT && width >= textWidth("0,000") + 14) {
      const text = formatNumber(output[t], output[t] < 10 ? 1 : 0);
      const plate = textWidth(text) + 6;
      if (forcedAt(unit, t))
        painter.rect(x + (width - plate) / 2, y, plate, height, theme.output(loading(t)));
      painter.text(text, x + width / 2, middle, {
        fill: contrastOn(loading(t), theme),
        align: "middle",
      });
    }
    const tier = result.outcome.startupTier[g][t];
    if (tier === 0) continue;
    const { mark, colour } = STARTS[startKind(unit, tier)];
    // A mark of full size would hide a short run of narrow steps, so a small one sits on its corner.
    const shape =
      width < 4
        ? marker(mark, x, y + 2, Math.min(3, height * 0.42))
        : marker(mark, x + Math.min(7, height * 0.5), middle, Math.min(5.5, height * 0.42));
    painter.path(shape, { stroke: theme.background, width: 2 });
    painter.path(shape, { fill: colour });
  }
}

function paintInitialState(
  painter: Painter,
  system: System,
  unit: ThermalUnit,
  box: Box,
  theme: ChartTheme,
): void {
  const { x, y, width, height } = box;
  const hours = (Math.abs(unit.initialStatus) * system.stepMinutes) / 60;
  const text =
    hours < 100
      ? `${formatNumber(hours, hours < 10 ? 1 : 0)} h`
      : `${formatCompact(Math.round(hours / 24))} d`;
  painter.text(text, x + width - 12, y + height / 2, { fill: theme.muted, align: "end", size: 10 });
  const stub = { x: x + width - 8.5, y: y + height / 2 - 4.5, width: 8, height: 9 };
  const fill = theme.output(share(unit.initialPower, at(unit.maxPower, 0)));
  painter.path(roundedBox(stub, 2), unit.initialStatus > 0 ? { fill } : { stroke: theme.axis });
}

/** A unit's `Commitment status` as the file had it when the run was made, and as it has it now. */
export interface Repinned {
  readonly before: Series;
  readonly now: Series;
}

/** Outlines what the file has pinned or released since the run. */
function paintNewPins(
  painter: Painter,
  { before, now }: Repinned,
  area: RowArea,
  theme: ChartTheme,
): void {
  const changed = (t: number): number | undefined =>
    at(now, t) === at(before, t) ? undefined : at(now, t);
  forEachStretch(area, changed, (status, start, end) => {
    const box = barBox(area, start, end);
    const outline = roundedBox(box, RADIUS);
    painter.path(outline, { fill: theme.background, opacity: 0.75 });
    painter.path(outline, { stroke: theme.text, dash: 3, width: 1.2 });
    const text = status === FREE ? "free" : status === ON ? "on" : "off";
    if (box.width < textWidth(text) + 2) return;
    painter.text(text, box.x + box.width / 2, box.y + box.height / 2, {
      fill: theme.text,
      align: "middle",
      size: 10,
      bold: true,
    });
  });
}

function readUnit(result: ScenarioResult, g: number, t: number, rules: Rules | undefined): Reading {
  const { system, schedule, outcome, prices } = result;
  const unit = system.thermal[g];
  const output = schedule.production[g][t];
  const capacity = at(unit.maxPower, t);
  const tier = outcome.startupTier[g][t];
  const reserve = reserveHeld(result, g, "spinning")[t];
  const bound = rules ? bindingRules(result, g, rules)[t] : [];
  const lines: [string, string][] = [];
  if (schedule.isOn[g][t] > 0.5) {
    lines.push(
      [
        "Output",
        `${formatNumber(output, 1)} of ${formatNumber(capacity, 1)} MW (${formatPercent(share(output, capacity), 0)})`,
      ],
      ["Production cost", formatMoney(outcome.productionCost[g][t])],
    );
  } else lines.push(["Status", "Off"]);
  if (tier > 0) {
    const kind = startKind(unit, tier);
    const category =
      kind === "only" ? "" : ` (${kind}, category ${tier} of ${unit.startup.length})`;
    lines.push([`Start${category}`, formatMoney(outcome.startupCost[g][t])]);
  }
  const stop = outcome.shutdownCost[g][t];
  if (stop > 0) lines.push(["Stop", formatMoney(stop)]);
  if (reserve > 0.005) lines.push(["Spinning reserve", `${formatNumber(reserve, 1)} MW`]);
  const whileOff = reserveHeld(result, g, "non-spinning")[t];
  if (whileOff > 0.005) lines.push(["Non-spinning reserve", `${formatNumber(whileOff, 1)} MW`]);
  if (prices)
    lines.push([
      priceName(`Price at ${system.buses[unit.bus].name}`, penaltyPrices(result)?.lmp[unit.bus][t]),
      `${formatNumber(perMWh(prices.lmp[unit.bus][t], system))} $/MWh`,
    ]);
  if (bound.length > 0) lines.push(["Binding", bound.join(", ")]);
  if (t === 0) {
    lines.push([
      "Before",
      unit.initialStatus > 0 ? `On at ${formatNumber(unit.initialPower, 1)} MW` : "Off",
    ]);
  }
  return { title: `${unit.name} · ${stepTitle(t, system)}`, lines };
}

export interface GanttOptions {
  readonly units: readonly UnitTotals[];
  /** Left out for expected values, where no one rule binds. */
  readonly rules: Rules | undefined;
  /** By the unit's name in the run. */
  readonly repinned: ReadonlyMap<string, Repinned>;
  readonly theme: ChartTheme;
}

export function ganttGrid(
  result: ScenarioResult,
  { units, rules, repinned, theme }: GanttOptions,
): Grid {
  const { system } = result;
  const load = fixedLoad(system);
  return {
    horizon: system,
    rowTitle: "Unit",
    totals: {
      title: "MWh",
      format: (energy) => (Number.isNaN(energy) ? "idle" : formatNumber(energy, 0)),
    },
    profile: { title: "Load", values: load, peak: `peak ${formatNumber(largest(load), 0)} MW` },
    rows: units.map(({ name, energy, stepsOn }) => ({
      name,
      colour: deviceColour(system, "thermal", name),
      total: stepsOn > 0 ? energy : NaN,
    })),
    lead: {
      title: "Before",
      paint: (painter, row, box) =>
        paintInitialState(painter, system, system.thermal[units[row].index], box, theme),
    },
    paintRow(painter, row, area) {
      const { index, name } = units[row];
      paintUnit(painter, result, index, area, theme);
      const pins = repinned.get(name);
      if (pins) paintNewPins(painter, pins, area, theme);
    },
    weight: (row, step) => unitWeight(result, units[row].index, step),
    read: (row, step) => readUnit(result, units[row].index, step, rules),
  };
}

/** Names only the marks that this schedule has. */
export function ganttLegend(
  { system, outcome }: ScenarioResult,
  { repinned, theme }: GanttOptions,
): LegendItem[] {
  const kinds = new Set<StartKind>();
  let forced = false;
  system.thermal.forEach((unit, g) =>
    outcome.startupTier[g].forEach((tier, t) => {
      if (tier > 0) kinds.add(startKind(unit, tier));
      forced ||= forcedAt(unit, t) !== undefined;
    }),
  );
  const items: LegendItem[] = [{ label: "Output 0", ramp: theme.output, end: "100%" }];
  for (const kind of ["only", "hot", "warm", "cold"] as const) {
    if (kinds.has(kind)) items.push(STARTS[kind]);
  }
  if (forced) items.push({ label: "forced", colour: theme.muted, mark: "hatch" });
  if (repinned.size > 0)
    items.push({ label: "pinned or released since this run", colour: theme.text, mark: "outline" });
  return items;
}

export const NO_UNITS = "This instance has no thermal units to commit.";
