import type { ComponentProps, ReactNode, RefObject } from "react";
import { Button, IconButton } from "../widgets/Button.tsx";
import { Menu } from "../widgets/Menu.tsx";
import { ColumnItems } from "./ColumnItems.tsx";
import { GroupBar, TableGroupBy } from "./labels/GroupBar.tsx";
import { LabelMenu } from "./labels/LabelMenu.tsx";
import { addRow, deleteSelected, duplicateSelected } from "./rows/row-actions.tsx";
import { bulkEdit } from "./sheet-commands.tsx";
import { SheetMenu } from "./SheetMenu.tsx";
import { setQuery, useColumnLayout, useQuery } from "./table-state.ts";
import type { Sheet } from "./use-sheet.ts";

interface ToolbarProps {
  readonly sheet: Sheet;
  readonly filter: RefObject<HTMLInputElement | null>;
  readonly focusGrid: () => void;
}

/** Shows only its icon where the toolbar is narrow. */
function WordedButton(props: ComponentProps<typeof Button>): ReactNode {
  return <Button variant="quiet" className="worded" {...props} />;
}

export function Toolbar({ sheet, filter, focusGrid }: ToolbarProps): ReactNode {
  const { table, series, rows, selected } = sheet;
  const query = useQuery(table);
  const { hidden } = useColumnLayout(table);
  const andFocus = (action: (sheet: Sheet) => void) => (): void => {
    focusGrid();
    action(sheet);
  };
  return (
    <>
      <div className="toolbar sheet-toolbar">
        <input
          ref={filter}
          type="search"
          className="input"
          aria-label="Filter rows"
          placeholder="Filter"
          title={
            'Part of a name, a reference or a label, or a comparison such as "ramp up > 50". Join several with &.'
          }
          value={query.filter}
          onChange={({ target }) => setQuery(table, { filter: target.value })}
          onKeyDown={(event) => {
            if (event.key !== "Enter" && event.key !== "ArrowDown") return;
            event.preventDefault();
            focusGrid();
          }}
        />
        <WordedButton title="Add a row" icon="add" onClick={() => addRow(table)}>
          Add
        </WordedButton>
        <WordedButton
          title="Duplicate the selected rows"
          className="worded spare"
          icon="copy"
          disabled={selected.size === 0}
          onClick={andFocus(duplicateSelected)}
        >
          Duplicate
        </WordedButton>
        <WordedButton
          title="Delete the selected rows"
          className="worded spare"
          icon="trash"
          disabled={selected.size === 0}
          onClick={andFocus(deleteSelected)}
        >
          Delete
        </WordedButton>
        <WordedButton
          title="Set, add or scale many rows at once"
          icon="edit"
          disabled={rows.length === 0}
          onClick={andFocus(bulkEdit)}
        >
          Bulk edit
        </WordedButton>
        <span className="spacer" />
        <TableGroupBy sheet={sheet} />
        {!series && <LabelMenu sheet={sheet} />}
        {!series && (
          <Menu
            align="end"
            trigger={
              <IconButton
                icon="columns"
                label="Columns"
                className={hidden.length > 0 ? "in-use" : ""}
              />
            }
          >
            <ColumnItems sheet={sheet} />
          </Menu>
        )}
        <Menu align="end" trigger={<IconButton icon="more" label="More table actions" />}>
          <SheetMenu sheet={sheet} />
        </Menu>
      </div>
      <GroupBar sheet={sheet} />
    </>
  );
}
