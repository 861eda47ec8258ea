import { useLayoutEffect, useState } from "react";
import type { Work } from "../../../schedule/analysis/work.ts";

const SLICE_MS = 30;

/**
 * The outcome of the last work to finish. Short work is done before the page is drawn, and long
 * work in slices. The caller memoises `start`.
 */
export function useWork<T>(start: () => Work<T>): T | undefined {
  const [done, setDone] = useState<{ readonly value: T }>();
  useLayoutEffect(() => {
    const work = start();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const slice = (): void => {
      for (const end = performance.now() + SLICE_MS; performance.now() < end;) {
        const step = work.next();
        if (step.done) return setDone({ value: step.value });
      }
      timer = setTimeout(slice);
    };
    slice();
    return () => clearTimeout(timer);
  }, [start]);
  return done?.value;
}
