// Passing messages, shown as toasts.
import { create } from "zustand";
import type { Tone } from "../../study/wording/run-wording.ts";

export type { Tone };

export interface Notice {
  readonly tone: Tone;
  readonly message: string;
  readonly action?: { readonly label: string; readonly run: () => void };
}

const MAX_SHOWN = 4;
const SHOWN_MS = 6000;

export const useNotices = create<readonly Notice[]>(() => []);

export function dismiss(notice: Notice): void {
  useNotices.setState((all) => all.filter((other) => other !== notice), true);
}

/** Warnings, errors and notices with an action stay until they are dismissed. */
export function notify(tone: Tone, message: string, action?: Notice["action"]): Notice {
  const notice = { tone, message, action };
  useNotices.setState(
    (all) => [...all.filter((other) => other.message !== message), notice].slice(-MAX_SHOWN),
    true,
  );
  if (!action && (tone === "info" || tone === "success"))
    setTimeout(() => dismiss(notice), SHOWN_MS);
  return notice;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}

/** Runs what the user asked for, and shows the reason if it fails. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch((error: unknown) =>
    notify("error", messageOf(error)),
  );
}
