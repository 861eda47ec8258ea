import type { ReactNode } from "react";

export function SolveBar(): ReactNode {
  return null;
}
