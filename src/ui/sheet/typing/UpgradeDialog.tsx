import { useState, type ReactNode } from "react";
import { replaceSections } from "../../../instance/change.ts";
import { restateInVersion } from "../../../instance/versions/convert.ts";
import type { TableId } from "../../../instance/field.ts";
import { TABLES } from "../../../instance/fields.ts";
import { messageOf } from "../../../state/screen/notices.ts";
import { activeStudy, editStudy } from "../../../state/workspace/workspace.ts";
import { Banner } from "../../widgets/Banner.tsx";
import { Button } from "../../widgets/Button.tsx";
import { Dialog } from "../../widgets/Dialog.tsx";
import { showDialog } from "../../widgets/show-dialog.ts";

interface UpgradeDialogProps {
  readonly to: "0.4" | "0.5";
  readonly table: TableId | undefined;
  readonly onUpgraded: (() => void) | undefined;
  readonly onClose: () => void;
}

function UpgradeDialog({ to, table, onUpgraded, onClose }: UpgradeDialogProps): ReactNode {
  const [converted] = useState(() => {
    try {
      return new Map(activeStudy()?.files.map(({ id, doc }) => [id, restateInVersion(doc, to)]));
    } catch (error) {
      return messageOf(error);
    }
  });
  const failed = typeof converted === "string";
  const upgrade = (): void => {
    if (failed) return;
    editStudy(`Upgrade to version ${to}`, ({ id, doc }) =>
      replaceSections(doc, converted.get(id)?.doc ?? doc),
    );
    onClose();
    onUpgraded?.();
  };
  const limit =
    table === "reserves"
      ? "has room for one reserve only, which has no name"
      : table && `has no ${TABLES[table].title.toLowerCase()}`;
  return (
    <Dialog
      title={`Upgrade this file to version ${to}?`}
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={failed} onClick={upgrade}>
            Upgrade
          </Button>
        </>
      }
    >
      <p>
        {limit && `The file is in an old version of the format, which ${limit}. `}The upgrade keeps
        the file's meaning, and can be undone.
        {to === "0.5" &&
          " UnitCommitment.jl reads 0.5 on its development branch; Export still writes 0.4 on request."}
      </p>
      {failed ? (
        <Banner tone="error">{converted}</Banner>
      ) : (
        <ul className="notes">
          {[...new Set([...converted.values()].flatMap(({ notes }) => notes))].map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
    </Dialog>
  );
}

/** Offers the upgrade that an edit of `table` needs, and goes on with the edit once it is made. */
export function offerUpgrade(
  to: UpgradeDialogProps["to"],
  table?: TableId,
  onUpgraded?: () => void,
): void {
  showDialog((close) => (
    <UpgradeDialog to={to} table={table} onUpgraded={onUpgraded} onClose={close} />
  ));
}
