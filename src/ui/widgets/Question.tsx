// The one way to ask what a text means: a button for each reading, which enters that reading's text.
import type { ReactNode } from "react";
import type { Reading, Refusal } from "../../instance/text/read-number.ts";
import { Button } from "./Button.tsx";
import { Dialog } from "./Dialog.tsx";
import "./question.css";

interface ReadingsProps {
  readonly readings: readonly Reading[] | undefined;
  /** The reading that Enter takes, where the focus stays in a text box. */
  readonly highlight?: number;
  readonly onPick: (text: string) => void;
}

export function Readings({ readings, highlight, onPick }: ReadingsProps): ReactNode {
  if (!readings?.length) return null;
  return (
    <div role="group" aria-label="What did you mean?" className="readings">
      {readings.map(({ label, text }, i) => (
        <Button
          key={label}
          compact
          variant={i === highlight ? "primary" : "default"}
          onClick={() => onPick(text)}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}

interface QuestionDialogProps {
  readonly refusal: Refusal;
  readonly onPick: (text: string) => void;
  readonly onClose: () => void;
}

/** Asks about a text whose box is no longer there to ask in. */
export function QuestionDialog({ refusal, onPick, onClose }: QuestionDialogProps): ReactNode {
  return (
    <Dialog
      title="What did you mean?"
      onClose={onClose}
      footer={<Button onClick={onClose}>Cancel</Button>}
    >
      <p>Not taken yet: {refusal.cause}.</p>
      <Readings
        readings={refusal.readings}
        onPick={(text) => {
          onClose();
          onPick(text);
        }}
      />
    </Dialog>
  );
}
