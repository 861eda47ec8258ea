import { InputError } from "../instance/input-error.ts";
import { inflateInChunks } from "../instance/inflate.ts";
import { MAX_BYTES, tooLarge } from "../instance/limits.ts";

const DIRECTORY_END = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;

interface Entry {
  readonly name: string;
  readonly deflated: boolean;
  readonly size: number;
  readonly data: Uint8Array;
}

function readDirectory(bytes: Uint8Array): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== DIRECTORY_END) end--;
  let at = u32(end + 16) === IN_ZIP64 ? u64(u64(end - 12) + 48) : u32(end + 16);
  const entries: Entry[] = [];
  for (; u32(at) === DIRECTORY_ENTRY; at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)) {
    const nameEnd = at + 46 + u16(at + 28);
    const fields = [u32(at + 24), u32(at + 20), u32(at + 42)];
    let extra = nameEnd;
    if (fields.includes(IN_ZIP64)) while (u16(extra) !== 1) extra += 4 + u16(extra + 2);
    const [size, packed, header] = fields.map((n) => (n === IN_ZIP64 ? u64((extra += 8) - 4) : n));
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    entries.push({
      name: new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)),
      deflated: u16(at + 10) !== 0,
      size,
      data: bytes.subarray(start, start + packed),
    });
  }
  return entries;
}

/**
 * The parts of a zip archive, each unpacked on request. Unlike the zip libraries, it refuses an
 * archive by its declared size and stops a part as soon as it outgrows what it declared.
 */
export function openZip(bytes: Uint8Array, fileName: string): Map<string, () => Uint8Array> {
  const kind = /\.zip$/i.test(fileName) ? "archive" : "workbook";
  const damaged = new InputError(`${fileName}: the ${kind} is truncated or damaged`);
  let entries: Entry[];
  try {
    entries = readDirectory(bytes);
  } catch (error) {
    throw error instanceof RangeError ? damaged : error;
  }
  if (entries.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES) throw tooLarge(fileName);
  const unpack = ({ deflated, size, data }: Entry): Uint8Array => {
    if (!deflated) return data;
    const plain = new Uint8Array(size);
    let at = 0;
    const whole = inflateInChunks(data, "raw", (chunk) => {
      if (at + chunk.length > size) throw damaged;
      plain.set(chunk, at);
      at += chunk.length;
    });
    if (!whole || at !== size) throw damaged;
    return plain;
  };
  return new Map(entries.map((entry) => [entry.name, () => unpack(entry)]));
}

/** One spelling for a path in any letter case, with either slash, and with ".." or percent escapes. */
export function pathKey(path: string): string {
  const steps: string[] = [];
  const plain = path.replace(/%([2-7][\da-f])/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
  for (const step of plain.toLowerCase().split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}
