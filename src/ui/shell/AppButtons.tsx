import type { ReactNode } from "react";
import { toggleTheme, useTheme } from "../../state/screen/layout.ts";
import { Button, IconButton } from "../widgets/Button.tsx";
import { describeShortcut } from "./shortcuts.ts";
import { showPalette, showShortcuts } from "./show-help.tsx";

/** Search, help and the theme. */
export function AppButtons(): ReactNode {
  const dark = useTheme() === "dark";
  return (
    <div className="app-buttons">
      <Button variant="quiet" icon="search" onClick={showPalette}>
        Find <kbd aria-hidden>{describeShortcut("Mod+K")}</kbd>
      </Button>
      <span className="spacer" />
      <IconButton icon="help" label="Keyboard shortcuts" onClick={showShortcuts} />
      <IconButton
        icon={dark ? "sun" : "moon"}
        label={dark ? "Light theme" : "Dark theme"}
        onClick={toggleTheme}
      />
    </div>
  );
}
