// The theme and the panels: preferences of this browser, apart from any file.
import { create } from "zustand";
import { readPreference, writePreference } from "../storage/preferences.ts";

export type Theme = "light" | "dark";
export type Panel = "problems" | "changes" | "log";
export type InspectorTab = "form" | "equations" | "json";

interface Layout {
  /** `undefined` follows the system. */
  readonly chosenTheme: Theme | undefined;
  readonly systemTheme: Theme;
  /** The open tab of the bottom panel. */
  readonly panel: Panel | undefined;
  readonly panelHeight: number;
  readonly inspectorOpen: boolean;
  readonly inspectorTab: InspectorTab;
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
  inspectorTab: "form",
  inspectorWidth: innerWidth < 1200 ? 310 : 360,
  ...readPreference("layout"),
}));

/** Changes the layout for this tab and for later visits. */
function remember(change: Partial<Layout>): void {
  useLayout.setState(change);
  writePreference("layout", { ...readPreference("layout"), ...change });
}

const themeOf = (layout: Layout): Theme => layout.chosenTheme ?? layout.systemTheme;

/** A canvas redraws when this changes; the CSS variables have changed by then. */
export function useTheme(): Theme {
  return useLayout(themeOf);
}

export function toggleTheme(): void {
  const next = themeOf(useLayout.getState()) === "dark" ? "light" : "dark";
  remember({ chosenTheme: next === systemTheme() ? undefined : next });
}

export function showPanel(panel: Panel | undefined): void {
  useLayout.setState({ panel });
}

export function showInspector(inspectorOpen: boolean): void {
  useLayout.setState({ inspectorOpen });
}

export function showInspectorTab(inspectorTab: InspectorTab): void {
  showInspector(true);
  remember({ inspectorTab });
}

export function toggleJson(): void {
  const { inspectorOpen, inspectorTab } = useLayout.getState();
  showInspectorTab(inspectorOpen && inspectorTab === "json" ? "form" : "json");
}

/** Whether the inspector is open at this tab. */
export function useInspectorShows(tab: InspectorTab): boolean {
  return useLayout(({ inspectorOpen, inspectorTab }) => inspectorOpen && inspectorTab === tab);
}

export function applyTheme(): void {
  const apply = (layout: Layout): void => {
    document.documentElement.dataset.theme = themeOf(layout);
  };
  apply(useLayout.getState());
  useLayout.subscribe(apply);
  prefersDark.addEventListener("change", () => useLayout.setState({ systemTheme: systemTheme() }));
}
