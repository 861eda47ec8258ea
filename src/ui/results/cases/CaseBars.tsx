import { useMemo, useRef, type ReactNode } from "react";
import { barPicture, barTable, caseBars, visibleLayers } from "../../../study/charts/case-bars.ts";
import type { CaseComparison } from "../../../study/wording/case-table.ts";
import { ChartFrame } from "../../charts/ChartFrame.tsx";
import { useChartTheme } from "../../charts/use-chart-theme.ts";
import { useSize } from "../../charts/use-size.ts";

const WIDTH_UNTIL_MEASURED = 620;

interface CaseBarsProps {
  readonly comparison: CaseComparison;
  readonly heading: string;
  readonly change: boolean;
  readonly controls?: ReactNode;
}

function Plot({ figure }: { readonly figure: ReturnType<typeof caseBars> }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const { width, height, svg } = barPicture(
    figure,
    { width: useSize(box).width || WIDTH_UNTIL_MEASURED },
    useChartTheme(),
  );
  // The painter escapes every text.
  const drawn = { __html: svg };
  return (
    <div ref={box} className="case-bars">
      <svg
        {...{ width, height }}
        role="img"
        aria-label={figure.axis}
        dangerouslySetInnerHTML={drawn}
      />
    </div>
  );
}

export function CaseBars({ comparison, heading, change, controls }: CaseBarsProps): ReactNode {
  const theme = useChartTheme();
  const figure = useMemo(
    () => caseBars(comparison, heading, change),
    [comparison, heading, change],
  );
  return (
    <ChartFrame
      title={figure.title}
      legend={visibleLayers(figure)}
      table={() => barTable(figure)}
      picture={(size) => barPicture(figure, size, theme)}
      controls={controls}
    >
      <Plot figure={figure} />
    </ChartFrame>
  );
}
