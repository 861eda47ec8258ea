// Where the keys are in a JSON text. Unlike the parser, this reads on through a half-typed text.
import type { Path } from "../json.ts";

export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface KeySpan extends Span {
  /** The keys that lead to this one, and then itself. */
  readonly path: Path;
}

export interface Outline {
  readonly keys: readonly KeySpan[];
  /** What belongs where the text ends: a key of the object at `path`, or a value of that key. */
  readonly end: { readonly wants: "key" | "value" | "item" | "nothing"; readonly path: Path };
}

/** A text up to its closing quote or its line's end, a comment, or a mark of structure. */
const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|(?:\/\/|#).*|\/\*[^]*?(?:\*\/|$)|[{}[\]:,\n]/g;

function unquoted(token: string): string {
  try {
    return JSON.parse(token) as string;
  } catch {
    return token.replace(/^"|"$/g, "");
  }
}

export function outlineOf(text: string): Outline {
  const keys: KeySpan[] = [];
  const open: { readonly isList: boolean; readonly path: Path }[] = [];
  let end: Outline["end"] = { wants: "nothing", path: [] };
  let colonAt = -1;
  const nextEntry = (): Outline["end"] => {
    const inner = open.at(-1);
    return { wants: !inner ? "nothing" : inner.isList ? "item" : "key", path: inner?.path ?? [] };
  };
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "{" || token === "[") {
      open.push({ isList: token === "[", path: end.path });
      end = nextEntry();
    } else if (token === "}" || token === "]") {
      end = { wants: "nothing", path: open.pop()?.path ?? [] };
    } else if (token === ",") end = nextEntry();
    else if (token === ":") [end, colonAt] = [{ ...end, wants: "value" }, index];
    else if (token === "\n") {
      // A new line after a value begins the next entry, even if the comma has yet to be typed.
      const awaitsValue = end.wants === "value" && text.slice(colonAt + 1, index).trim() === "";
      if (!awaitsValue) end = nextEntry();
    } else if (token.startsWith('"')) {
      const path = end.wants === "key" ? [...end.path, unquoted(token)] : end.path;
      if (end.wants === "key") keys.push({ path, from: index, to: index + token.length });
      end = { wants: "nothing", path };
    }
  }
  return { keys, end };
}

const idOf = (path: Path): string => JSON.stringify(path);

/** Finds the key at a path, or else the nearest key that leads towards it. */
export function keyFinder({ keys }: Outline): (path: Path) => Span | undefined {
  const byPath = new Map(keys.map((key) => [idOf(key.path), key]));
  const find = (path: Path): Span | undefined =>
    path.length === 0 ? undefined : (byPath.get(idOf(path)) ?? find(path.slice(0, -1)));
  return find;
}
