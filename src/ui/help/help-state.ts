// Whether Help is open, and the places in it that Back retraces.
import { create } from "zustand";
import { targetOf, type HelpTarget } from "./pages.ts";

/** The list of all pages. */
export const CONTENTS: HelpTarget = { page: "" };

/** The last is on screen. Help is closed while there is none. */
export const useHelpTrail = create<readonly HelpTarget[]>(() => []);

let opener: Element | null = null;

export function showHelp(target: HelpTarget = CONTENTS): void {
  if (useHelpTrail.getState().length === 0) opener = document.activeElement;
  // A copy, so that asking for the same place again goes back to it.
  useHelpTrail.setState((trail) => [...trail, { ...target }], true);
}

export function goBackInHelp(): void {
  useHelpTrail.setState((trail) => trail.slice(0, -1), true);
}

export function closeHelp(): void {
  useHelpTrail.setState([], true);
  if (opener instanceof HTMLElement) opener.focus();
}

/** Follows the `HelpLink` of the field or the column that has the focus, or shows the contents. */
export function showHelpForFocus(): void {
  const focused = document.activeElement;
  const link =
    focused?.closest("[role=grid]")?.querySelector(".grid-header .current .help-link") ??
    focused?.closest(".field, .chart")?.querySelector(".help-link");
  if (link instanceof HTMLElement) link.click();
  else showHelp();
}

/** Opens `?help=guide/results:the-gantt-chart`, and drops it from the address. */
export function showLinkedHelp(): void {
  const url = new URL(location.href);
  const target = targetOf(url.search);
  if (!target) return;
  url.searchParams.delete("help");
  history.replaceState(null, "", url);
  showHelp(target);
}
