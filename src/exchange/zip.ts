import { gzip } from "pako";

/** 1 January 1980, the earliest date that a zip archive can state, so that equal input gives equal bytes. */
const DATE = 0x21;

/** Little-endian 16-bit words. A 32-bit field is given as its two `halves`. */
const words = (...values: number[]): number[] => values.flatMap((n) => [n & 0xff, n >>> 8]);
const halves = (n: number): number[] => [n & 0xffff, n >>> 16];

/** A zip archive of these parts, which together must stay under 4 GB. */
export function writeZip(parts: Iterable<readonly [string, Uint8Array]>): Uint8Array<ArrayBuffer> {
  const chunks: ArrayLike<number>[] = [];
  const directory: number[][] = [];
  let size = 0;
  for (const [path, plain] of parts) {
    // A gzip file is a header of 10 bytes, the deflated data, and then its CRC-32 and its size.
    const packed = gzip(plain, { level: 3 });
    const data = packed.subarray(10, -8);
    const name = new TextEncoder().encode(path);
    const fields = [
      ...words(20, 0x800, 8, 0, DATE), // Version 2.0, UTF-8 names, deflate, time and date.
      ...packed.subarray(-8, -4),
      ...words(...halves(data.length), ...halves(plain.length), name.length, 0),
    ];
    const header = [...words(0x4b50, 0x0403), ...fields, ...name];
    const place = words(0, 0, 0, 0, 0, ...halves(size));
    directory.push([...words(0x4b50, 0x0201, 20), ...fields, ...place, ...name]);
    chunks.push(header, data);
    size += header.length + data.length;
  }
  const [listing, count] = [directory.flat(), directory.length];
  const end = words(
    0x4b50,
    0x0605,
    0,
    0,
    count,
    count,
    ...halves(listing.length),
    ...halves(size),
    0,
  );
  const archive = new Uint8Array(size + listing.length + end.length);
  let at = 0;
  for (const chunk of [...chunks, listing, end]) {
    archive.set(chunk, at);
    at += chunk.length;
  }
  return archive;
}
