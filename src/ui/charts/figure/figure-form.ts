// What the user chooses for a figure. The browser keeps it, so that a paper's figures match.
import { isRefusal } from "../../../instance/text/read-number.ts";
import { readPreference, writePreference } from "../../../state/storage/preferences.ts";
import type { PaperSettings } from "../../../study/charts/paper-figure.ts";
import { readSetting, type NumberRule } from "../../solve/NumberInput.tsx";
import type { Typeface } from "./typefaces.ts";

/** The numbers are the texts of their boxes. */
export interface FigureForm {
  readonly width: string;
  readonly height: string;
  readonly fontSize: string;
  readonly typeface: Typeface;
  readonly dpi: number;
}

/** The columns are those of the IEEE Transactions. A slide is read from afar, and needs larger type. */
export const WIDTHS = [
  { value: "88.9", label: "One column", fontSize: "8" },
  { value: "182", label: "Two columns", fontSize: "8" },
  { value: "160", label: "Report page", fontSize: "8" },
  { value: "300", label: "Slide", fontSize: "18" },
];

/** The font size goes with a usual width, unless the user has typed another. */
export function usualWidth(
  form: FigureForm,
  { value, fontSize }: (typeof WIDTHS)[number],
): Partial<FigureForm> {
  const isUsual = WIDTHS.some((usual) => usual.fontSize === form.fontSize);
  return isUsual ? { width: value, fontSize } : { width: value };
}

export const RESOLUTIONS = [300, 600, 1200].map((value) => ({ value, label: `${value} dpi` }));

const between = (unit: string, least: number, most: number): NumberRule => ({
  unit,
  range: {
    test: (value) => value >= least && value <= most,
    cause: `it must be from ${least} to ${most} ${unit}`,
  },
});

export const RULES = {
  width: between("mm", 20, 1200),
  height: { ...between("mm", 20, 1200), blank: { value: 0, text: "as needed" } },
  fontSize: between("pt", 4, 36),
};

const USUAL: FigureForm = { width: "88.9", height: "", fontSize: "8", typeface: "sans", dpi: 600 };

export const recallForm = (): FigureForm => ({ ...USUAL, ...readPreference("figure") });

/** The height suits one chart alone, so the next one starts without it. */
export const rememberForm = (form: FigureForm): void =>
  writePreference("figure", { ...form, height: "" });

/** `undefined` while a box holds something else than a number in its range. */
export function sizesOf(
  form: FigureForm,
): Pick<PaperSettings, "widthMm" | "heightMm" | "fontPoints"> | undefined {
  const [width, height, font] = (["width", "height", "fontSize"] as const).map((key) =>
    readSetting(form[key], RULES[key]),
  );
  if (isRefusal(width) || isRefusal(height) || isRefusal(font)) return undefined;
  return { widthMm: width.value, heightMm: height.value || undefined, fontPoints: font.value };
}
