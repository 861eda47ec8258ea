import { useCallback, useMemo, type ReactNode } from "react";
import { withoutPenalties } from "../../../schedule/analysis/penalty-prices.ts";
import { meanPrice } from "../../../schedule/analysis/prices.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { energyOf, sumRows, total } from "../../../schedule/analysis/steps.ts";
import { partsOf } from "../../../schedule/analysis/weighted.ts";
import type { Work } from "../../../schedule/analysis/work.ts";
import { realTimeCharts } from "../../../study/charts/money-charts.ts";
import { settlingRealTime, type RealTimeFigures } from "../../../study/money.ts";
import {
  formatFixed,
  formatMoney,
  formatNumber,
  formatPercent,
} from "../../../study/wording/format.ts";
import {
  errorCostTable,
  fastStartTable,
  twoBalancesTable,
  twoSettlementsTable,
} from "../../../study/wording/money-tables.ts";
import { TimeChart } from "../../charts/TimeChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { Figures } from "../parts/Figures.tsx";
import { MoneyTable } from "./MoneyTable.tsx";
import { SettlementTable } from "./SettlementTable.tsx";
import { useWork } from "./use-work.ts";

const priceOf = (result: ScenarioResult): string =>
  `${formatFixed(result.prices ? meanPrice(result, result.prices.lmp) : NaN)} $/MWh`;

function ordinaryPriceOf(result: ScenarioResult): string {
  const without = withoutPenalties(result);
  return without ? `${formatFixed(without.meanPrice ?? NaN)} $/MWh` : priceOf(result);
}

const shedOf = ({ system, schedule }: ScenarioResult): number =>
  energyOf(sumRows(schedule.shed, system.steps), system);

interface RealTimeViewProps {
  readonly dayAhead: ScenarioResult;
  readonly actual: ScenarioResult;
}

interface SettledProps extends RealTimeViewProps {
  readonly figures: RealTimeFigures;
}

function* settleMarkets(dayAhead: ScenarioResult, actual: ScenarioResult): Work<SettledProps> {
  return { dayAhead, actual, figures: yield* settlingRealTime(partsOf(dayAhead), actual) };
}

export function RealTimeView({ dayAhead, actual }: RealTimeViewProps): ReactNode {
  const settled = useWork(useCallback(() => settleMarkets(dayAhead, actual), [dayAhead, actual]));
  return settled ? <Settled {...settled} /> : <p className="muted">Settling…</p>;
}

function Settled({ dayAhead, actual, figures }: SettledProps): ReactNode {
  const theme = useChartTheme();
  const systems = useMemo(() => [dayAhead.system, actual.system], [dayAhead, actual]);
  const table = useMemo(
    () => figures.settlements && twoSettlementsTable(figures.settlements),
    [figures],
  );
  const charts = useMemo(
    () => realTimeCharts(partsOf(dayAhead), actual, theme),
    [dayAhead, actual, theme],
  );
  const { dayAheadCost, realTimeCost, errorCost, fastStarts, settlements } = figures;
  const [shed, started] = [shedOf(actual), total(fastStarts.map((start) => start.energyMWh))];
  return (
    <>
      <Figures
        figures={[
          {
            label: "Real-time cost",
            value: formatMoney(realTimeCost, 0),
            detail: `Day-ahead ${formatMoney(dayAheadCost, 0)}`,
          },
          {
            label: errorCost < 0 ? "The errors saved" : "The errors cost",
            value: formatMoney(Math.abs(errorCost), 0),
            detail:
              dayAheadCost > 0 &&
              `${formatPercent(Math.abs(errorCost) / dayAheadCost)} of day-ahead`,
          },
          {
            label: "Fast starts",
            value: formatNumber(fastStarts.length),
            detail: `${formatNumber(started, 1)} MWh`,
          },
          {
            label: "Shed in real time",
            value: `${formatNumber(shed, 1)} MWh`,
            detail: `Day-ahead ${formatNumber(shedOf(dayAhead), 1)} MWh`,
            tone: shed >= 0.05 ? "warning" : undefined,
          },
          {
            label: "Real-time price",
            value: priceOf(actual),
            detail: `Day-ahead ${priceOf(dayAhead)}`,
          },
          [actual, dayAhead].some((result) => withoutPenalties(result)) && {
            label: "Without penalty prices",
            value: ordinaryPriceOf(actual),
            detail: `Day-ahead ${ordinaryPriceOf(dayAhead)}`,
          },
        ]}
      />
      <div className="result-columns">
        {charts.map((chart) => (
          <TimeChart key={chart.title} {...chart} horizon={actual.system} height={190} />
        ))}
        <MoneyTable table={errorCostTable(figures)} />
        {fastStarts.length > 0 && <MoneyTable table={fastStartTable(fastStarts, actual.system)} />}
      </div>
      {table && <SettlementTable table={table} systems={systems} />}
      {settlements && <MoneyTable table={twoBalancesTable(settlements)} />}
    </>
  );
}
