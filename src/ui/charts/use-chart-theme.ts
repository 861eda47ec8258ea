import { useTheme, type Theme } from "../../state/screen/layout.ts";
import { RAMPS, type ChartTheme } from "../../study/charts/colours.ts";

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
  return {
    ...RAMPS[style.colorScheme === "dark" ? "dark" : "light"],
    background: read("--bg"),
    surface: read("--surface"),
    grid: read("--border"),
    axis: read("--border-strong"),
    text: read("--text"),
    muted: read("--text-muted"),
    accent: read("--accent"),
    accentSoft: read("--accent-soft"),
    error: read("--error"),
    font: read("--font"),
  };
}
