import { useEffect, useRef, type ReactNode } from "react";
import type { Picture, PictureSize } from "../../../study/charts/picture.ts";
import { copySvg } from "./copy-svg.ts";
import { FigureSize } from "./plot-height.ts";

interface HiddenPlotProps {
  readonly size: PictureSize;
  readonly font: string;
  /** Called each time that the drawing changes. It must stay the same function. */
  readonly onPicture: (picture: Picture | undefined) => void;
  readonly children: ReactNode;
}

/** Draws an SVG chart out of sight at a figure's size, and copies it. */
export function HiddenPlot({ size, font, onPicture, children }: HiddenPlotProps): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = holder.current;
    if (!element) return undefined;
    const copy = (): void => onPicture(copySvg(element));
    const observer = new MutationObserver(copy);
    observer.observe(element, { subtree: true, childList: true, attributes: true });
    copy();
    return () => observer.disconnect();
  }, [onPicture]);
  const style = { width: Math.floor(size.width), fontFamily: font };
  return (
    <div ref={holder} className="hidden-plot" style={style} inert>
      <FigureSize value={size}>{children}</FigureSize>
    </div>
  );
}
