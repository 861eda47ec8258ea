// The scale and the labels of an axis of values.
import { formatNumber } from "../wording/format.ts";

/** Shortens only round numbers, so that close ticks never read the same. */
export function axisNumber(value: number): string {
  if (Math.abs(value) >= 1e6 && value % 1e3 === 0) return `${formatNumber(value / 1e6, 3)}M`;
  if (Math.abs(value) >= 1e5 && value % 100 === 0) return `${formatNumber(value / 1e3, 1)}K`;
  return formatNumber(value, 3);
}

export interface ValueScale {
  readonly domain: [number, number];
  readonly ticks: number[];
}

/** From zero to the data with round ticks. Recharts' own round ticks can leave half a chart empty. */
export function valueScale(least: number, most: number, pixels: number): ValueScale {
  // A smaller value is the solver's rounding error, and counts as zero.
  const noise = 1e-4;
  const low = least < -noise ? least : 0;
  const high = most > noise ? most : low < 0 ? 0 : 1;
  const rough = (high - low) / Math.max(2, pixels / 32);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 2.5, 5].find((factor) => factor * power >= rough) ?? 10);
  const margin = (high - low) * 0.04;
  const domain: [number, number] = [low < 0 ? low - margin : 0, high + margin];
  const first = Math.ceil(domain[0] / step);
  const ticks = Array.from(
    { length: Math.floor(domain[1] / step) - first + 1 },
    (_, i) => (first + i) * step,
  );
  return { domain, ticks };
}
