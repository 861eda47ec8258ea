// npm runs this before it packs the package, and in the temporary clone of a git URL.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "./setup.mjs";

/**
 * For `npm install --global` of a git URL, npm's inner install links the global folder to the
 * temporary clone. The package would be unpacked through that link, and deleted with the clone.
 */
function unlinkTemporaryClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: inInnerInstall } = process.env;
  if (!prefix || inInnerInstall || !basename(ROOT).startsWith("git-clone")) return;
  const installed = join(
    prefix,
    process.platform === "win32" ? "" : "lib",
    "node_modules/uc-studio",
  );
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(ROOT)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

await import("./build.mjs");
unlinkTemporaryClone();
