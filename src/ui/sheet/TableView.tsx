import { ContextMenu } from "@base-ui/react/context-menu";
import { useDeferredValue, useMemo, useRef, type ReactNode } from "react";
import { pointFieldsOf } from "../../instance/edits/curve-points.ts";
import { rangeAt } from "../../instance/edits/range.ts";
import { shownFigureFields } from "../../instance/edits/unit-figures.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { TABLES, THERMAL, mainSeries } from "../../instance/fields.ts";
import { fieldByKey, rowsOf } from "../../instance/tables.ts";
import { showInspectorTab, useInspectorShows } from "../../state/screen/layout.ts";
import { showSection, useView } from "../../state/screen/view.ts";
import { useDoc, useWorkspace } from "../../state/workspace/workspace.ts";
import { showCaseOffer } from "../exchange/CaseOffer.tsx";
import { CsvMenu } from "../exchange/CsvMenu.tsx";
import { JsonButton } from "../json/JsonButton.tsx";
import { Button, IconButton } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { Select } from "../widgets/Select.tsx";
import { Tabs } from "../widgets/Tabs.tsx";
import { useUnfolded } from "../widgets/use-unfolded.ts";
import { FilterDoubt } from "./FilterDoubt.tsx";
import { useTableProblems } from "./grid/cell-problems.ts";
import { chartCovers, chartedBy, ChartPane } from "./plots/ChartPane.tsx";
import { focusActiveCell, Grid } from "./grid/Grid.tsx";
import { useReveal } from "./grid/reveal.ts";
import { ReserveTree } from "./ReserveTree.tsx";
import { addRow } from "./rows/row-actions.tsx";
import { useSheetCommands } from "./sheet-commands.tsx";
import "./sheet.css";
import { SheetMenu } from "./SheetMenu.tsx";
import { StatusBar } from "./StatusBar.tsx";
import { hasColumn, useOfferedColumns } from "./shown-fields.ts";
import { setColumnLayout, setQuery, useColumnLayout } from "./table-state.ts";
import { Toolbar } from "./Toolbar.tsx";
import { useSteady } from "./grid/use-steady.ts";
import { useSheet, type Sheet } from "./use-sheet.ts";

const VIEWS = [
  { value: "fields", label: "Fields" },
  { value: "time", label: "By time" },
] as const;

/** Brings a requested cell into view, changing the tab or the filter if they hide it. */
function useCellReveal(
  { doc, table, series, rows, columns, setRange }: Sheet,
  focusGrid: () => void,
): void {
  useReveal(({ table: wanted, name, field: key, step }) => {
    if (wanted !== table || name === undefined || !rowsOf(doc, table).has(name)) return false;
    const figures = table === "thermal" ? shownFigureFields(doc) : [];
    const field = fieldByKey(table, key ?? "") ?? figures.find((figure) => figure.key === key);
    const byTime = field?.series && step !== undefined ? field : undefined;
    const row = rows.indexOf(name);
    if (row < 0) setQuery(table, { filter: "" });
    if (field && series !== byTime) useView.setState({ tab: byTime?.key ?? "" });
    if (row < 0 || (field && series !== byTime)) return false;
    if (field && !byTime && !hasColumn(doc, table, field.key)) {
      showInspectorTab("form");
      return false;
    }
    const column = byTime ? (step ?? 0) + 1 : columns.findIndex((other) => other.field === field);
    // Going back to several selected rows keeps them all.
    const { selection } = useView.getState();
    setRange(rangeAt({ row, column }), selection?.names[0] === name ? selection.names : undefined);
    focusGrid();
    return true;
  });
}

function NoRows({ sheet: { doc, table } }: { readonly sheet: Sheet }): ReactNode {
  const { title, noun } = TABLES[table];
  if (rowsOf(doc, table).size > 0) {
    return (
      <EmptyState
        title="No row matches the filter"
        actions={<Button onClick={() => setQuery(table, { filter: "" })}>Clear the filter</Button>}
      >
        Filter by part of a name or a reference, or compare a column with a number. Join conditions
        with &amp;.
      </EmptyState>
    );
  }
  return (
    <EmptyState
      title={`No ${title.toLowerCase()} yet`}
      actions={
        <>
          <Button variant="primary" onClick={() => addRow(table)}>
            Create the first {noun}
          </Button>
          {table === "contingencies" && rowsOf(doc, "lines").size > 0 && (
            <Button onClick={() => showCaseOffer("outages")}>Add one for each line…</Button>
          )}
        </>
      }
    >
      Start from one with valid values, or paste rows from a spreadsheet into the row above.
    </EmptyState>
  );
}

