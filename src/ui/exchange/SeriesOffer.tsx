import { useState, type ReactNode } from "react";
import { isPeriodRefusal, peakDay, readPeriod } from "../../instance/edits/period.ts";
import type { JsonObject } from "../../instance/json.ts";
import { clockTime, describePeriod, horizonOf, type Horizon } from "../../instance/time.ts";
import { attempt, notify } from "../../state/screen/notices.ts";
import { readFile } from "../../state/workers/files-client.ts";
import type { Source } from "../../state/workers/files.worker.ts";
import { openStudy } from "../../state/workspace/workspace.ts";
import { periodName } from "../../study/cut-period.ts";
import { END_LABELS, PeriodFields } from "../overview/PeriodFields.tsx";
import { FormDialog } from "../sheet/dialogs/FormDialog.tsx";
import { Select } from "../widgets/Select.tsx";
import { showDialog } from "../widgets/show-dialog.ts";

const SERIES = [
  { value: "day-ahead", label: "Day-ahead" },
  { value: "real-time", label: "Real-time" },
];

interface SeriesOfferProps {
  readonly source: Source;
  readonly doc: JsonObject;
  readonly horizon: Horizon;
  readonly onClose: () => void;
}

function SeriesOffer({ source, doc, horizon, onClose }: SeriesOfferProps): ReactNode {
  const [texts, setTexts] = useState(() => {
    const { from, to } = peakDay([doc], horizon);
    return { from: clockTime(from, horizon), to: to < horizon.steps ? clockTime(to, horizon) : "" };
  });
  const [series, setSeries] = useState("day-ahead");
  const read = readPeriod(texts.from, texts.to, horizon);
  const label = isPeriodRefusal(read) ? undefined : periodName(read, horizon);
  const open = async (): Promise<void> => {
    onClose();
    const opened = await readFile(source, { realTime: series === "real-time", period: texts });
    if (opened?.kind !== "instance") return;
    const short = label?.replace(/ \(.*/, "").replaceAll(":", ".");
    openStudy([
      { ...opened, name: `${source.name.replace(/\.zip$/i, "")} (${short}, ${series}).json` },
    ]);
  };
  return (
    <FormDialog
      title={`Open a period of ${source.name}`}
      action="Open as a new case"
      onApply={label === undefined ? undefined : () => attempt(open)}
      onClose={onClose}
    >
      <div className="dialog-fields">
        <PeriodFields texts={texts} read={read} onChange={setTexts} />
        <label>
          <span>Series</span>
          <Select value={series} options={SERIES} onChange={setSeries} />
        </label>
      </div>
      <p role="status" className="muted">
        {isPeriodRefusal(read)
          ? `${END_LABELS[read.end]}: ${read.cause}.`
          : `${label}. It is read from the folder again, without your edits.`}
      </p>
    </FormDialog>
  );
}

/** An RTS-GMLC folder opens with all of its day-ahead series. This offers the other choices. */
export function offerSeries(source: Source, doc: JsonObject): void {
  const horizon = horizonOf(doc);
  if (!horizon) return;
  notify("info", `${source.name} has the day-ahead series of ${describePeriod(horizon)}.`, {
    label: "Choose a period or real time…",
    run: () =>
      showDialog((close) => (
        <SeriesOffer source={source} doc={doc} horizon={horizon} onClose={close} />
      )),
  });
}
