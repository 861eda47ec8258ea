// The licences of everything that the build bundles: what src/ imports, and all that it depends on.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readPackage } from "./setup.mjs";

/** Bundled without an import: the service worker's runtime. */
const IMPLIED = ["workbox-precaching", "workbox-window"];
const IMPORT = /(?:from |import\(?\s*)"((?:@[\w.-]+\/)?\w[\w.-]*)[/"]/g;

function importedPackages() {
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter(
    (file) => /\.tsx?$/.test(file) && !file.includes(".test"),
  );
  const names = sources.flatMap((file) =>
    Array.from(readFileSync(join("src", file), "utf8").matchAll(IMPORT), ([, name]) => name),
  );
  const { devDependencies } = readPackage("package.json");
  return names.filter((name) => name in devDependencies);
}

/** As Node finds it. @param {string} name @param {string} from */
function folderOf(name, from) {
  const folder = join(from, "node_modules", name);
  return existsSync(folder) || from === "." ? folder : folderOf(name, dirname(from));
}

export function notices() {
  const folders = new Set([...importedPackages(), ...IMPLIED].map((name) => folderOf(name, ".")));
  const sections = [];
  for (const folder of folders) {
    const { name, version, license, dependencies = {} } = readPackage(`${folder}/package.json`);
    for (const other of Object.keys(dependencies)) {
      if (!other.startsWith("@types/")) folders.add(folderOf(other, folder));
    }
    const texts = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
      .map((file) => readFileSync(join(folder, file), "utf8").trim());
    sections.push([`${name} ${version} (${license})`, ...texts].join("\n\n"));
  }
  const own = `UC Studio\n\n${readFileSync("LICENSE", "utf8")}\nUC Studio bundles code from the packages below.`;
  const inHighs = `HiGHS, which highs holds as WebAssembly, includes cuPDLP-C (Copyright (c) 2023 COPT-Public, MIT
licence, as above) and pdqsort (Copyright (c) 2021 Orson Peters, zlib licence).
THIRD_PARTY_NOTICES.md in HiGHS's source lists its optional parts and their licences.`;
  const sorted = sections.sort((a, b) => a.localeCompare(b, "en"));
  return `${[own, ...sorted, inHighs].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
