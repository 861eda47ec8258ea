import { findOnPath } from "../../scripts/browser.mjs";

/** The path of the first of these programs that is installed. With none, the test fails. */
export function program(...names: string[]): string {
  const path = names.map(findOnPath).find(Boolean);
  if (!path) throw new Error(`${names.join(" or ")} is not on the PATH. .ci/run installs it.`);
  return path;
}
