import type { ReactNode } from "react";

export function SolverLog(): ReactNode {
  return null;
}
