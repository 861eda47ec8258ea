import type { ReactNode } from "react";
import type { Horizon, Window } from "../../instance/time.ts";
import { windowName } from "../../schedule/analysis/periods.ts";
import { spanOf } from "../../study/charts/zoom.ts";
import type { PlotSpan } from "./zoom-input.ts";

interface PeriodShadeProps {
  readonly period: Window;
  /** The steps that fill `plot`. */
  readonly window: Window;
  readonly plot: PlotSpan;
  /** Set to write the period's name on it. */
  readonly namedIn?: Horizon;
}

export function PeriodShade({ period, window, plot, namedIn }: PeriodShadeProps): ReactNode {
  const stepPixels = plot.width / spanOf(window);
  const [from, to] = [Math.max(period.from, window.from), Math.min(period.to, window.to)];
  const style = {
    left: plot.left + (from - window.from) * stepPixels,
    width: (to - from) * stepPixels,
  };
  return (
    <div className="chart-period small" style={style}>
      {namedIn && <span>{windowName(period, namedIn)}</span>}
    </div>
  );
}
