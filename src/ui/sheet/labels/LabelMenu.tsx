import "./labels.css";
import type { ReactNode } from "react";
import { fieldColumn, fieldColumns } from "../../../instance/edits/columns.ts";
import { removeLabel } from "../../../instance/edits/label-edits.ts";
import { LOCATION } from "../../../instance/fields/labels.ts";
import { isLabel } from "../../../instance/labels.ts";
import { isSingleRecord, rowsOf } from "../../../instance/tables.ts";
import { editStudy } from "../../../state/workspace/workspace.ts";
import { IconButton } from "../../widgets/Button.tsx";
import { Menu, MenuItem, MenuSeparator } from "../../widgets/Menu.tsx";
import { showDialog } from "../../widgets/show-dialog.ts";
import { showColumn } from "../shown-fields.ts";
import type { Sheet } from "../use-sheet.ts";
import { LabelDialog } from "./LabelDialog.tsx";
import { showNameLabels } from "./NameLabelsDialog.tsx";

function showCoordinates(): void {
  for (const field of [LOCATION.latitude, LOCATION.longitude])
    showColumn("buses", fieldColumn(field), true);
}

/** Labels say what a device is, so these commands act on every scenario. */
export function LabelMenu({ sheet }: { readonly sheet: Sheet }): ReactNode {
  const { doc, table, rows, selected } = sheet;
  if (isSingleRecord(doc, table) || rowsOf(doc, table).size === 0) return null;
  const keys = fieldColumns(doc, table).flatMap(({ field }) =>
    field && isLabel(field) ? field.key : [],
  );
  const names = selected.size > 1 ? [...selected] : rows;
  const ask = (old?: string): void =>
    showDialog((close) => <LabelDialog {...{ table, old, names }} onClose={close} />);
  const remove = (key: string): void =>
    editStudy(`Remove the label ${key}`, (file) => removeLabel(file.doc, table, key));
  return (
    <Menu align="end" trigger={<IconButton icon="label" label="Labels" />}>
      <MenuItem icon="add" onClick={ask}>
        Add a label…
      </MenuItem>
      <MenuItem onClick={() => showNameLabels(table)}>Make labels from the names…</MenuItem>
      {table === "buses" && (
        <MenuItem onClick={showCoordinates}>Show latitude and longitude</MenuItem>
      )}
      {keys.length > 0 && <MenuSeparator />}
      {keys.map((key) => (
        <MenuItem key={key} icon="edit" onClick={() => ask(key)}>
          Rename {key}…
        </MenuItem>
      ))}
      {keys.map((key) => (
        <MenuItem key={key} icon="trash" onClick={() => remove(key)}>
          Remove {key}
        </MenuItem>
      ))}
    </Menu>
  );
}
