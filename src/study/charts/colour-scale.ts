// How a heat map or the network's map turns a value into a colour, and how its legend says so.
import { largest } from "../../schedule/analysis/steps.ts";
import { formatNumber } from "../wording/format.ts";
import type { Ramp } from "./colours.ts";
import type { LegendItem } from "./legend.ts";

export interface ColourScale {
  /** The values at the ends of the ramp. */
  readonly low: number;
  readonly high: number;
  /** The extremes of the data. Values beyond the ramp's ends get colours of their own. */
  readonly least?: number;
  readonly most?: number;
  /** The colour above the ramp, for a ramp that the usual one does not stand out from. */
  readonly above?: string;
  /** Set for a scale around zero that is logarithmic from 1 on, so that small values show too. */
  readonly log?: true;
}

/** The colours for values below and above the ramp. No ramp has them, in either theme. */
const BELOW = "#1e9e50";
const ABOVE = "#00c4e8";

/** A value that passes an end by less than this is the solver's rounding error. */
const NOISE = 1e-3;

/** For differences, which are mostly small and now and then huge. */
export function signedScale(rows: readonly Float64Array[]): ColourScale {
  const reach = largest(rows.map((row) => largest(row.map(Math.abs))));
  return { low: -reach, high: reach, log: true };
}

export function colouring(scale: ColourScale, ramp: Ramp): (value: number) => string | undefined {
  const place = scale.log ? Math.asinh : (value: number): number => value;
  const { low, high, least = low, most = high, above = ABOVE } = scale;
  const [start, span] = [place(low), place(high) - place(low)];
  return (value) => {
    if (Number.isNaN(value)) return undefined;
    if (value > high + NOISE && most > high) return above;
    if (value < low - NOISE && least < low) return BELOW;
    return ramp(span > 1e-6 ? (place(value) - start) / span : 0.5);
  };
}

/** `lead` goes ahead of the ramp, such as "Price ". */
export function scaleLegend(scale: ColourScale, ramp: Ramp, unit: string, lead = ""): LegendItem[] {
  const { low, high, least = low, most = high, above = ABOVE, log } = scale;
  const end = `${formatNumber(high)}${unit.startsWith("%") ? "" : " "}${unit}`;
  const items: LegendItem[] = [
    { label: lead + formatNumber(low), ramp, end: log ? `${end}, log scale` : end },
  ];
  if (most > high) items.push({ label: `higher, up to ${formatNumber(most)}`, colour: above });
  if (least < low) items.push({ label: `lower, down to ${formatNumber(least)}`, colour: BELOW });
  return items;
}
