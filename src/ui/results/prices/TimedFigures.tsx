import type { ReactNode } from "react";
import { setStep } from "../../../state/screen/view.ts";
import type { TimedFigure } from "../../../study/wording/price-figures.ts";
import { Figures } from "../parts/Figures.tsx";

/** Headline numbers, where a detail that names a step moves the time cursor there. */
export function TimedFigures({ figures }: { readonly figures: readonly TimedFigure[] }): ReactNode {
  if (figures.length === 0) return null;
  const detailOf = ({ detail, step }: TimedFigure): ReactNode =>
    step === undefined ? (
      detail
    ) : (
      <button type="button" className="link" onClick={() => setStep(step)}>
        {detail}
      </button>
    );
  return <Figures figures={figures.map((figure) => ({ ...figure, detail: detailOf(figure) }))} />;
}
