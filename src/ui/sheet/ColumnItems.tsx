import type { ReactNode } from "react";
import { fieldColumn, fieldColumns, type Column } from "../../instance/edits/columns.ts";
import { addableFields, isAcData } from "../../instance/versions/version.ts";
import { MenuCheckbox, MenuGroup, MenuItem, MenuSeparator } from "../widgets/Menu.tsx";
import { resetColumns, showColumn, useShownColumns } from "./shown-fields.ts";
import type { Sheet } from "./use-sheet.ts";

const isAc = ({ field }: Column): boolean => field !== undefined && isAcData(field);

/** The items of the Columns menu. */
export function ColumnItems({ sheet: { doc, table } }: { readonly sheet: Sheet }): ReactNode {
  const shown = useShownColumns(doc, table);
  const used = fieldColumns(doc, table).slice(1);
  const addable = addableFields(doc, table).map(fieldColumn);
  const boxes = (columns: readonly Column[]): ReactNode =>
    columns.map((column) => (
      <MenuCheckbox
        key={column.key}
        checked={shown.some(({ key }) => key === column.key)}
        onChange={(checked) => showColumn(table, column, checked)}
      >
        {column.key}
      </MenuCheckbox>
    ));
  const group = (label: string, columns: readonly Column[]): ReactNode =>
    columns.length > 0 && (
      <>
        <MenuSeparator />
        <MenuGroup label={label}>{boxes(columns)}</MenuGroup>
      </>
    );
  return (
    <>
      {boxes(used.filter((column) => !isAc(column)))}
      {group(
        "Add from version 0.5",
        addable.filter((column) => !isAc(column)),
      )}
      {group("AC data", [...used, ...addable].filter(isAc))}
      <MenuSeparator />
      <MenuItem onClick={() => resetColumns(table)}>Reset columns</MenuItem>
    </>
  );
}
