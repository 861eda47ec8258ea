import { useMemo, useState, type ReactNode } from "react";
import { isPeriodRefusal, peakDay, readPeriod } from "../../instance/edits/period.ts";
import { totalLoad } from "../../instance/edits/resample.ts";
import { clockTime, describePeriod, type Horizon, type Window } from "../../instance/time.ts";
import { resultsOf, runTitle, useRuns } from "../../state/runs/runs.ts";
import { attempt } from "../../state/screen/notices.ts";
import { showSection } from "../../state/screen/view.ts";
import { openStudy, useDoc, type Study } from "../../state/workspace/workspace.ts";
import type { TimeSeries } from "../../study/charts/time-chart.ts";
import { coversHorizon, cutPeriod, periodName } from "../../study/cut-period.ts";
import { formatCount } from "../../study/wording/format.ts";
import { TimeChart } from "../charts/TimeChart.tsx";
import { FormDialog } from "../sheet/dialogs/FormDialog.tsx";
import { Button } from "../widgets/Button.tsx";
import { Select } from "../widgets/Select.tsx";
import { END_LABELS, PeriodFields } from "./PeriodFields.tsx";

interface CutDialogProps {
  readonly study: Study;
  readonly horizon: Horizon;
  /** The period that the dialog opens with; by default, the peak day. */
  readonly initial?: Window;
  readonly onClose: () => void;
}

/** The end of a horizon of one day has no day to tell it from its beginning, so it is 24:00. */
function boundaryText(step: number, horizon: Horizon): string {
  const text = clockTime(step, horizon);
  return step > 0 && text === "00:00" ? "24:00" : text;
}

/** "case (15 Jul 2020).json.gz". A file's name may not hold a colon. */
function nameWithPeriod(name: string, period: string): string {
  const [, stem, extension = ""] = /^(.*?)(\.\w+(?:\.gz)?)?$/s.exec(name) ?? [];
  const short = period.replace(/ \(.*/, "").replaceAll(":", ".");
  return `${stem.replace(/ \([^()]*\d[^()]*\)$/, "")} (${short})${extension}`;
}

/** Opens a period of every scenario as a new case, and leaves the original open. */
export function CutDialog({ study, horizon, initial, onClose }: CutDialogProps): ReactNode {
  const doc = useDoc();
  const { files } = study;
  const peak = useMemo(
    () =>
      peakDay(
        files.map((file) => file.doc),
        horizon,
      ),
    [files, horizon],
  );
  const textsOf = ({ from, to }: Window): Record<keyof Window, string> => ({
    from: boundaryText(from, horizon),
    to: boundaryText(to, horizon),
  });
  const [texts, setTexts] = useState(() => textsOf(initial ?? peak));
  const [runId, setRunId] = useState("");
  const series = useMemo(
    (): TimeSeries[] => [
      { name: "Load", values: totalLoad(doc), colour: "var(--text)", mark: "line" },
    ],
    [doc],
  );
  const runs = useRuns((state) => state.runs).filter((run) => {
    const isOwn =
      run.studyId === study.id &&
      run.files.map(({ id }) => id).join() === files.map(({ id }) => id).join();
    const first = isOwn ? resultsOf(run).scenarios.at(0) : undefined;
    return first !== undefined && coversHorizon(first, horizon);
  });
  const read = readPeriod(texts.from, texts.to, horizon);
  const period = isPeriodRefusal(read) ? undefined : read;

  const apply = (chosen: Window): void => {
    const run = runs.find(({ id }) => id === runId);
    const fresh = files.map((file) => ({ name: file.name, doc: file.doc, notes: [] }));
    const cut = cutPeriod(fresh, chosen, run && resultsOf(run).scenarios);
    const label = periodName(chosen, horizon);
    // Left open, the dialog would be closed with a notice when its file leaves the screen.
    onClose();
    openStudy(cut.map((file) => ({ ...file, name: nameWithPeriod(file.name, label) })));
    showSection("overview");
  };
  return (
    <FormDialog
      wide
      title="Cut out a period"
      action="Open as a new case"
      onApply={period && (() => attempt(() => apply(period)))}
      onClose={onClose}
    >
      <div className="dialog-fields">
        <PeriodFields
          texts={texts}
          read={read}
          placeholders={textsOf({ from: 0, to: horizon.steps })}
          onChange={setTexts}
        />
        <Button onClick={() => setTexts(textsOf(peak))}>The peak day</Button>
        <label className="wide">
          <span>Start from</span>
          <Select
            value={runId}
            options={[
              { value: "", label: "The file's initial conditions" },
              ...runs.map((run) => ({ value: run.id, label: `The state in ${runTitle(run)}` })),
            ]}
            onChange={setRunId}
          />
        </label>
      </div>
      <TimeChart
        title={`Load, ${describePeriod(horizon)}`}
        horizon={horizon}
        unit="MW"
        series={series}
        height={150}
        unzoomed
        period={period}
        onPeriod={(dragged) => setTexts(textsOf(dragged))}
      />
      <p role="status" className={period ? "" : "muted"}>
        {isPeriodRefusal(read)
          ? `${END_LABELS[read.end]}: ${read.cause}.`
          : `${periodName(read, horizon)}: ${formatCount(read.to - read.from, "step")}${files.length > 1 ? ` of all ${files.length} scenarios` : ""}. The original stays open.`}
      </p>
    </FormDialog>
  );
}
