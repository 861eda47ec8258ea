// The report's part for a long horizon.
import type { Grouping } from "../../schedule/analysis/dispatch.ts";
import { keyHours } from "../../schedule/analysis/key-hours.ts";
import { measuresOf } from "../../schedule/analysis/measures.ts";
import { isLong, wholeOf } from "../../schedule/analysis/periods.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { LIGHT } from "../charts/colours.ts";
import { dayHourPlot } from "../charts/day-hour-plot.ts";
import { durationPlots } from "../charts/duration-plots.ts";
import { energyPlot, usualUnit } from "../charts/energy-plot.ts";
import { framePicture } from "../charts/frame.ts";
import { plotPicture, type Plot } from "../charts/plot.ts";
import { formatNumber } from "../wording/format.ts";
import { keyHourCells, keyHourTable, MOST_OF_A_KIND } from "../wording/key-hour-wording.ts";
import { table, tag, wrap } from "./html.ts";

function chart(plot: Plot | undefined, width: number): string {
  if (!plot) return "";
  return wrap("figure", [framePicture(plot.title, plot.legend, plotPicture(plot, { width })).svg]);
}

export function patternSection(
  result: ScenarioResult,
  grouping: Grouping,
  widths: { readonly whole: number; readonly half: number },
): string[] {
  const { system } = result;
  if (!isLong(system)) return [];
  const window = wholeOf(system);
  const unit = usualUnit(window, system);
  const { price, netLoad } = measuresOf(result);
  const durations = durationPlots(result, window, LIGHT);
  const hours = keyHours(result);
  const worst = hours.filter(({ rank }) => rank < MOST_OF_A_KIND);
  const more = hours.length - worst.length;
  const columns = keyHourTable(worst);
  return [
    chart(energyPlot(result, { grouping, unit, window }, LIGHT), widths.whole),
    chart(durations.price, widths.half),
    chart(durations.load, widths.half),
    chart(dayHourPlot(price ?? netLoad, window, system, LIGHT), widths.whole),
    table(
      columns,
      worst.map((hour) => keyHourCells(hour, system, columns.header)),
    ),
    more > 0 ? tag("p", `The workbook lists ${formatNumber(more)} more.`, "muted") : "",
  ];
}
