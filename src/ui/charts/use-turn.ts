import { useEffect, useState } from "react";

/** The first is being drawn. */
const waiting: (() => void)[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;

function callNext(): void {
  clearTimeout(timer);
  timer = setTimeout(() => waiting.at(0)?.());
}

/**
 * False until the view around it is drawn, and so is each that asked earlier. A view of several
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
