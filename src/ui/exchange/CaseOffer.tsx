import { useMemo, useState, type ReactNode } from "react";
import { DAILY_SHAPE, dailyLoadShape, singleLineOutages } from "../../exchange/case-edits.ts";
import { rowsOf } from "../../instance/tables.ts";
import { counted } from "../../instance/wording.ts";
import { addCommands, type Command } from "../../state/screen/commands.ts";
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

function CaseOffer({ onClose }: { readonly onClose: () => void }): ReactNode {
  const doc = useDoc();
  const [chosen, setChosen] = useState<readonly string[]>([]);
  const offers = useMemo(() => {
    const outages = singleLineOutages(doc);
    const radial = rowsOf(doc, "lines").size - outages.length;
    const leftOut =
      radial > 0
        ? ` Leaves out ${counted(radial, "line")} whose loss would split the network.`
        : "";
    return [
      {
        label: "Add a daily load shape",
        changes: dailyLoadShape(doc),
        help: `The case's load becomes the evening peak, and falls to ${Math.min(...DAILY_SHAPE) * 100}% at night.`,
        sketch: <ShapeSketch />,
      },
      {
        label: "Add N-1 contingencies",
        changes: outages,
        help: `The schedule must withstand the loss of any one of ${counted(outages.length, "line")}.${leftOut}`,
      },
    ];
  }, [doc]);
  const apply = (): void => {
    for (const { label, changes } of offers) if (chosen.includes(label)) edit(label, changes);
    onClose();
  };
  return (
    <Dialog
      title="Make a day of this case"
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
      <p>
        A MATPOWER case is one moment, so it was imported as 24 hours of constant load. Each of
        these edits can be undone.
      </p>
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

const COMMAND: Command = {
  title: "Add a load shape or contingencies…",
  group: "Edit",
  enabled: () => activeFile() !== undefined,
  run: () => showDialog((close) => <CaseOffer onClose={close} />),
};

let removeCommand: (() => void) | undefined;

/** Offers what a freshly imported MATPOWER case lacks, without standing in the way of a solve. */
export function offerCaseEdits(): void {
  removeCommand?.();
  removeCommand = addCommands([COMMAND]);
  notify("info", "This case has no daily load shape and no N-1 contingencies.", {
    label: "Add them…",
    run: () => COMMAND.run?.(),
  });
}
