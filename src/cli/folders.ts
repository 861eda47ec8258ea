// A path on disk as the files that a reader is given.
import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { checkFolderSize, isFolderPart, SourceFile } from "../exchange/source-file.ts";
import { InputError } from "../instance/input-error.ts";
import { onDisk, readBytes } from "./disk.ts";

/** Follows no link to a folder beyond `depth` levels, so a loop of links ends. */
function filesIn(root: string, depth: number, budget = { seen: 0 }): string[] {
  return onDisk(root, "read", () => fs.readdirSync(root)).flatMap((name) => {
    if (name.startsWith(".")) return [];
    checkFolderSize(++budget.seen, root);
    const path = join(root, name);
    const stats = onDisk(path, "read", () => fs.statSync(path, { throwIfNoEntry: false }));
    if (stats?.isDirectory()) return depth > 0 ? filesIn(path, depth - 1, budget) : [];
    return stats?.isFile() && isFolderPart(name) ? [path] : [];
  });
}

/** Other programs are given RTS-GMLC's `SourceData`, whose series and notice lie beside it. */
function folderFiles(path: string): string[] {
  const own = filesIn(path, 6);
  if (!own.includes(join(path, "timeseries_pointers.csv"))) return own;
  const series = join(path, "..", "timeseries_data_files");
  const notices = ["NOTICE.md", "README.md", "../README.md"].map((name) => join(path, "..", name));
  const beside = fs.existsSync(series) ? filesIn(series, 3) : [];
  return [...own, ...beside, ...notices.filter((notice) => fs.existsSync(notice))].map((file) =>
    resolve(file),
  );
}

/** A file's bytes, or a folder's files, each of which is read only when it is needed. */
export function readPath(path: string): Uint8Array | SourceFile[] {
  if (!fs.existsSync(path) || !fs.statSync(path).isDirectory()) return readBytes(path);
  const files = folderFiles(path).map((file) => new SourceFile(() => readBytes(file), file));
  if (files.length > 0) return files;
  throw new InputError(`${path}: cannot read it: it is a folder, and not one of RTS-GMLC`);
}
