import { scaleLinear, type ScaleLinear } from "d3-scale";
import { useRef, useState, type PointerEvent, type ReactNode } from "react";
import { tidy } from "../../../instance/edits/series.ts";
import { useSize } from "../../charts/use-size.ts";
import { formatCompact, formatNumber } from "../../../study/wording/format.ts";
import "./drag-plot.css";
import { usePlotHeight } from "../../charts/figure/plot-height.ts";

export type XY = readonly [x: number, y: number];
type Domain = readonly [number, number];
type Scale = ScaleLinear<number, number>;

export interface Trace {
  readonly colour: string;
  /** A point that is not finite breaks the line. */
  readonly points: readonly XY[];
  /** Marks it as a fault. */
  readonly alarm?: boolean;
  /** Stays in sight under a line that runs along it. */
  readonly broad?: boolean;
}

/** The coordinates that a drag has changed. */
export interface Move {
  readonly index: number;
  readonly x?: number;
  readonly y?: number;
}

export interface Handles {
  readonly points: readonly XY[];
  readonly colour: string;
  readonly alarms?: readonly number[];
  readonly lockX?: boolean;
  readonly describe: (index: number) => string;
  /** Called as a point moves, and with nothing when it is let go. */
  readonly onPreview: (move: Move | undefined) => void;
  readonly onDrop: (move: Move) => void;
  readonly onAdd?: (x: number) => void;
  readonly onRemove?: (index: number) => void;
}

interface DragPlotProps {
  readonly label: string;
  readonly height: number;
  readonly traces: readonly Trace[];
  readonly handles?: Handles;
  /** For an axis of time. Without it, the axis is one of MW. */
  readonly ticks?: (
    pixelsPerUnit: number,
  ) => readonly { readonly x: number; readonly label: string }[];
}

interface Drag {
  readonly index: number;
  readonly start: XY;
  readonly point: XY;
  /** The axes stand still while a point moves. */
  readonly domains: readonly [Domain, Domain];
  readonly move?: Move;
}

const MARGIN = { left: 48, right: 16, top: 8, bottom: 20 };
/** A hand that means to move along one axis strays this far on the other. */
const SLACK_PIXELS = 4;

function domainOf(traces: readonly Trace[], axis: 0 | 1): Domain {
  let [min, max] = [0, 0];
  for (const { points } of traces) {
    for (const { [axis]: value } of points) {
      if (Number.isFinite(value)) [min, max] = [Math.min(min, value), Math.max(max, value)];
    }
  }
  return min === max ? [0, 1] : [min, max];
}

/** Moves a value by some pixels, and rounds it to the digits that a pixel can tell apart. */
function moved(scale: Scale, value: number, pixels: number): number | undefined {
  if (Math.abs(pixels) < SLACK_PIXELS) return undefined;
  const grain = 10 ** Math.floor(Math.log10(Math.abs(scale.invert(1) - scale.invert(0))));
  return tidy(Math.round(scale.invert(scale(value) + pixels) / grain) * grain) + 0;
}

/** One style for a whole axis, so that "50,000" never stands under "100K". */
function tickText(scale: Scale, value: number): string {
  const large = scale.domain().some((end) => Math.abs(end) >= 1e5);
  return large ? formatCompact(value) : formatNumber(value, 3);
}

function pathOf(points: readonly XY[], x: Scale, y: Scale): string {
  let [path, pen] = ["", "M"];
  for (const [a, b] of points) {
    const drawn = Number.isFinite(a + b);
    if (drawn) path += `${pen}${x(a).toFixed(1)} ${y(b).toFixed(1)}`;
    pen = drawn ? "L" : "M";
  }
  return path;
}

