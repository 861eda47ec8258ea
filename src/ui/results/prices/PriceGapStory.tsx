import { useMemo, type ReactNode } from "react";
import { clockTime } from "../../../instance/time.ts";
import { priceGap, SAME_PRICE } from "../../../schedule/analysis/price-gap.ts";
import { priceSpread } from "../../../schedule/analysis/prices.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import type { Prices } from "../../../schedule/schedule.ts";
import { setStep, useView } from "../../../state/screen/view.ts";
import { formatFixed } from "../../../study/wording/format.ts";
import { describePriceGap, type GapTerm } from "../../../study/wording/price-gap-wording.ts";

function GapSum({ terms }: { readonly terms: readonly GapTerm[] }): ReactNode {
  return (
    <table className="gap-sum" aria-label="Parts of the gap">
      <tbody>
        {terms.map(({ label, working, part }, i) => (
          <tr key={i}>
            <th scope="row">{label}</th>
            <td className="muted">{working}</td>
            <td>{formatFixed(part)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" colSpan={2}>
            Gap ($/MWh)
          </th>
          <td>{formatFixed(terms.reduce((sum, { part }) => sum + part, 0))}</td>
        </tr>
      </tfoot>
    </table>
  );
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
  const story = gap && describePriceGap(system, gap);
  return (
    <div className="small" data-testid="price-gap">
      <p>
        {story?.sentence ?? "Every bus has the same price in this step."}{" "}
        {spread[widest] - spread[t] > SAME_PRICE && (
          <button type="button" className="link" onClick={() => setStep(widest)}>
            Prices part most at {clockTime(widest, system)}
          </button>
        )}
      </p>
      {story && story.terms.length > 0 && <GapSum terms={story.terms} />}
    </div>
  );
}
