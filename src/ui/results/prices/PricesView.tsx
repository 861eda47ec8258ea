import { useMemo, useState, type ReactNode } from "react";
import { colourRange, priceSpread, subtractTables } from "../../../schedule/analysis/prices.ts";
import { reserveBalances } from "../../../schedule/analysis/reserves.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { total } from "../../../schedule/analysis/steps.ts";
import type { Prices } from "../../../schedule/schedule.ts";
import { attempt } from "../../../state/screen/notices.ts";
import type { Run } from "../../../state/runs/runs.ts";
import { priceRun, useSolving } from "../../../state/runs/solving.ts";
import { useView } from "../../../state/screen/view.ts";
import { deviceColour, seriesColour, type Ink } from "../../../study/charts/colours.ts";
import { TimeChart, type TimeSeries } from "../../charts/TimeChart.tsx";
import { useInk } from "../../charts/use-ink.ts";
import { Banner } from "../../widgets/Banner.tsx";
import { Button } from "../../widgets/Button.tsx";
import { formatFixed, formatNumber } from "../../../study/wording/format.ts";
import { Select } from "../../widgets/Select.tsx";
import { BindingLimits } from "./BindingLimits.tsx";
import { busPriceCharts, type DeviceChart } from "../devices/device-series.ts";
import { HeatMap, type Heat } from "../parts/HeatMap.tsx";
import { PriceGapStory } from "./PriceGapStory.tsx";
import { PriceStory } from "./PriceStory.tsx";
import type { Shown } from "../shown.ts";

type Part = "price" | "energy" | "congestion";

const PARTS: readonly { value: Part; label: string }[] = [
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

function priceHeat(
  { system }: ScenarioResult,
  { lmp, energy }: Prices,
  part: Part,
  ink: Ink,
): Heat {
  const table =
    part === "congestion" ? subtractTables(lmp, energy) : part === "energy" ? energy : lmp;
  const range = colourRange(table);
  const reach = Math.max(Math.abs(range.low), Math.abs(range.high));
  const price = (value: number): string => `${formatNumber(value)} $/MW`;
  return {
    title: `${{ price: "Price", energy: "Energy part", congestion: "Congestion part" }[part]} by bus`,
    unit: "$/MW",
    devices: "buses",
    rowTitle: "Bus",
    totals: { title: "Mean", format: formatFixed },
    horizon: system,
    ramp: part === "congestion" ? ink.change : ink.price,
    scale: part === "congestion" ? { ...range, low: -reach, high: reach } : range,
    rows: system.buses.map(({ name }, b) => ({
      name,
      values: table[b],
      total: total(table[b]) / system.steps,
      lines: (t) => [
        ["Price", price(lmp[b][t])],
        ["Energy part", price(energy[b][t])],
        ["Congestion part", price(lmp[b][t] - energy[b][t])],
      ],
    })),
  };
}

function priceCharts(result: ScenarioResult, prices: Prices, ink: Ink): DeviceChart[] {
  const { lowest, mean, highest } = priceSpread(result, prices.lmp);
  const across: TimeSeries[] = highest.some((price, t) => price - lowest[t] > 0.005)
    ? [
        { name: "Lowest", values: lowest, colour: seriesColour(0), mark: "dashed" },
        { name: "Mean by load", values: mean, colour: ink.text, mark: "line" },
        { name: "Highest", values: highest, colour: seriesColour(5), mark: "dashed" },
      ]
    : [{ name: "At every bus", values: mean, colour: ink.text, mark: "line" }];
  const reserves = reserveBalances(result).flatMap(
    ({ name, product, price }, i, all): TimeSeries[] => {
      const mark = all[i - 1]?.product === product ? "dashed" : "line";
      return price
        ? [{ name, values: price, colour: deviceColour(result.system, "reserves", product), mark }]
        : [];
    },
  );
  return [
    { title: "Price across the buses", unit: "$/MW", series: across },
    { title: "Price of reserves", unit: "$/MW", series: reserves },
  ].filter(({ series }) => series.length > 0);
}

export function PriceCharts({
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
  const ink = useInk();
  const [part, setPart] = useState<Part>("price");
  const heat = useMemo(() => priceHeat(result, prices, part, ink), [result, prices, part, ink]);
  const overall = useMemo(() => priceCharts(result, prices, ink), [result, prices, ink]);
  const own = useMemo(() => (bus < 0 ? [] : busPriceCharts(result, bus, ink)), [result, bus, ink]);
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
