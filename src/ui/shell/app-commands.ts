import type { Command } from "../../state/commands.ts";
import { toggleTheme } from "../../state/layout.ts";
import { activeStudy, redo, undo } from "../../state/workspace.ts";
import { pickFiles } from "./opening.ts";

export const APP_COMMANDS: readonly Command[] = [
  { title: "Open files…", group: "File", shortcuts: ["Mod+O"], whileTyping: true, run: pickFiles },
  {
    title: "Undo",
    group: "Edit",
    shortcuts: ["Mod+Z"],
    enabled: () => Boolean(activeStudy()?.undo.length),
    run: undo,
  },
  {
    title: "Redo",
    group: "Edit",
    shortcuts: ["Mod+Shift+Z", "Mod+Y"],
    enabled: () => Boolean(activeStudy()?.redo.length),
    run: redo,
  },
  { title: "Switch between light and dark", group: "View", run: toggleTheme },
];
