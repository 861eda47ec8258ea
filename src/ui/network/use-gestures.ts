import { useEffect, useEffectEvent, useRef, type ComponentProps, type RefObject } from "react";
import type { Point } from "./camera.ts";

interface Gestures {
  readonly onPan: (dx: number, dy: number) => void;
  readonly onZoom: (factor: number, about: Point) => void;
  readonly onHover: (point: Point | undefined) => void;
  readonly onTap: (point: Point) => void;
  /** Returns whether a drag from this point takes hold of something, in place of panning. */
  readonly onGrab: (point: Point) => boolean;
  readonly onDrag: (point: Point) => void;
  readonly onRelease: (isDropped: boolean) => void;
}

/** Pixels that a pointer may slip during a click. */
const SLIP = 4;

function pointIn(element: Element, event: { clientX: number; clientY: number }): Point {
  const { left, top } = element.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Drag, wheel, pinch and click, with a mouse or with fingers. Returns the element's handlers. */
export function useGestures(
  ref: RefObject<HTMLElement | null>,
  { onPan, onZoom, onHover, onTap, onGrab, onDrag, onRelease }: Gestures,
): ComponentProps<"div"> {
  const held = useRef(new Map<number, Point>());
  const dragged = useRef(false);
  const grabbed = useRef(false);
  const release = (isDropped: boolean): void => {
    if (grabbed.current) onRelease(isDropped);
    grabbed.current = false;
  };

  const zoomBy = useEffectEvent(onZoom);
  useEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    // React's own wheel listener is passive, so it could not keep Ctrl+wheel from zooming the page.
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 4 : 1);
      zoomBy(Math.exp(-Math.max(-240, Math.min(240, pixels)) / 400), pointIn(element, event));
    };
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  }, [ref]);

  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      held.current.set(event.pointerId, pointIn(event.currentTarget, event));
      dragged.current = held.current.size > 1;
      release(false);
    },
    onPointerMove(event) {
      const point = pointIn(event.currentTarget, event);
      const last = held.current.get(event.pointerId);
      if (!last) return onHover(point);
      if (!dragged.current && distance(point, last) <= SLIP) return undefined;
      if (!dragged.current) grabbed.current = onGrab(last);
      dragged.current = true;
      held.current.set(event.pointerId, point);
      const other = [...held.current.values()].find((finger) => finger !== point);
      if (other) onZoom(distance(point, other) / (distance(last, other) || 1), other);
      else if (grabbed.current) onDrag(point);
      else onPan(point.x - last.x, point.y - last.y);
      return onHover(undefined);
    },
    onPointerUp(event) {
      const wasHeld = held.current.delete(event.pointerId);
      if (wasHeld && !dragged.current) onTap(pointIn(event.currentTarget, event));
      release(true);
    },
    onPointerCancel(event) {
      held.current.delete(event.pointerId);
      release(false);
    },
    onPointerLeave: () => onHover(undefined),
  };
}
