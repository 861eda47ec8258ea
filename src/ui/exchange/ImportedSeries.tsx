import { useMemo, type ReactNode } from "react";
import { targetOf } from "../../exchange/merge/merge-preview.ts";
import { effectiveValue, recordOf } from "../../instance/edits/cells.ts";
import { valueAtStep } from "../../instance/edits/series.ts";
import { labelOf, unitOf } from "../../instance/field.ts";
import { describePeriod, horizonOf } from "../../instance/time.ts";
import { seriesColour } from "../../study/charts/colours.ts";
import type { TimeFigure, TimeSeries } from "../../study/charts/time-chart.ts";
import { TimeChart } from "../charts/TimeChart.tsx";
import type { Preview } from "./merge-client.ts";

const MAX_DRAWN = 6;

/** A line for each device. Of many devices, power is drawn as its sum, and all else for the first few. */
function figureOf({ after, target, owners = [] }: Preview): TimeFigure | undefined {
  const [{ table, field }, horizon] = [targetOf(target), horizonOf(after)];
  if (!field || !horizon || owners.length === 0) return undefined;
  const isSummed = owners.length > MAX_DRAWN && unitOf(field) === "MW";
  const groups = isSummed ? [owners] : owners.slice(0, MAX_DRAWN).map((name) => [name]);
  const series = groups.map((names, i): TimeSeries => {
    const lists = names.map((name) => effectiveValue(recordOf(after, table, name), field));
    const values = Float64Array.from({ length: horizon.steps }, (_, step) =>
      lists.reduce<number>((sum, list) => sum + Number(valueAtStep(list, step)), 0),
    );
    const name = isSummed ? `Sum of ${names.length}` : names[0];
    return { name, values, colour: seriesColour(i), mark: "line", isExact: !isSummed };
  });
  return { title: `${labelOf(field)}, ${describePeriod(horizon)}`, unit: unitOf(field), series };
}

/** The series as the import would leave them. */
export function ImportedSeries({ preview }: { readonly preview: Preview }): ReactNode {
  const figure = useMemo(() => figureOf(preview), [preview]);
  const horizon = horizonOf(preview.after);
  if (!figure || !horizon) return null;
  return <TimeChart {...figure} horizon={horizon} height={150} testId="imported-series" />;
}
