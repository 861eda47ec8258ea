import { useMemo, type ReactNode } from "react";
import { at } from "../../../system/system.ts";
import { lineLoadings } from "../../../schedule/analysis/lines.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { largest, mapTable, NEGLIGIBLE_MW } from "../../../schedule/analysis/steps.ts";
import { useView } from "../../../state/screen/view.ts";
import type { Ink } from "../../../study/charts/colours.ts";
import { useInk } from "../../charts/use-ink.ts";
import { EmptyState } from "../../widgets/EmptyState.tsx";
import { formatCount, formatNumber } from "../../../study/wording/format.ts";
import { BindingLimits } from "./BindingLimits.tsx";
import { DeviceCharts } from "../devices/DeviceCharts.tsx";
import { HeatMap, type Heat, type HeatRow } from "../parts/HeatMap.tsx";
import { MissingPrices } from "./PricesView.tsx";
import type { Shown } from "../shown.ts";

const mw = (value: number): string => `${formatNumber(value, 1)} MW`;

/** Loading of the lines that have a normal limit or, if none has, the flow on every line. */
function flowHeat(result: ScenarioResult, ink: Ink): Heat {
  const { system, outcome, prices } = result;
  const binding = new Map(
    (prices?.limits ?? []).map((limit) => [limit.line * system.steps + limit.step, limit]),
  );
  const loadings = lineLoadings(result);
  const limited = loadings.length > 0;
  const sizes = (): typeof loadings =>
    mapTable(outcome.flow, (flow) => Math.abs(flow))
      .map((values, index) => ({
        name: system.lines[index].name,
        index,
        values,
        peak: largest(values),
      }))
      .sort((a, b) => b.peak - a.peak);
  const ranked = limited ? loadings : sizes();
  const rows = ranked.map(({ index, name, values, peak }): HeatRow => {
    const { source, target, normalLimit } = system.lines[index];
    const excess = outcome.overflow[index];
    const lines = (t: number): [string, string][] => {
      const flow = outcome.flow[index][t];
      const [from, to] = (flow < 0 ? [target, source] : [source, target]).map(
        (b) => system.buses[b].name,
      );
      const limit = binding.get(index * system.steps + t);
      const said: [string, string][] = [[`Flow ${from} → ${to}`, mw(Math.abs(flow))]];
      if (at(normalLimit, t) < Infinity)
        said.push(["Loading", `${formatNumber(values[t], 1)}% of ${mw(at(normalLimit, t))}`]);
      if (excess[t] > NEGLIGIBLE_MW) said.push(["Overload", mw(excess[t])]);
      if (limit) {
        const after =
          limit.contingency === undefined
            ? ""
            : ` after ${system.contingencies[limit.contingency].name}`;
        said.push([`Shadow price${after}`, `${formatNumber(limit.shadowPrice)} $/MW`]);
      }
      return said;
    };
    const marked = (t: number): boolean =>
      excess[t] > NEGLIGIBLE_MW || binding.has(index * system.steps + t);
    return { name, values, total: peak, lines, marked };
  });
  return {
    title: limited ? "Loading by line" : "Flow by line",
    unit: limited ? "% of the normal limit" : "MW",
    devices: "lines",
    rowTitle: "Line",
    totals: { title: limited ? "Peak %" : "Peak MW", format: (peak) => formatNumber(peak, 0) },
    horizon: system,
    rows,
    ramp: limited ? ink.loading : ink.output,
    scale: {
      low: 0,
      high: limited ? 100 : ranked[0].peak,
      clipped: limited && ranked[0].peak > 100.01,
    },
    dot: {
      label: "binds or is overloaded, contingencies included",
      colour: ink.text,
      rim: ink.background,
    },
  };
}

export function FlowMap({ result }: { readonly result: ScenarioResult }): ReactNode {
  const ink = useInk();
  const heat = useMemo(() => flowHeat(result, ink), [result, ink]);
  const unlisted = result.system.lines.length - heat.rows.length;
  return (
    <>
      <HeatMap heat={heat} />
      {unlisted > 0 && (
        <p className="small muted">
          Not shown: {formatCount(unlisted, "line")} without a normal limit.
        </p>
      )}
    </>
  );
}

export function FlowsView(shown: Shown): ReactNode {
  const { run, result } = shown;
  const chosen = useView(({ selection }) =>
    selection?.table === "lines" ? selection.names[0] : undefined,
  );
  if (result.system.lines.length === 0) {
    return (
      <EmptyState title="No lines">
        This instance is one node, so it has no flows and one price in each step.
      </EmptyState>
    );
  }
  return (
    <>
      <FlowMap result={result} />
      {result.prices ? <BindingLimits {...shown} /> : <MissingPrices run={run} />}
      {chosen !== undefined && (
        <DeviceCharts result={result} table="lines" name={chosen} height={190} />
      )}
    </>
  );
}
