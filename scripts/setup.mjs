// Installs what a fresh clone lacks. Only Node itself may be imported here.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { findBrowser, findOnPath } from "./browser.mjs";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} command */
function succeeds(command) {
  return spawnSync(command, { cwd: ROOT, shell: true, stdio: "inherit" }).status === 0;
}

/** Ends this process if the command fails. @param {string} command */
export function run(command) {
  if (!succeeds(command)) process.exit(1);
}

/** @param {string} path */
export function readPackage(path) {
  const file = new URL(`../${path}`, import.meta.url);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

export function installPackages() {
  const { dependencies, devDependencies } = readPackage("package.json");
  const { packages } = readPackage("package-lock.json");
  const current = Object.keys({ ...dependencies, ...devDependencies })
    .map((name) => `node_modules/${name}`)
    .every((folder) => readPackage(`${folder}/package.json`)?.version === packages[folder].version);
  // The flags undo what an outer "npm install --global" or "npm pack --dry-run" passes down.
  const here = "--prefix . --global=false --location=project --dry-run=false";
  if (!current) run(`npm ci ${here} --include=dev --ignore-scripts --no-audit --no-fund 1>&2`);
}

/** A browser on the PATH or in CHROMIUM_PATH, else Playwright's own, else Debian's. */
export async function installBrowser() {
  const { chromium } = await import("@playwright/test");
  if (findBrowser() || existsSync(chromium.executablePath())) return;
  const mayInstall = process.getuid?.() === 0 && findOnPath("apt-get") !== undefined;
  if (succeeds("npx playwright install chromium")) {
    if (mayInstall) run("npx playwright install-deps chromium");
    return;
  }
  if (mayInstall && succeeds("apt-get update -q && apt-get install -qy chromium")) return;
  console.error("The tests need Chromium or Chrome. Install one, or set CHROMIUM_PATH to it.");
  process.exit(1);
}
