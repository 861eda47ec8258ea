import type { ReactNode } from "react";
import { columnName } from "../../../instance/edits/columns.ts";
import type { Rejection } from "../../../instance/edits/paste/plan.ts";
import { Button } from "../../widgets/Button.tsx";
import { Dialog } from "../../widgets/Dialog.tsx";
import { formatCount } from "../../../study/wording/format.ts";
import { PreviewTable } from "../dialogs/PreviewTable.tsx";

interface RejectedDialogProps {
  readonly rejected: readonly Rejection[];
  /** Left out where the paste changed nothing. */
  readonly onUndo: (() => void) | undefined;
  readonly onClose: () => void;
}

export function RejectedDialog({ rejected, onUndo, onClose }: RejectedDialogProps): ReactNode {
  return (
    <Dialog
      wide
      title={`${formatCount(rejected.length, "value")} could not be pasted`}
      onClose={onClose}
      footer={
        <>
          {onUndo && (
            <Button
              onClick={() => {
                onUndo();
                onClose();
              }}
            >
              Take back the whole paste
            </Button>
          )}
          <Button variant="primary" onClick={onClose}>
            OK
          </Button>
        </>
      }
    >
      <p>These cells keep the values that they had.{onUndo && " The rest was pasted."}</p>
      <PreviewTable
        headers={["Row", "Column", "Text", "Cause"]}
        items={rejected}
        cells={({ name, column, text, cause }) => [
          name,
          columnName(column),
          text.slice(0, 60),
          cause,
        ]}
      />
    </Dialog>
  );
}
