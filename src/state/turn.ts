/** Ends the current task, so that the page can draw and take input before the work goes on. */
export const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** The page may be busy for this long before anyone notices. */
const TURN_MS = 30;

/**
 * Makes a pause for a loop of many short steps. It ends the task only once that has run for a
 * while, and never in a hidden tab, whose timers wait for a second.
 */
export function pauser(): () => Promise<void> {
  let began = performance.now();
  return async () => {
    if (performance.now() - began < TURN_MS || globalThis.document?.hidden) return;
    await nextTurn();
    began = performance.now();
  };
}

/**
 * Does work that yields wherever the page should have a turn, for as long as it is wanted. Work
 * that never yields is done before this returns. Resolves to whether it was finished.
 */
export async function inTurns(work: Iterator<void>, isWanted: () => boolean): Promise<boolean> {
  while (!work.next().done) {
    await nextTurn();
    if (!isWanted()) return false;
  }
  return true;
}
