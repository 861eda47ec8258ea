import { useEffect, useEffectEvent, type RefObject } from "react";
import { notify } from "../../../state/screen/notices.ts";
import { clearRange } from "../typing/cell-actions.ts";
import { copyText, pasteText } from "./clipboard-actions.tsx";
import type { Sheet } from "../use-sheet.ts";

/** Cut, copy and paste for a table. A paste reaches it from anywhere but a text field or a dialog. */
export function useClipboard(
  sheet: Sheet,
  grid: RefObject<HTMLElement | null>,
  takeFocus: () => void,
): void {
  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    const holder = document.activeElement;
    if (event.defaultPrevented || holder?.closest("input, textarea, [data-typing], [role=dialog]"))
      return;
    const focused = grid.current?.contains(holder);
    if (event.type === "paste") {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      event.preventDefault();
      if (!focused && sheet.selected.size === 0 && sheet.rows.length > 0) {
        notify("info", "Click the cell to paste at, then paste again.");
        return;
      }
      takeFocus();
      pasteText(sheet, text);
    } else if (focused) {
      event.preventDefault();
      event.clipboardData?.setData("text/plain", copyText(sheet));
      if (event.type === "cut") clearRange(sheet, "Cut");
    }
  });
  useEffect(() => {
    const stop = new AbortController();
    for (const type of ["copy", "cut", "paste"] as const) {
      document.addEventListener(type, (event) => onClipboard(event), stop);
    }
    return () => stop.abort();
  }, []);
}
