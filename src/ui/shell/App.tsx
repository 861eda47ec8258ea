import "./shell.css";
import { CSPProvider } from "@base-ui/react/csp-provider";
import { lazy, useEffect, type ReactNode } from "react";
import { useCommands } from "../../state/commands.ts";
import { useWorkspace } from "../../state/workspace.ts";
import { useDialogs } from "../widgets/show-dialog.ts";
import { Slot } from "../widgets/Slot.tsx";
import { APP_COMMANDS } from "./app-commands.ts";
import { FileDrop } from "./FileDrop.tsx";
import { runShortcut } from "./shortcuts.ts";
import { Toasts } from "./Toasts.tsx";
import { TopBar } from "./TopBar.tsx";

const Workbench = lazy(async () => ({ default: (await import("./Workbench.tsx")).Workbench }));

function Dialogs(): ReactNode {
  const dialog = useDialogs((all) => all.at(0));
  return (
    dialog && (
      <Slot key={dialog.id} name="The dialog">
        {dialog.content}
      </Slot>
    )
  );
}

export function App(): ReactNode {
  const studyId = useWorkspace((state) => state.activeId);
  useCommands(APP_COMMANDS);
  useEffect(() => {
    addEventListener("keydown", runShortcut);
    return () => removeEventListener("keydown", runShortcut);
  }, []);
  return (
    <CSPProvider disableStyleElements>
      <div className="app">
        <FileDrop />
        <TopBar />
        <Slot key={studyId} name="The page">
          {studyId !== undefined && <Workbench />}
        </Slot>
        <Dialogs />
        <Toasts />
      </div>
    </CSPProvider>
  );
}
