// The theme and the panels: preferences of this browser, apart from any file.
import { create } from "zustand";
import { readPreference, writePreference } from "../storage/preferences.ts";

export type Theme = "light" | "dark";
export type Panel = "problems" | "changes" | "log";

interface Layout {
  /** `undefined` follows the system. */
  readonly chosenTheme: Theme | undefined;
  readonly systemTheme: Theme;
  /** The open tab of the bottom panel. */
  readonly panel: Panel | undefined;
  readonly panelHeight: number;
  readonly inspectorOpen: boolean;
  readonly inspectorWidth: number;
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = (): Theme => (prefersDark.matches ? "dark" : "light");

export const useLayout = create<Layout>(() => ({
  chosenTheme: undefined,
  systemTheme: systemTheme(),
  panel: undefined,
  panelHeight: 220,
  inspectorOpen: true,
  inspectorWidth: innerWidth < 1200 ? 310 : 360,
  ...readPreference("layout"),
}));

const themeOf = (layout: Layout): Theme => layout.chosenTheme ?? layout.systemTheme;

/** A canvas redraws when this changes; the CSS variables have changed by then. */
export function useTheme(): Theme {
  return useLayout(themeOf);
}

export function toggleTheme(): void {
  const next = themeOf(useLayout.getState()) === "dark" ? "light" : "dark";
  const chosenTheme = next === systemTheme() ? undefined : next;
  useLayout.setState({ chosenTheme });
  writePreference("layout", { chosenTheme });
}

export function showPanel(panel: Panel | undefined): void {
  useLayout.setState({ panel });
}

export function showInspector(inspectorOpen: boolean): void {
  useLayout.setState({ inspectorOpen });
}

export function applyTheme(): void {
  const apply = (layout: Layout): void => {
    document.documentElement.dataset.theme = themeOf(layout);
  };
  apply(useLayout.getState());
  useLayout.subscribe(apply);
  prefersDark.addEventListener("change", () => useLayout.setState({ systemTheme: systemTheme() }));
}
