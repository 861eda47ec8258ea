import { decodeText } from "../instance/decode.ts";
import { decompress } from "../instance/inflate.ts";
import { tooMany } from "../instance/limits.ts";
import { Notes } from "../instance/wording.ts";

const MAX_FOLDER_ENTRIES = 10_000;

export function checkFolderSize(entries: number, folder: string): void {
  if (entries > MAX_FOLDER_ENTRIES) throw tooMany(folder, MAX_FOLDER_ENTRIES, "files in a folder");
}

/** Whether a format that is a folder may need a file of this name. */
export const isFolderPart = (name: string): boolean =>
  /\.csv(\.gz)?$|^(notice|readme)\b/i.test(name);

/** One file on its way to a reader. Its text is decoded once, and only if a reader asks for it. */
export class SourceFile {
  /** Within a folder or an archive, this is the file's path. */
  readonly name: string;
  /** In lower case, without the dot or a final `.gz`. */
  readonly extension: string;
  /** What was assumed in decoding the text. */
  readonly notes = new Notes();
  private content: Uint8Array | (() => Uint8Array);
  private decoded: string | undefined;

  /** The files of a folder or an archive come as functions, since few of them may be needed. */
  constructor(bytes: Uint8Array | (() => Uint8Array), name: string) {
    this.name = name;
    this.content = typeof bytes === "function" ? bytes : decompress(bytes, name);
    this.extension = /\.(\w+)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "";
  }

  /** Without any gzip wrapping. */
  get bytes(): Uint8Array {
    if (typeof this.content === "function") this.content = decompress(this.content(), this.name);
    return this.content;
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
