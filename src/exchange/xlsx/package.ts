// The XML parts of an .xlsx file, which find one another through relationships.
import { Parser } from "saxen";
import { InputError } from "../../instance/input-error.ts";
import { MAX_DEPTH } from "../../instance/limits.ts";
import { quoted } from "../../instance/wording.ts";
import { openZip, pathKey } from "../unzip.ts";

type Attribute = (name: string) => string | undefined;

interface Visitor {
  readonly open?: (tag: string, attribute: Attribute) => void;
  /** `text` is what the element itself holds, if it has no children. */
  readonly close?: (tag: string, text: string) => void;
}

export interface Relationship {
  readonly id: string | undefined;
  /** The last word of its type, such as "worksheet". */
  readonly type: string;
  readonly part: string;
}

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** saxen's own decoder cuts characters beyond U+FFFF short. */
const ENTITIES: Readonly<Record<string, string>> = {
  lt: "<",
  gt: ">",
  amp: "&",
  quot: '"',
  apos: "'",
};
const decode = (text: string): string =>
  text.replace(
    /&(?:(lt|gt|amp|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/g,
    (_, name?: string, code?: string) =>
      name === undefined ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
  );

export class XlsxPackage {
  private readonly parts: Map<string, () => Uint8Array>;
  private readonly fileName: string;

  constructor(bytes: Uint8Array, fileName: string) {
    const parts = openZip(bytes, fileName);
    this.parts = new Map(Array.from(parts, ([name, unpack]) => [pathKey(name), unpack]));
    this.fileName = fileName;
  }

  has(part: string): boolean {
    return this.parts.has(pathKey(part));
  }

  damaged(part: string): InputError {
    return new InputError(`${this.fileName}: the workbook is damaged in its part ${quoted(part)}`);
  }

  /** What a part refers to. The package itself is the part "". */
  relationships(part: string): Relationship[] {
    const folder = part.slice(0, part.lastIndexOf("/") + 1);
    const found: Relationship[] = [];
    this.visit(`${folder}_rels/${part.slice(folder.length)}.rels`, {
      open: (tag, attribute) => {
        if (tag !== "Relationship") return;
        const [type = "", target = ""] = [attribute("Type"), attribute("Target")];
        found.push({
          id: attribute("Id"),
          type: type.slice(type.lastIndexOf("/") + 1),
          part: pathKey(/^[/\\]/.test(target) ? target : folder + target),
        });
      },
    });
    return found;
  }

  visit(part: string, { open, close }: Visitor): void {
    const damaged = (): never => {
      throw this.damaged(part);
    };
    const unpack = this.parts.get(pathKey(part)) ?? damaged();
    // Reading each part only once keeps the work in step with the file.
    this.parts.delete(pathKey(part));
    let text = "";
    let depth = 0;
    const parser = new Parser();
    parser.on("error", damaged);
    parser.on("text", (more) => (text += more.includes("&") ? decode(more) : more));
    parser.on("cdata", (more) => (text += more));
    parser.on("openTag", (name, attributes) => {
      if (++depth > MAX_DEPTH) damaged();
      text = "";
      open?.(local(name), (wanted) => {
        const all = attributes() || {};
        const key = wanted in all ? wanted : Object.keys(all).find((k) => local(k) === wanted);
        return key === undefined ? undefined : decode(all[key]);
      });
    });
    parser.on("closeTag", (name) => {
      depth--;
      close?.(local(name), text);
    });
    parser.parse(new TextDecoder().decode(unpack()));
  }
}
