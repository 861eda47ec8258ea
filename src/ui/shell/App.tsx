import "@fontsource-variable/inter/wght.css";
import "./shell.css";
import { CSPProvider } from "@base-ui/react/csp-provider";
import { useEffect, type ReactNode } from "react";
import { useAutosave } from "../../state/storage/autosave.ts";
import { useCommands } from "../../state/screen/commands.ts";
import { useFileTask } from "../../state/workers/files-client.ts";
import { useWorkspace } from "../../state/workspace/workspace.ts";
import { Help } from "../help/Help.tsx";
import { useDialogs } from "../widgets/show-dialog.ts";
import { lazyView } from "../widgets/lazy-view.tsx";
import { Slot } from "../widgets/Slot.tsx";
import { FileDrop } from "./FileDrop.tsx";
import { runShortcut } from "./shortcuts.ts";
import { Overview, SolveBar } from "./slots.ts";
import { START_COMMANDS } from "./start-commands.ts";
import { StartPage } from "../start/StartPage.tsx";
import { Toasts } from "./Toasts.tsx";

const Workbench = lazyView(async () => (await import("./Workbench.tsx")).Workbench);

// The frame loads while the worker reads the first file.
useFileTask.subscribe(() => {
  for (const view of [Workbench, Overview, SolveBar]) void view.preload();
});

// A canvas is not redrawn when a typeface arrives, so it is fetched ahead of the first chart.
void Promise.allSettled([document.fonts.load('1em "Inter Variable"')]);

function Dialogs(): ReactNode {
  const dialog = useDialogs((all) => all.at(0));
  return (
    dialog && (
      <Slot key={dialog.id} name="The dialog" onFault={dialog.close}>
        {dialog.content}
      </Slot>
    )
  );
}

export function App(): ReactNode {
  const studyId = useWorkspace((state) => state.activeId);
  const restored = useAutosave((state) => state.restored);
  useCommands(START_COMMANDS);
  useEffect(() => {
    addEventListener("keydown", runShortcut);
    return () => removeEventListener("keydown", runShortcut);
  }, []);
  return (
    <CSPProvider disableStyleElements>
      <div className="app">
        <FileDrop />
        <Slot name="The page" resetKey={studyId}>
          {studyId === undefined ? restored && <StartPage /> : <Workbench />}
        </Slot>
        <Help />
        <Dialogs />
        <Toasts />
      </div>
    </CSPProvider>
  );
}
