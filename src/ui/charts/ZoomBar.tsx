import { createContext, useContext, useMemo, useRef, type ReactNode } from "react";
import type { Horizon } from "../../instance/time.ts";
import { isLong, periodUnits, wholeOf, windowName } from "../../schedule/analysis/periods.ts";
import { fixedLoad, largest } from "../../schedule/analysis/steps.ts";
import { setStep } from "../../state/screen/view.ts";
import {
  turnPage,
  useWindow,
  zoomBy,
  zoomTo,
  zoomToAll,
  zoomToPeriod,
} from "../../state/screen/zoom.ts";
import { extremeSteps } from "../../study/charts/extreme-steps.ts";
import { CLOSEST_STEPS, spanOf, unitOf } from "../../study/charts/zoom.ts";
import type { System } from "../../system/system.ts";
import { Button, IconButton } from "../widgets/Button.tsx";
import { PeriodShade } from "./PeriodShade.tsx";
import { usePeriodDrag } from "./use-period-drag.ts";
import { useSize } from "./use-size.ts";
import { zoomByKey } from "./zoom-input.ts";

const UNIT_LABELS = { day: "Day", week: "Week", month: "Month" };
const STRIP_STRETCHES = 300;

/** Whether a zoom bar stands above, so that the charts need no buttons of their own. */
const HasZoomBar = createContext(false);

function Steppers({ horizon, pans }: { horizon: Horizon; pans: boolean }): ReactNode {
  const window = useWindow(horizon);
  return (
    <span className="chart-tools">
      {pans && (
        <>
          <IconButton
            compact
            icon="left"
            label="Earlier"
            aria-disabled={window.from === 0}
            onClick={() => turnPage(-1, horizon)}
          />
          <IconButton
            compact
            icon="right"
            label="Later"
            aria-disabled={window.to === horizon.steps}
            onClick={() => turnPage(1, horizon)}
          />
        </>
      )}
      <IconButton
        compact
        icon="minus"
        label="Zoom out"
        aria-disabled={spanOf(window) === horizon.steps}
        onClick={() => zoomBy(1 / 2, horizon)}
      />
      <IconButton
        compact
        icon="add"
        label="Zoom in"
        aria-disabled={spanOf(window) <= CLOSEST_STEPS}
        onClick={() => zoomBy(2, horizon)}
      />
    </span>
  );
}

/** For a chart's header. A short horizon has them only while it is zoomed, unless `always`. */
export function ZoomButtons({
  horizon,
  always = false,
}: {
  readonly horizon: Horizon;
  readonly always?: boolean;
}): ReactNode {
  const isZoomed = spanOf(useWindow(horizon)) < horizon.steps;
  const isWanted = isZoomed || always || isLong(horizon);
  if (useContext(HasZoomBar) || !isWanted || horizon.steps <= CLOSEST_STEPS) return null;
  return (
    <>
      {isZoomed && (
        <Button compact variant="quiet" onClick={zoomToAll}>
          Show all
        </Button>
      )}
      <Steppers horizon={horizon} pans={isZoomed} />
    </>
  );
}

/** The load of the whole horizon, with the part in view shaded. */
function Strip({ system }: { readonly system: System }): ReactNode {
  const { steps } = system;
  const box = useRef<HTMLDivElement>(null);
  const plot = { left: 0, width: useSize(box).width };
  const window = useWindow(system);
  const whole = wholeOf(system);
  const { dragged, handlers } = usePeriodDrag(system, whole, plot, {
    onPeriod: (period) => zoomTo(period, system),
    onStep: setStep,
  });
  const outline = useMemo(() => {
    const load = fixedLoad(system);
    const peak = Math.max(largest(load), 1e-9);
    const points = extremeSteps([load], steps, STRIP_STRETCHES).map(
      (t) => `${t + 0.5} ${(1 - Math.max(0, load[t]) / peak).toFixed(3)}`,
    );
    return `M0 1L${points.join("L")}L${steps} 1z`;
  }, [system, steps]);
  const shaded = dragged ?? (spanOf(window) < steps ? window : undefined);
  return (
    <div
      ref={box}
      className="zoom-strip"
      title="The load of the whole horizon. Drag to choose a period, or click to go there."
      {...handlers}
    >
      <svg viewBox={`0 0 ${steps} 1`} preserveAspectRatio="none" aria-hidden>
        <path d={outline} />
      </svg>
      {shaded && (
        <PeriodShade period={shaded} window={whole} plot={plot} namedIn={dragged && system} />
      )}
    </div>
  );
}

function ZoomBar({ system }: { readonly system: System }): ReactNode {
  const window = useWindow(system);
  const isAll = spanOf(window) === system.steps;
  const chosen = isAll ? undefined : unitOf(window, system);
  return (
    <div
      className="zoom-bar"
      role="toolbar"
      aria-label="Zoom"
      onKeyDown={(event) => zoomByKey(event, system)}
    >
      <span className="zoom-presets">
        <Button compact variant="quiet" aria-pressed={isAll} title="Key: 0" onClick={zoomToAll}>
          All
        </Button>
        {periodUnits(system)
          .toReversed()
          .map((unit) => (
            <Button
              key={unit}
              compact
              variant="quiet"
              aria-pressed={unit === chosen}
              title={`The ${unit} of the time cursor. Key: ${UNIT_LABELS[unit][0]}`}
              onClick={() => zoomToPeriod(unit, system)}
            >
              {UNIT_LABELS[unit]}
            </Button>
          ))}
      </span>
      <Steppers horizon={system} pans />
      <Strip system={system} />
      <span className="zoom-period small" aria-live="polite" data-testid="zoom-period">
        {windowName(window, system)}
      </span>
    </div>
  );
}

/** Puts one zoom bar above its charts, if the horizon is long. */
export function Zoomable({
  system,
  children,
}: {
  readonly system: System | undefined;
  readonly children: ReactNode;
}): ReactNode {
  const hasBar = system !== undefined && isLong(system);
  return (
    <HasZoomBar value={hasBar}>
      {hasBar && <ZoomBar system={system} />}
      {children}
    </HasZoomBar>
  );
}
