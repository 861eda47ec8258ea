import { useState, type ReactNode } from "react";
import {
  countSeries,
  horizonFrom,
  resample,
  resampleList,
  SAME_SYSTEM,
  takesMinutes,
  totalLoad,
  type Resampling,
} from "../../instance/edits/resample.ts";
import { tidy } from "../../instance/edits/series.ts";
import type { JsonList } from "../../instance/json.ts";
import { isRefusal, readNumber } from "../../instance/text/read-number.ts";
import { horizonOf, type Horizon } from "../../instance/time.ts";
import { editStudy, useActiveStudy, useDoc } from "../../state/workspace/workspace.ts";
import { ChartLegend } from "../charts/ChartLegend.tsx";
import { seriesColour } from "../../study/charts/colours.ts";
import { tickLabel, timeTicks } from "../../study/charts/time-axis.ts";
import { DragPlot, type XY } from "../sheet/plots/DragPlot.tsx";
import { FormDialog } from "../sheet/dialogs/FormDialog.tsx";
import { Banner } from "../widgets/Banner.tsx";
import { formatCount, formatNumber } from "../../study/wording/format.ts";
import { NumberBox, TYPED_DECIMAL } from "../widgets/NumberBox.tsx";
import { Readings } from "../widgets/Question.tsx";
import { Select } from "../widgets/Select.tsx";

/** Past this many numbers in all, the page would run out of memory. */
const MOST_VALUES = 30_000_000;
const EXTENSIONS = [
  { value: "repeat", label: "Repeat the last day" },
  { value: "hold", label: "Hold the last value" },
] as const;

const BOXES = [
  { key: "hours", label: "Horizon (h)", unit: "h" },
  { key: "step", label: "Step (min)", unit: "min" },
] as const;

function readHorizon([hours, step]: readonly ReturnType<typeof readNumber>[]): Horizon | string {
  if (isRefusal(hours)) return hours.cause;
  return isRefusal(step) ? step.cause : horizonFrom(hours.value * 60, step.value);
}

/** Total load before and after, against the time in steps of the new length. */
function LoadPreview({
  load,
  from,
  options,
}: {
  readonly load: JsonList;
  readonly from: Horizon;
  readonly options: Resampling;
}): ReactNode {
  const { to, extension, interpolate } = options;
  const stairs = (values: JsonList, width: number): XY[] =>
    values.flatMap((y, t): XY[] => [
      [t * width, Number(y)],
      [(t + 1) * width, Number(y)],
    ]);
  const span = {
    ...to,
    start: from.start,
    steps: Math.max(to.steps, Math.ceil((from.steps * from.stepMinutes) / to.stepMinutes)),
  };
  const lines = [
    {
      label: "Total load (MW) now",
      colour: seriesColour(1),
      broad: true,
      points: stairs(load, from.stepMinutes / to.stepMinutes),
    },
    {
      label: "After",
      colour: seriesColour(0),
      points: stairs(resampleList(load, from, to, extension, interpolate), 1),
    },
  ];
  return (
    <div>
      <ChartLegend items={lines.map(({ label, colour }) => ({ label, colour, mark: "line" }))} />
      <DragPlot
        label="Total load before and after"
        height={130}
        traces={lines}
        ticks={(pixels) => timeTicks(span, pixels).map((x) => ({ x, label: tickLabel(x, span) }))}
      />
    </div>
  );
}

interface ResampleDialogProps {
  readonly minutes: number;
  readonly stepMinutes: number;
  readonly onClose: () => void;
}

