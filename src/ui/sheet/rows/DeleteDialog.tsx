import { useMemo, useState, type ReactNode } from "react";
import { deleteRows } from "../../../instance/edits/delete.ts";
import type { TableId } from "../../../instance/field.ts";
import { TABLES } from "../../../instance/fields.ts";
import { placeOf, rowsOf } from "../../../instance/tables.ts";
import {
  activeFile,
  editStudy,
  useActiveStudy,
  useDoc,
} from "../../../state/workspace/workspace.ts";
import { Button } from "../../widgets/Button.tsx";
import { Dialog } from "../../widgets/Dialog.tsx";
import { formatCount } from "../../../study/wording/format.ts";
import { DraftInput } from "../typing/DraftInput.tsx";
import { PreviewTable } from "../dialogs/PreviewTable.tsx";

interface DeleteDialogProps {
  readonly label: string;
  readonly table: TableId;
  readonly names: readonly string[];
  readonly onClose: () => void;
}

/** Says what depends on the rows, and lets it be removed with them or moved to another row. */
export function DeleteDialog({ label, table, names, onClose }: DeleteDialogProps): ReactNode {
  const doc = useDoc();
  const files = useActiveStudy()?.files ?? [];
  const { noun } = TABLES[table];
  const [reassign, setReassign] = useState(false);
  const [chosen, setChosen] = useState<string>();
  const [everywhere, setEverywhere] = useState(true);
  const heirs = useMemo(() => {
    const gone = new Set(names);
    return [...rowsOf(doc, table).keys()].filter((name) => !gone.has(name));
  }, [doc, table, names]);
  const heir = reassign ? chosen : undefined;
  const { consequences } = useMemo(
    () => deleteRows(doc, table, names, heir),
    [doc, table, names, heir],
  );
  const takesUnits = consequences.some(
    ({ path, effect }) => effect === "removed" && placeOf(doc, path)?.table === "thermal",
  );
  const lacking =
    heir === undefined || !everywhere
      ? undefined
      : files.find((file) => !rowsOf(file.doc, table).has(heir));
  const effects = {
    removed: "Deleted too",
    reassigned: `Moved to ${heir}`,
    unlinked: "Kept, without the reference",
  };
  const run = (): void => {
    const shown = activeFile();
    editStudy(label, (file) =>
      everywhere || file === shown ? deleteRows(file.doc, table, names, heir).changes : [],
    );
    onClose();
  };
  return (
    <Dialog
      title={`${label}?`}
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button
            variant="danger"
            disabled={reassign && (heir === undefined || lacking !== undefined)}
            onClick={run}
          >
            Delete
          </Button>
        </>
      }
    >
      {consequences.length > 0 && (
        <>
          <p>
            This affects {formatCount(consequences.length, "other row")}.
            {table === "buses" && " The load at a deleted bus goes with it."}
          </p>
          <label className="row">
            <input
              type="radio"
              name="dependents"
              checked={!reassign}
              onChange={() => setReassign(false)}
            />
            Remove what depends on {names.length === 1 ? "it" : "them"}
          </label>
          {heirs.length > 0 && (
            <div className="row">
              <label className="row">
                <input
                  type="radio"
                  name="dependents"
                  checked={reassign}
                  onChange={() => setReassign(true)}
                />
                Reassign to
              </label>
              <DraftInput
                aria-label={`The ${noun} that takes over`}
                placeholder={`another ${noun}`}
                text={chosen ?? ""}
                choices={{ all: () => heirs }}
                onDone={() => undefined}
                onCommit={(text) => {
                  if (!heirs.includes(text)) return `there is no other ${noun} named "${text}"`;
                  setChosen(text);
                  setReassign(true);
                  return undefined;
                }}
              />
            </div>
          )}
          <PreviewTable
            headers={["Section", "Name", "What happens"]}
            items={consequences}
            cells={({ path, effect }) => [...path, effects[effect]]}
          />
        </>
      )}
      {lacking && (
        <p role="alert">
          {lacking.name} has no {noun} named {heir}.
        </p>
      )}
      {files.length > 1 && (table === "thermal" || (!everywhere && takesUnits)) && (
        <p>Scenarios share their thermal units, so those are deleted from all {files.length}.</p>
      )}
      {files.length > 1 && table !== "thermal" && (
        <label className="row">
          <input
            type="checkbox"
            checked={everywhere}
            onChange={({ target }) => setEverywhere(target.checked)}
          />
          In all {files.length} scenarios
        </label>
      )}
    </Dialog>
  );
}
