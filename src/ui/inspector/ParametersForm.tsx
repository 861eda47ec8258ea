import type { ReactNode } from "react";

export function ParametersForm(): ReactNode {
  return null;
}
