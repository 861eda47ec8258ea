// Tells whether dist/ is still what the last build made from these sources.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const SOURCES = ["src", "public", "scripts", "docs"];
const AT_ROOT = /^(index\.html|LICENSE|README\.md|package.*\.json|tsconfig.*\.json|vite\..*\.ts)$/;

/** A hash of all that the build reads and, if asked, of all that it wrote. */
export function fingerprint(withOutput = true) {
  const folders = withOutput && existsSync("dist") ? [...SOURCES, "dist"] : SOURCES;
  const inFolders = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  const atRoot = readdirSync(".").filter((name) => AT_ROOT.test(name));
  const hash = createHash("sha256");
  for (const path of [...inFolders, ...atRoot].sort()) {
    // An editor's lock file may be a link to nothing.
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) continue;
    hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
}
