import { useLayoutEffect, useState } from "react";
import type { Work } from "../../../schedule/analysis/work.ts";
import { attempt } from "../../../state/screen/notices.ts";
import { inTurns } from "../../../state/turn.ts";

const SLICE_MS = 30;

/**
 * The outcome of the last work to finish. Short work is done before the page is drawn, and long
 * work in slices. The caller memoises `start`.
 */
export function useWork<T>(start: () => Work<T>): T | undefined {
  const [done, setDone] = useState<{ readonly value: T }>();
  useLayoutEffect(() => {
    function* slices(): Work<void> {
      const work = start();
      let [began, step] = [performance.now(), work.next()];
      for (; !step.done; step = work.next()) {
        if (performance.now() - began < SLICE_MS) continue;
        yield;
        began = performance.now();
      }
      setDone({ value: step.value });
    }
    let isWanted = true;
    attempt(() => inTurns(slices(), () => isWanted));
    return () => {
      isWanted = false;
    };
  }, [start]);
  return done?.value;
}
