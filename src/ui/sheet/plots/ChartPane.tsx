import { memo, type ReactNode } from "react";
import type { Field, TableId } from "../../../instance/field.ts";
import { mainSeries } from "../../../instance/fields.ts";
import { rowsOf } from "../../../instance/tables.ts";
import { useDoc } from "../../../state/workspace/workspace.ts";
import { CurveCharts } from "./CurveCharts.tsx";
import { SeriesChart } from "./SeriesChart.tsx";
import type { Sheet } from "../use-sheet.ts";

const HEIGHT = 136;

/** The height of the chart's pane, in `sheet.css`, and of the bar that it pushes up. */
const COVERED_HEIGHT = 182 + 28;

/** Whether a point of the table would be under the chart, once that unfolds. */
export function chartCovers({ clientY }: PointerEvent): boolean {
  const bottom = document.querySelector(".work-row")?.getBoundingClientRect().bottom ?? 0;
  return clientY > bottom - COVERED_HEIGHT;
}

/** What to chart under a table. */
export function chartedBy({ table, series, columns, range }: Sheet): Field | "curves" | undefined {
  if (series) return series.kind === "number" ? series : undefined;
  if (table === "thermal") return "curves";
  const { field } = columns[range.anchor.column];
  const main = mainSeries(table);
  return main && field?.series && field.kind === "number" ? field : main;
}

interface ChartPaneProps {
  readonly table: TableId;
  readonly charted: Field | "curves";
  readonly names: readonly string[];
}

export const ChartPane = memo(function ChartPane({
  table,
  charted,
  names,
}: ChartPaneProps): ReactNode {
  const rows = rowsOf(useDoc(), table);
  return (
    <section className="sheet-chart" aria-label="Chart of the selected rows">
      {!rows.has(names[0]) ? null : charted === "curves" ? (
        <CurveCharts names={names} heights={[HEIGHT, HEIGHT]} />
      ) : (
        <SeriesChart table={table} field={charted} names={names} height={HEIGHT} />
      )}
    </section>
  );
});
