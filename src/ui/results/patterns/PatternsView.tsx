import { useDeferredValue, useMemo, type ReactNode } from "react";
import { create } from "zustand";
import type { Window } from "../../../instance/time.ts";
import { measuresOf, type MeasureId } from "../../../schedule/analysis/measures.ts";
import {
  isLong,
  periodUnits,
  wholeOf,
  windowName,
  type PeriodUnit,
} from "../../../schedule/analysis/periods.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { useGroupLabel } from "../../../state/screen/grouping.ts";
import { useWindow } from "../../../state/screen/zoom.ts";
import { dayHourPlot } from "../../../study/charts/day-hour-plot.ts";
import { durationPlots } from "../../../study/charts/duration-plots.ts";
import { energyPlot, usualUnit } from "../../../study/charts/energy-plot.ts";
import { spanOf } from "../../../study/charts/zoom.ts";
import { PlotChart } from "../../charts/PlotChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { GroupBy } from "../../widgets/GroupBy.tsx";
import { Select } from "../../widgets/Select.tsx";
import type { Shown } from "../shown.ts";
import { KeyHours } from "./KeyHours.tsx";
import { showPeriod, showTime } from "./show-time.ts";

interface PartProps {
  readonly result: ScenarioResult;
  readonly window: Window;
}

/** Kept while the user moves between views and runs. */
const useChoices = create<{ readonly unit?: PeriodUnit; readonly measure?: MeasureId }>(() => ({}));

function EnergyChart({ result, window }: PartProps): ReactNode {
  const { system } = result;
  const theme = useChartTheme();
  const label = useGroupLabel(system);
  const chosen = useChoices(({ unit }) => unit);
  const { units, unit } = useMemo(() => {
    const all = periodUnits(system, window);
    return { units: all, unit: all.find((each) => each === chosen) ?? usualUnit(window, system) };
  }, [system, window, chosen]);
  const plot = useMemo(() => {
    const grouping = label === undefined ? "kind" : { label };
    return energyPlot(result, { grouping, unit, window }, theme);
  }, [result, label, unit, window, theme]);
  const controls = (
    <>
      <GroupBy system={system} />
      {units.length > 1 && (
        <Select
          aria-label="Length of a bar"
          value={unit}
          options={units.map((value) => ({ value, label: `Each ${value}` }))}
          onChange={(next) => useChoices.setState({ unit: next })}
        />
      )}
    </>
  );
  return (
    <PlotChart
      testId="energy"
      {...{ plot, controls }}
      onOpen={(period) => showPeriod(period, system)}
    />
  );
}

function DayHourChart({ result, window }: PartProps): ReactNode {
  const { system } = result;
  const theme = useChartTheme();
  const measures = measuresOf(result);
  const measure = measures[useChoices((choices) => choices.measure) ?? "price"] ?? measures.netLoad;
  const plot = useMemo(
    () => dayHourPlot(measure, window, system, theme),
    [measure, window, system, theme],
  );
  const controls = (
    <Select
      aria-label="Quantity"
      value={measure.id}
      options={Object.values(measures).map(({ id, name }) => ({ value: id, label: name }))}
      onChange={(next) => useChoices.setState({ measure: next })}
    />
  );
  return (
    <PlotChart
      testId="day-hour"
      {...{ plot, controls }}
      onOpen={(steps) => showTime(steps, system, measure.id === "price" ? "prices" : "dispatch")}
    />
  );
}

function DurationCharts({ result, window }: PartProps): ReactNode {
  const { system } = result;
  const theme = useChartTheme();
  const { price, load } = useMemo(
    () => durationPlots(result, window, theme),
    [result, window, theme],
  );
  return (
    <div className="stack">
      {price && <PlotChart plot={price} onOpen={(steps) => showTime(steps, system, "prices")} />}
      <PlotChart plot={load} onOpen={(steps) => showTime(steps, system, "dispatch")} />
    </div>
  );
}

/** What only shows over many days. It follows the zoom as long as that spans several. */
export function PatternsView({ result }: Shown): ReactNode {
  const { system } = result;
  const zoom = useWindow(system);
  const wanted = useMemo(() => (isLong(system, zoom) ? zoom : wholeOf(system)), [system, zoom]);
  const parts = useDeferredValue(useMemo(() => ({ result, window: wanted }), [result, wanted]));
  return (
    <>
      {spanOf(wanted) > spanOf(zoom) && (
        <p className="small muted">
          The zoom is too short for a pattern, so this is all of {windowName(wanted, system)}.
        </p>
      )}
      <EnergyChart {...parts} />
      <div className="result-columns patterns">
        <KeyHours {...parts} />
        <DurationCharts {...parts} />
      </div>
      <DayHourChart {...parts} />
    </>
  );
}
