import type { ReactNode } from "react";
import { create } from "zustand";

interface ShownDialog {
  readonly id: number;
  readonly content: ReactNode;
  readonly close: () => void;
}

/** The first is on screen; the others wait for it to close. */
export const useDialogs = create<readonly ShownDialog[]>(() => []);

let lastId = 0;

/** Shows a dialog from a command or a handler: `showDialog((close) => <Dialog onClose={close}>)`. */
export function showDialog(render: (close: () => void) => ReactNode): void {
  const id = ++lastId;
  const close = (): void =>
    useDialogs.setState((all) => all.filter((dialog) => dialog.id !== id), true);
  useDialogs.setState((all) => [...all, { id, content: render(close), close }], true);
}
