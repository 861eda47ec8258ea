import { showDialog } from "../widgets/show-dialog.ts";
import { Palette } from "./Palette.tsx";
import { ShortcutsDialog } from "./ShortcutsDialog.tsx";

// Neither loads lazily: the keys typed right after Ctrl+K must reach the search field.

export function showPalette(): void {
  showDialog((close) => <Palette onClose={close} />, "page");
}

export function showShortcuts(): void {
  showDialog((close) => <ShortcutsDialog onClose={close} />, "page");
}
