import type { ReactNode } from "react";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";

interface VersionDialogProps {
  readonly version: string;
  readonly notes: readonly string[];
  readonly onDownload: () => void;
  readonly onClose: () => void;
}

/** Says what an export in another version changes, before it is made. */
export function VersionDialog({
  version,
  notes,
  onDownload,
  onClose,
}: VersionDialogProps): ReactNode {
  const confirm = (): void => {
    onClose();
    onDownload();
  };
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" onClick={confirm}>
        Download
      </Button>
    </>
  );
  return (
    <Dialog title={`Export as version ${version}`} onClose={onClose} footer={footer}>
      <p>
        {notes.length > 0
          ? "The open file stays as it is. In the exported one:"
          : "Nothing needs to change."}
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
