import { useTheme, type Theme } from "../../state/screen/layout.ts";
import { RAMPS, type ChartTheme } from "../../study/charts/colours.ts";

/** The CSS variable behind each of the plain colours. */
export const COLOUR_VARIABLES = {
  background: "--bg",
  surface: "--surface",
  grid: "--border",
  axis: "--border-strong",
  text: "--text",
  muted: "--text-muted",
  accent: "--accent",
  accentSoft: "--accent-soft",
  error: "--error",
};

const themes: Partial<Record<Theme, ChartTheme>> = {};

function chartThemeOf(theme: Theme): ChartTheme {
  return (themes[theme] ??= readTheme());
}

/** The same object until the theme changes. */
export function useChartTheme(): ChartTheme {
  return chartThemeOf(useTheme());
}

function readTheme(): ChartTheme {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string): string => style.getPropertyValue(name).trim();
  const colours = Object.entries(COLOUR_VARIABLES).map(([key, name]) => [key, read(name)]);
  return {
    ...RAMPS[style.colorScheme === "dark" ? "dark" : "light"],
    ...(Object.fromEntries(colours) as Record<keyof typeof COLOUR_VARIABLES, string>),
    font: read("--font"),
  };
}
