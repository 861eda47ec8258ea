// What a file may hold. `docs/files.md` states these; the limit on time steps is in `time.ts`.
import { InputError } from "./input-error.ts";

export const MAX_BYTES = 256 * 2 ** 20;
export const MAX_DEPTH = 64;
/** `{}` is 2 bytes of a file and about 200 of memory, so the size alone does not protect a tab. */
export const MAX_CONTAINERS = 2_000_000;
export const MAX_KEYS = 8_000_000;
export const MAX_VALUES = 60_000_000;
/** HiGHS refuses a coefficient of this size, and takes 1e20 for infinity. */
export const MAX_MAGNITUDE = 1e15;
/** In one CSV file, workbook or MATPOWER case. */
export const MAX_CELLS = 10_000_000;

export function tooLarge(fileName: string, verdict = "too large"): InputError {
  const limit = `${MAX_BYTES / 2 ** 20} MB`;
  return new InputError(`${fileName}: the file is ${verdict}: the limit is ${limit}, uncompressed`);
}

export function tooMany(fileName: string, limit: number, things: string): InputError {
  const most = limit.toLocaleString("en-US");
  return new InputError(`${fileName}: the file is too large: the limit is ${most} ${things}`);
}
