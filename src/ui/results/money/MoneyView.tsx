import "./money.css";
import { useCallback, useMemo, useState, type ReactNode } from "react";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import {
  settling,
  type PriceKind,
  sumSettled,
  type Settlement,
} from "../../../schedule/analysis/settlement.ts";
import { partsOf } from "../../../schedule/analysis/weighted.ts";
import type { Work } from "../../../schedule/analysis/work.ts";
import type { Run } from "../../../state/runs/runs.ts";
import { FigureLabel } from "../../help/HelpLink.tsx";
import { extendPrices, useSolving } from "../../../state/runs/solving.ts";
import { attempt } from "../../../state/screen/notices.ts";
import { extendedPriceChart } from "../../../study/charts/money-charts.ts";
import { realTimeOf } from "../../../study/solved-case.ts";
import { formatFixed, formatMoney } from "../../../study/wording/format.ts";
import { reconciliationTable, settlementTable } from "../../../study/wording/money-tables.ts";
import { TimeChart } from "../../charts/TimeChart.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { Button } from "../../widgets/Button.tsx";
import { Select } from "../../widgets/Select.tsx";
import { Figures, type Figure } from "../parts/Figures.tsx";
import { MissingPrices } from "../prices/PricesView.tsx";
import type { Shown } from "../shown.ts";
import { MoneyTable } from "./MoneyTable.tsx";
import { RealTimeView } from "./RealTimeView.tsx";
import { SettlementTable } from "./SettlementTable.tsx";
import { useWork } from "./use-work.ts";

type Market = PriceKind | "both";

interface Settlements {
  readonly result: ScenarioResult;
  readonly usual: Settlement | undefined;
  readonly extended: Settlement | undefined;
}

function* settleBoth(result: ScenarioResult): Work<Settlements> {
  const usual = yield* settling(partsOf(result), "usual");
  return { result, usual, extended: yield* settling(partsOf(result), "extended") };
}

interface Asked {
  readonly run: Run;
  readonly kind: PriceKind;
}

function SettlementView({ result, ...asked }: Asked & Pick<Shown, "result">): ReactNode {
  const settled = useWork(useCallback(() => settleBoth(result), [result]));
  return settled ? <Settled {...settled} {...asked} /> : <p className="muted">Settling…</p>;
}

function Settled({ result, usual, extended, run, kind }: Settlements & Asked): ReactNode {
  const theme = useChartTheme();
  const systems = useMemo(() => partsOf(result).map((part) => part.result.system), [result]);
  const table = useMemo(
    () => usual && settlementTable(usual, extended, kind),
    [usual, extended, kind],
  );
  const chart = useMemo(
    () => extended && extendedPriceChart(partsOf(result), theme),
    [result, extended, theme],
  );
  if (!usual || !table) return null;
  const [shown, other] = kind === "extended" && extended ? [extended, usual] : [usual, extended];
  const figure = (label: string, textOf: (settlement: Settlement) => string): Figure => ({
    label,
    value: textOf(shown),
    detail: other && `${other === usual ? "Usual" : "Extended"} ${textOf(other)}`,
  });
  return (
    <>
      <Figures
        figures={[
          figure("Load payments", (each) => formatMoney(each.loadPayments, 0)),
          shown.penaltyPriceLoadPayments !== 0 && {
            label: "At penalty prices",
            value: formatMoney(shown.penaltyPriceLoadPayments, 0),
            detail: "part of the load payments",
          },
          figure("Devices' revenue", (each) => formatMoney(sumSettled(each.devices).revenue, 0)),
          figure("Congestion rent", (each) => formatMoney(each.congestionRent, 0)),
          figure("Make-whole payments", (each) =>
            formatMoney(sumSettled(each.devices).makeWhole, 0),
          ),
          figure(
            "Captured price",
            ({ devices }) => `${formatFixed(sumSettled(devices).capturedPrice ?? NaN)} $/MWh`,
          ),
        ]}
      />
      <SettlementTable table={table} systems={systems} />
      <div className="result-columns">
        <MoneyTable table={reconciliationTable(usual, extended)} />
        {chart && <TimeChart {...chart} horizon={result.system} height={220} />}
        {!run.result.solution?.extendedPrices && <ExtendedOffer run={run} />}
      </div>
    </>
  );
}

function ExtendedOffer({ run }: { readonly run: Run }): ReactNode {
  const busy = useSolving(({ job }) => job !== undefined);
  return (
    <section className="extended-offer">
      <strong className="chart-title">
        <FigureLabel label="Extended prices" />
      </strong>
      <p className="muted">
        They let startup and no-load costs reach the price, which usually lowers make-whole
        payments.
      </p>
      <Button disabled={busy} onClick={() => attempt(() => extendPrices(run))}>
        Compute extended prices
      </Button>
    </section>
  );
}

export function MoneyView({ run, result }: Shown): ReactNode {
  const [wanted, setMarket] = useState<Market>();
  const [actual, hasExtended] = [realTimeOf(run), Boolean(run.result.solution?.extendedPrices)];
  if (!result.prices) return <MissingPrices run={run} />;
  const dayAhead = actual ? "Day-ahead only, " : "";
  const options = [
    actual && { value: "both" as const, label: "Day-ahead, then real time" },
    { value: "usual" as const, label: dayAhead ? `${dayAhead}usual prices` : "Usual prices" },
    hasExtended && {
      value: "extended" as const,
      label: dayAhead ? `${dayAhead}extended prices` : "Extended prices",
    },
  ].filter((option) => typeof option === "object");
  const { value: market } = options.find(({ value }) => value === wanted) ?? options[0];
  return (
    <>
      {options.length > 1 && (
        <div className="money-bar">
          <Select<Market>
            aria-label="Settle at"
            value={market}
            options={options}
            onChange={setMarket}
          />
        </div>
      )}
      {market === "both" ? (
        actual && <RealTimeView dayAhead={result} actual={actual} />
      ) : (
        <SettlementView run={run} result={result} kind={market} />
      )}
    </>
  );
}
