// Small settings in web storage. A browser may refuse it, and then they last until a reload.

/** `localStorage` is shared by all tabs; `sessionStorage` is this tab's own. */
type Scope = "localStorage" | "sessionStorage";

const keyOf = (name: string): string => `uc-studio.1.${name}`;

export function readPreference<T extends object>(
  name: string,
  scope: Scope = "localStorage",
): Partial<T> {
  try {
    return { ...(JSON.parse(window[scope].getItem(keyOf(name)) ?? "{}") as Partial<T>) };
  } catch {
    return {};
  }
}

export function writePreference(name: string, value: object, scope: Scope = "localStorage"): void {
  try {
    window[scope].setItem(keyOf(name), JSON.stringify(value));
  } catch {
    // Autosave is what tells the user that storage is refused.
  }
}
