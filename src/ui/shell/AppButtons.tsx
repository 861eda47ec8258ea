import type { ReactNode } from "react";
import { toggleTheme, useTheme } from "../../state/screen/layout.ts";
import { showHelp } from "../help/help-state.ts";
import { Button, IconButton } from "../widgets/Button.tsx";
import { describeShortcut } from "./shortcuts.ts";
import { showPalette } from "./show-help.tsx";

/** Search, help and the theme. */
export function AppButtons(): ReactNode {
  const dark = useTheme() === "dark";
  return (
    <div className="app-buttons">
      <Button variant="quiet" icon="search" onClick={showPalette}>
        Find <kbd aria-hidden>{describeShortcut("Mod+K")}</kbd>
      </Button>
      <span className="spacer" />
      <IconButton icon="help" label="Help" onClick={() => showHelp()} />
      <IconButton
        icon={dark ? "sun" : "moon"}
        label={dark ? "Light theme" : "Dark theme"}
        onClick={toggleTheme}
      />
    </div>
  );
}
