import { Fragment, useMemo, type ReactNode } from "react";
import { perMWh, timeSpan } from "../../../instance/time.ts";
import { flowgateAt } from "../../../network/flowgates.ts";
import { sideOf } from "../../../schedule/analysis/lines.ts";
import { priceSetters } from "../../../schedule/analysis/price-setters.ts";
import { meanPrice } from "../../../schedule/analysis/prices.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { fixedLoad } from "../../../schedule/analysis/steps.ts";
import type { Prices } from "../../../schedule/schedule.ts";
import { select, showSection, useView, type Selection } from "../../../state/screen/view.ts";
import { formatNumber } from "../../../study/wording/format.ts";
import { signedNumber } from "../../../study/wording/comparison-wording.ts";
import { penaltyPrices } from "../../../schedule/analysis/penalty-prices.ts";

const MOST_NAMED = 4;

interface Mention {
  readonly table: Selection["table"];
  readonly name: string;
  readonly remark: string;
}

function show({ table, name }: Mention): void {
  select({ table, names: [name] });
  if (table === "thermal") showSection("results", "unit");
  if (table === "lines" || table === "interfaces") showSection("results", "flows");
}

function Mentions({ items }: { readonly items: readonly Mention[] }): ReactNode {
  return (
    <>
      {items.slice(0, MOST_NAMED).map((item, i) => (
        <Fragment key={i}>
          {i > 0 && ", "}
          <button type="button" className="link" onClick={() => show(item)}>
            {item.name}
          </button>{" "}
          {item.remark}
        </Fragment>
      ))}
      {items.length > MOST_NAMED && ` and ${items.length - MOST_NAMED} more`}
    </>
  );
}

/** What sets the price at the time cursor. */
export function PriceStory({
  result,
  prices,
}: {
  readonly result: ScenarioResult;
  readonly prices: Prices;
}): ReactNode {
  const { system } = result;
  const t = useView(({ step }) => Math.min(step, system.steps - 1));
  const load = useMemo(() => fixedLoad(system), [system]);
  const mean = (step: number): number => meanPrice(result, prices.lmp, step, step + 1);
  const withChange = (value: (step: number) => number, unit: string, decimals: number): string =>
    `${formatNumber(value(t), decimals)} ${unit}${t > 0 ? ` (${signedNumber(value(t) - value(t - 1), decimals)})` : ""}`;
  const setters = priceSetters(result, prices.lmp, t).map(({ table, name, price }) => ({
    table,
    name,
    remark: `${table === "buses" ? "shedding load " : ""}at ${formatNumber(price)} $/MWh`,
  }));
  const limits = prices.limits
    .filter(({ step }) => step === t)
    .sort((a, b) => b.shadowPrice - a.shadowPrice)
    .map((limit): Mention => {
      const { table, name } = flowgateAt(system, limit.flowgate);
      const remark =
        limit.contingency === undefined
          ? `at its ${sideOf(system, limit) ?? "normal"} limit`
          : `after ${system.contingencies[limit.contingency].name}`;
      const worth = `worth ${formatNumber(perMWh(limit.shadowPrice, system))} $/MWh`;
      return {
        table,
        name,
        remark: table === "interfaces" ? `(interface) ${remark}, ${worth}` : remark,
      };
    });
  const isPenalised = penaltyPrices(result, prices)?.steps.includes(t);
  return (
    <p className="price-story small" data-testid="price-story">
      <strong>{timeSpan(t, t, system)}:</strong> load {withChange((step) => load[step], "MW", 0)},
      mean price {withChange(mean, "$/MWh", 2)}.{" "}
      {isPenalised && (
        <strong className="error tone-icon">A penalty sets prices in this step. </strong>
      )}
      {setters.length > 0 ? (
        <>
          Set by <Mentions items={setters} />.
        </>
      ) : (
        !isPenalised &&
        "No unit is free to move at its own marginal cost, so limits, reserves or storage set the price."
      )}
      {limits.length > 0 && (
        <>
          {" "}
          Congested: <Mentions items={limits} />.
        </>
      )}{" "}
      <span className="muted">Click a chart for another step.</span>
    </p>
  );
}
