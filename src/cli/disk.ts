// Reading and writing files, with each failure as one line for the user.
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../instance/input-error.ts";
import { MAX_BYTES, tooLarge } from "../instance/limits.ts";
import { temporaryName } from "./temporary-files.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a file of that name is in the way",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  ENAMETOOLONG: "the name is too long",
};

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** Runs `work`, and turns a failure of the file system into an `InputError`. */
export function onDisk<T>(path: string, verb: "read" | "write", work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    throw new InputError(`${path}: cannot ${verb} it: ${CAUSES[code] ?? code}`);
  }
}

/** Also reads a pipe, such as `<(zcat case.json.gz)`, whose size is not known beforehand. */
export function readBytes(path: string): Uint8Array {
  return onDisk(path, "read", () => {
    const file = fs.openSync(path, "r");
    try {
      const { size } = fs.fstatSync(file);
      const chunks: Uint8Array[] = [];
      const buffer = Buffer.allocUnsafe(2 ** 20);
      for (let total = 0; Math.max(size, total) <= MAX_BYTES;) {
        const length = fs.readSync(file, buffer);
        if (length === 0) return Buffer.concat(chunks);
        chunks.push(Buffer.from(buffer.subarray(0, length)));
        total += length;
      }
      throw tooLarge(path);
    } finally {
      fs.closeSync(file);
    }
  });
}

/** The same for every name and link of one file. */
export function identityOf(path: string): string {
  if (!fs.existsSync(path)) return resolve(path);
  const { dev, ino } = fs.statSync(path, { bigint: true });
  return ino === 0n ? fs.realpathSync(path) : `${dev}:${ino}`;
}

/** Where the bytes go: through a link, and straight into a device or a pipe, which cannot be replaced. */
function destination(path: string): { target: string; temporary?: string; mode?: number } {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory() || /[/\\]$/.test(path)) {
    throw new InputError(`${path}: cannot write it: ${CAUSES.EISDIR}`);
  }
  if (stats) fs.accessSync(path, fs.constants.W_OK);
  if (stats && !stats.isFile()) return { target: path };
  const target = stats ? fs.realpathSync(path) : path;
  const temporary = join(dirname(target), temporaryName());
  return { target, temporary, mode: stats?.mode };
}

/** Fails now, rather than after a long solve, if `path` is one of the inputs or cannot be written. */
export function ensureWritable(path: string, inputs: ReadonlySet<string>): void {
  onDisk(path, "write", () => {
    if (inputs.has(identityOf(path))) {
      throw new InputError(`${path}: the output would overwrite an input; give it another name`);
    }
    const { temporary } = destination(path);
    if (temporary === undefined) return;
    fs.writeFileSync(temporary, "", { flag: "wx" });
    fs.rmSync(temporary);
  });
}

/** Whatever happens meanwhile, `path` holds either all of its old content or all of the new. */
export function writeAtomically(path: string, chunks: Iterable<Uint8Array | string>): void {
  onDisk(path, "write", () => {
    const { target, temporary, mode } = destination(path);
    const file = fs.openSync(temporary ?? target, temporary ? "wx" : "w", mode);
    try {
      try {
        for (const chunk of chunks) fs.writeFileSync(file, chunk);
        if (temporary) fs.fsyncSync(file);
      } finally {
        fs.closeSync(file);
      }
      if (temporary) fs.renameSync(temporary, target);
    } finally {
      if (temporary) fs.rmSync(temporary, { force: true });
    }
  });
}
