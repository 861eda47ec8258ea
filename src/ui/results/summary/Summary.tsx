import type { ReactNode } from "react";
import { penaltyPrices } from "../../../schedule/analysis/penalty-prices.ts";
import { select, setStep, showSection } from "../../../state/screen/view.ts";
import { Figures } from "../parts/Figures.tsx";
import type { Shown } from "../shown.ts";
import { headlineFigures, type HeadlineFigure } from "../../../study/wording/headline.ts";

function Headline({ run, scenario, result }: Shown): ReactNode {
  const detailOf = ({ detail, alarming, peak }: HeadlineFigure): ReactNode => {
    if (!peak) return alarming ? <span className="error tone-icon">{detail}</span> : detail;
    const showPeak = (): void => {
      setStep(peak.step);
      select({ table: "buses", names: [result.system.buses[peak.bus].name] });
      showSection("results", "prices");
    };
    return (
      <button type="button" className="link" onClick={showPeak}>
        {detail}
      </button>
    );
  };
  const figures = headlineFigures(run, scenario, result);
  return <Figures figures={figures.map((figure) => ({ ...figure, detail: detailOf(figure) }))} />;
}

/**
 * Finding a year's penalty prices is half the work of its figures. They are found here and then
 * remembered, because React can give the page a turn only between two components.
 */
export function Summary(shown: Shown): ReactNode {
  penaltyPrices(shown.result);
  return <Headline {...shown} />;
}