function SheetView({
  table,
  series,
  chartWanted,
}: {
  readonly table: TableId;
  readonly series: Field | undefined;
  readonly chartWanted: boolean;
}): ReactNode {
  const sheet = useSheet(table, series);
  const problems = useTableProblems(table);
  const chartShown = useUnfolded(chartWanted, chartCovers);
  const grid = useRef<HTMLDivElement>(null);
  const filter = useRef<HTMLInputElement>(null);
  const focusGrid = (): void => focusActiveCell(grid.current);
  useSheetCommands(sheet, () => filter.current?.select());
  useCellReveal(sheet, focusGrid);
  const charted = chartedBy(sheet);
  const active = sheet.rows.at(sheet.range.anchor.row);
  const selected = useSteady(
    useMemo(
      () => [
        ...new Set([
          ...(active !== undefined && sheet.selected.has(active) ? [active] : []),
          ...sheet.selected,
        ]),
      ],
      [active, sheet.selected],
    ),
  );
  const names = useDeferredValue(selected);
  return (
    <>
      <Toolbar sheet={sheet} filter={filter} focusGrid={focusGrid} />
      <FilterDoubt sheet={sheet} />
      <ContextMenu.Root>
        <ContextMenu.Trigger className="sheet-area">
          <Grid sheet={sheet} problems={problems} grid={grid} />
          {sheet.rows.length === 0 && <NoRows sheet={sheet} />}
        </ContextMenu.Trigger>
        <ContextMenu.Portal>
          <ContextMenu.Positioner>
            <ContextMenu.Popup className="popup menu">
              <SheetMenu sheet={sheet} />
            </ContextMenu.Popup>
          </ContextMenu.Positioner>
        </ContextMenu.Portal>
      </ContextMenu.Root>
      <StatusBar sheet={sheet} problems={problems} />
      {table === "reserves" && <ReserveTree />}
      {charted && chartShown && sheet.rows.length > 0 && (
        <ChartPane table={table} charted={charted} names={names} />
      )}
    </>
  );
}

/** Whether the selection has a chart that the inspector does not show already. */
function useHasChart(table: TableId, series: Field | undefined): boolean {
  const fewest = useInspectorShows("form") && table === "thermal" && !series ? 2 : 1;
  const isEnough = useView(
    ({ selection }) => selection?.table === table && selection.names.length >= fewest,
  );
  if (series) return isEnough && series.kind === "number";
  return isEnough && (table === "thermal" || mainSeries(table) !== undefined);
}

export function TableView({ table }: { readonly table: TableId }): ReactNode {
  const doc = useDoc();
  const studyId = useWorkspace((state) => state.activeId);
  const tab = useView((view) => view.tab);
  const { chartHidden } = useColumnLayout(table);
  const varying = useOfferedColumns(doc, table).flatMap(({ field }) =>
    field?.series ? field : [],
  );
  if (table === "thermal" && tab !== "") varying.push(...pointFieldsOf(doc));
  const series = varying.find(({ key }) => key === tab);
  const first = table === "thermal" ? THERMAL.commitment : (mainSeries(table) ?? varying.at(0));
  const hasChart = useHasChart(table, series);
  return (
    <Tabs
      label="Views of the table"
      tabs={first ? VIEWS : VIEWS.slice(0, 1)}
      value={series ? "time" : "fields"}
      onChange={(view) => showSection(table, view === "time" ? first?.key : "")}
      actions={
        <>
          {hasChart && (
            <IconButton
              icon="chart"
              label="Chart under the table"
              aria-pressed={!chartHidden}
              onClick={() => setColumnLayout(table, { chartHidden: !chartHidden })}
            />
          )}
          {series && (
            <Select
              aria-label="Field shown by time"
              value={series.key}
              options={varying.map(({ key }) => ({ value: key, label: key }))}
              onChange={(key) => showSection(table, key)}
            />
          )}
          <CsvMenu table={table} field={series && fieldByKey(table, series.key)} />
          <JsonButton />
        </>
      }
    >
      <SheetView
        key={studyId}
        table={table}
        series={series}
        chartWanted={hasChart && !chartHidden}
      />
    </Tabs>
  );
}
