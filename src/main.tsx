import "./ui/theme.css";
import "./ui/widgets/widgets.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { followAddress } from "./state/screen/address.ts";
import { restoreWorkspace } from "./state/storage/autosave.ts";
import { applyTheme } from "./state/screen/layout.ts";
import { attempt, messageOf, notify } from "./state/screen/notices.ts";
import { workOffline } from "./state/offline.ts";
import { followLinks } from "./ui/share/follow-links.ts";
import { App } from "./ui/shell/App.tsx";
import { openFiles, openLinkedFiles } from "./ui/shell/opening.ts";
import { solveLinkedExample } from "./ui/start/examples.ts";

// A fault outside any view must not pass for an action that did nothing.
const tell = (fault: unknown): unknown =>
  fault instanceof Error && notify("error", `Something went wrong: ${messageOf(fault)}`);
addEventListener("error", ({ error }) => tell(error));
addEventListener("unhandledrejection", ({ reason }) => tell(reason));

applyTheme();
const restored = restoreWorkspace().then((dropped) => {
  followAddress();
  return dropped.length > 0 ? openFiles(dropped) : undefined;
});

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}

attempt(() => restored.then(openLinkedFiles));
followLinks(restored);
attempt(() => restored.then(solveLinkedExample));
if (import.meta.env.PROD) workOffline();
