import { useMemo, useState, type ReactNode } from "react";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import type { Prices } from "../../../schedule/schedule.ts";
import { attempt } from "../../../state/screen/notices.ts";
import type { Run } from "../../../state/runs/runs.ts";
import { priceRun, useSolving } from "../../../state/runs/solving.ts";
import { useView } from "../../../state/screen/view.ts";
import { TimeChart } from "../../charts/TimeChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { Banner } from "../../widgets/Banner.tsx";
import { Button } from "../../widgets/Button.tsx";
import { Select } from "../../widgets/Select.tsx";
import { BindingLimits } from "./BindingLimits.tsx";
import { busPriceCharts } from "../../../study/charts/device-series.ts";
import { HeatMap } from "../parts/HeatMap.tsx";
import { PriceGapStory } from "./PriceGapStory.tsx";
import { PriceStory } from "./PriceStory.tsx";
import type { Shown } from "../shown.ts";
import { priceFigure, reservePriceFigures } from "../../../study/charts/price-charts.ts";
import { priceHeat, usualPart, type PricePart } from "../../../study/charts/price-heat.ts";
import { textWidth } from "../../../study/charts/painter.ts";
import { priceFigures } from "../../../study/wording/price-figures.ts";
import { TimedFigures } from "./TimedFigures.tsx";

const PARTS: readonly { value: PricePart; label: string }[] = [
  { value: "price", label: "Whole price" },
  { value: "gap", label: "Less the mean" },
  { value: "energy", label: "Energy part" },
  { value: "congestion", label: "Congestion part" },
];

export function MissingPrices({ run }: { readonly run: Run }): ReactNode {
  const busy = useSolving(({ job }) => job !== undefined);
  if (run.number === 0) return <Banner tone="info">Prices come when the solve ends.</Banner>;
  const actions = (
    <Button compact disabled={busy} onClick={() => attempt(() => priceRun(run))}>
      Compute prices
    </Button>
  );
  return (
    <Banner tone="info" actions={actions}>
      This run has no prices. They can be computed by dispatching its commitment.
    </Banner>
  );
}

interface Priced {
  readonly result: ScenarioResult;
  readonly prices: Prices;
}

/** The room beside the steps, which is the same for the price's chart and the heat map under it. */
function guttersOf({ system }: ScenarioResult): { gutter: number; rightGutter: number } {
  const longest = system.buses.reduce((most, { name }) => Math.max(most, name.length), 0);
  const name = textWidth(`${"x".repeat(longest)} +${system.buses.length}`);
  return { gutter: Math.min(160, Math.max(64, Math.ceil(name) + 26)), rightGutter: 56 };
}

function BusPrices({ result, prices }: Priced): ReactNode {
  const theme = useChartTheme();
  const [chosen, setPart] = useState<PricePart>();
  const part = chosen ?? usualPart(result);
  const heat = useMemo(() => priceHeat(result, prices, part, theme), [result, prices, part, theme]);
  return (
    <HeatMap
      heat={heat}
      {...guttersOf(result)}
      controls={
        <Select aria-label="Part of the price" value={part} options={PARTS} onChange={setPart} />
      }
    />
  );
}

function PriceCharts(props: Priced & { readonly explained: boolean }): ReactNode {
  const { result, prices, explained } = props;
  const { system } = result;
  const theme = useChartTheme();
  const chosen = useView(({ selection }) =>
    selection?.table === "buses" ? selection.names[0] : undefined,
  );
  const bus = system.buses.findIndex(({ name }) => name === chosen);
  const figures = useMemo(() => priceFigures(result, prices), [result, prices]);
  const energy = useMemo(() => priceFigure(result, prices, theme), [result, prices, theme]);
  const differs = energy.band;
  const own = useMemo(
    () => (bus < 0 || !differs ? [] : busPriceCharts(result, bus, theme)),
    [result, bus, differs, theme],
  );
  const reserves = useMemo(() => reservePriceFigures(result), [result]);
  return (
    <>
      <TimedFigures figures={figures} />
      <TimeChart
        {...energy}
        {...(differs && guttersOf(result))}
        horizon={system}
        height={differs ? 210 : 320}
        footer={explained && <PriceStory {...{ result, prices }} />}
      />
      {differs && <BusPrices {...{ result, prices }} />}
      {explained && <PriceGapStory {...{ result, prices, bus }} />}
      <div className="result-columns">
        {[...own, ...reserves].map((chart) => (
          <TimeChart key={chart.title} {...chart} horizon={system} height={190} />
        ))}
      </div>
      {system.reserves.length > 0 && reserves.length === 0 && (
        <p className="muted">Reserves have no price in any step.</p>
      )}
    </>
  );
}

export function PricesView(shown: Shown): ReactNode {
  const { run, result, scenario } = shown;
  if (!result.prices) return <MissingPrices run={run} />;
  return (
    <>
      <PriceCharts result={result} prices={result.prices} explained={scenario !== "expected"} />
      <BindingLimits {...shown} />
    </>
  );
}
