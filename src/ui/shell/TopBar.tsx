import type { ReactNode } from "react";
import { writeJson } from "../../instance/write.ts";
import { toggleTheme, useTheme } from "../../state/layout.ts";
import { activeFile, redo, undo, useWorkspace, activeStudy } from "../../state/workspace.ts";
import { Button, IconButton } from "../widgets/Button.tsx";
import { baseName, download } from "../widgets/download.ts";
import { Menu, MenuItem } from "../widgets/Menu.tsx";
import { Slot } from "../widgets/Slot.tsx";
import { pickFiles } from "./opening.ts";
import { describeShortcut } from "./shortcuts.ts";
import { SolveBar } from "./slots.ts";

function History(): ReactNode {
  const last = useWorkspace((state) => activeStudy(state)?.undo.at(-1)?.label);
  const next = useWorkspace((state) => activeStudy(state)?.redo.at(-1)?.label);
  return (
    <>
      <IconButton
        icon="undo"
        label="Undo"
        hint={`Undo: ${last} (${describeShortcut("Mod+Z")})`}
        disabled={last === undefined}
        onClick={undo}
      />
      <IconButton
        icon="redo"
        label="Redo"
        hint={`Redo: ${next} (${describeShortcut("Mod+Shift+Z")})`}
        disabled={next === undefined}
        onClick={redo}
      />
    </>
  );
}

export function TopBar(): ReactNode {
  const file = useWorkspace(activeFile);
  const dark = useTheme() === "dark";
  return (
    <header className="top-bar">
      <strong className="truncate">{file?.name ?? "UC Studio"}</strong>
      <Button variant="quiet" icon="open" onClick={pickFiles}>
        Open
      </Button>
      {file && (
        <>
          <Menu
            trigger={
              <Button variant="quiet" icon="download">
                Export
              </Button>
            }
          >
            <MenuItem
              hint=".json"
              onClick={() => download(`${baseName(file.name)}.json`, writeJson(file.doc))}
            >
              Instance
            </MenuItem>
          </Menu>
          <History />
        </>
      )}
      <IconButton
        icon={dark ? "sun" : "moon"}
        label={dark ? "Light theme" : "Dark theme"}
        onClick={toggleTheme}
      />
      <div className="solve-slot">
        {file && (
          <Slot name="The solver's controls">
            <SolveBar />
          </Slot>
        )}
      </div>
    </header>
  );
}
