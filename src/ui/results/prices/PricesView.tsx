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
import { priceHeat, priceCharts, type PricePart } from "../../../study/charts/price-charts.ts";

const PARTS: readonly { value: PricePart; label: string }[] = [
  { value: "price", label: "Whole price" },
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

function PriceCharts({
  result,
  prices,
  bus = -1,
  children,
}: {
  /** Goes under the heat map. */
  readonly children?: ReactNode;
  readonly result: ScenarioResult;
  readonly prices: Prices;
  readonly bus?: number;
}): ReactNode {
  const theme = useChartTheme();
  const [part, setPart] = useState<PricePart>("price");
  const heat = useMemo(() => priceHeat(result, prices, part, theme), [result, prices, part, theme]);
  const overall = useMemo(() => priceCharts(result, prices, theme), [result, prices, theme]);
  const own = useMemo(
    () => (bus < 0 ? [] : busPriceCharts(result, bus, theme)),
    [result, bus, theme],
  );
  return (
    <>
      <HeatMap
        heat={heat}
        controls={
          <Select aria-label="Part of the price" value={part} options={PARTS} onChange={setPart} />
        }
      />
      {children}
      <div className="result-columns">
        {[...own, ...overall].map((chart) => (
          <TimeChart key={chart.title} {...chart} horizon={result.system} height={190} />
        ))}
      </div>
    </>
  );
}

export function PricesView(shown: Shown): ReactNode {
  const { run, result } = shown;
  const chosen = useView(({ selection }) =>
    selection?.table === "buses" ? selection.names[0] : undefined,
  );
  if (!result.prices) return <MissingPrices run={run} />;
  const bus = result.system.buses.findIndex(({ name }) => name === chosen);
  return (
    <>
      <PriceCharts result={result} prices={result.prices} bus={bus}>
        {shown.scenario !== "expected" && (
          <div className="price-story small">
            <PriceStory result={result} prices={result.prices} />
            <PriceGapStory result={result} prices={result.prices} bus={bus} />
          </div>
        )}
      </PriceCharts>
      <BindingLimits {...shown} />
    </>
  );
}
