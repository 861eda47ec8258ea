import { useId, useState, type ReactNode } from "react";
import {
  addLabel,
  labelKeys,
  readNewLabelKey,
  renameLabel,
} from "../../../instance/edits/label-edits.ts";
import type { TableId } from "../../../instance/field.ts";
import { TABLES } from "../../../instance/fields.ts";
import { isLabel } from "../../../instance/labels.ts";
import { chooseLabel, labelChoice } from "../../../state/screen/grouping.ts";
import { editStudy, useDoc } from "../../../state/workspace/workspace.ts";
import { formatCount } from "../../../study/wording/format.ts";
import { FormDialog } from "../dialogs/FormDialog.tsx";
import { columnLayoutOf, setColumnLayout } from "../table-state.ts";

interface LabelDialogProps {
  readonly table: TableId;
  /** The label to rename. Without it, the dialog adds one. */
  readonly old?: string;
  /** The rows that a first value goes to. */
  readonly names: readonly string[];
  readonly onClose: () => void;
}

export function LabelDialog({ table, old, names, onClose }: LabelDialogProps): ReactNode {
  const doc = useDoc();
  const listId = useId();
  const [text, setText] = useState(old ?? "");
  const [value, setValue] = useState("");
  const read = readNewLabelKey(text, doc, table, old);
  const used = labelKeys(doc, table);
  const usual = TABLES[table].fields.filter((field) => isLabel(field) && !used.includes(field.key));
  const apply = (key: string): void => {
    if (old === undefined) {
      const first = value.trim();
      editStudy(`Add the label ${key}`, (file) =>
        addLabel(file.doc, table, key, first, first === "" ? undefined : names),
      );
    } else {
      editStudy(`Rename the label ${old} to ${key}`, (file) =>
        renameLabel(file.doc, table, old, key),
      );
      if (labelChoice() === old) chooseLabel(key);
    }
    const hidden = columnLayoutOf(table).hidden.filter((other) => other !== key);
    setColumnLayout(table, { hidden });
  };
  return (
    <FormDialog
      title={
        old === undefined ? `Add a label to ${TABLES[table].title}` : `Rename the label ${old}`
      }
      action={old === undefined ? "Add" : "Rename"}
      onApply={"key" in read ? () => apply(read.key) : undefined}
      onClose={onClose}
    >
      <p className="muted">
        A label is a column of text to filter, group and colour by. The solver does not read it.
      </p>
      <div className="dialog-fields">
        <label>
          Name of the label
          <input
            autoFocus
            className="input"
            list={listId}
            placeholder={[...usual.map(({ key }) => key), "Owner"].join(", ")}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        </label>
        {old === undefined && names.length > 0 && (
          <label>
            Value for {formatCount(names.length, TABLES[table].noun)}
            <input
              className="input"
              placeholder="Leave empty to fill in later"
              value={value}
              onChange={({ target }) => setValue(target.value)}
            />
          </label>
        )}
      </div>
      <datalist id={listId}>
        {usual.map(({ key }) => (
          <option key={key} value={key} />
        ))}
      </datalist>
      {"cause" in read && text.trim() !== "" && (
        <p className="label-refusal" role="alert">
          {read.cause}.
        </p>
      )}
    </FormDialog>
  );
}
