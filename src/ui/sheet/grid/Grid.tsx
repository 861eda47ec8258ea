import {
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
} from "react";
import { flushSync } from "react-dom";
import { cellText } from "../../../instance/edits/cell-text.ts";
import { recordOf } from "../../../instance/edits/cells.ts";
import { columnName, shownValue } from "../../../instance/edits/columns.ts";
import { afterKey, afterTab, boundsOf, rangeAt } from "../../../instance/edits/range.ts";
import { TABLES } from "../../../instance/fields.ts";
import { EMPTY, isList } from "../../../instance/json.ts";
import { clearRange, enterText, toggleFlags } from "../typing/cell-actions.ts";
import type { RowProblems } from "./cell-problems.ts";
import { choicesFor } from "../typing/choices.ts";
import { pasteText } from "../clipboard/clipboard-actions.tsx";
import { DraftInput } from "../typing/DraftInput.tsx";
import { GridHeader } from "./GridHeader.tsx";
import { GridRow, ROW_HEIGHT } from "./GridRow.tsx";
import { useClipboard } from "../clipboard/use-clipboard.ts";
import { useGridPointer } from "./use-grid-pointer.ts";
import type { Sheet } from "../use-sheet.ts";
import { useViewport } from "./use-viewport.ts";

const ARROWS = ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight"];

interface GridProps {
  readonly sheet: Sheet;
  readonly problems: ReadonlyMap<string, RowProblems>;
  readonly grid: RefObject<HTMLDivElement | null>;
}

/** An edit belongs to the device and the column that it began on, wherever they are by its end. */
interface Editing {
  readonly name: string | undefined;
  readonly key: string;
  /** Set where the user typed over the cell, rather than opening its text. */
  readonly typed?: string;
}

export function focusActiveCell(grid: HTMLElement | null): void {
  grid?.querySelector<HTMLElement>('[role=gridcell][tabindex="0"]')?.focus({ preventScroll: true });
}

