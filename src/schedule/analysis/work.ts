/** A computation that pauses now and then, so that a page can stay responsive during it. */
export type Work<T> = Generator<void, T>;

/** Does all of it at once. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
