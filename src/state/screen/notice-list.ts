// The toasts on screen. `notify` in notices.ts is the usual way to add one.
import { create } from "zustand";
import type { Tone } from "../../study/wording/run-wording.ts";

export interface Notice {
  readonly tone: Tone;
  readonly message: string;
  readonly action?: { readonly label: string; readonly run: () => void };
  /** Whether the notice has lost its point, as when its file is closed. */
  readonly isStale?: () => boolean;
}

const MAX_SHOWN = 4;
const SHOWN_MS = 6000;

export const useNotices = create<readonly Notice[]>(() => []);

export function dismiss(notice: Notice): void {
  useNotices.setState((all) => all.filter((other) => other !== notice), true);
}

/** Warnings, errors and notices with an action stay until they are dismissed. */
export function showNotice(notice: Notice): Notice {
  const { tone, message, action } = notice;
  useNotices.setState(
    (all) => [...all.filter((other) => other.message !== message), notice].slice(-MAX_SHOWN),
    true,
  );
  if (!action && (tone === "info" || tone === "success"))
    setTimeout(() => dismiss(notice), SHOWN_MS);
  return notice;
}
