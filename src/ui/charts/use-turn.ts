import { useEffect, useEffectEvent, useState } from "react";

/** The charts that wait to be drawn, in order. The first of them is being drawn now. */
const waiting: (() => void)[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;

function callNext(): void {
  clearTimeout(timer);
  timer = setTimeout(() => waiting.at(0)?.());
}

/**
 * Hands a chart what it has to draw: after its view and after every chart that asked earlier.
 * Until then it gets what it had, or at first nothing. Several charts would otherwise freeze the
 * page for the time of them all. The caller memoises `wanted`.
 */
export function useInTurn<T>(wanted: T): T | undefined {
  const [given, setGiven] = useState<T>();
  const give = useEffectEvent(() => setGiven(wanted));
  const waits = given !== wanted;
  useEffect(() => {
    if (!waits) return undefined;
    const call = (): void => give();
    if (waiting.push(call) === 1) callNext();
    return () => {
      waiting.splice(waiting.indexOf(call), 1);
      callNext();
    };
  }, [waits, given]);
  return given;
}

/** Says when a chart may first draw. */
export const useTurn = (): boolean => useInTurn(true) ?? false;
