import type { SourceFile } from "../exchange/source-file.ts";
import { isLink } from "../exchange/study-file/link-mark.ts";
import { InputError } from "../instance/input-error.ts";
import { toJson } from "../instance/json.ts";
import { MAX_BYTES, tooLarge } from "../instance/limits.ts";
import { writeInline } from "../instance/write.ts";

/** A file's bytes or text, a `Blob` or `File`, parsed JSON, a shared link, or in Node a path or a file URL. */
export type Source = Uint8Array | ArrayBuffer | Blob | URL | string | object;

/** Gives a file's bytes, or a folder's files. */
export type ReadPath = (path: string | URL) => Uint8Array | SourceFile[];

const isPath = (text: string): boolean => !/^\s*(\{|$)|\n/.test(text);

export async function bytesOf(
  source: Source,
  readPath: ReadPath | undefined,
): Promise<{ bytes: Uint8Array | SourceFile[]; name?: string }> {
  const address = source instanceof URL ? source.href : source;
  if (typeof address === "string" && isLink(address)) {
    const { LINK_NAME, readLink } = await import("../exchange/study-file/link.ts");
    return { bytes: readLink(address), name: LINK_NAME };
  }
  if (source instanceof URL || (typeof source === "string" && isPath(source))) {
    const name = String(source);
    if (readPath) return { bytes: readPath(source), name };
    throw new InputError(`${name}: a browser cannot read a path; fetch it, and pass its bytes`);
  }
  if (source instanceof Blob) {
    const name = "name" in source ? String(source.name) : undefined;
    if (source.size > MAX_BYTES) throw tooLarge(name ?? "blob");
    return { bytes: new Uint8Array(await source.arrayBuffer()), name };
  }
  if (source instanceof ArrayBuffer) return { bytes: new Uint8Array(source) };
  if (ArrayBuffer.isView(source)) {
    return { bytes: new Uint8Array(source.buffer, source.byteOffset, source.byteLength) };
  }
  const text = typeof source === "string" ? source : writeInline(toJson(source ?? null));
  return { bytes: new TextEncoder().encode(text) };
}
