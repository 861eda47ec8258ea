import "./splitter.css";
import { useRef, type ReactNode } from "react";

interface SplitterProps {
  readonly label: string;
  /** The panel is to the right of a vertical splitter, and below a horizontal one. */
  readonly orientation: "vertical" | "horizontal";
  readonly size: number;
  readonly min: number;
  readonly max: number;
  readonly onResize: (size: number) => void;
}

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: 20,
  ArrowUp: 20,
  ArrowRight: -20,
  ArrowDown: -20,
};

export function Splitter({
  label,
  orientation,
  size,
  min,
  max,
  onResize,
}: SplitterProps): ReactNode {
  const farEdge = useRef(0);
  const axis = orientation === "vertical" ? "clientX" : "clientY";
  const resize = (next: number): void => onResize(Math.round(Math.min(max, Math.max(min, next))));
  return (
    <div
      className={`splitter ${orientation}`}
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={orientation}
      aria-valuenow={size}
      aria-valuemin={min}
      aria-valuemax={max}
      onKeyDown={({ key }) => resize(size + (KEY_STEPS[key] ?? 0))}
      onPointerDown={(event) => {
        event.preventDefault();
        farEdge.current = event[axis] + size;
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId))
          resize(farEdge.current - event[axis]);
      }}
    />
  );
}
