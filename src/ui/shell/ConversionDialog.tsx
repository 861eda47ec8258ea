import type { ReactNode } from "react";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";

interface ConversionDialogProps {
  readonly title: string;
  /** The label of the main button. */
  readonly action: string;
  readonly notes: readonly string[];
  readonly onConfirm: () => void;
  readonly onClose: () => void;
}

/** Says what a change of version does before it is made. */
export function ConversionDialog({
  title,
  action,
  notes,
  onConfirm,
  onClose,
}: ConversionDialogProps): ReactNode {
  const confirm = (): void => {
    onClose();
    onConfirm();
  };
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" onClick={confirm}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} footer={footer}>
      <p>
        {notes.length > 0
          ? "What changes:"
          : "The file is already in this version, so nothing changes."}
      </p>
      {notes.length > 0 && (
        <ul className="notes">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
    </Dialog>
  );
}
