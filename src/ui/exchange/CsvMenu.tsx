import { useMemo, type ReactNode } from "react";
import { labelOf, type Field, type TableId } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import { fieldsOf } from "../../instance/tables.ts";
import { useCommands, type Command } from "../../state/screen/commands.ts";
import { attempt } from "../../state/screen/notices.ts";
import { activeFile } from "../../state/workspace/workspace.ts";
import { Button } from "../widgets/Button.tsx";
import { Menu, MenuGroup, MenuItem, MenuSeparator } from "../widgets/Menu.tsx";
import { downloadCsv, pickCsv } from "./csv-actions.ts";
import { TemplateItems } from "./TemplateItems.tsx";

interface CsvMenuProps {
  readonly table: TableId;
  /** The series on screen, if the table is shown by time. */
  readonly field?: Field;
}

/** Mounted only while the menu is open, so that edits do not pay for the list. */
function SeriesItems({ table }: CsvMenuProps): ReactNode {
  const doc = activeFile()?.doc;
  const fields = doc ? fieldsOf(doc, table).filter(({ series }) => series) : [];
  if (fields.length === 0) return null;
  return (
    <MenuGroup label="Download by time">
      {fields.map((field) => (
        <MenuItem key={field.key} onClick={() => attempt(() => downloadCsv({ table, field }))}>
          {labelOf(field)}
        </MenuItem>
      ))}
    </MenuGroup>
  );
}

export function CsvMenu({ table, field }: CsvMenuProps): ReactNode {
  const commands = useMemo(
    (): Command[] => [
      {
        title: "Download this table as CSV",
        group: "Table",
        run: () => downloadCsv({ table, field }),
      },
      { title: "Import a CSV file", group: "Table", run: () => pickCsv({ table, field }) },
    ],
    [table, field],
  );
  useCommands(commands);
  return (
    <Menu
      align="end"
      trigger={
        <Button variant="quiet" icon="table">
          CSV
        </Button>
      }
    >
      <MenuItem icon="upload" onClick={() => pickCsv({ table, field })}>
        Import from CSV…
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon="download" onClick={() => attempt(() => downloadCsv({ table }))}>
        Download {TABLES[table].title.toLowerCase()}
      </MenuItem>
      <SeriesItems table={table} />
      <MenuGroup label="Download a template">
        <TemplateItems />
      </MenuGroup>
    </Menu>
  );
}
