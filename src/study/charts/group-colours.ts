// The colour of a group. It follows from the group's name, so it is the same in every chart and run.
import { wordsOf } from "../../system/fuel-families.ts";
import { groupBy, groupId, type Group } from "../../system/groups.ts";
import { isKind } from "../../system/kinds/kinds.ts";
import { PART_IDS, type PartId } from "../../system/parts.ts";
import type { System } from "../../system/system.ts";
import { colourDistance } from "./colour-distance.ts";
import { FUEL_SHADES, SERIES_COLOURS } from "./colours.ts";

/** The technologies that take a fuel's second and third shade, whatever else the file has. */
const TECHNOLOGIES = [
  /\b(ct|gt|ocgt|ngct|peaker|rtpv|rooftop|dpv|offshore|offwind|lignite|brown|ror|river)\b/,
  /\b(st|steam|csp|pumped|phs|psh)\b/,
];

export const GREYS = ["#8a96a6", "#c3cad4", "#646f7d", "#e0e4ea"];

/** The least `colourDistance` between two groups, while there are colours that far apart. */
export const DISTINCT = 10;

/** No reader tells more groups apart than this, so the rest need only differ. */
export const MOST_COMPARED = 32;

const rotated = (colours: readonly string[], by: number): string[] =>
  colours.map((_, i) => colours[(i + by) % colours.length]);

/** Areas 1, 2, 3 or A, B, C take the first colours in turn, and other names one by their letters. */
function slotOf(id: string): number {
  const number = /\d{1,6}$/.exec(id);
  if (number) return Number(number[0]) + SERIES_COLOURS.length - 1;
  if (/(^|\W)[a-z]$/.test(id)) return id.charCodeAt(id.length - 1) - "a".charCodeAt(0);
  let hash = 0;
  for (let i = 0; i < id.length; i++) hash = (hash * 31 + id.charCodeAt(i)) % 9973;
  return hash;
}

/** The colours that suit a group, the best first. */
function preferences({ name, labelled, family }: Group<PartId>): readonly string[] {
  if (!family) return labelled ? rotated(SERIES_COLOURS, slotOf(groupId(name))) : GREYS;
  const technology = TECHNOLOGIES.findIndex((words) => words.test(wordsOf(name)));
  return rotated(FUEL_SHADES[family], technology + 1);
}

/** Mid tones that do not repeat: the multiplier is odd, so it permutes the 2²¹ of them. */
export function spareColour(index: number): string {
  const bits = Math.imul(index + 1, 0x13c6ef);
  const channel = (shift: number): string => (80 + ((bits >> shift) & 127)).toString(16);
  return `#${channel(0)}${channel(7)}${channel(14)}`;
}

const SPARES = [...SERIES_COLOURS, ...Object.values(FUEL_SHADES).flat(), ...GREYS];

/** How far a colour is from the nearest of those taken. */
export const clearance = (colour: string, taken: Iterable<string>): number =>
  Math.min(...Array.from(taken, (other) => colourDistance(colour, other)));

/** The first of `preferred` that differs enough from those taken, or else the spare that differs most. */
export const colourApart = (preferred: readonly string[], taken: readonly string[]): string =>
  preferred.find((colour) => clearance(colour, taken) >= DISTINCT) ??
  SPARES.reduce((best, other) => (clearance(other, taken) > clearance(best, taken) ? other : best));

function assign(groups: readonly Group<PartId>[]): Map<string, string> {
  const colours = new Map<string, string>();
  const open = (): Group<PartId>[] => groups.filter(({ name }) => !colours.has(groupId(name)));
  // Every group that can have its first choice gets it before another falls back on that colour.
  for (const group of groups.slice(0, MOST_COMPARED)) {
    const [first] = preferences(group);
    if (clearance(first, colours.values()) >= DISTINCT) colours.set(groupId(group.name), first);
  }
  open().forEach((group, i) => {
    const colour =
      colours.size >= MOST_COMPARED
        ? spareColour(i)
        : colourApart(preferences(group), [...colours.values()]);
    colours.set(groupId(group.name), colour);
  });
  return colours;
}

/** Gives the colour of a group by its name. */
export type GroupColours = (name: string) => string;

/**
 * The colours of all the groups that a label makes, so that a chart of only some of them agrees
 * with the others. A chart of several cases passes all their systems.
 */
export function groupColours(
  systems: System | readonly System[],
  label: string | undefined,
): GroupColours {
  const groups = new Map<string, Group<PartId>>();
  for (const system of [systems].flat()) {
    const tables = PART_IDS.filter(
      (table) => isKind(table) || system[table].some((row) => row.labels?.has(label ?? "")),
    );
    for (const group of groupBy(system, label, tables))
      if (!groups.has(groupId(group.name))) groups.set(groupId(group.name), group);
  }
  const colours = assign([...groups.values()]);
  return (name) => colours.get(groupId(name)) ?? GREYS[0];
}
