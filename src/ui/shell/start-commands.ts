// The commands that need no open file.
import { newInstance } from "../../instance/edits/new-instance.ts";
import type { Command } from "../../state/screen/commands.ts";
import { toggleTheme } from "../../state/screen/layout.ts";
import { openStudy } from "../../state/workspace/workspace.ts";
import { showHelpForFocus } from "../help/help-state.ts";
import { BACK_UP } from "../share/share-commands.tsx";
import { EXAMPLES, openExample } from "../start/examples.ts";
import { pickFiles, pickFolder } from "./opening.ts";
import { showPalette, showShortcuts } from "./show-help.tsx";

export function startNewInstance(): void {
  openStudy([{ name: "untitled.json", doc: newInstance(), notes: [] }]);
}

export const START_COMMANDS: readonly Command[] = [
  {
    title: "Find a device, field, command or help…",
    group: "General",
    shortcuts: ["Mod+K"],
    whileTyping: true,
    run: showPalette,
  },
  { title: "Help", group: "General", shortcuts: ["F1"], whileTyping: true, run: showHelpForFocus },
  { title: "List the keyboard shortcuts", group: "General", shortcuts: ["?"], run: showShortcuts },
  { title: "Switch between light and dark", group: "General", run: toggleTheme },
  { title: "Open files…", group: "File", shortcuts: ["Mod+O"], whileTyping: true, run: pickFiles },
  { title: "Open an RTS-GMLC folder…", group: "File", run: pickFolder },
  BACK_UP,
  { title: "New instance", group: "File", run: startNewInstance },
  ...EXAMPLES.map(({ id, title }) => ({
    title: `Open the example “${title}”`,
    group: "File",
    run: () => openExample(id),
  })),
];
