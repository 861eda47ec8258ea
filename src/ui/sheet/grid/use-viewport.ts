// Which rows and columns of a table are drawn, and how to bring a cell into sight.
import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useEffectEvent, useLayoutEffect, useMemo, useRef, type RefObject } from "react";
import type { Cell, Range } from "../../../instance/edits/range.ts";
import { nameWidth, widthOf } from "./column-actions.ts";
import { HEADER_HEIGHT } from "./GridHeader.tsx";
import { ROW_HEIGHT, type Track } from "./GridRow.tsx";
import { useColumnLayout, useQuery, type Query } from "../table-state.ts";
import type { Sheet } from "../use-sheet.ts";

export interface Viewport {
  readonly rowIndices: readonly number[];
  readonly tracks: readonly Track[];
  /** A table of fields names all of them, so that the browser's search finds each. */
  readonly headerTracks: readonly Track[];
  readonly width: number;
  readonly scrollTo: (cell: Cell) => void;
  /** The cell under a point of the window; beyond an edge, the one that would be there. */
  readonly cellAt: (x: number, y: number, underNames?: boolean) => Cell;
}

/** A run of indices with some others, in order. The active cell is always drawn, as it has the focus. */
function runWith(first: number, last: number, ...others: number[]): number[] {
  const run = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  return [...new Set([...run, ...others])].sort((a, b) => a - b);
}

function tracksOf(drawn: number[], columns: Sheet["columns"], edges: readonly number[]): Track[] {
  return drawn.map((index, i) => ({
    column: columns[index],
    index,
    style: {
      width: edges[index + 1] - edges[index],
      marginLeft: i === 0 ? undefined : edges[index] - edges[drawn[i - 1] + 1] || undefined,
    },
  }));
}

const rowHeight = (): number => ROW_HEIGHT;

export function useViewport(sheet: Sheet, grid: RefObject<HTMLDivElement | null>): Viewport {
  const { doc, table, series, rows, columns, range } = sheet;
  const layout = useColumnLayout(table);
  const [names, busNames] = [nameWidth(doc, table), nameWidth(doc, "buses")];
  const edges = useMemo(() => {
    const lefts = [0];
    for (const column of columns)
      lefts.push(lefts[lefts.length - 1] + widthOf(column, layout, names, busNames));
    return lefts;
  }, [columns, layout, names, busNames]);
  const getScrollElement = (): HTMLDivElement | null => grid.current;
  // oxlint-disable-next-line react/incompatible-library -- nothing that it returns is memoised
  const down = useVirtualizer({
    count: rows.length + 1,
    getScrollElement,
    estimateSize: rowHeight,
    overscan: 4,
  });
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement,
    estimateSize: (i) => edges[i + 1] - edges[i],
    overscan: 1,
  });
  useLayoutEffect(() => across.measure(), [across, edges]);

  const [drawnRows, drawnColumns] = [down.getVirtualItems(), across.getVirtualItems()];
  const [first, last] = [drawnColumns.at(0)?.index ?? 0, drawnColumns.at(-1)?.index ?? 0];
  const stray = range.anchor.column < first || range.anchor.column > last ? range.anchor.column : 0;
  const tracks = useMemo(
    () => tracksOf(runWith(first, last, 0, stray), columns, edges),
    [first, last, stray, columns, edges],
  );
  const fieldTracks = useMemo(
    () => (series ? undefined : tracksOf([...columns.keys()], columns, edges)),
    [series, columns, edges],
  );

  const scrollTo = ({ row, column }: Cell): void => {
    const view = grid.current;
    if (!view) return;
    const bottom = (row + 1) * ROW_HEIGHT + HEADER_HEIGHT - view.clientHeight;
    view.scrollTop = Math.min(row * ROW_HEIGHT, Math.max(view.scrollTop, bottom));
    if (column === 0) return;
    const right = edges[column + 1] - view.clientWidth;
    view.scrollLeft = Math.min(edges[column] - edges[1], Math.max(view.scrollLeft, right));
  };
  // The view follows the cursor, but a new sort or filter is shown from its top.
  const query = useQuery(table);
  const followed = useRef<{ range?: Range; query: Query }>({ query });
  useLayoutEffect(() => {
    if (followed.current.query !== query) grid.current?.scrollTo({ top: 0 });
    else if (followed.current.range !== range && !range.whole) scrollTo(range.head);
    followed.current = { range, query };
  });

  // A pane that unfolds must not hide the cell that was just selected.
  const keepInSight = useEffectEvent(() => {
    if (grid.current?.contains(document.activeElement) && !range.whole) scrollTo(range.head);
  });
  useEffect(() => {
    const observer = new ResizeObserver(() => keepInSight());
    if (grid.current) observer.observe(grid.current);
    return () => observer.disconnect();
  }, [grid]);

  return {
    rowIndices: runWith(
      drawnRows.at(0)?.index ?? 0,
      drawnRows.at(-1)?.index ?? 0,
      range.anchor.row,
    ),
    tracks,
    headerTracks: fieldTracks ?? tracks,
    width: edges[columns.length],
    scrollTo,
    cellAt: (x, y, underNames = false) => {
      const view = grid.current;
      if (!view) return range.anchor;
      const box = view.getBoundingClientRect();
      const inFrozen = !underNames && x - box.left < edges[1];
      const offset = x - box.left + (inFrozen ? 0 : view.scrollLeft);
      const column = edges.findLastIndex((edge) => edge <= offset);
      return {
        row: Math.floor((y - box.top - HEADER_HEIGHT + view.scrollTop) / ROW_HEIGHT),
        column,
      };
    },
  };
}
