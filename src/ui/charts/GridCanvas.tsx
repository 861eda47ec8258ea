import {
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from "react";
import { setStep, useView } from "../../state/screen/view.ts";
import { useWindow, zoomTo } from "../../state/screen/zoom.ts";
import {
  layOut,
  stepsOf,
  type Grid,
  type GridCell,
  type GridRange,
} from "../../study/charts/grid-drawing.ts";
import { cellAfterKey, clampCell, hitTest, rangeBetween, scrollToRow } from "./grid-navigation.ts";
import { paintScene } from "./grid-scrolling.ts";
import { PeriodShade } from "./PeriodShade.tsx";
import { FloatingReadout, readingText } from "./Readout.tsx";
import { useChartTheme } from "./use-chart-theme.ts";
import { usePeriodDrag } from "./use-period-drag.ts";
import { useSize } from "./use-size.ts";
import { useTurn } from "./use-turn.ts";
import { useZoomWheel, ZOOM_HINT, zoomByKey } from "./zoom-input.ts";

export interface GridCanvasProps {
  readonly label: string;
  readonly grid: Grid;
  /** Whether dragging across the cells zooms, as it does along the axis, instead of selecting. */
  readonly dragZooms: boolean;
  readonly selected: ReadonlySet<string>;
  readonly range: GridRange | undefined;
  /** `done` is false while the pointer still drags. */
  readonly onRange: (range: GridRange | undefined, done: boolean) => void;
  readonly onOpen?: (row: number) => void;
  /** Folds or unfolds the group that a row heads. */
  readonly onFold?: (row: number) => void;
  /** A CSS length. */
  readonly maxHeight: string;
}

interface Hover extends GridCell {
  readonly x: number;
  readonly y: number;
}

function HoverReadout({ grid, hover }: { readonly grid: Grid; readonly hover: Hover }): ReactNode {
  const { row, step } = clampCell(grid, hover);
  return <FloatingReadout reading={grid.read(row, step)} x={hover.x} y={hover.y} />;
}

/** Paints only what is in view, on a canvas that stays put while its scroller moves. */
export function GridCanvas(props: GridCanvasProps): ReactNode {
  const { label, grid, dragZooms, selected, range, onRange, onOpen, onFold, maxHeight } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const anchor = useRef<GridCell>(undefined);
  /** Set from a press on a cell until its release, and `dragging` if it also extends the range. */
  const pressed = useRef(false);
  const dragging = useRef(false);
  const [cursorRow, setCursorRow] = useState(0);
  const [hover, setHover] = useState<Hover>();
  const theme = useChartTheme();
  const { width, height } = useSize(scroller);
  const { horizon } = grid;
  const window = useWindow(horizon);
  const layout = useMemo(() => layOut(grid, width, window), [grid, width, window]);
  const plot = { left: layout.left, width: width - layout.left - layout.right };
  const zooming = usePeriodDrag(horizon, window, plot, {
    onPeriod: (period) => zoomTo(period, horizon),
  });
  useZoomWheel(scroller, horizon, plot);
  const cursor = clampCell(grid, { row: cursorRow, step: useView(({ step }) => step) });
  const { step } = cursor;
  const isHeading = grid.rows[cursor.row].group !== undefined;

  const isDue = useTurn();
  const scene = useMemo(
    () => ({ grid, layout, theme, marks: { selected, step, range }, width, height }),
    [grid, layout, theme, selected, step, range, width, height],
  );
  const draw = (): void => {
    if (!isDue || !canvas.current || !scroller.current) return;
    paintScene(canvas.current, scene, scroller.current.scrollTop);
  };

  useLayoutEffect(draw);

  const moveTo = (cell: GridCell, extend: boolean, done: boolean): void => {
    anchor.current = clampCell(grid, extend ? (anchor.current ?? cursor) : cell);
    setCursorRow(cell.row);
    setStep(cell.step);
    onRange(rangeBetween(anchor.current, cell), done);
    if (scroller.current) scrollToRow(scroller.current, layout, cell.row);
  };

  const onPointerDown = (event: PointerEvent<HTMLElement>): void => {
    if (event.button !== 0 || !scroller.current) return;
    const hit = hitTest(grid, layout, scroller.current, event);
    const zooms = hit.part === "axis" || (hit.part === "cell" && dragZooms && !event.shiftKey);
    if (zooms) zooming.handlers.onPointerDown(event);
    if (hit.part === "axis") setStep(hit.step);
    else if (hit.part === "name" && grid.rows[hit.row].group) {
      setCursorRow(hit.row);
      onFold?.(hit.row);
    } else if (hit.part === "name") moveTo({ row: hit.row, step }, event.shiftKey, true);
    else {
      dragging.current = !zooms;
      pressed.current = true;
      event.currentTarget.setPointerCapture(event.pointerId);
      moveTo(hit, event.shiftKey, false);
    }
  };
  const onPointerMove = (event: PointerEvent<HTMLElement>): void => {
    if (!scroller.current) return;
    zooming.handlers.onPointerMove(event);
    const hit = hitTest(grid, layout, scroller.current, event);
    if (dragging.current) moveTo(hit, true, false);
    const shows = hit.part === "cell" && !dragging.current && !zooming.dragged;
    setHover(shows ? { ...hit, x: event.clientX, y: event.clientY } : undefined);
  };
  const endDrag = (event: PointerEvent<HTMLElement>): void => {
    if (pressed.current && !zooming.dragged) onRange(range, true);
    else if (pressed.current) onRange(undefined, false);
    pressed.current = dragging.current = false;
    if (event.type === "pointerup") zooming.handlers.onPointerUp(event);
    else zooming.handlers.onPointerCancel(event);
  };

  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    if (zoomByKey(event, horizon)) return setHover(undefined);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const cell = cellAfterKey(grid, cursor, event.key);
    if (cell) {
      moveTo(cell, event.shiftKey, true);
      const { left, top } = event.currentTarget.getBoundingClientRect();
      const { scrollTop } = event.currentTarget;
      const nearest = Math.max(window.from, Math.min(window.to, cell.step + 0.5));
      setHover({
        ...cell,
        x: left + stepsOf(layout).x(nearest),
        y: top + layout.top + (cell.row + 0.5) * layout.rowHeight - scrollTop,
      });
    } else if (event.key === "Enter") (isHeading ? onFold : onOpen)?.(cursor.row);
    else if (event.key === "Escape") {
      onRange(undefined, true);
      setHover(undefined);
    } else return;
    event.preventDefault();
  };

  return (
    <div
      ref={scroller}
      className="step-grid"
      style={{ maxHeight }}
      role="application"
      aria-label={`${label}. Arrow keys move, Shift selects, ${ZOOM_HINT}.`}
      tabIndex={0}
      onScroll={draw}
      onKeyDown={onKeyDown}
      onBlur={() => setHover(undefined)}
    >
      <div style={{ position: "relative", width, height: layout.height }}>
        <canvas
          ref={canvas}
          style={{ width, height: Math.min(height, layout.height) }}
          onPointerDown={onPointerDown}
          onPointerMove={onPointerMove}
          onPointerUp={endDrag}
          onPointerCancel={endDrag}
          onPointerLeave={() => setHover(undefined)}
          onDoubleClick={() => !isHeading && onOpen?.(cursor.row)}
        />
        {zooming.dragged && (
          <PeriodShade period={zooming.dragged} window={window} plot={plot} namedIn={horizon} />
        )}
      </div>
      {hover && <HoverReadout grid={grid} hover={hover} />}
      <span className="visually-hidden spoken" aria-live="polite">
        {readingText(grid.read(cursor.row, step))}
      </span>
    </div>
  );
}