/** Lines, one of which may have points to drag. The same numbers can always be typed in a table. */
export function DragPlot(props: DragPlotProps): ReactNode {
  const { label, traces, handles, ticks } = props;
  const height = usePlotHeight(props.height);
  const svg = useRef<SVGSVGElement>(null);
  const ruler = useRef<HTMLDivElement>(null);
  const { width } = useSize(ruler);
  const [drag, setDrag] = useState<Drag>();
  const [hover, setHover] = useState<number>();
  const domains = drag?.domains ?? ([domainOf(traces, 0), domainOf(traces, 1)] as const);
  const [bottom, right] = [height - MARGIN.bottom, Math.max(width, 100) - MARGIN.right];
  const x = scaleLinear(domains[0], [MARGIN.left, right]);
  const y = scaleLinear(domains[1], [bottom, MARGIN.top]).nice(4);
  if (!ticks) x.nice();
  const xTicks =
    ticks?.(x(1) - x(0)) ??
    x
      .ticks(width / 90)
      .map((value, i) => ({ x: value, label: `${tickText(x, value)}${i === 0 ? " MW" : ""}` }));
  const pointed = drag?.index ?? hover;

  const follow = (event: PointerEvent): void => {
    if (!drag) return;
    const move = {
      index: drag.index,
      x: handles?.lockX ? undefined : moved(x, drag.point[0], event.clientX - drag.start[0]),
      y: moved(y, drag.point[1], event.clientY - drag.start[1]),
    };
    setDrag({ ...drag, move });
    handles?.onPreview(move);
  };
  const release = (move: Move | undefined): void => {
    setDrag(undefined);
    handles?.onPreview(undefined);
    if (move && (move.x ?? move.y) !== undefined) handles?.onDrop(move);
  };

  return (
    <>
      <div ref={ruler} />
      <svg
        ref={svg}
        className="drag-plot"
        role="img"
        aria-label={label}
        height={height}
        onDoubleClick={({ clientX }) =>
          handles?.onAdd?.(x.invert(clientX - (svg.current?.getBoundingClientRect().left ?? 0)))
        }
      >
        {y.ticks(Math.min(4, height / 40)).map((value) => (
          <g key={value}>
            <line x1={MARGIN.left} x2={right} y1={y(value)} y2={y(value)} />
            <text x={MARGIN.left - 6} y={y(value) + 4} textAnchor="end">
              {tickText(y, value)}
            </text>
          </g>
        ))}
        {xTicks.map((tick) => (
          <text key={tick.x} x={x(tick.x)} y={height - 4} textAnchor="middle">
            {tick.label}
          </text>
        ))}
        {traces.map(({ colour, points, alarm, broad }, i) => (
          <path
            key={i}
            d={pathOf(points, x, y)}
            className={alarm ? "alarm" : broad ? "broad" : undefined}
            stroke={colour}
          />
        ))}
        {handles?.points.map(
          (point, index) =>
            Number.isFinite(point[1]) && (
              <circle
                key={index}
                className={`handle ${handles.alarms?.includes(index) ? "alarm" : ""} ${handles.lockX ? "upright" : ""}`}
                cx={x(point[0])}
                cy={y(point[1])}
                r={
                  index === pointed
                    ? 5
                    : Math.max(1.5, Math.min(4, width / handles.points.length / 5))
                }
                fill={handles.colour}
                onPointerEnter={() => setHover(index)}
                onPointerLeave={() => setHover(undefined)}
                onPointerDown={(event) => {
                  if (event.button !== 0) return;
                  event.currentTarget.setPointerCapture(event.pointerId);
                  setDrag({ index, point, domains, start: [event.clientX, event.clientY] });
                }}
                onPointerMove={follow}
                onPointerUp={() => release(drag?.move)}
                onPointerCancel={() => release(undefined)}
                onDoubleClick={(event) => {
                  event.stopPropagation();
                  setHover(undefined);
                  handles.onRemove?.(index);
                }}
              />
            ),
        )}
        {pointed !== undefined && handles && pointed < handles.points.length && (
          <text className="chart-cursor reading" x={MARGIN.left + 6} y={MARGIN.top + 13}>
            {handles.describe(pointed)}
          </text>
        )}
      </svg>
    </>
  );
}
