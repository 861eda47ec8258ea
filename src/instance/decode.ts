import { InputError } from "./input-error.ts";
import type { Notes } from "./wording.ts";

const SIGNATURES: readonly (readonly [string, string])[] = [
  ["%PDF", "a PDF document"],
  ["\x89PNG", "a PNG image"],
  ["\xff\xd8\xff", "a JPEG image"],
  ["GIF8", "a GIF image"],
  ["PK\x03\x04", "a zip archive"],
  ["\x1f\x8b", "gzipped more than twice"],
  ["BZh9", "a bzip2 archive; unpack it first"],
  ["\xfd7zXZ", "an xz archive; unpack it first"],
  ["7z\xbc\xaf", "a 7-Zip archive; unpack it first"],
  ["\x28\xb5\x2f\xfd", "a Zstandard archive; unpack it first"],
  ["\xd0\xcf\x11\xe0", "an old or password-protected Office file; save it as a plain .xlsx"],
  ["MATLAB ", "a binary MATLAB file; write the case as a .m file with savecase"],
  ["\x89HDF", "an HDF5 or JLD2 file"],
  ["{\\rtf", "rich text (RTF); save it as plain text"],
  ["\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"],
  ["\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"],
];

/** Bytes 0x80 to 0x9f. Some releases of Node decode Windows-1252 as Latin-1, which lacks these. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export const GUESSED_ENCODING =
  "Read the text as Windows-1252, since it is not UTF-8; check any accented names";

function utf16Order(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return undefined;
}

function toText(bytes: Uint8Array, notes: Notes): string {
  const order = utf16Order(bytes);
  if (order) {
    notes.add("Read the text as UTF-16");
    return new TextDecoder(order).decode(bytes);
  }
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (marked) notes.add("Ignored a byte-order mark");
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    notes.add(GUESSED_ENCODING);
    return new TextDecoder("windows-1252")
      .decode(bytes.subarray(marked ? 3 : 0))
      .replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252[letter.charCodeAt(0) - 0x80]);
  }
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252. An empty or binary file is named as such. */
export function decodeText(bytes: Uint8Array, fileName: string, notes: Notes): string {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const kind = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (kind) throw new InputError(`${fileName}: cannot open the file, which is ${kind}`);
  const text = toText(bytes, notes);
  if (!/\S/.test(text)) throw new InputError(`${fileName}: the file is empty`);
  if (text.slice(0, 4096).includes("\0")) {
    throw new InputError(`${fileName}: cannot open the file, which is binary data, not text`);
  }
  return text;
}
