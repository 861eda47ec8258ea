// The Gantt chart's rows under headings that fold, one for each value of a label.
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { sumRows, total } from "../../schedule/analysis/steps.ts";
import type { UnitTotals } from "../../schedule/analysis/units.ts";
import { groupBy, groupTitle, labelFor, labelsOf, type LabelChoice } from "../../system/groups.ts";
import type { System } from "../../system/system.ts";
import { formatNumber } from "../wording/format.ts";
import { barBox, ganttGrid, type GanttOptions } from "./gantt-grid.ts";
import type { Grid, GridRow } from "./grid-drawing.ts";
import { groupColours } from "./group-colours.ts";
import { forEachStretch } from "./stretches.ts";
import { timeSpan } from "../../instance/time.ts";

/** A fleet that fits on the screen is not grouped until the user asks. */
const MOST_UNGROUPED = 24;

/** The label that the rows are grouped by, if any. */
export function ganttLabel(system: System, choice: LabelChoice): string | undefined {
  if (choice === undefined && system.thermal.length <= MOST_UNGROUPED) return undefined;
  const label = labelFor(system, choice);
  return labelsOf(system, ["thermal"]).find((key) => key === label);
}

/** A heading's own row: the output of its units, as a share of their capacity. */
function headingRow(
  { system, schedule }: ScenarioResult,
  name: string,
  colour: string,
  units: readonly UnitTotals[],
): Pick<Grid, "paintRow" | "weight" | "read"> {
  const sum = (rows: Parameters<typeof sumRows>[0]): Float64Array => sumRows(rows, system.steps);
  const output = sum(units.map(({ index }) => schedule.production[index]));
  const capacity = sum(units.map(({ index }) => system.thermal[index].maxPower));
  return {
    paintRow(painter, _, area) {
      const pixels = (t: number): number | undefined =>
        output[t] > 0
          ? Math.ceil((area.height - 3) * Math.min(1, output[t] / capacity[t]))
          : undefined;
      const paint = (height: number, start: number, end: number): void => {
        const { x, width } = barBox(area, start, end);
        painter.rect(x, area.y + area.height - 1 - height, width, height, colour);
      };
      forEachStretch(area, pixels, paint, (t) => output[t]);
    },
    weight: (_, t) => output[t],
    read: (_, t) => ({
      title: `${name} · ${timeSpan(t, t, system)}`,
      lines: [
        ["Output", `${formatNumber(output[t], 1)} of ${formatNumber(capacity[t], 1)} MW`],
        [
          "Units on",
          `${units.filter(({ index }) => schedule.isOn[index][t] > 0.5).length} of ${units.length}`,
        ],
      ],
    }),
  };
}

/** The units keep the order of `options` within each group. `folded` holds names of groups. */
export function groupedGanttGrid(
  result: ScenarioResult,
  options: GanttOptions,
  label: string | undefined,
  folded: ReadonlySet<string> = new Set(),
): Grid {
  const plain = ganttGrid(result, options);
  if (label === undefined) return plain;
  const colourOf = groupColours(result.system, label);
  const listedAt = new Map(options.units.map(({ index }, row) => [index, row]));
  const rows: GridRow[] = [];
  /** By row: a heading, or the unit's row in the plain grid. */
  const sources: (number | ReturnType<typeof headingRow>)[] = [];
  for (const { name, members } of groupBy(result.system, label, ["thermal"])) {
    const listed = members.flatMap(({ row }) => listedAt.get(row) ?? []).sort((a, b) => a - b);
    if (listed.length === 0) continue;
    const units = listed.map((row) => options.units[row]);
    const colour = colourOf(name);
    const title = groupTitle(label, name);
    rows.push({
      name: `${title} (${units.length})`,
      colour,
      total: total(units.map(({ energy }) => energy)),
      group: { name, folded: folded.has(name), members: units.map((unit) => unit.name) },
    });
    sources.push(headingRow(result, title, colour, units));
    for (const row of folded.has(name) ? [] : listed) {
      rows.push({ ...plain.rows[row], colour });
      sources.push(row);
    }
  }
  return {
    ...plain,
    rows,
    lead: plain.lead && {
      title: plain.lead.title,
      paint(painter, row, box) {
        const source = sources[row];
        if (typeof source === "number") plain.lead?.paint(painter, source, box);
      },
    },
    paintRow(painter, row, area) {
      const source = sources[row];
      if (typeof source === "number") plain.paintRow(painter, source, area);
      else source.paintRow(painter, row, area);
    },
    weight(row, step) {
      const source = sources[row];
      const weight =
        typeof source === "number" ? plain.weight?.(source, step) : source.weight?.(row, step);
      return weight ?? 0;
    },
    read(row, step) {
      const source = sources[row];
      return typeof source === "number" ? plain.read(source, step) : source.read(row, step);
    },
  };
}
