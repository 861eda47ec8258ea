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

/** An axis on which spikes are drawn shorter, so that they do not flatten the usual values. */
export interface ValueAxis extends ValueScale {
  /** Where a value lies in `domain`. The ticks are such places too. */
  readonly place: (value: number) => number;
  readonly label: (tick: number) => string;
  /** The stretches of the domain in which the scale is compressed. */
  readonly compressed: readonly (readonly [number, number])[];
  /** Says so, and is empty if there are none. */
  readonly note: string;
}

/** A compressed stretch is this long, as a share of the stretch for the usual values. */
const SPIKE_SHARE = 0.35;

/**
 * Values from `usual.low` to `usual.high` are drawn to scale. Beyond them, the rest of the way to
 * `least` or `most` is compressed, and its end is labelled with that extreme.
 */
export function valueAxis(
  least: number,
  most: number,
  pixels: number,
  usual = { low: least, high: most },
): ValueAxis {
  const { domain: inner } = valueScale(usual.low, usual.high, pixels);
  const room = SPIKE_SHARE * (inner[1] - inner[0]);
  const spikes = [
    { edge: inner[0], peak: least, sign: -1 },
    { edge: inner[1], peak: most, sign: 1 },
  ].filter(({ edge, peak, sign }) => sign * (peak - edge) > room);
  const has = (sign: number): boolean => spikes.some((spike) => spike.sign === sign);
  const { domain, ticks } = valueScale(
    has(-1) ? usual.low : least,
    has(1) ? usual.high : most,
    pixels / (1 + SPIKE_SHARE * spikes.length),
  );
  const stretches = spikes.map(({ peak, sign }) => {
    const edge = domain[sign < 0 ? 0 : 1];
    return { peak, sign, edge, end: edge + sign * SPIKE_SHARE * (domain[1] - domain[0]) };
  });
  // One style for all the ticks, so that "75,000" never stands under "100K".
  const size = Math.max(...ticks.map(Math.abs));
  const [divisor, suffix] = size >= 1e6 ? [1e6, "M"] : size >= 1e5 ? [1e3, "K"] : [1, ""];
  const labels = new Map<number, string>([
    ...ticks.map((tick) => [tick, tick ? formatNumber(tick / divisor, 3) + suffix : "0"] as const),
    ...stretches.map(({ end, peak }) => [end, formatNumber(peak, 0)] as const),
  ]);
  const ends = [...domain, ...stretches.map(({ edge, end }) => end + 0.15 * (end - edge))];
  const beyond = stretches.map(
    ({ edge, sign }) => `${sign < 0 ? "below" : "above"} ${formatNumber(edge, 0)}`,
  );
  return {
    note: beyond.length > 0 ? `Scale compressed ${beyond.join(" and ")}` : "",
    domain: [Math.min(...ends), Math.max(...ends)],
    ticks: [...labels.keys()].sort((a, b) => a - b),
    label: (tick) => labels.get(tick) ?? "",
    compressed: stretches.map(({ edge, end }) => [edge, end]),
    place(value) {
      const stretch = stretches.find(({ edge, sign }) => sign * (value - edge) > 0);
      if (!stretch) return value;
      const { edge, end, peak } = stretch;
      return edge + ((value - edge) * (end - edge)) / (peak - edge);
    },
  };
}