export function ResampleDialog({ minutes, stepMinutes, onClose }: ResampleDialogProps): ReactNode {
  const doc = useDoc();
  const files = useActiveStudy()?.files ?? [];
  const [texts, setTexts] = useState({
    hours: Number.isFinite(minutes) ? String(tidy(minutes / 60)) : "",
    step: String(stepMinutes),
  });
  const [choices, setChoices] = useState<Omit<Resampling, "to">>(SAME_SYSTEM);
  const [{ load, fitting, misfits }] = useState(() => ({
    load: totalLoad(doc),
    ...countSeries(files.map((file) => file.doc)),
  }));
  const from = horizonOf(doc);
  const numbers = BOXES.map((box) => readNumber(texts[box.key], box, TYPED_DECIMAL));
  let to = readHorizon(numbers);
  if (typeof to !== "string" && to.steps * fitting > MOST_VALUES) {
    to = `${formatNumber(fitting)} series of ${formatCount(to.steps, "step")} are more than the limit of ${formatNumber(MOST_VALUES)} values`;
  }
  const options = typeof to === "string" ? undefined : { ...choices, to };
  const ratio = from && options ? options.to.stepMinutes / from.stepMinutes : 1;
  const growth =
    from && options ? options.to.steps * options.to.stepMinutes - from.steps * from.stepMinutes : 0;
  const times = `(× ${formatNumber(ratio, 4)})`;
  const choice = (
    key: "rescaleCosts" | "rescaleRates" | "interpolate",
    label: string,
  ): ReactNode => (
    <label className="row">
      <input
        type="checkbox"
        checked={choices[key]}
        onChange={({ target }) => setChoices({ ...choices, [key]: target.checked })}
      />
      {label}
    </label>
  );
  return (
    <FormDialog
      title="Change the horizon and the step"
      action="Apply"
      onApply={
        options &&
        (() =>
          editStudy(
            `Resample to ${formatCount(options.to.steps, "step")} of ${options.to.stepMinutes} min`,
            (file) => resample(file.doc, options),
          ))
      }
      onClose={onClose}
    >
      <div className="dialog-fields">
        {BOXES.map(({ key, label }) => (
          <label key={key}>
            <span>{label}</span>
            <NumberBox text={texts[key]} onText={(text) => setTexts({ ...texts, [key]: text })} />
          </label>
        ))}
        {growth > 0 && (
          <label className="wide">
            <span>Added time</span>
            <Select
              value={choices.extension}
              options={EXTENSIONS}
              onChange={(extension) => setChoices({ ...choices, extension })}
            />
          </label>
        )}
      </div>
      <p role="status">
        {typeof to === "string"
          ? `Not yet: ${to}.`
          : !from
            ? "The file has no valid horizon now, so its series are left as they are."
            : [
                `${formatNumber(fitting)} series${files.length > 1 ? ` in ${files.length} scenarios` : ""} will go from ${formatNumber(from.steps)} to ${formatCount(to.steps, "step")}.`,
                growth < 0 && `The last ${formatNumber(-growth / 60)} h are dropped.`,
                ratio !== 1 &&
                  "Each series keeps its energy; a flag keeps its value at the step's start.",
                misfits > 0 && `Left alone, for their wrong length: ${formatNumber(misfits)}.`,
              ]
                .filter(Boolean)
                .join(" ")}
      </p>
      <Readings
        readings={numbers.find(isRefusal)?.readings}
        onPick={(text) => setTexts({ ...texts, [BOXES[numbers.findIndex(isRefusal)].key]: text })}
      />
      {from && options && <LoadPreview load={load} from={from} options={options} />}
      {options && (options.to.steps * options.to.stepMinutes) % 60 !== 0 && !takesMinutes(doc) && (
        <Banner tone="warning">
          Before version 0.4, UnitCommitment.jl expects a whole number of hours. To use this horizon
          there, export the file as 0.4.
        </Banner>
      )}
      {ratio !== 1 && (
        <>
          {choice("rescaleCosts", `Rescale running costs, revenues and penalties ${times}`)}
          {choice("rescaleRates", `Rescale ramp limits, flexiramp and storage losses ${times}`)}
          {ratio < 1 && choice("interpolate", "Interpolate loads and profiled output")}
          {!(choices.rescaleCosts && choices.rescaleRates) && (
            <Banner tone="warning">
              Costs and ramp limits are per step, not per hour. Left as they are, they describe
              another system with the new step.
            </Banner>
          )}
          {ratio < 1 && choices.rescaleRates && (
            <p className="muted">
              {choices.interpolate
                ? "The ramp limit of one step also bounds spinning reserve and the move from the initial power, so both become tighter."
                : "Without interpolation, load jumps within one short step, and some may be shed."}
            </p>
          )}
        </>
      )}
    </FormDialog>
  );
}
