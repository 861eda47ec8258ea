// Keeps the series of one chart apart, where their usual colours are the same or look alike.
import { FUEL_SHADES, SERIES_COLOURS, type ChartTheme } from "./colours.ts";
import {
  clearance,
  colourApart,
  DISTINCT,
  GREYS,
  MOST_COMPARED,
  spareColour,
} from "./group-colours.ts";
import { quantitiesOf } from "../../system/quantities.ts";

interface Coloured {
  readonly colour: string;
  readonly mark?: string;
}

/** For shed load and shortfalls, where a colour-blind reader would take the usual red for a fuel. */
const ALARMS = ["#ff2d2d", "#f0149b"];

/** Only hex colours are replaced. The others are variables of the theme or places on a scale. */
const isPlain = (colour: string): boolean => colour.startsWith("#");

const shadesOf = (colour: string): readonly string[] | undefined =>
  Object.values(FUEL_SHADES).find((shades) => shades.includes(colour));

/**
 * The series with colours that a reader can tell apart, with or without red-green colour blindness.
 * Fuels choose first, so they look the same in every chart, and then the ink of the theme. A dashed
 * line differs from the others by its dashes, so it may share their colour.
 */
export function withDistinctColours<T extends Coloured>(
  series: readonly T[],
  { text, muted, error }: ChartTheme,
): T[] {
  const [solid, dashed]: string[][] = [[], []];
  const colours = new Map<number, string>();
  /** Gives each series without a colour the one that `choose` finds for it, if any. */
  const give = (choose: (usual: string, taken: string[], i: number) => string | false): void =>
    series.forEach(({ colour: usual, mark }, i) => {
      const taken = mark === "dashed" ? dashed : solid;
      const colour = !colours.has(i) && choose(usual, taken, i);
      if (!colour) return;
      colours.set(i, colour);
      taken.push(colour);
    });
  const isFree = (usual: string, taken: readonly string[]): boolean =>
    !taken.includes(usual) &&
    (!isPlain(usual) ||
      taken.length >= MOST_COMPARED ||
      clearance(usual, taken.filter(isPlain)) >= DISTINCT);
  const isFuel = (usual: string): boolean => shadesOf(usual) !== undefined;
  const reds = [error, ...quantitiesOf("buses").map(({ layer }) => layer?.colour)];
  const isInk = (usual: string): boolean => [text, muted, ...reds].includes(usual);
  for (const mayChoose of [isFuel, isInk, () => true])
    give((usual, taken) => mayChoose(usual) && isFree(usual, taken) && usual);
  give((usual, taken, i) => {
    if (taken.length >= MOST_COMPARED) return spareColour(MOST_COMPARED + i);
    const alike = reds.includes(usual) ? ALARMS : usual === muted ? GREYS : (shadesOf(usual) ?? []);
    return colourApart([...alike, ...SERIES_COLOURS], taken.filter(isPlain));
  });
  return series.map((one, i) => ({ ...one, colour: colours.get(i) }));
}
