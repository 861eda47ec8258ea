// What can be done to a table, for its context menu, the palette and the keyboard alike.
import { useLayoutEffect, useMemo, useRef } from "react";
import { useCommands, type Command } from "../../state/screen/commands.ts";
import { ownFile, returnTo } from "../../state/workspace/own-file.ts";
import { showDialog } from "../widgets/show-dialog.ts";
import { BulkDialog } from "./bulk/BulkDialog.tsx";
import { clearRange, fillDown } from "./typing/cell-actions.ts";
import { copyText, pasteText } from "./clipboard/clipboard-actions.tsx";
import { cycleSort, resizeActiveColumn } from "./grid/column-actions.ts";
import { addRow, deleteSelected, duplicateSelected } from "./rows/row-actions.tsx";
import { showColumn } from "./shown-fields.ts";
import type { Sheet } from "./use-sheet.ts";

export interface SheetCommand {
  readonly title: string;
  readonly shortcut?: string;
  /** The grid or the browser handles the shortcut, which is then only listed. */
  readonly native?: true;
  readonly enabled?: (sheet: Sheet) => boolean;
  readonly run: (sheet: Sheet) => unknown;
}

const hasSelection = ({ selected }: Sheet): boolean => selected.size > 0;

export function bulkEdit(sheet: Sheet): void {
  showDialog((close) => <BulkDialog sheet={sheet} onClose={close} />);
}

async function cut(sheet: Sheet): Promise<void> {
  const file = ownFile();
  await navigator.clipboard.writeText(copyText(sheet));
  returnTo(file);
  clearRange(sheet, "Cut");
}

/** The browser may first ask for permission, and another file can come on screen meanwhile. */
async function pasteFromClipboard(sheet: Sheet, transposed: boolean): Promise<void> {
  const file = ownFile();
  const text = await navigator.clipboard.readText();
  returnTo(file);
  pasteText(sheet, text, transposed);
}

/** In the groups of the context menu. */
export const SHEET_COMMANDS: readonly (readonly SheetCommand[])[] = [
  [
    { title: "Cut cells", shortcut: "Mod+X", native: true, enabled: hasSelection, run: cut },
    {
      title: "Copy cells",
      shortcut: "Mod+C",
      native: true,
      enabled: hasSelection,
      run: (sheet) => navigator.clipboard.writeText(copyText(sheet)),
    },
    {
      title: "Copy rows with headers",
      enabled: hasSelection,
      run: (sheet) => navigator.clipboard.writeText(copyText(sheet, true)),
    },
    {
      title: "Paste",
      shortcut: "Mod+V",
      native: true,
      run: (sheet) => pasteFromClipboard(sheet, false),
    },
    {
      title: "Paste transposed",
      run: (sheet) => pasteFromClipboard(sheet, true),
    },
  ],
  [
    { title: "Fill down", shortcut: "Mod+D", enabled: hasSelection, run: fillDown },
    {
      title: "Back to the default",
      shortcut: "Delete",
      native: true,
      enabled: (sheet) =>
        hasSelection(sheet) && sheet.range.anchor.column + sheet.range.head.column > 0,
      run: (sheet) => clearRange(sheet, "Clear"),
    },
    {
      title: "Bulk edit…",
      shortcut: "Mod+B",
      enabled: ({ rows }) => rows.length > 0,
      run: bulkEdit,
    },
  ],
  [
    { title: "Add a row", shortcut: "Mod+I", run: ({ table }) => addRow(table) },
    { title: "Duplicate rows", enabled: hasSelection, run: duplicateSelected },
    { title: "Delete rows", enabled: hasSelection, run: deleteSelected },
  ],
  [
    {
      title: "Sort by this column",
      run: ({ table, columns, range }) => cycleSort(table, columns[range.anchor.column]),
    },
    {
      title: "Hide this column",
      enabled: ({ series, range }) => !series && range.anchor.column > 0,
      run: ({ table, columns, range }) => showColumn(table, columns[range.anchor.column], false),
    },
    { title: "Widen this column", run: (sheet) => resizeActiveColumn(sheet, 40) },
    { title: "Narrow this column", run: (sheet) => resizeActiveColumn(sheet, -40) },
  ],
];

const GRID_KEYS: readonly (readonly [string, ...string[]])[] = [
  ["Edit the cell, or just type", "F2"],
  ["Fill the selection with what is typed", "Mod+Enter"],
  ["Flip true and false", "Space"],
  ["Select rows, a column or everything", "Shift+Space", "Mod+Space", "Mod+A"],
  ["Go to the first or the last cell", "Mod+Home", "Mod+End"],
  ["Leave the table", "Esc, Tab"],
];

export function useSheetCommands(sheet: Sheet, focusFilter: () => void): void {
  const latest = useRef({ sheet, focusFilter });
  useLayoutEffect(() => {
    latest.current = { sheet, focusFilter };
  });
  const commands = useMemo((): Command[] => {
    const group = "Table";
    const own = SHEET_COMMANDS.flat().map(({ title, shortcut, native, enabled, run }) => ({
      title,
      group,
      shortcuts: shortcut === undefined ? [] : [shortcut],
      enabled: () => enabled?.(latest.current.sheet) ?? true,
      run: native ? undefined : () => run(latest.current.sheet),
    }));
    return [
      ...own,
      {
        title: "Filter rows",
        group,
        shortcuts: ["Mod+F"],
        whileTyping: true,
        run: () => latest.current.focusFilter(),
      },
      ...GRID_KEYS.map(([title, ...shortcuts]) => ({ title, group, shortcuts })),
    ];
  }, []);
  useCommands(commands);
}
