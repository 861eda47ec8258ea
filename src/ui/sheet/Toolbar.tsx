import type { ComponentProps, ReactNode, RefObject } from "react";
import { fieldColumns } from "../../instance/edits/columns.ts";
import { Button, IconButton } from "../widgets/Button.tsx";
import { Menu, MenuCheckbox, MenuItem, MenuSeparator } from "../widgets/Menu.tsx";
import { addRow, deleteSelected, duplicateSelected } from "./rows/row-actions.tsx";
import { bulkEdit } from "./sheet-commands.tsx";
import { SheetMenu } from "./SheetMenu.tsx";
import { setColumnLayout, setQuery, useColumnLayout, useQuery } from "./table-state.ts";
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

function ColumnItems({ sheet: { doc, table } }: { readonly sheet: Sheet }): ReactNode {
  const { hidden } = useColumnLayout(table);
  return (
    <>
      {fieldColumns(doc, table)
        .slice(1)
        .map(({ key }) => (
          <MenuCheckbox
            key={key}
            checked={!hidden.includes(key)}
            onChange={(shown) =>
              setColumnLayout(table, {
                hidden: shown ? hidden.filter((other) => other !== key) : [...hidden, key],
              })
            }
          >
            {key}
          </MenuCheckbox>
        ))}
      <MenuSeparator />
      <MenuItem onClick={() => setColumnLayout(table, { hidden: [], widths: {} })}>
        Reset columns
      </MenuItem>
    </>
  );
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
    <div className="toolbar sheet-toolbar">
      <input
        ref={filter}
        type="search"
        className="input"
        aria-label="Filter rows"
        placeholder="Filter"
        title={
          'Part of a name or a reference, or a comparison such as "ramp up > 50". Join several with &.'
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
        icon="copy"
        disabled={selected.size === 0}
        onClick={andFocus(duplicateSelected)}
      >
        Duplicate
      </WordedButton>
      <WordedButton
        title="Delete the selected rows"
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
  );
}
