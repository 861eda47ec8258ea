import { notify } from "../../state/screen/notices.ts";

const PATIENCE_MS = 2000;

/** Says what is going on, if it goes on for long enough to make the user wonder. */
export function announceIfSlow<T>(message: string, work: Promise<T>): Promise<T> {
  const timer = setTimeout(() => notify("info", message), PATIENCE_MS);
  return work.finally(() => clearTimeout(timer));
}
