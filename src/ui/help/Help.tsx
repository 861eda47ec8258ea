import { useEffect, type ReactNode } from "react";
import { lazyView } from "../widgets/lazy-view.tsx";
import { Slot } from "../widgets/Slot.tsx";
import { closeHelp, showLinkedHelp, useHelpTrail } from "./help-state.ts";

const HelpPanel = lazyView(async () => (await import("./HelpPanel.tsx")).HelpPanel);

/** The manual loads when it is first opened. */
export function Help(): ReactNode {
  const isOpen = useHelpTrail((trail) => trail.length > 0);
  useEffect(showLinkedHelp, []);
  return (
    isOpen && (
      <Slot name="Help" onFault={closeHelp}>
        <HelpPanel />
      </Slot>
    )
  );
}
