import { InputError } from "./input-error.ts";
import type { Json } from "./json.ts";
import { MAX_CONTAINERS, MAX_DEPTH, MAX_KEYS, MAX_VALUES, tooMany } from "./limits.ts";
import { Notes, quoted } from "./wording.ts";

const QUOTE = 34;
const HASH = 35;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const COLON = 58;
const OPEN_LIST = 91;
const BACKSLASH = 92;
const CLOSE_LIST = 93;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;
const NO_BREAK_SPACE = 160;
const END = -1;

const WORD = /[\w.+-]+/y;
const REST_OF_LINE = /[^\r\n]*/y;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const MAX_DUPLICATES_NAMED = 20;

/** What Python and Julia write, in lower case. */
const FOREIGN_WORDS = new Map<string, Json>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["none", null],
  ["nothing", null],
]);

export class JsonSyntaxError extends InputError {
  /** The cause alone, without the file and the line. */
  readonly reason: string;
  /** The index of the character at fault. */
  readonly at: number;

  constructor(place: string, reason: string, at: number) {
    super(`${place}: ${reason}`);
    this.reason = reason;
    this.at = at;
  }
}

/**
 * Unlike JSON.parse, keeps the order of keys, reports duplicates, gives the line of a fault and
 * takes comments, trailing commas, NaN and Infinity.
 */
class Parser {
  private at = 0;
  private containers = 0;
  private keys = 0;
  private values = 0;
  private duplicates = 0;
  /** Records repeat their keys, so equal texts share one string. Indexed by a hash. */
  private readonly seen = Array.from({ length: 1024 }, () => "");
  private readonly text: string;
  private readonly fileName: string;
  private readonly notes: Notes;

  constructor(text: string, fileName: string, notes: Notes) {
    this.text = text;
    this.fileName = fileName;
    this.notes = notes;
  }

  document(): Json {
    const value = this.value(1);
    for (; this.peek() === CLOSE_OBJECT; this.at++) this.note('Ignored a stray "}" after the end');
    if (this.peek() !== END) this.expected("the end of the file");
    return value;
  }

  private position(at = this.at): { line: number; column: number } {
    const breaks = /\r\n?|\n/g;
    let line = 1;
    let start = 0;
    for (; breaks.test(this.text) && breaks.lastIndex <= at; start = breaks.lastIndex) line++;
    return { line, column: at - start + 1 };
  }

  private note(what: string, at = this.at): void {
    this.notes.add(what, () => `line ${this.position(at).line}`);
  }

  private fail(cause: string): never {
    const { line, column } = this.position();
    throw new JsonSyntaxError(`${this.fileName}: line ${line}, column ${column}`, cause, this.at);
  }

  private expected(what: string): never {
    if (this.at >= this.text.length) {
      this.at = this.text.length;
      this.fail(`the file is truncated: it ends where ${what} should follow`);
    }
    this.fail(`expected ${what}, found ${quoted(this.word() || this.text[this.at])}`);
  }

  private word(): string {
    WORD.lastIndex = this.at;
    return WORD.exec(this.text)?.[0] ?? "";
  }

