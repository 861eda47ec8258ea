import { useState } from "react";
import { create } from "zustand";

const useKeyHeld = create(() => false);

addEventListener(
  "keydown",
  ({ repeat, key }) => useKeyHeld.setState(repeat && /^(Arrow|Page)/.test(key), true),
  true,
);
for (const type of ["keyup", "pointerdown"])
  addEventListener(type, () => useKeyHeld.setState(false, true), true);

/** A value that waits while an arrow key is held, so that running down a table redraws only the table. */
export function useSteady<T>(value: T): T {
  const held = useKeyHeld();
  const [steady, setSteady] = useState(value);
  if (!held && steady !== value) setSteady(value);
  return held ? steady : value;
}
