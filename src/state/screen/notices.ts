// Passing messages, shown as toasts.
import type { Tone } from "../../study/wording/run-wording.ts";
import { isOpen, ownFile, returnTo } from "../workspace/own-file.ts";
import { useWorkspace } from "../workspace/workspace.ts";
import { dismiss, showNotice, useNotices, type Notice } from "./notice-list.ts";

export { dismiss, useNotices, type Notice, type Tone };

/**
 * An action belongs to the file that is on screen now: it goes back to that file before it runs,
 * and its notice goes when the file is closed. For one that is about no file, use `showNotice`.
 */
export function notify(tone: Tone, message: string, action?: Notice["action"]): Notice {
  const file = ownFile();
  if (!action || !file) return showNotice({ tone, message, action });
  const run = (): void => {
    returnTo(file);
    return action.run();
  };
  return showNotice({ tone, message, action: { ...action, run }, isStale: () => !isOpen(file) });
}

useWorkspace.subscribe(() => {
  for (const notice of useNotices.getState()) if (notice.isStale?.()) dismiss(notice);
});

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}

/** Runs what the user asked for, and shows the reason if it fails. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch((error: unknown) =>
    notify("error", messageOf(error)),
  );
}