  /** Moves to the next character that is neither space nor comment, and returns its code. */
  private peek(): number {
    const { text } = this;
    for (let at = this.at; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code <= 32 || code === NO_BREAK_SPACE) continue;
      this.at = at;
      if ((code !== SLASH && code !== HASH) || !this.skipComment()) return code;
      at = this.at - 1;
    }
    this.at = text.length;
    return END;
  }

  private skipComment(): boolean {
    const { text, at } = this;
    if (text.startsWith("/*", at)) {
      const end = text.indexOf("*/", at + 2);
      if (end < 0) this.fail("this comment is never closed");
      this.at = end + 2;
    } else if (text[at] === "#" || text[at + 1] === "/") {
      REST_OF_LINE.lastIndex = at;
      REST_OF_LINE.test(text);
      this.at = REST_OF_LINE.lastIndex;
    } else return false;
    this.note("Left out comments, which JSON cannot hold", at);
    return true;
  }

  private value(depth: number): Json {
    if (++this.values > MAX_VALUES) throw tooMany(this.fileName, MAX_VALUES, "values");
    const code = this.peek();
    if (code === QUOTE) return this.string();
    if (code !== OPEN_OBJECT && code !== OPEN_LIST) return this.shortNumber() ?? this.literal();
    if (depth > MAX_DEPTH) this.fail(`nesting is too deep: the limit is ${MAX_DEPTH} levels`);
    if (++this.containers > MAX_CONTAINERS) {
      throw tooMany(this.fileName, MAX_CONTAINERS, "objects and lists");
    }
    this.at++;
    return code === OPEN_OBJECT ? this.object(depth) : this.list(depth);
  }

  /** Up to 15 digits and their power of ten are exact doubles, so one division rounds rightly. */
  private shortNumber(): number | undefined {
    const { text } = this;
    const negative = text.charCodeAt(this.at) === MINUS;
    const start = negative ? this.at + 1 : this.at;
    let at = start;
    let point = -1;
    let digits = 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
      else if (code === POINT && point < 0 && at > start) point = at;
      else if (code === COMMA || code <= 32 || code === CLOSE_LIST || code === CLOSE_OBJECT) break;
      else return undefined;
    }
    if (at === start) return undefined;
    const short = at - start <= 15;
    if (!short) digits = Number(text.slice(start, at));
    else if (point >= 0) digits /= POWERS_OF_TEN[at - point - 1];
    this.at = at;
    return negative ? -digits : digits;
  }

  private literal(): Json {
    const word = this.word();
    const lower = word.toLowerCase();
    let value = DECIMAL.test(word) ? Number(word) : FOREIGN_WORDS.get(lower);
    if (/^[+-]?inf(inity)?$/.test(lower)) {
      this.note(`Took ${word}, which is not JSON, as an infinite number`);
      value = word[0] === "-" ? -Infinity : Infinity;
    } else if (/^-?nan$/.test(lower)) {
      this.note("Read NaN as null, a value that is left out");
      value = null;
    } else if (value === undefined) {
      if (this.at + word.length === this.text.length) this.at += word.length;
      this.expected("a value");
    } else if (typeof value !== "number" && word !== JSON.stringify(value)) {
      this.note(`Read ${word} as ${JSON.stringify(value)}`);
    }
    this.at += word.length;
    return value;
  }

  /** Steps over what follows an item, and says whether another item comes. */
  private more(close: number): boolean {
    const code = this.peek();
    if (code !== COMMA && code !== close) this.expected(`"," or "${String.fromCharCode(close)}"`);
    const at = this.at++;
    if (code === close) return false;
    if (this.peek() !== close) return true;
    this.note("Ignored a trailing comma", at);
    this.at++;
    return false;
  }

  private object(depth: number): Json {
    const object = new Map<string, Json>();
    if (this.peek() === CLOSE_OBJECT) this.at++;
    else {
      do {
        if (++this.keys > MAX_KEYS) throw tooMany(this.fileName, MAX_KEYS, "keys");
        if (this.peek() !== QUOTE) this.expected("a key in double quotes");
        const { at } = this;
        const { size } = object;
        const key = this.string();
        if (this.peek() !== COLON) this.expected('":"');
        this.at++;
        if (object.set(key, this.value(depth + 1)).size === size) this.duplicate(key, at);
      } while (this.more(CLOSE_OBJECT));
    }
    return object;
  }

  private duplicate(key: string, at: number): void {
    const which = ++this.duplicates > MAX_DUPLICATES_NAMED ? "keys" : `key ${quoted(key)}`;
    this.note(`Duplicate ${which}: kept the last value and dropped the earlier one`, at);
  }

  private list(depth: number): Json {
    const list: Json[] = [];
    if (this.peek() === CLOSE_LIST) this.at++;
    else {
      do list.push(this.value(depth + 1));
      while (this.more(CLOSE_LIST));
    }
    return list;
  }

  private string(): string {
    const { text } = this;
    const start = this.at + 1;
    let hash = 0;
    let plain = true;
    let at = start;
    for (let code = text.charCodeAt(at); code !== QUOTE; code = text.charCodeAt(++at)) {
      if (code === BACKSLASH) at++;
      if (at >= text.length) {
        this.at = at;
        this.expected("a closing quote");
      }
      if (code === 10 || code === 13) this.fail("this text has no closing quote on its line");
      if (code === BACKSLASH || code < 32) plain = false;
      hash = (hash * 31 + code) & 1023;
    }
    const known = this.seen[hash];
    const repeats = plain && known.length === at - start && text.startsWith(known, start);
    const string = repeats ? known : this.unescape(text.slice(start - 1, at + 1));
    this.seen[hash] = string;
    this.at = at + 1;
    return string;
  }

  /** JSON.parse also copies, where a slice would keep the whole file's text in memory. */
  private unescape(literal: string): string {
    try {
      return JSON.parse(literal.replaceAll("\t", "\\t")) as string;
    } catch {
      return this.fail("this text has a control character or a bad escape; write \\ as \\\\");
    }
  }
}

export function parseJson(text: string, fileName: string, notes = new Notes()): Json {
  return new Parser(text, fileName, notes).document();
}
