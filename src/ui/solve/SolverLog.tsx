import { useLayoutEffect, useRef, type ReactNode } from "react";
import { useSolving } from "../../state/runs/solving.ts";
import { EmptyState } from "../widgets/EmptyState.tsx";
import "./solve.css";

/** Pixels from the end within which the reader is taken to be following the log. */
const FOLLOW_MARGIN = 24;

export function SolverLog(): ReactNode {
  const log = useSolving((state) => state.log);
  const box = useRef<HTMLPreElement>(null);
  const following = useRef(true);
  useLayoutEffect(() => {
    if (following.current) box.current?.scrollTo({ top: box.current.scrollHeight });
  }, [log]);
  if (log.length === 0) {
    return (
      <EmptyState title="Nothing logged yet">
        Press Solve, and the search is logged here.
      </EmptyState>
    );
  }
  return (
    <pre
      ref={box}
      className="solver-log"
      role="log"
      aria-live="off"
      aria-label="Solver log"
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        following.current = scrollHeight - scrollTop - clientHeight < FOLLOW_MARGIN;
      }}
    >
      {log.join("\n")}
    </pre>
  );
}
