import { useLayoutEffect, useRef, type ReactNode } from "react";

/** Floats under the input before it, in the top layer, so that no scrolling panel clips it. */
export function Flyout({ children }: { readonly children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [flyout, input] = [ref.current, ref.current?.previousElementSibling];
    if (!flyout || !input) return undefined;
    const place = (): void => {
      const { left, top, bottom, width } = input.getBoundingClientRect();
      flyout.style.minWidth = `${width}px`;
      const fits = bottom + flyout.offsetHeight < innerHeight;
      flyout.style.top = `${fits ? bottom + 2 : top - flyout.offsetHeight - 2}px`;
      flyout.style.left = `${Math.min(left, innerWidth - flyout.offsetWidth - 4)}px`;
    };
    flyout.showPopover();
    place();
    addEventListener("scroll", place, true);
    return () => removeEventListener("scroll", place, true);
  });
  return (
    <div
      ref={ref}
      popover="manual"
      className="popup flyout"
      onMouseDown={(event) => {
        event.preventDefault();
        event.stopPropagation();
      }}
    >
      {children}
    </div>
  );
}
