import "./ui/theme.css";
import "./ui/widgets/widgets.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { applyTheme } from "./state/layout.ts";
import { App } from "./ui/shell/App.tsx";

applyTheme();

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
