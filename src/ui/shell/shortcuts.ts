import { flushSync } from "react-dom";
import { canRun, useCommandTable } from "../../state/screen/commands.ts";
import { attempt } from "../../state/screen/notices.ts";

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** "Ctrl+Z", or "⌘Z" on a Mac, for "Mod+Z". */
export function describeShortcut(shortcut: string): string {
  if (!IS_MAC) return shortcut.replace("Mod", "Ctrl");
  return shortcut.replace("Mod+", "⌘").replace("Shift+", "⇧").replace("Alt+", "⌥");
}

function matches(shortcut: string, event: KeyboardEvent): boolean {
  const parts = shortcut.split(/\+(?=.)/);
  const key = parts[parts.length - 1];
  // A layout decides whether "?" needs Shift, and may put another alphabet on the letter keys.
  const isSymbol = /^[^a-z]$/i.test(key);
  const pressed = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace("Key", "");
  return (
    pressed.toLowerCase() === key.toLowerCase() &&
    parts.includes("Mod") === (event.ctrlKey || event.metaKey) &&
    parts.includes("Alt") === event.altKey &&
    (isSymbol || parts.includes("Shift") === event.shiftKey)
  );
}

const TYPING =
  "[contenteditable], textarea, input:not([type=checkbox], [type=radio], [type=range], [type=file])";

/** A view keeps a key for itself by calling `preventDefault`. */
export function runShortcut(event: KeyboardEvent): void {
  // The JSON editor is in a shadow root, whose host would otherwise be the target.
  const [target] = event.composedPath();
  if (event.defaultPrevented || event.isComposing || !(target instanceof Element)) return;
  if (document.querySelector(".backdrop")) return;
  const typing = target.matches(TYPING);
  const command = useCommandTable
    .getState()
    .findLast(
      (candidate) =>
        candidate.shortcuts?.some((shortcut) => matches(shortcut, event)) &&
        (!typing || candidate.whileTyping) &&
        canRun(candidate),
    );
  if (!command?.run) return;
  event.preventDefault();
  // Leaving a field takes its text, which an export must not miss.
  if (typing && target instanceof HTMLElement) {
    flushSync(() => target.blur());
    if (document.activeElement === document.body) target.focus();
  }
  attempt(command.run);
}
