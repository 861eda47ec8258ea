// The moment when the page is about to close or reload, after which it may get no further turn.

const waiting = new Set<() => void>();
let leaving = false;

/** True for the rest of the turn in which the browser announces that the page will close. */
export const isLeaving = (): boolean => leaving;

/** Waits for `work`, or only until the page is about to close. */
export function unlessLeaving(work: Promise<unknown>): Promise<void> {
  return new Promise((resolve, reject) => {
    const end = (): void => resolve();
    if (leaving) end();
    waiting.add(end);
    void work.then(end, reject).finally(() => waiting.delete(end));
  });
}

/** `lastSave` sends what it can, and returns whether the browser should ask before it closes. */
export function onLeaving(lastSave: () => boolean): void {
  addEventListener("beforeunload", (event) => {
    leaving = true;
    // The user may choose to stay.
    setTimeout(() => (leaving = false));
    for (const end of waiting) end();
    if (lastSave()) event.preventDefault();
  });
}
