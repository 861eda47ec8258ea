import { InputError } from "./input-error.ts";
import type { Json } from "./json.ts";

const MAX_DEPTH = 64;
const WORDS: readonly (readonly [string, Json])[] = [
  ["true", true],
  ["false", false],
  ["null", null],
];

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isNumberPart = (code: number): boolean =>
  isDigit(code) || code === 46 || code === 45 || code === 43 || code === 101 || code === 69;

/** Keeps the order of keys and gives the line and column of a fault, which JSON.parse does not. */
class Parser {
  private at = 0;
  private readonly text: string;
  private readonly fileName: string;

  constructor(text: string, fileName: string) {
    this.text = text;
    this.fileName = fileName;
  }

  document(): Json {
    const value = this.value(0);
    // UnitCommitment.jl's own 0.2 test file ends in a stray brace.
    while (this.take("}"));
    if (this.peek() !== "") this.fail("the end of the file");
    return value;
  }

  private fail(expected: string): never {
    const before = this.text.slice(0, this.at).split("\n");
    const place = `line ${before.length}, column ${before[before.length - 1].length + 1}`;
    const found = this.at < this.text.length ? `"${this.text[this.at]}"` : "the end of the file";
    throw new InputError(`${this.fileName}: ${place}: expected ${expected}, found ${found}`);
  }

  private peek(): string {
    while (this.text.charCodeAt(this.at) <= 32) this.at++;
    return this.text.charAt(this.at);
  }

  private take(mark: string): boolean {
    if (this.peek() !== mark) return false;
    this.at++;
    return true;
  }

  private value(depth: number): Json {
    if (depth > MAX_DEPTH) this.fail(`nesting at most ${MAX_DEPTH} deep`);
    if (this.take("{")) return this.object(depth);
    if (this.take("[")) return this.list(depth);
    if (this.peek() === '"') return this.string();
    const start = this.at;
    while (isNumberPart(this.text.charCodeAt(this.at))) this.at++;
    const number = this.at > start ? Number(this.text.slice(start, this.at)) : NaN;
    if (!Number.isNaN(number)) return number;
    this.at = start;
    const word = WORDS.find(([text]) => this.text.startsWith(text, start)) ?? this.fail("a value");
    this.at += word[0].length;
    return word[1];
  }

  private object(depth: number): Json {
    const object = new Map<string, Json>();
    if (this.take("}")) return object;
    do {
      const key = this.string();
      if (!this.take(":")) this.fail('":"');
      object.set(key, this.value(depth + 1));
    } while (this.take(","));
    return this.take("}") ? object : this.fail('"," or "}"');
  }

  private list(depth: number): Json {
    const list: Json[] = [];
    if (this.take("]")) return list;
    do list.push(this.value(depth + 1));
    while (this.take(","));
    return this.take("]") ? list : this.fail('"," or "]"');
  }

  private string(): string {
    if (!this.take('"')) this.fail("text in double quotes");
    const start = this.at;
    while (this.at < this.text.length && this.text[this.at] !== '"') {
      this.at += this.text[this.at] === "\\" ? 2 : 1;
    }
    try {
      return JSON.parse(this.text.slice(start - 1, ++this.at)) as string;
    } catch {
      this.at = start;
      return this.fail("text with valid escapes and a closing quote");
    }
  }
}

export function parseJson(text: string, fileName: string): Json {
  return new Parser(text, fileName).document();
}
