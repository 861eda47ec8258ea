import { createContext, useContext } from "react";
import { usualHeight, type PictureSize } from "../../../study/charts/picture.ts";

/** Set around a chart that is drawn a second time, out of sight, for a figure of this size. */
export const FigureSize = createContext<PictureSize | undefined>(undefined);

/** A chart's own height, or that of the figure that it is being drawn for. */
export function usePlotHeight(own: number): number {
  const size = useContext(FigureSize);
  return size ? Math.floor(size.height ?? usualHeight(Math.max(own, 220), size.width)) : own;
}
