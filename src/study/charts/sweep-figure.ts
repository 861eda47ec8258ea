// Any figure of the comparison of cases, over the points of a sweep.
import { figureRows, scaleFor, type FigureRow } from "../case-figures.ts";
import { systemsOf, type SolvedCase } from "../solved-case.ts";
import { changeIn } from "../wording/case-table.ts";
import { seriesColour } from "./colours.ts";
import { groupColours } from "./group-colours.ts";

export interface SweepSeries {
  readonly label: string;
  readonly colour: string;
}

export interface SweepChoice {
  /** It stays the same when the groups are made by another label. */
  readonly value: string;
  readonly label: string;
  readonly isByGroup: boolean;
}

const nameOf = ({ heading, title }: FigureRow): string => heading ?? title;

/** What can be charted for a sweep that has this point. The cost comes first. */
export function sweepChoices(point: SolvedCase, label: string | undefined): SweepChoice[] {
  const choices = figureRows([point], { label }).map((row): SweepChoice => ({
    value: row.id.split(" ")[0],
    label: nameOf(row),
    isByGroup: row.heading !== undefined,
  }));
  return [...new Map(choices.map((choice) => [choice.value, choice])).values()];
}

export interface SweepFigure {
  readonly series: readonly SweepSeries[];
  readonly unit: string;
  /** Such as "Energy (GWh)". */
  readonly measure: string;
  /** By point and series. */
  readonly values: readonly (readonly (number | null)[])[];
}

/** `name` is a choice's label. With `base`, the values are changes from it. */
export function sweepFigure(
  points: readonly SolvedCase[],
  name: string,
  label: string | undefined,
  base?: SolvedCase,
): SweepFigure {
  const cases = base ? [...points, base] : points;
  const rows = figureRows(cases, { label }).filter((row) => nameOf(row) === name);
  const table = points.map((_, p) =>
    rows.map((row) => (base ? changeIn(row, points.length, p) : row.values[p])),
  );
  const { unit, divisor } = scaleFor(rows.at(0)?.unit ?? "$", table.flat());
  const colourOf = groupColours(cases.slice(0, 1).flatMap(systemsOf), label);
  return {
    series: rows.map(({ title, group }) => ({
      label: title,
      colour: group === undefined ? seriesColour(0) : colourOf(group),
    })),
    unit,
    measure: `${name.replace(/ by .*/s, "")}${base ? ", change" : ""} (${unit})`,
    values: table.map((row) => row.map((value) => (value === null ? null : value / divisor))),
  };
}
