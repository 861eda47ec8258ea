// A file names fonts that every machine has, or has a stand-in for with the same widths.
import type { FrameStyle } from "../../../study/charts/frame.ts";

export const TYPEFACES = {
  sans: { label: "Helvetica or Arial", font: 'Helvetica, Arial, "Liberation Sans", sans-serif' },
  serif: { label: "Times", font: '"Times New Roman", Times, "Liberation Serif", serif' },
};

export type Typeface = keyof typeof TYPEFACES;

/** Another program may set the same text a little wider. */
const SLACK = 1.04;

export function typeOf(typeface: Typeface): Pick<FrameStyle, "font" | "measure"> {
  const { font } = TYPEFACES[typeface];
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  if (!context) throw new Error("This browser cannot measure text");
  return {
    font,
    measure(text, size, bold) {
      context.font = `${bold ? 600 : 400} ${size}px ${font}`;
      return context.measureText(text).width * SLACK;
    },
  };
}
