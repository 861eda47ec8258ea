import {
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from "react";
import { createPortal } from "react-dom";
import { setStep, useView } from "../../state/screen/view.ts";
import {
  layOut,
  type Grid,
  type GridCell,
  type GridRange,
} from "../../study/charts/grid-drawing.ts";
import { cellAfterKey, clampCell, hitTest, rangeBetween, scrollToCell } from "./grid-navigation.ts";
import { paintScene } from "./grid-scrolling.ts";
import { Readout, readingText } from "./Readout.tsx";
import { useChartTheme } from "./use-chart-theme.ts";
import { useSize } from "./use-size.ts";
import { useTurn } from "./use-turn.ts";

export interface GridCanvasProps {
  readonly label: string;
  readonly grid: Grid;
  readonly zoom: number;
  /** Multiplies the zoom. */
  readonly onZoom: (factor: number) => void;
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
  const { x, y } = hover;
  const style = {
    ...(x < innerWidth - 340 ? { left: x + 14 } : { right: innerWidth - x + 14 }),
    ...(y < innerHeight - 220 ? { top: y + 16 } : { bottom: innerHeight - y + 16 }),
  };
  return (
    <div className="grid-readout" aria-hidden style={style}>
      <Readout {...grid.read(row, step)} />
    </div>
  );
}

/** Paints only what is in view, on a canvas that stays put while its scroller moves. */
export function GridCanvas(props: GridCanvasProps): ReactNode {
  const { label, grid, zoom, onZoom, selected, range, onRange, onOpen, onFold, maxHeight } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const anchor = useRef<GridCell>(undefined);
  const dragging = useRef(false);
  const [cursorRow, setCursorRow] = useState(0);
  const [hover, setHover] = useState<Hover>();
  const theme = useChartTheme();
  const { width, height } = useSize(scroller);
  const layout = useMemo(() => layOut(grid, width, zoom), [grid, width, zoom]);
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
    paintScene(canvas.current, scene, scroller.current.scrollLeft, scroller.current.scrollTop);
  };

  const drawnZoom = useRef(zoom);
  useLayoutEffect(() => {
    if (scroller.current && drawnZoom.current !== zoom) {
      const room = width - layout.left - layout.right;
      scroller.current.scrollLeft = (step + 0.5) * layout.stepWidth - room / 2;
    }
    drawnZoom.current = zoom;
    draw();
  });

  useEffect(() => {
    const element = scroller.current;
    const onWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      onZoom(Math.exp(-event.deltaY / 300));
    };
    // React's own wheel listener is passive, and cannot keep the browser from zooming the page.
    element?.addEventListener("wheel", onWheel, { passive: false });
    return () => element?.removeEventListener("wheel", onWheel);
  }, [onZoom]);

  const moveTo = (cell: GridCell, extend: boolean, done: boolean): void => {
    anchor.current = clampCell(grid, extend ? (anchor.current ?? cursor) : cell);
    setCursorRow(cell.row);
    setStep(cell.step);
    onRange(rangeBetween(anchor.current, cell), done);
    if (scroller.current) scrollToCell(scroller.current, layout, cell);
  };

  const onPointerDown = (event: PointerEvent<HTMLElement>): void => {
    if (event.button !== 0 || !scroller.current) return;
    const hit = hitTest(grid, layout, scroller.current, event);
    if (hit.part === "axis") setStep(hit.step);
    else if (hit.part === "name" && grid.rows[hit.row].group) {
      setCursorRow(hit.row);
      onFold?.(hit.row);
    } else if (hit.part === "name") moveTo({ row: hit.row, step }, event.shiftKey, true);
    else {
      dragging.current = true;
      event.currentTarget.setPointerCapture(event.pointerId);
      moveTo(hit, event.shiftKey, false);
    }
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (!scroller.current) return;
    const hit = hitTest(grid, layout, scroller.current, event);
    if (dragging.current) moveTo(hit, true, false);
    const shows = hit.part === "cell" && !dragging.current;
    setHover(shows ? { ...hit, x: event.clientX, y: event.clientY } : undefined);
  };
  const endDrag = (): void => {
    if (dragging.current) onRange(range, true);
    dragging.current = false;
  };

  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const cell = cellAfterKey(grid, cursor, event.key);
    if (cell) {
      moveTo(cell, event.shiftKey, true);
      const { left, top } = event.currentTarget.getBoundingClientRect();
      const { scrollLeft, scrollTop } = event.currentTarget;
      setHover({
        ...cell,
        x: left + layout.left + (cell.step + 0.5) * layout.stepWidth - scrollLeft,
        y: top + layout.top + (cell.row + 0.5) * layout.rowHeight - scrollTop,
      });
    } else if (event.key === "+" || event.key === "=") onZoom(2);
    else if (event.key === "-") onZoom(1 / 2);
    else if (event.key === "Enter") (isHeading ? onFold : onOpen)?.(cursor.row);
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
      style={{ maxHeight, overflowX: layout.width > width ? "auto" : "hidden" }}
      role="application"
      aria-label={`${label}. Arrow keys move, Shift selects, plus and minus zoom.`}
      tabIndex={0}
      onScroll={draw}
      onKeyDown={onKeyDown}
      onBlur={() => setHover(undefined)}
    >
      <div style={{ width: Math.max(width, layout.width), height: layout.height }}>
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
      </div>
      {hover && createPortal(<HoverReadout grid={grid} hover={hover} />, document.body)}
      <span className="visually-hidden spoken" aria-live="polite">
        {readingText(grid.read(cursor.row, step))}
      </span>
    </div>
  );
}
