import { useMemo, type ReactNode } from "react";
import { clockTime } from "../../../instance/time.ts";
import { priceGap, SAME_PRICE, type PriceGap } from "../../../schedule/analysis/price-gap.ts";
import { priceSpread } from "../../../schedule/analysis/prices.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import type { Prices } from "../../../schedule/schedule.ts";
import { setStep, useView } from "../../../state/screen/view.ts";
import { formatCount, formatMoney, formatNumber } from "../../widgets/format.ts";

const perMw = (price: number): string => `${formatNumber(price)} $/MW`;

function describeGap({ system }: ScenarioResult, { cheap, dear, gap, causes }: PriceGap): string {
  const [from, to] = [cheap, dear].map((bus) => system.buses[bus].name);
  const fact = `${to} pays ${perMw(gap)} more than ${from}.`;
  if (causes.length === 0) return fact;
  const [{ limit, share, part }, ...others] = causes;
  const outage =
    limit.contingency === undefined ? "" : ` after ${system.contingencies[limit.contingency].name}`;
  const rest =
    others.length > 0 ? ` The rest comes from ${formatCount(others.length, "other limit")}.` : "";
  const [load, worth] = [formatNumber(share, 3), formatNumber(limit.shadowPrice)];
  return `${fact} Each MW sent from ${from} to ${to} puts ${load} MW on ${system.lines[limit.line].name}${outage}, and a MW of that limit is worth ${formatMoney(limit.shadowPrice)}: ${load} × ${worth} ≈ ${formatNumber(part)}.${rest}`;
}

/** Why the chosen bus, or else the dearest, pays more than the cheapest at the time cursor. */
export function PriceGapStory({
  result,
  prices,
  bus,
}: {
  readonly result: ScenarioResult;
  readonly prices: Prices;
  readonly bus: number;
}): ReactNode {
  const { system } = result;
  const t = useView(({ step }) => Math.min(step, system.steps - 1));
  const gap = useMemo(() => priceGap(system, prices, t, bus), [system, prices, t, bus]);
  const { spread, widest } = useMemo(() => {
    const { lowest, highest } = priceSpread(result, prices.lmp);
    const widths = highest.map((price, step) => price - lowest[step]);
    return {
      spread: widths,
      widest: widths.reduce((best, width, step) => (width > widths[best] ? step : best), 0),
    };
  }, [result, prices]);
  if (spread[widest] <= SAME_PRICE) return null;
  return (
    <p data-testid="price-gap">
      {gap ? describeGap(result, gap) : "Every bus has the same price in this step."}{" "}
      {spread[widest] - spread[t] > SAME_PRICE && (
        <button type="button" className="link" onClick={() => setStep(widest)}>
          Prices part most at {clockTime(widest, system)}
        </button>
      )}
    </p>
  );
}
