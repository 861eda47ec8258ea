import { closeSync, openSync, readSync, statSync } from "node:fs";
import { constants, gunzipSync } from "node:zlib";
import { InputError } from "../instance/input-error.ts";
import type { ModelFormat } from "../model/files/write-model.ts";
import { ensureWritable } from "./disk.ts";

export function modelFormatOf(path: string): ModelFormat | undefined {
  return (["mps", "lp"] as const).find((format) => path.toLowerCase().endsWith(`.${format}`));
}

/** Judged by its start alone, as an old solution in its place may be large. */
function holdsInstance(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  try {
    const [file, buffer] = [openSync(path, "r"), Buffer.alloc(4096)];
    const head = buffer.subarray(0, readSync(file, buffer));
    closeSync(file);
    const text =
      head[0] === 0x1f ? gunzipSync(head, { finishFlush: constants.Z_SYNC_FLUSH }) : head;
    return /"(Parameters|Buses|Generators|Transmission lines)"\s*:\s*\{/.test(text.toString());
  } catch {
    return false;
  }
}

/** Also catches `--out *.json`, where the shell turns the first instance into the output. */
export function ensureSolutionWritable(path: string, inputs: ReadonlySet<string>): void {
  if (/\.(xlsx|csv|mps|lp|sol)$/i.test(path)) {
    throw new InputError(
      `${path}: a solution is JSON, so its name should end in .json or .json.gz`,
    );
  }
  ensureWritable(path, inputs);
  if (holdsInstance(path)) {
    throw new InputError(`${path}: the solution would overwrite an instance; give it another name`);
  }
}
