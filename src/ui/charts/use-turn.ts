import { useEffect, useState } from "react";

/** The charts that wait to be drawn, in order. The first of them is being drawn now. */
const waiting: (() => void)[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;

function callNext(): void {
  clearTimeout(timer);
  timer = setTimeout(() => waiting.at(0)?.());
}

/**
 * Says when a chart may draw: after its view and after every chart that asked earlier. Several
 * charts would otherwise freeze the page for the time of them all.
 */
export function useTurn(): boolean {
  const [isDue, setDue] = useState(false);
  useEffect(() => {
    if (isDue) return undefined;
    const call = (): void => setDue(true);
    if (waiting.push(call) === 1) callNext();
    return () => {
      waiting.splice(waiting.indexOf(call), 1);
      callNext();
    };
  }, [isDue]);
  return isDue;
}
