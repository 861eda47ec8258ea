// Keeps the series of one chart apart, where their usual colours are the same or look alike.
import { FUEL_SHADES, SERIES_COLOURS, type ChartTheme } from "./colours.ts";
import { clearance, colourApart, DISTINCT, MOST_COMPARED, spareColour } from "./group-colours.ts";

interface Coloured {
  readonly colour: string;
  readonly mark?: string;
}

const isPlain = (colour: string): boolean => colour.startsWith("#");

const shadesOf = (colour: string): readonly string[] | undefined =>
  Object.values(FUEL_SHADES).find((shades) => shades.includes(colour));

/**
 * The series with colours that a reader can tell apart, with or without red-green colour blindness.
 * A colour that means something (a fuel, an error, a place on a scale) stays with the first series
 * that has it. A dashed line differs from the others by its dashes, so it may share their colour.
 */
export function withDistinctColours<T extends Coloured>(
  series: readonly T[],
  { text, muted, error }: ChartTheme,
): T[] {
  const hasMeaning = (colour: string): boolean =>
    !isPlain(colour) || [text, muted, error].includes(colour) || shadesOf(colour) !== undefined;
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
  give((usual, taken) => hasMeaning(usual) && !taken.includes(usual) && usual);
  give((usual, taken) => {
    if (taken.includes(usual)) return false;
    const isClear = (): boolean => clearance(usual, taken.filter(isPlain)) >= DISTINCT;
    return (taken.length >= MOST_COMPARED || isClear()) && usual;
  });
  give((usual, taken, i) =>
    taken.length >= MOST_COMPARED
      ? spareColour(MOST_COMPARED + i)
      : colourApart([...(shadesOf(usual) ?? []), ...SERIES_COLOURS], taken.filter(isPlain)),
  );
  return series.map((one, i) => ({ ...one, colour: colours.get(i) }));
}
