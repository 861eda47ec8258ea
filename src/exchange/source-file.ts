import { decodeText } from "../instance/decode.ts";
import { decompress } from "../instance/inflate.ts";
import { Notes } from "../instance/wording.ts";

/** One file on its way to a reader. Its text is decoded once, and only if a reader asks for it. */
export class SourceFile {
  /** Within a folder or an archive, this is the file's path. */
  readonly name: string;
  /** Without any gzip wrapping. */
  readonly bytes: Uint8Array;
  /** In lower case, without the dot or a final `.gz`. */
  readonly extension: string;
  /** What was assumed in decoding the text. */
  readonly notes = new Notes();
  private decoded: string | undefined;

  constructor(bytes: Uint8Array, name: string) {
    this.name = name;
    this.bytes = decompress(bytes, name);
    this.extension = /\.(\w+)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "";
  }

  /** Throws `InputError` if the file is empty or binary. */
  get text(): string {
    return (this.decoded ??= decodeText(this.bytes, this.name, this.notes));
  }

  /** The beginning of the text, which is enough to tell its format. */
  get start(): string {
    return this.text.trimStart().slice(0, 4096);
  }
}
