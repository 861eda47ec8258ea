import { useMemo, useState, type ReactNode } from "react";
import { DAILY_SHAPE, dailyLoadShape, singleLineOutages } from "../../exchange/case-edits.ts";
import type { Change } from "../../instance/change.ts";
import { LINE } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import { cellValue, rowsOf } from "../../instance/tables.ts";
import { counted } from "../../instance/wording.ts";
import { notify } from "../../state/screen/notices.ts";
import { activeFile, edit, useDoc } from "../../state/workspace/workspace.ts";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { showDialog } from "../widgets/show-dialog.ts";
import "./exchange.css";

function ShapeSketch(): ReactNode {
  return (
    <svg className="shape-sketch" viewBox="0 0 24 1" preserveAspectRatio="none" aria-hidden>
      {DAILY_SHAPE.map((share, hour) => (
        <rect key={hour} x={hour} y={1 - share} width={0.8} height={share} />
      ))}
    </svg>
  );
}

type OfferId = "shape" | "reshape" | "outages";

interface Offer {
  readonly id: OfferId;
  readonly label: string;
  readonly changes: readonly Change[];
  readonly help: string;
  readonly sketch?: ReactNode;
}

function shapeOffers(doc: JsonObject): Offer[] {
  const [constant, varying] = [dailyLoadShape(doc), dailyLoadShape(doc, "varying")];
  const night = `The horizon begins at midnight, and the load falls to ${Math.min(...DAILY_SHAPE) * 100}% at night.`;
  const offers: Offer[] = [
    {
      id: "shape",
      label: "Add a daily load shape",
      changes: constant,
      help:
        constant.length > 0
          ? `The constant load of ${counted(constant.length, "bus")} becomes the evening peak. ${night}`
          : "No bus has a constant load to give a shape to.",
      sketch: <ShapeSketch />,
    },
    {
      id: "reshape",
      label: "Give the varying loads this daily shape instead",
      changes: varying,
      help: `At ${counted(varying.length, "bus")}, the highest load becomes the evening peak. ${night}`,
      sketch: <ShapeSketch />,
    },
  ];
  return varying.length === 0 ? [offers[0]] : constant.length === 0 ? [offers[1]] : offers;
}

function outageOffer(doc: JsonObject): Offer {
  const { changes, radial, covered } = singleLineOutages(doc);
  const lines = [...rowsOf(doc, "lines").values()];
  const isLimited = lines.some((line) => cellValue(line, LINE.emergencyLimit) !== undefined);
  const help = [
    changes.length > 0
      ? `The schedule must withstand the loss of any one of ${counted(changes.length, "line")}.`
      : "There is no line to add one for.",
    covered > 0 && `Skips ${counted(covered, "line")} with a contingency already.`,
    radial > 0 && `Leaves out ${counted(radial, "line")} whose loss would split the network.`,
    changes.length > 0 && !isLimited && "They change nothing until a line has an emergency limit.",
  ];
  return {
    id: "outages",
    label: "Add N-1 contingencies",
    changes,
    help: help.filter(Boolean).join(" "),
  };
}

interface CaseOfferProps {
  /** The offer that is ticked at first. */
  readonly wanted: OfferId | undefined;
  readonly onClose: () => void;
}

function CaseOffer({ wanted, onClose }: CaseOfferProps): ReactNode {
  const doc = useDoc();
  const offers = useMemo(() => [...shapeOffers(doc), outageOffer(doc)], [doc]);
  const [chosen, setChosen] = useState(
    offers
      .filter(({ id, changes }) => id === wanted && changes.length > 0)
      .map(({ label }) => label),
  );
  const apply = (): void => {
    for (const { label, changes } of offers) if (chosen.includes(label)) edit(label, changes);
    onClose();
  };
  return (
    <Dialog
      title="Add a load shape or contingencies"
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Keep as it is</Button>
          <Button variant="primary" disabled={chosen.length === 0} onClick={apply}>
            Apply
          </Button>
        </>
      }
    >
      <p>Each of these is an edit of {activeFile()?.name}, and can be undone.</p>
      {offers.map(({ label, changes, help, sketch }) => (
        <label key={label} className="case-offer">
          <input
            type="checkbox"
            disabled={changes.length === 0}
            checked={chosen.includes(label)}
            onChange={({ target }) =>
              setChosen(
                target.checked ? [...chosen, label] : chosen.filter((other) => other !== label),
              )
            }
          />
          <span>
            <strong>{label}</strong>
            <span className="muted">{help}</span>
          </span>
          {sketch}
        </label>
      ))}
    </Dialog>
  );
}

export function showCaseOffer(wanted?: OfferId): void {
  showDialog((close) => <CaseOffer wanted={wanted} onClose={close} />);
}

/** Offers what a freshly imported MATPOWER case lacks, without standing in the way of a solve. */
export function offerCaseEdits(): void {
  notify("info", `${activeFile()?.name} has no daily load shape and no N-1 contingencies.`, {
    label: "Add them…",
    run: () => showCaseOffer(),
  });
}
