import {
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from "react";
import type { Window } from "../../instance/time.ts";
import { plotPicture, type Plot } from "../../study/charts/plot.ts";
import { canvasPainter } from "./canvas-painter.ts";
import { ChartFrame, type ChartFrameProps } from "./ChartFrame.tsx";
import { FloatingReadout, readingText } from "./Readout.tsx";
import { useChartTheme } from "./use-chart-theme.ts";
import { useSize } from "./use-size.ts";
import { useInTurn } from "./use-turn.ts";

interface PlotChartProps extends Pick<ChartFrameProps, "controls" | "testId"> {
  /** The caller memoises this, since a new value redraws the chart. */
  readonly plot: Plot;
  /** Called with the steps of the item that is clicked. */
  readonly onOpen: (steps: Window) => void;
}

/** The item under the pointer or the keys, and where on the screen it is read. */
interface Pointed {
  readonly item: number;
  readonly x: number;
  readonly y: number;
}

function PlotCanvas({ plot, onOpen }: PlotChartProps): ReactNode {
  const { title, height, count, perColumn } = plot;
  const box = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width } = useSize(box);
  const { font } = useChartTheme();
  const drawing = useMemo(() => plot.draw(width, plot.height), [plot, width]);
  const due = useInTurn(drawing);
  const [last, setPointed] = useState<Pointed>();
  const pointed = last && last.item < count ? last : undefined;

  useLayoutEffect(() => {
    const element = canvas.current;
    const context = element?.getContext("2d");
    if (!element || !context || !due) return;
    element.width = Math.round(element.clientWidth * devicePixelRatio);
    element.height = Math.round(element.clientHeight * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    due.paint(canvasPainter(context, font));
  }, [due, font]);

  const itemUnder = ({ clientX, clientY, currentTarget }: MouseEvent): number => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return drawing.itemAt(clientX - left, clientY - top);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const from = pointed?.item;
    const by = {
      ArrowLeft: -perColumn,
      ArrowRight: perColumn,
      ArrowUp: -1,
      ArrowDown: 1,
      Home: -count,
      End: count,
    }[event.key];
    if (event.key === "Enter" && from !== undefined) onOpen(plot.stepsOf(from));
    else if (by === undefined || event.altKey || event.metaKey) return;
    else {
      const item = Math.max(0, Math.min(count - 1, (from ?? -perColumn) + by));
      const { left, top } = event.currentTarget.getBoundingClientRect();
      const { x, y, width: itemWidth } = drawing.boxOf(item);
      setPointed({ item, x: left + x + itemWidth, y: top + y });
    }
    event.preventDefault();
  };
  const mark = pointed && drawing.boxOf(pointed.item);
  const reading = pointed && plot.read(pointed.item);
  return (
    <div
      ref={box}
      className="item-plot"
      style={{ height }}
      role="application"
      aria-label={`${title}. Arrow keys move, and Enter shows that time.`}
      aria-busy={due !== drawing}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onClick={(event) => onOpen(plot.stepsOf(itemUnder(event)))}
      onPointerMove={(event) =>
        setPointed({ item: itemUnder(event), x: event.clientX, y: event.clientY })
      }
      onPointerLeave={() => setPointed(undefined)}
      onBlur={() => setPointed(undefined)}
    >
      <canvas ref={canvas} />
      {mark && (
        <div style={{ left: mark.x, top: mark.y, width: mark.width, height: mark.height }} />
      )}
      {reading && <FloatingReadout reading={reading} x={pointed.x} y={pointed.y} />}
      <span className="visually-hidden spoken" aria-live="polite">
        {reading && readingText(reading)}
      </span>
    </div>
  );
}

/** A chart whose items, such as days or ranks, each lead to their time. */
export function PlotChart(props: PlotChartProps): ReactNode {
  const { plot, controls, testId } = props;
  const { title, legend, table } = plot;
  return (
    <ChartFrame
      {...{ title, legend, table, controls, testId }}
      picture={(size) => plotPicture(plot, size)}
    >
      <PlotCanvas {...props} />
    </ChartFrame>
  );
}
