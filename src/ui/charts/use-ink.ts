import { useTheme, type Theme } from "../../state/screen/layout.ts";
import { RAMPS, type Ink } from "../../study/charts/colours.ts";

const inks: Partial<Record<Theme, Ink>> = {};

function inkOf(theme: Theme): Ink {
  return (inks[theme] ??= readTheme());
}

/** The same object until the theme changes. */
export function useInk(): Ink {
  return inkOf(useTheme());
}

function readTheme(): Ink {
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
