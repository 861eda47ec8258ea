import type { ReactNode } from "react";
import { create } from "zustand";
import { notify } from "../../state/screen/notices.ts";
import { isOnScreen, ownFile, type OwnFile } from "../../state/workspace/own-file.ts";
import { useWorkspace } from "../../state/workspace/workspace.ts";

/** What a dialog is about: the file on screen, all the scenarios of its study, or no file. */
type Subject = "file" | "study" | "page";

interface ShownDialog {
  readonly id: number;
  readonly content: ReactNode;
  readonly close: () => void;
  readonly subject: Subject;
  readonly file: OwnFile | undefined;
}

/** The first is on screen; the others wait for it to close. */
export const useDialogs = create<readonly ShownDialog[]>(() => []);

let lastId = 0;

/**
 * Shows a dialog from a command or a handler: `showDialog((close) => <Dialog onClose={close}>)`.
 * It closes when its subject leaves the screen, so it can never act on another file.
 */
export function showDialog(
  render: (close: () => void) => ReactNode,
  subject: Subject = "file",
): void {
  const id = ++lastId;
  const close = (): void =>
    useDialogs.setState((all) => all.filter((dialog) => dialog.id !== id), true);
  const file = subject === "page" ? undefined : ownFile();
  useDialogs.setState(
    (all) => [...all, { id, content: render(close), close, subject, file }],
    true,
  );
}

useWorkspace.subscribe(({ activeId }) => {
  for (const { subject, file, close } of useDialogs.getState()) {
    if (!file || (subject === "study" ? activeId === file.studyId : isOnScreen(file))) continue;
    close();
    notify("info", `The dialog for ${file.name} was closed, since that file left the screen.`);
  }
});
