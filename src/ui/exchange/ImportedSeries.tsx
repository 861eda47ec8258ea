import { useMemo, type ReactNode } from "react";
import type { FilledSeries } from "../../exchange/merge/merge-series.ts";
import { targetOf } from "../../exchange/merge/merge-preview.ts";
import { effectiveValue, recordOf } from "../../instance/edits/cells.ts";
import { valueAtStep } from "../../instance/edits/series.ts";
import { labelOf, unitOf } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import { describePeriod, horizonOf } from "../../instance/time.ts";
import { counted, listed } from "../../instance/wording.ts";
import { seriesColour } from "../../study/charts/colours.ts";
import type { TimeFigure, TimeSeries } from "../../study/charts/time-chart.ts";
import { TimeChart } from "../charts/TimeChart.tsx";
import type { Preview } from "./merge-client.ts";

const MAX_DRAWN = 6;

/** A line for each device. Of many devices, power is drawn as its sum, and all else for the first few. */
function linesOf(
  doc: JsonObject,
  { table, key, names: all }: FilledSeries,
  steps: number,
): Omit<TimeSeries, "colour">[] {
  const { field } = targetOf({ table, key });
  if (!field) return [];
  const isSummed = all.length > MAX_DRAWN && unitOf(field) === "MW";
  const groups = isSummed ? [all] : all.slice(0, MAX_DRAWN).map((name) => [name]);
  return groups.map((names) => {
    const lists = names.map((name) => effectiveValue(recordOf(doc, table, name), field));
    const values = Float64Array.from({ length: steps }, (_, step) =>
      lists.reduce<number>((sum, list) => sum + Number(valueAtStep(list, step)), 0),
    );
    const name = isSummed ? `Sum of ${counted(names.length, TABLES[table].noun)}` : names[0];
    return { name, values, mark: "line", isExact: !isSummed };
  });
}

function figureOf({ after, filled = [] }: Preview): TimeFigure | undefined {
  const horizon = horizonOf(after);
  if (!horizon) return undefined;
  const fields = filled.flatMap((each) => targetOf(each).field ?? []);
  const series = filled
    .flatMap((each) => linesOf(after, each, horizon.steps))
    .map((line, i) => ({ ...line, colour: seriesColour(i) }));
  if (series.length === 0) return undefined;
  const what = fields.map((field, i) => (i === 0 ? labelOf(field) : labelOf(field).toLowerCase()));
  return { title: `${listed(what)}, ${describePeriod(horizon)}`, unit: unitOf(fields[0]), series };
}

/** The series as the import would leave them. */
export function ImportedSeries({ preview }: { readonly preview: Preview }): ReactNode {
  const figure = useMemo(() => figureOf(preview), [preview]);
  const horizon = horizonOf(preview.after);
  if (!figure || !horizon) return null;
  return <TimeChart {...figure} horizon={horizon} height={150} testId="imported-series" />;
}
