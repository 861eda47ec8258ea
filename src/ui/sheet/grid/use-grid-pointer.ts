import { useEffect, useEffectEvent, useState, type MouseEvent } from "react";
import { boundsOf, clampCell, rangeAt } from "../../../instance/edits/range.ts";
import type { Sheet } from "../use-sheet.ts";
import type { Viewport } from "./use-viewport.ts";

/** How often a drag that rests beyond the table's edge scrolls on. */
const SCROLL_MS = 50;

/** Selects with the mouse: click, drag, Shift+click, and Ctrl+click for rows that lie apart. */
export function useGridPointer(
  sheet: Sheet,
  { cellAt }: Viewport,
  takeFocus: () => void,
): (event: MouseEvent) => void {
  const { rows, columns, range, selected, setRange } = sheet;
  const last = { row: rows.length - 1, column: columns.length - 1 };
  const [dragging, setDragging] = useState(false);

  const extend = useEffectEvent((x: number, y: number) => {
    const head = clampCell(cellAt(x, y, range.anchor.column > 0), {
      ...last,
      row: Math.max(last.row, range.anchor.row),
    });
    if (head.row !== range.head.row || head.column !== range.head.column)
      setRange({ anchor: range.anchor, head });
  });
  useEffect(() => {
    if (!dragging) return undefined;
    const stop = new AbortController();
    let pointer: { x: number; y: number } | undefined;
    const timer = setInterval(() => pointer && extend(pointer.x, pointer.y), SCROLL_MS);
    const move = ({ clientX: x, clientY: y, buttons }: globalThis.MouseEvent): void => {
      pointer = { x, y };
      if (buttons === 0) setDragging(false);
      else extend(x, y);
    };
    addEventListener("mousemove", move, stop);
    addEventListener("mouseup", () => setDragging(false), stop);
    return () => {
      stop.abort();
      clearInterval(timer);
    };
  }, [dragging]);

  return (event) => {
    const target = event.target as Element;
    if (!target.closest(".grid-cell") || target.closest("input")) return;
    event.preventDefault();
    // First, so that an edit under way elsewhere is committed to the row it was made on.
    takeFocus();
    const cell = cellAt(event.clientX, event.clientY);
    const mod = event.ctrlKey || event.metaKey;
    const name = rows.at(cell.row);
    const { top, bottom, left, right } = boundsOf(range);
    if (target.closest("[role=columnheader]")) {
      const column = event.shiftKey ? range.anchor.column : cell.column;
      if (mod || event.shiftKey || event.button === 2)
        setRange({
          anchor: { row: 0, column },
          head: { row: last.row, column: cell.column },
          whole: true,
        });
    } else if (event.button !== 0) {
      const inside =
        cell.row >= top && cell.row <= bottom && cell.column >= left && cell.column <= right;
      if (!inside && !(name !== undefined && selected.size > 1 && selected.has(name)))
        setRange(rangeAt(cell));
    } else if (mod && name !== undefined) {
      const others = [...selected].filter((other) => other !== name);
      const names = selected.has(name) ? others : [name, ...others];
      const row = rows.indexOf(names[0]);
      // A click within the selected columns keeps them all.
      const next =
        cell.column >= left && cell.column <= right
          ? { anchor: { ...range.anchor, row }, head: { ...range.head, row } }
          : rangeAt({ ...cell, row });
      if (names.length > 0) setRange(next, names);
    } else {
      setRange(event.shiftKey ? { anchor: range.anchor, head: cell } : rangeAt(cell));
      setDragging(true);
    }
  };
}
