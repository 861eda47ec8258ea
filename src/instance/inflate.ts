import { Inflate } from "pako";
import { InputError } from "./input-error.ts";
import { MAX_BYTES, tooLarge } from "./limits.ts";

/** Output beyond this is only counted at first, so that a bomb never takes its memory. */
const KEPT_WHILE_COUNTING = 32 * 2 ** 20;

/** Returns whether the stream was whole. `take` may throw, to stop early. */
export function inflateInChunks(
  bytes: Uint8Array,
  wrapper: "gzip" | "raw",
  take: (chunk: Uint8Array) => void,
): boolean {
  const inflater = new Inflate({ chunkSize: 2 ** 18, raw: wrapper === "raw" });
  let status: number | undefined;
  inflater.onData = take;
  inflater.onEnd = (code) => void (status = code);
  inflater.push(bytes, true);
  return status === 0;
}

function gunzip(bytes: Uint8Array, fileName: string): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  // The last four bytes state the size. In a truncated file they are noise, so they count only
  // once the file has proved large.
  const stated = bytes.subarray(-4).reduceRight((sum, byte) => sum * 256 + byte, 0);
  const whole = inflateInChunks(bytes, "gzip", (chunk) => {
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLarge(fileName);
    if (size <= KEPT_WHILE_COUNTING) chunks.push(chunk);
    else if (stated > MAX_BYTES) throw tooLarge(fileName, "too large, or else truncated");
  });
  if (!whole) throw new InputError(`${fileName}: the gzip file is truncated or damaged`);
  const plain = new Uint8Array(size);
  let at = 0;
  const append = (chunk: Uint8Array): void => {
    plain.set(chunk, at);
    at += chunk.length;
  };
  if (size <= KEPT_WHILE_COUNTING) chunks.forEach(append);
  else inflateInChunks(bytes, "gzip", append);
  return plain;
}

/** The file's bytes without gzip, whatever its name. Some servers compress a `.gz` file again. */
export function decompress(bytes: Uint8Array, fileName: string): Uint8Array {
  if (bytes.length > MAX_BYTES) throw tooLarge(fileName);
  let plain = bytes;
  for (let layer = 0; layer < 2 && plain[0] === 0x1f && plain[1] === 0x8b; layer++) {
    plain = gunzip(plain, fileName);
  }
  return plain;
}
