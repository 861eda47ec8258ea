import { createContext, use } from "react";
import { useTheme, type Theme } from "../../state/screen/layout.ts";
import { inkAt, type Ink } from "./colours.ts";

/** Set where charts are drawn for a file, in other colours than the page's. */
export const InkOverride = createContext<Ink | undefined>(undefined);

const inks: Partial<Record<Theme, Ink>> = {};

function inkOf(theme: Theme): Ink {
  return (inks[theme] ??= inkAt());
}

/** The same object until the theme changes. */
export function useInk(): Ink {
  const theme = useTheme();
  return use(InkOverride) ?? inkOf(theme);
}
