import type { ReactNode } from "react";
import type { TableId } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import { isNextTable } from "../../instance/versions/version.ts";
import { showSection } from "../../state/screen/view.ts";
import { Button } from "../widgets/Button.tsx";
import { Menu, MenuItem } from "../widgets/Menu.tsx";
import { offerNextVersion } from "../shell/next-version-offer.ts";

function open(table: TableId): void {
  showSection(table);
  if (isNextTable(table)) offerNextVersion(TABLES[table].title);
}

/** Leads to the tables that the file does not use. The file gains a section with its first row. */
export function AddSection({ tables }: { readonly tables: readonly TableId[] }): ReactNode {
  if (tables.length === 0) return null;
  return (
    <Menu
      trigger={
        <Button variant="quiet" icon="add" className="add-section">
          Add section
        </Button>
      }
    >
      {tables.map((table) => (
        <MenuItem
          key={table}
          icon={table}
          hint={isNextTable(table) ? "0.5" : undefined}
          onClick={() => open(table)}
        >
          {TABLES[table].title}
        </MenuItem>
      ))}
    </Menu>
  );
}
