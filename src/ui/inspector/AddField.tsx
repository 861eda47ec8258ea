import type { ReactNode } from "react";
import { fieldColumn } from "../../instance/edits/columns.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { addableFields, isAcData } from "../../instance/versions/version.ts";
import { useDoc } from "../../state/workspace/workspace.ts";
import { showColumn } from "../sheet/shown-fields.ts";
import { Button } from "../widgets/Button.tsx";
import { Menu, MenuItem } from "../widgets/Menu.tsx";

interface AddFieldProps {
  readonly table: TableId;
  /** The fields that the form has already. */
  readonly fields: readonly Field[];
}

/** Gives the form, and its table, a field of version 0.5 that the file does not use yet. */
export function AddField({ table, fields }: AddFieldProps): ReactNode {
  const addable = addableFields(useDoc(), table).filter((field) => !fields.includes(field));
  if (addable.length === 0) return null;
  return (
    <div className="row">
      <Menu
        trigger={
          <Button compact variant="quiet" icon="add">
            Add a field
          </Button>
        }
      >
        {addable.map((field) => (
          <MenuItem
            key={field.key}
            hint={isAcData(field) ? "AC data" : "0.5"}
            onClick={() => showColumn(table, fieldColumn(field), true)}
          >
            {field.key}
          </MenuItem>
        ))}
      </Menu>
    </div>
  );
}
