// The command table, which the palette, the list of shortcuts and the keyboard all read.
import { useEffect } from "react";
import { create } from "zustand";

export interface Command {
  /** Unique, and an imperative: "Add a row". */
  readonly title: string;
  /** The heading that it is listed under: "File", "Edit", "Table", "Solve". */
  readonly group: string;
  /** Such as "Mod+Shift+Z" or "?". `Mod` is ⌘ on a Mac and Ctrl elsewhere. */
  readonly shortcuts?: readonly string[];
  /** Lets the shortcut act while the user types in a field. */
  readonly whileTyping?: true;
  /** Asked each time that the command is listed or its shortcut pressed. */
  readonly enabled?: () => boolean;
  /** Left out for keys that a view handles itself, which are then only listed. */
  readonly run?: () => unknown;
}

export const useCommandTable = create<readonly Command[]>(() => []);

/** Returns a function that takes them out again. */
export function addCommands(commands: readonly Command[]): () => void {
  useCommandTable.setState((all) => [...all, ...commands], true);
  return () =>
    useCommandTable.setState((all) => all.filter((command) => !commands.includes(command)), true);
}

/** Offers commands while a component is mounted. Pass a constant or a memoised list. */
export function useCommands(commands: readonly Command[]): void {
  useEffect(() => addCommands(commands), [commands]);
}

export function canRun(command: Command): boolean {
  return command.run !== undefined && (command.enabled?.() ?? true);
}
