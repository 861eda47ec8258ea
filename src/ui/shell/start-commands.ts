// The commands that need no open file.
import { newInstance } from "../../instance/edits/new-instance.ts";
import type { Command } from "../../state/screen/commands.ts";
import { toggleTheme } from "../../state/screen/layout.ts";
import { openStudy } from "../../state/workspace/workspace.ts";
import { openAddresses, pickFiles, pickFolder } from "./opening.ts";
import { showPalette, showShortcuts } from "./show-help.tsx";

export const EXAMPLES = [
  {
    file: "three-buses.json",
    title: "Three buses",
    facts: "3 buses · 3 units · 6 hours",
    lesson: "Small enough to check by hand. One line fills up at the peak, and the prices part.",
  },
  {
    file: "congested-day.json",
    title: "A congested day",
    facts: "12 buses · 11 units · 24 hours",
    lesson:
      "Cheap plants far from the city, and a grid between them that must survive the loss of any line.",
  },
  {
    file: "wind-solar-storage.json",
    title: "Wind, solar and storage",
    facts: "6 buses · 10 units · 48 hours",
    lesson:
      "A windy day, then a calm one. Batteries and pumped hydro carry the midday sun into the evening.",
  },
  {
    file: "battery-or-line.json",
    title: "A battery or a line?",
    facts: "4 buses · 4 units · 24 hours",
    lesson:
      "Wind is stranded on the ridge while the city burns oil at dusk. Solve to see what is worth building, then change its cost.",
  },
  {
    file: "four-weeks.json",
    title: "Four winter weeks",
    facts: "5 buses · 9 units · 672 hours",
    lesson:
      "Two storms, and a cold, calm spell between them. Simulate it day by day, then find the hours that set the bill.",
  },
] as const;

export const openExample = (file: string): Promise<void> => openAddresses([`examples/${file}`]);

export function startNewInstance(): void {
  openStudy([{ name: "untitled.json", doc: newInstance(), notes: [] }]);
}

export const START_COMMANDS: readonly Command[] = [
  {
    title: "Find a device, field or command…",
    group: "General",
    shortcuts: ["Mod+K"],
    whileTyping: true,
    run: showPalette,
  },
  { title: "List the keyboard shortcuts", group: "General", shortcuts: ["?"], run: showShortcuts },
  { title: "Switch between light and dark", group: "General", run: toggleTheme },
  { title: "Open files…", group: "File", shortcuts: ["Mod+O"], whileTyping: true, run: pickFiles },
  { title: "Open an RTS-GMLC folder…", group: "File", run: pickFolder },
  { title: "New instance", group: "File", run: startNewInstance },
  ...EXAMPLES.map(({ file, title }) => ({
    title: `Open the example “${title}”`,
    group: "File",
    run: () => openExample(file),
  })),
];
