import {
  useCallback,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import { boundsOf } from "./layout/graph.ts";
import { useCommands } from "../../state/screen/commands.ts";
import { showInspector } from "../../state/screen/layout.ts";
import { select, setStep, useView } from "../../state/screen/view.ts";
import { pickLine } from "../../state/workspace/interface-edits.ts";
import type { Painter } from "../../study/charts/painter.ts";
import { Readout, readingText } from "../charts/Readout.tsx";
import { useSize } from "../charts/use-size.ts";
import { useTurn } from "../charts/use-turn.ts";
import { IconButton } from "../widgets/Button.tsx";
import { fit, keepInView, pan, toScreen, zoom, type Point, type Size } from "./camera.ts";
import { paintMap, paintTargets, type PaintSteps } from "./drawing.ts";
import { clamp, marksOf, targetAt, type FixedGeometry } from "./geometry.ts";
import { busAfterArrow, DIRECTIONS, MAP_KEYS, nextAtBus } from "./keyboard.ts";
import { Layer } from "./Layer.tsx";
import { currentCamera, setMapState, useMapState } from "./map-state.ts";
import { stopPicking, usePicked } from "./picking.ts";
import { readingOf } from "./readings.ts";
import type { Styling } from "./styling.ts";
import {
  busesOf,
  namesOf,
  targetsOf,
  type MapNetwork,
  type NetworkAtStep,
  type Target,
} from "./map-data.ts";
import { useBusDrag } from "./use-bus-drag.ts";
import { useGestures } from "./use-gestures.ts";

/** With more lines than this in view, a gesture moves the last picture and it is redrawn at rest. */
const MOST_LIVE_LINES = 1200;
/** A picture of more lines and buses than this is painted in turns. */
const MOST_SHAPES_AT_ONCE = 3000;
const REST_MS = 140;
const ZOOM_STEP = 1.6;
const PAN_STEP = 80;

interface MapProps {
  readonly grid: MapNetwork;
  readonly snapshot: NetworkAtStep;
  readonly styling: Styling;
  readonly plan: FixedGeometry;
}

function Surface({
  grid,
  snapshot,
  styling,
  plan: resting,
  size,
}: MapProps & { readonly size: Size }): ReactNode {
  const { layout } = resting;
  const { plan, ...drag } = useBusDrag(resting);
  const { theme } = styling;
  const element = useRef<HTMLDivElement>(null);
  const whole = useMemo(() => boundsOf(layout), [layout]);
  const fitted = useMemo(() => fit(whole, size), [whole, size]);
  const camera = useMapState((state) => state.camera) ?? fitted;
  const [rested, setRested] = useState(camera);
  useEffect(() => {
    const timer = setTimeout(() => setRested(camera), REST_MS);
    return () => clearTimeout(timer);
  }, [camera]);
  const shareInView = Math.min(1, 3 * (fitted.scale / camera.scale) ** 2);
  const isLive = snapshot.system.lines.length * shareInView < MOST_LIVE_LINES;
  const drawn = isLive || camera === fitted ? camera : rested;
  const marks = useMemo(() => marksOf(grid, plan, drawn, size), [grid, plan, drawn, size]);

  const selection = useView((view) => view.selection);
  const selected = useMemo(
    () => (selection ? targetsOf(snapshot, selection.table, selection.names) : []),
    [snapshot, selection],
  );
  const chosen = selected.at(0);
  const [pointer, setPointer] = useState<Point>();
  const hovered = useMemo(
    () => pointer && (drawn === camera ? targetAt(marks, pointer) : undefined),
    [marks, pointer, drawn, camera],
  );
  const picked = usePicked();
  const walkedBus = useRef(0);

  const reveal = useEffectEvent(() => {
    const buses = chosen ? busesOf(snapshot, chosen) : [];
    const views = buses.map((bus) =>
      keepInView(camera, toScreen(camera, layout.x[bus], layout.y[bus]), size),
    );
    if (views.length > 0 && !views.includes(camera)) setMapState({ camera: views[0] });
  });
  useEffect(() => reveal(), [selection, size]);

  const choose = (target: Target | undefined): void =>
    select(target && { table: target.table, names: namesOf(snapshot, target) });
  const onPan = (dx: number, dy: number): void =>
    setMapState({ camera: pan(currentCamera(whole), dx, dy) });
  const onZoom = (factor: number, about = { x: size.width / 2, y: size.height / 2 }): void =>
    setMapState({ camera: zoom(currentCamera(whole), factor, about, fitted) });
  const onFit = (): void => setMapState({ camera: undefined });
  const handlers = useGestures(element, {
    onPan,
    onZoom,
    onHover: setPointer,
    onGrab: (point) => drawn === camera && drag.grab(marks, point),
    onDrag: (point) => drag.dragTo(camera, point),
    onRelease: drag.end,
    onTap(point) {
      const target = targetAt(drawn === camera ? marks : marksOf(grid, plan, camera, size), point);
      setPointer(undefined);
      if (picked !== undefined) {
        if (target?.table === "lines") pickLine(picked, namesOf(snapshot, target)[0]);
        return;
      }
      choose(target);
      if (target) showInspector(true);
    },
  });

  useCommands(MAP_KEYS);
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const direction = DIRECTIONS.get(key);
    const ends = chosen ? busesOf(snapshot, chosen) : [];
    // When a line is selected, the arrow keys continue from the bus that it was reached from.
    const bus = ends.includes(walkedBus.current) ? walkedBus.current : ends.at(0);
    walkedBus.current = bus ?? 0;
    if (direction && event.shiftKey) onPan(-PAN_STEP * direction[0], -PAN_STEP * direction[1]);
    else if (direction || key === "Enter") {
      if (!chosen || bus === undefined) choose({ table: "buses", index: marks.buses[0]?.bus ?? 0 });
      else
        choose(
          direction ? busAfterArrow(layout, bus, direction) : nextAtBus(snapshot, bus, chosen),
        );
    } else if (key === "+" || key === "=") onZoom(ZOOM_STEP);
    else if (key === "-") onZoom(1 / ZOOM_STEP);
    else if (key === "0") onFit();
    else if (key === "Escape" && drag.isDragging) drag.end(false);
    else if (key === "Escape" && picked !== undefined) stopPicking();
    else if (key === "Escape") choose(undefined);
    else if (snapshot.result && (key === "PageUp" || key === "PageDown")) {
      setStep(clamp(snapshot.step + (key === "PageUp" ? -1 : 1), 0, snapshot.system.steps - 1));
    } else return;
    event.preventDefault();
    setPointer(undefined);
  };

  const paintBase = useCallback(
    (painter: Painter) => paintMap(painter, snapshot, styling, marks),
    [snapshot, styling, marks],
  );
  const paintOverlay = useCallback(
    function* (painter: Painter): PaintSteps {
      yield* paintTargets(painter, marks, hovered ? [hovered] : [], theme, 0.5);
      yield* paintTargets(painter, marks, selected, theme, 1);
    },
    [marks, hovered, selected, theme],
  );
  const reading = useMemo(() => chosen && readingOf(snapshot, chosen), [snapshot, chosen]);
  const beside = ({ x, y }: Point): object => ({
    ...(x < size.width / 2 ? { left: x + 16 } : { right: size.width - x + 16 }),
    ...(y < size.height / 2 ? { top: y + 16 } : { bottom: size.height - y + 16 }),
  });

  return (
    <>
      <div
        ref={element}
        className={`map-surface ${hovered ? "pointing" : ""}`}
        role="application"
        aria-label="Map. Arrows go from bus to bus, Enter through a bus's lines and devices."
        tabIndex={0}
        onKeyDown={onKeyDown}
        {...handlers}
      >
        <Layer
          marks={marks}
          camera={camera}
          font={theme.font}
          paint={paintBase}
          inTurns={marks.lines.length + marks.buses.length > MOST_SHAPES_AT_ONCE}
        />
        <Layer marks={marks} camera={camera} font={theme.font} paint={paintOverlay} />
        <span className="visually-hidden spoken" aria-live="polite">
          {reading && readingText(reading)}
        </span>
      </div>
      {reading && (
        <div className="map-readout pinned" data-testid="map-selection">
          <Readout {...reading} />
        </div>
      )}
      {pointer && hovered && (
        <div className="map-readout" style={beside(pointer)}>
          <Readout {...readingOf(snapshot, hovered)} />
        </div>
      )}
      <div className="map-zoom">
        <IconButton icon="add" label="Zoom in" onClick={() => onZoom(ZOOM_STEP)} />
        <IconButton icon="minus" label="Zoom out" onClick={() => onZoom(1 / ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit the whole network" onClick={onFit} />
      </div>
    </>
  );
}

export function MapCanvas(props: MapProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const isDue = useTurn();
  useLayoutEffect(() => setMapState({ size }), [size]);
  return (
    <div ref={frame} className="map-frame">
      {isDue && size.width > 0 && size.height > 0 && <Surface {...props} size={size} />}
    </div>
  );
}
