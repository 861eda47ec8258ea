// A saved chart is on white whatever the theme, so it trades each colour for the light theme's.
import { channelsOf } from "../../../study/charts/colour-distance.ts";
import { LIGHT, RAMP_LEVELS, RAMPS, type ChartTheme } from "../../../study/charts/colours.ts";
import type { Picture } from "../../../study/charts/picture.ts";
import { COLOUR_VARIABLES } from "../use-chart-theme.ts";

const keyOf = (colour: string): string =>
  /^(#|rgb)/.test(colour) ? channelsOf(colour).join() : colour;

const keysOf = <T extends object>(record: T): (keyof T)[] => Object.keys(record) as (keyof T)[];

/** `theme` is the one that the picture was drawn in. Colours that no theme changes stay. */
export function onWhite(picture: Picture, theme: ChartTheme): Picture {
  const light = new Map<string, string>();
  for (const name of keysOf(RAMPS.light))
    for (let level = 0; level <= RAMP_LEVELS; level++)
      light.set(keyOf(theme[name](level / RAMP_LEVELS)), LIGHT[name](level / RAMP_LEVELS));
  for (const name of keysOf(COLOUR_VARIABLES))
    light.set(keyOf(theme[name]), LIGHT[name]).set(`var(${COLOUR_VARIABLES[name]})`, LIGHT[name]);
  // Only attributes match, since text cannot hold the "<" that begins a tag.
  const svg = picture.svg.replace(/<[^>]*>/g, (tag) =>
    tag.replace(
      / (fill|stroke)="([^"]*)"/g,
      (_, key: string, colour: string) => ` ${key}="${light.get(keyOf(colour)) ?? colour}"`,
    ),
  );
  return { ...picture, svg };
}
