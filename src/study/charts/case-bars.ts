// A stacked bar for each case, of a figure by group or of its change from the base.
import { listed } from "../../instance/wording.ts";
import { listTable, type DataTable } from "../../schedule/analysis/data-table.ts";
import { total } from "../../schedule/analysis/steps.ts";
import { scaleFor } from "../case-figures.ts";
import { systemsOf } from "../solved-case.ts";
import {
  changeIn,
  describeScope,
  otherCases,
  printedNumber,
  type CaseComparison,
} from "../wording/case-table.ts";
import { inkOn } from "./colour-distance.ts";
import type { ChartTheme } from "./colours.ts";
import { groupColours } from "./group-colours.ts";
import { fitText, paintSvg, textWidth } from "./painter.ts";
import type { Picture, PictureSize } from "./picture.ts";
import { axisNumber, valueScale } from "./value-axis.ts";

export interface BarFigure {
  readonly title: string;
  /** Such as "Energy (GWh)". */
  readonly axis: string;
  readonly decimals: number;
  readonly signed: boolean;
  readonly bars: readonly string[];
  readonly layers: readonly {
    readonly label: string;
    readonly colour: string;
    /** By bar. */
    readonly values: readonly number[];
  }[];
}

/** A layer below this share of all layers together cannot be seen, so it is named under the chart. */
const LEAST_SHARE = 2e-3;

/** `heading` is that of some of the comparison's rows, such as "Energy by fuel". */
export function caseBars(comparison: CaseComparison, heading: string, change: boolean): BarFigure {
  const { cases, base, scope } = comparison;
  const rows = comparison.rows.filter((row) => row.heading === heading);
  const shown = change ? otherCases(comparison) : [...cases.keys()];
  const table = rows.map((row) =>
    shown.map((c) => (change ? changeIn(row, base, c) : row.values[c]) ?? 0),
  );
  const { unit, divisor } = scaleFor(
    rows[0].unit,
    rows.flatMap(({ values }) => values),
  );
  const most = table.flat().reduce((a, b) => Math.max(a, Math.abs(b)), 1);
  const colourOf = groupColours(
    cases.flatMap(({ run }) => systemsOf(run)),
    scope.label,
  );
  const inSentence = heading.replace(/^Energy/, "energy");
  const title = change ? `Change in ${inSentence} from ${cases[base].name}` : heading;
  return {
    title: title + describeScope(comparison),
    axis: `${(change ? `Change in ${inSentence}` : heading).replace(/ by .*/s, "")} (${unit})`,
    decimals: most / divisor < 100 ? 1 : 0,
    signed: change,
    bars: shown.map((c) => cases[c].name),
    layers: rows.map(({ title: label, group = "" }, r) => ({
      label,
      colour: colourOf(group),
      values: table[r].map((value) => value / divisor),
    })),
  };
}

export function visibleLayers({ layers }: BarFigure): BarFigure["layers"] {
  const size = ({ values }: BarFigure["layers"][0]): number => Math.max(...values.map(Math.abs));
  const least = Math.max(1e-4, LEAST_SHARE * layers.reduce((a, b) => a + size(b), 0));
  return layers.filter((layer) => size(layer) >= least);
}

export const barTable = ({ axis, bars, layers }: BarFigure): DataTable =>
  listTable([axis, ...bars], layers, ({ label, values }) => [label, ...values]);

const ROW = 36;
const LEAST_ROW = 16;
const BAR_SHARE = 26 / ROW;

/** Positive values stack to the right of zero, and negative ones to its left. */
export function barPicture(figure: BarFigure, size: PictureSize, theme: ChartTheme): Picture {
  const { width } = size;
  const { bars, axis, decimals, signed } = figure;
  const layers = visibleLayers(figure);
  const unseen = figure.layers
    .filter(
      (layer) => !layers.includes(layer) && layer.values.some((value) => Math.abs(value) > 1e-4),
    )
    .map(({ label }) => label);
  const remark = unseen.length > 0 && fitText(`Too small to show: ${listed(unseen)}.`, width);
  const foot = remark ? 56 : 40;
  const row = size.height ? Math.max(LEAST_ROW, (size.height - foot - 2) / bars.length) : ROW;
  const bar = BAR_SHARE * row;
  const room = Math.min(0.45 * width, Math.max(...bars.map((name) => textWidth(name))));
  const [left, right, bottom] = [room + 10, width - 16, bars.length * row + 2];
  const reach = (sign: number): number =>
    Math.max(
      ...bars.map((_, b) => total(layers.map(({ values }) => Math.max(0, sign * values[b])))),
    );
  const {
    domain: [low, high],
    ticks,
  } = valueScale(-reach(-1), reach(1), (right - left) / 2);
  const x = (value: number): number => left + ((right - left) * (value - low)) / (high - low);
  const svg = paintSvg((painter) => {
    const centred = { fill: theme.text, align: "middle" } as const;
    for (const tick of ticks) {
      painter.rect(x(tick) - 0.5, 0, 1, bottom + 4, theme.grid);
      painter.text(axisNumber(tick).replace("-", "−"), x(tick), bottom + 13, centred);
    }
    painter.rect(left, bottom, right - left, 1, theme.axis);
    painter.text(axis, (left + right) / 2, bottom + 31, centred);
    bars.forEach((name, b) => {
      const middle = (b + 0.5) * row;
      painter.text(fitText(name, room), room, middle, { fill: theme.text, align: "end" });
      const ends = [0, 0];
      for (const { colour, values } of layers) {
        const side = Number(values[b] < 0);
        const edges = [x(ends[side]), x((ends[side] += values[b]))];
        const [from, length] = [Math.min(...edges), Math.abs(edges[1] - edges[0])];
        painter.rect(from, middle - bar / 2, length, bar, colour);
        // A hairline between layers keeps them apart in grey print.
        if (length > 2) painter.rect(edges[1] - 0.4, middle - bar / 2, 0.8, bar, theme.background);
        const text = printedNumber(values[b], decimals, signed);
        if (textWidth(text) + 2 <= length)
          painter.text(text, from + length / 2, middle, {
            ...centred,
            fill: inkOn(colour, "#000000", "#ffffff"),
          });
      }
    });
    painter.rect(x(0) - 0.5, 0, 1, bottom, theme.text);
    if (remark) painter.text(remark, 0, bottom + 48, { fill: theme.muted, size: 10 });
  });
  return { width, height: bottom + foot, svg };
}