export function Grid({ sheet, problems, grid }: GridProps): ReactNode {
  const { doc, table, series, rows, columns, range, selected, setRange } = sheet;
  const { anchor, head } = range;
  const { top, bottom, left, right } = boundsOf(range);
  const [name, column] = [rows.at(anchor.row), columns[anchor.column]];
  const value =
    name === undefined ? undefined : shownValue(name, recordOf(doc, table, name), column);
  const viewport = useViewport(sheet, grid);
  const [opened, setEditing] = useState<Editing>();
  const editing = opened?.key === column.key && opened.name === name ? opened : undefined;
  if (opened && !editing) setEditing(undefined);
  const focused = useRef(false);
  /** The column where a run of Tabs began, to which Enter returns. */
  const tabStart = useRef<number>(undefined);
  const escaped = useRef(false);
  const onMouseDown = useGridPointer(sheet, viewport, () => {
    tabStart.current = undefined;
    flushSync(() => focusActiveCell(grid.current));
  });

  // The focus moves with the active cell, and comes back when the cell that had it is gone.
  useLayoutEffect(() => {
    const holder = document.activeElement;
    const ours = grid.current?.contains(holder) || (focused.current && holder === document.body);
    if (ours && !editing) focusActiveCell(grid.current);
  });

  useClipboard(sheet, grid, () => focusActiveCell(grid.current));

  const startEditing = (typed?: string): void => {
    viewport.scrollTo(anchor);
    setEditing({ name, key: column.key, typed });
  };

  /** Returns whether the key moved the selection. */
  const move = (event: KeyboardEvent): boolean => {
    const { key, shiftKey: shift } = event;
    const last = { row: rows.length - 1, column: columns.length - 1 };
    const start = tabStart.current ?? anchor.column;
    const page = Math.floor((grid.current?.clientHeight ?? 0) / ROW_HEIGHT) - 2;
    let next = afterKey(range, { key, shift, mod: event.ctrlKey || event.metaKey }, last, page);
    if (key === "Enter") next = rangeAt({ row: anchor.row + (shift ? -1 : 1), column: start });
    if (key === "Tab") {
      const cell = afterTab(anchor, shift, { ...last, row: rows.length });
      next = cell && rangeAt(cell);
    }
    if (!next) return false;
    tabStart.current = key === "Tab" && next.anchor.row === anchor.row ? start : undefined;
    if (next.head.column === 0 && head.column > 0) grid.current?.scrollTo({ left: 0 });
    // Widening the selection keeps rows that were picked one by one.
    const widens = shift && ["ArrowLeft", "ArrowRight", "Home", "End", " "].includes(key);
    const keepsRows = widens && next.head.row === head.row && name !== undefined;
    setRange(next, keepsRows ? [...new Set([name, ...selected])] : undefined);
    return true;
  };

  const latestMove = useRef(move);
  useLayoutEffect(() => {
    latestMove.current = move;
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, altKey, shiftKey } = event;
    if (event.target instanceof HTMLInputElement || key === "Shift") return;
    const leaving = escaped.current && key === "Tab";
    escaped.current = key === "Escape";
    // AltGr, which types characters such as @, shows as Ctrl with Alt.
    const command = event.metaKey || event.ctrlKey !== altKey;
    if (leaving || (altKey && key.startsWith("Arrow") && key !== "ArrowDown")) return;
    // Outside a cell's editor, Ctrl+Enter is the shortcut for Solve.
    if (key === "Enter" && command) return;
    if (key === "Dead" || key === "Process") return flushSync(() => startEditing(""));
    if (key === "F2" || (altKey && key === "ArrowDown")) startEditing();
    else if (key === "Escape") setRange(rangeAt(anchor));
    else if (key === "Backspace" && !column.field) startEditing("");
    else if (key === "Delete" || key === "Backspace") clearRange(sheet, "Clear");
    else if (key === " " && !command && !shiftKey) {
      if (!toggleFlags(sheet)) startEditing();
    } else if (!move(event)) {
      if (command || key === "?" || !/^.$/u.test(key)) return;
      startEditing(key);
    }
    event.preventDefault();
  };

  const editor = editing && (
    <DraftInput
      autoFocus
      className="grid-editor"
      aria-label={`${columnName(column)} of ${name ?? "a new row"}`}
      text={cellText(value)}
      typed={editing.typed}
      choices={
        column.field && !(column.field.series && isList(value) && editing.typed === undefined)
          ? choicesFor(doc, column.field)
          : undefined
      }
      commitKeys={editing.typed === undefined ? [] : ARROWS}
      onPaste={(event) => {
        const text = event.clipboardData.getData("text/plain");
        if (!/[\t\n]/.test(text.trim())) return;
        // A block belongs to the table, not to one cell's text.
        event.preventDefault();

        setEditing(undefined);
        pasteText(sheet, text);
      }}
      onCommit={(text, event) => enterText(sheet, text, Boolean(event?.ctrlKey || event?.metaKey))}
      onDone={(event) => {
        if (!event || event.key === "Escape" || event.ctrlKey || event.metaKey)
          return setEditing(undefined);
        // The edit may have added or renamed a row, so move in the table as it is afterwards.
        flushSync(() => setEditing(undefined));
        if (latestMove.current(event)) event.preventDefault();
      }}
    />
  );

  return (
    <div
      ref={grid}
      role="grid"
      className="grid"
      aria-label={series ? `${series.key} by time` : TABLES[table].title}
      aria-rowcount={rows.length + 2}
      aria-colcount={columns.length}
      aria-multiselectable
      onKeyDown={onKeyDown}
      onMouseDown={onMouseDown}
      onDoubleClick={({ target }) =>
        !editing && (target as Element).closest("[role=gridcell]") && startEditing()
      }
      onFocus={({ target }) => {
        focused.current = true;
        if (selected.size === 0 && name !== undefined && target.matches(":focus-visible"))
          setRange(range);
      }}
      onBlur={({ target }) =>
        queueMicrotask(() => {
          if (target.isConnected && !grid.current?.contains(document.activeElement))
            focused.current = false;
        })
      }
    >
      <div role="rowgroup" className="grid-head" style={{ width: viewport.width }}>
        <GridHeader table={table} tracks={viewport.headerTracks} from={left} to={right} />
      </div>
      <div
        role="rowgroup"
        className="grid-body"
        style={{ width: viewport.width, height: (rows.length + 1) * ROW_HEIGHT }}
      >
        {viewport.rowIndices.map((index) => {
          const row = rows.at(index);
          const isSelected = row !== undefined && selected.has(row);
          const group = sheet.groups?.byRow.get(rows[index]);
          const inRange = isSelected || (index >= top && index <= bottom);
          return (
            <GridRow
              key={index}
              index={index}
              name={row}
              record={row === undefined ? EMPTY : recordOf(doc, table, row)}
              tracks={viewport.tracks}
              problems={row === undefined ? undefined : problems.get(row)}
              colour={group?.colour}
              endsGroup={group !== sheet.groups?.byRow.get(rows[index + 1])}
              selected={isSelected}
              from={inRange ? left : -1}
              to={inRange ? right : -1}
              active={index === anchor.row ? anchor.column : -1}
              editor={index === anchor.row && editor}
            />
          );
        })}
      </div>
    </div>
  );
}
