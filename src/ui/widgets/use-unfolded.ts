import { useEffect, useState } from "react";

/** The second click of a double-click comes within about this time. */
const DOUBLE_CLICK_MS = 400;

let latest: { readonly press: PointerEvent; readonly releasedAt?: number } | undefined;

addEventListener("pointerdown", (press) => (latest = { press }), true);
addEventListener("keydown", () => (latest = undefined), true);
for (const type of ["pointerup", "pointercancel"]) {
  addEventListener(
    type,
    () => (latest &&= { press: latest.press, releasedAt: performance.now() }),
    true,
  );
}

/** How long a click in a table may yet become a drag or a double-click, in milliseconds. */
function timeToWait(disturbs: (press: PointerEvent) => boolean): number {
  if (!latest) return 0;
  const { press, releasedAt = performance.now() } = latest;
  const inTable = press.target instanceof Element && press.target.closest(".sheet-area");
  return inTable && disturbs(press) ? releasedAt + DOUBLE_CLICK_MS - performance.now() : 0;
}

/**
 * Whether a pane beside a table is unfolded. It follows `wanted`, but does not move cells from
 * under a click that may not be over: it waits before it folds, and before it `covers` the pointer.
 */
export function useUnfolded(wanted: boolean, covers: (press: PointerEvent) => boolean): boolean {
  const [unfolded, setUnfolded] = useState(wanted);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const follow = (): void => {
      const wait = timeToWait((press) => !wanted || covers(press));
      if (wait > 0) timer = setTimeout(follow, wait);
      else setUnfolded(wanted);
    };
    follow();
    return () => clearTimeout(timer);
  }, [wanted, covers]);
  return unfolded;
}
