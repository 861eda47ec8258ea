// Builds dist/: the site in app/, the command line and Node's library in cli/, the library for
// bundlers in browser/, and its types. It is silent unless it fails, as `npm pack` runs it too.
// It does nothing if neither the sources nor dist/ have changed since the last build.
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fingerprint } from "./fingerprint.mjs";
import { notices } from "./notices.mjs";
import { installPackages, ROOT, run } from "./setup.mjs";

const LAST_BUILD = ".cache/last-build";

/** Only the declarations that the library's own lead to. */
function buildTypes() {
  for (const folder of [".cache/types", "dist/types"])
    rmSync(folder, { recursive: true, force: true });
  run("node node_modules/typescript/bin/tsc -p tsconfig.library.json");
  const files = new Set([join("library", "browser.d.ts")]);
  for (const file of files) {
    const from = join(".cache/types", file);
    cpSync(from, join("dist/types", file));
    for (const [, path] of readFileSync(from, "utf8").matchAll(/"(\.[^"]+)\.ts"/g)) {
      files.add(join(dirname(file), `${path}.d.ts`));
    }
  }
}

async function buildAll() {
  // A test runner's or a shell's setting would otherwise put React's development code in the site.
  process.env.NODE_ENV = "production";
  const { build } = await import("vite");
  for (const part of ["vite", "vite.cli", "vite.thread", "vite.browser"]) {
    await build({ configFile: `${part}.config.ts`, logLevel: "error" });
  }
  chmodSync("dist/cli/main.js", 0o755);
  buildTypes();
  cpSync("docs/instance.schema.json", "dist/app/instance.schema.json");
  writeFileSync("dist/app/NOTICES.txt", notices());
}

process.chdir(ROOT);
installPackages();
if (!existsSync(LAST_BUILD) || readFileSync(LAST_BUILD, "utf8") !== fingerprint()) {
  const sources = fingerprint(false);
  await buildAll();
  // A source that was saved during the build may not be in it.
  writeFileSync(LAST_BUILD, fingerprint(false) === sources ? fingerprint() : "");
}
