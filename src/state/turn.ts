/** Ends the current task, so that the page can draw and take input before the work goes on. */
export const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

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
