import { useDeferredValue, useMemo, useState, type ReactNode } from "react";
import { InputError } from "../../instance/input-error.ts";
import { findProblems } from "../../instance/problems.ts";
import type { NamedDoc } from "../../instance/scenario-names.ts";
import { netAvailableLoad } from "../../schedule/analysis/steps.ts";
import { finish, type Work } from "../../schedule/analysis/work.ts";
import { attempt } from "../../state/screen/notices.ts";
import { pauser } from "../../state/turn.ts";
import { openStudy } from "../../state/workspace/workspace.ts";
import { seriesColour } from "../../study/charts/colours.ts";
import type { TimeSeries } from "../../study/charts/time-chart.ts";
import {
  DEFAULT_ERRORS,
  describeErrors,
  drawingActual,
  drawingScenarios,
  MOST_SCENARIOS,
  type ForecastErrors,
} from "../../study/forecast-errors.ts";
import type { Instance } from "../../study/instance.ts";
import { resolve } from "../../system/resolve.ts";
import { TimeChart } from "../charts/TimeChart.tsx";
import { useChartTheme } from "../charts/use-chart-theme.ts";
import { announceIfSlow } from "../results/announce.ts";
import { FormDialog } from "../sheet/dialogs/FormDialog.tsx";
import { NumberBox } from "../widgets/NumberBox.tsx";
import { Select } from "../widgets/Select.tsx";
import { ErrorFields, errorTexts, readErrors } from "./ErrorFields.tsx";

const PRODUCTS = [
  { value: "scenarios", label: "Scenarios" },
  { value: "actual", label: "Actual instance" },
] as const;

/** The preview draws again at each key, so it shows only as many draws as make this many values. */
const PREVIEW_VALUES = 300_000;
const PREVIEW_DRAWS = 6;

/** Without a count, the actual instance. */
function* drawing(file: NamedDoc, errors: ForecastErrors, count?: number): Work<Instance[]> {
  return count === undefined
    ? [yield* drawingActual(file, errors)]
    : yield* drawingScenarios(file, count, errors);
}

/** Draws in turns, since a year of errors would freeze the page. */
async function openDrawn({ file, errors, count }: PreviewProps): Promise<void> {
  const [work, pause] = [drawing(file, errors, count), pauser()];
  let step = work.next();
  for (; !step.done; step = work.next()) await pause();
  for (const { doc } of step.value) {
    await pause();
    // Opening needs both at once. Done now, they do not add to the time of the first drawing.
    resolve(doc);
    await pause();
    findProblems(doc);
  }
  await pause();
  openStudy(step.value.map((each) => ({ ...each, notes: [] })));
}

const netLoad = ({ doc }: NamedDoc): Float64Array => netAvailableLoad(resolve(doc));

interface PreviewProps {
  readonly file: NamedDoc;
  readonly errors: ForecastErrors;
  readonly count: number | undefined;
}

function Preview({ file, errors, count }: PreviewProps): ReactNode {
  const [theme, system] = [useChartTheme(), resolve(file.doc)];
  const series = useMemo((): TimeSeries[] | undefined => {
    const size = system.steps * (system.buses.length + system.profiled.length);
    const most = Math.min(PREVIEW_DRAWS, 2 * Math.floor(PREVIEW_VALUES / size / 2));
    if (most === 0) return undefined;
    return [
      ...finish(drawing(file, errors, count && Math.min(count, most))).map(
        (each, s): TimeSeries => ({
          name: count ? `Scenario ${s + 1}` : "Actual",
          values: netLoad(each),
          colour: seriesColour(s),
          mark: "line",
        }),
      ),
      { name: "Forecast", values: netLoad(file), colour: theme.text, mark: "dashed" },
    ];
  }, [file, system, errors, count, theme]);
  return (
    series && (
      <TimeChart
        unzoomed
        title="Net load"
        unit="MW"
        horizon={system}
        series={series}
        height={150}
      />
    )
  );
}

/** Opens what it draws as a new case, and leaves the forecast open. `file` must be valid. */
export function ErrorsDialog({
  file,
  onClose,
}: {
  readonly file: NamedDoc;
  readonly onClose: () => void;
}): ReactNode {
  const [texts, setTexts] = useState(errorTexts(DEFAULT_ERRORS));
  const [product, setProduct] = useState<(typeof PRODUCTS)[number]["value"]>("scenarios");
  const [countText, setCountText] = useState("4");
  const request = useMemo((): PreviewProps | string => {
    const [errors, count] = [readErrors(texts), product === "actual" ? undefined : +countText];
    if (count !== undefined && !(Number.isInteger(count) && count >= 2 && count <= MOST_SCENARIOS))
      return `The number of scenarios must be a whole number from 2 to ${MOST_SCENARIOS}`;
    return typeof errors === "string" ? errors : { file, errors, count };
  }, [file, texts, product, countText]);
  const previewed = useDeferredValue(request);
  const apply = (): void =>
    attempt(() => {
      if (typeof request === "string") throw new InputError(request);
      return announceIfSlow("Drawing the errors…", openDrawn(request));
    });
  return (
    <FormDialog
      title="Draw forecast errors"
      action="Open as a new case"
      onApply={typeof request === "string" ? undefined : apply}
      onClose={onClose}
    >
      <div className="dialog-fields">
        <label>
          <span>Make</span>
          <Select value={product} options={PRODUCTS} onChange={setProduct} />
        </label>
        <label>
          <span>How many</span>
          <NumberBox text={countText} onText={setCountText} disabled={product === "actual"} />
        </label>
        <ErrorFields texts={texts} onTexts={setTexts} />
      </div>
      <p role="status">
        {typeof request === "string"
          ? `${request}.`
          : `${describeErrors(resolve(file.doc), request.errors)} ${file.name} stays open.`}
      </p>
      {typeof previewed !== "string" && <Preview {...previewed} />}
    </FormDialog>
  );
}
