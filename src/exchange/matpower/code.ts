// The statements of a MATPOWER case. Each sets a field, or changes nothing that is read, or is refused.
import { InputError } from "../../instance/input-error.ts";
import { quoted } from "../../instance/wording.ts";

export const MATRICES = ["bus", "gen", "branch", "gencost"];

/** A text in quotes. A quote straight after a name or a bracket transposes it instead. */
export const QUOTED = /(?<![\w\])}.'])'(?:[^']|''){0,500}'|"(?:[^"]|""){0,500}"/.source;
const CODE_END = new RegExp(`${QUOTED}|([%#]|\\.\\.\\.)`, "g");
const PUNCTUATION = new RegExp(`${QUOTED}|[;,[\\]{}()]`, "g");
const TEXTS = new RegExp(QUOTED, "g");

/** Where a line's comment or its "..." begins. Within quotes, those signs are text. */
function codeEnd(line: string): RegExpExecArray | undefined {
  for (const match of line.matchAll(CODE_END)) if (match[1] !== undefined) return match;
  return undefined;
}

/** The lines without comments, each with its number. A line that ends in "..." takes the next. */
function* codeLines(text: string): Generator<Line> {
  let blocks = 0;
  let carried = "";
  let line = 0;
  for (const [, raw] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    const trimmed = raw.trim();
    if (/^[%#]\{$/.test(trimmed)) blocks++;
    else if (blocks > 0) blocks -= Number(/^[%#]\}$/.test(trimmed));
    else if (trimmed !== "") {
      const end = codeEnd(trimmed);
      carried += trimmed.slice(0, end?.index);
      if (end?.[0] === "...") carried += " ";
      else {
        yield { code: carried, line };
        carried = "";
      }
    }
  }
}

export interface Line {
  readonly code: string;
  readonly line: number;
}

/** Each statement as its lines. Within brackets, a statement goes on past the end of a line. */
function* statementsOf(
  text: string,
  fileName: string,
  spend: (cells: number) => void,
): Generator<Line[]> {
  let lines: Line[] = [];
  let depth = 0;
  for (const { code, line } of codeLines(text)) {
    let from = 0;
    const take = (to: number): void => {
      const piece = code.slice(from, to).trim();
      if (piece !== "") lines.push({ code: piece, line });
      from = to + 1;
    };
    // A row takes as much memory as several cells.
    spend(5);
    for (const { 0: sign, index } of code.matchAll(PUNCTUATION)) {
      if ("[{(".includes(sign)) depth++;
      else if ("]})".includes(sign)) depth = Math.max(0, depth - 1);
      else if (depth === 0 && sign.length === 1) {
        take(index);
        if (lines.length > 0) yield lines;
        lines = [];
      }
    }
    take(code.length);
    if (depth > 0) continue;
    if (lines.length > 0) yield lines;
    lines = [];
  }
  if (depth === 0) return;
  const [{ code, line }] = lines;
  throw new InputError(
    `${fileName}: line ${line}: the file is truncated: ${/^[\w.]{1,40}/.exec(code)?.[0] ?? "the statement"} has no ${code.includes("{") ? '"}"' : '"]"'}`,
  );
}

export interface Assignment {
  readonly field: string;
  /** What stands after the "=", or `undefined` if only code could tell the field's value. */
  readonly value: readonly Line[] | undefined;
  readonly line: number;
}

const BLOCK = /^(if|for|parfor|while|switch|try|do|unwind_protect)\b/;
const BLOCK_PART = /^(else|elseif|case|otherwise|catch)\b/;
const BLOCK_END = /^(end(if|for|while|switch|function|_try_catch|_unwind_protect)?$|until\b)/;
/** Commands that cannot change a variable of the case. Any other may be a script that does. */
const HARMLESS =
  /^(define_constants|disp|display|fprintf|printf|warning|assert|clc|close|format|tic|toc|break|continue)\b/;
const RUNS_TEXT = /\b(eval|evalc|evalin|assignin)\b/;
const PLAIN_FIELD = /^([a-z]\w*)\s*\.(\w+)\s*=(?!=)\s*/i;
const ASSIGNS = /(?<![=~!<>])=(?!=)/;

export function computedByCode(fileName: string, line: number, what: string): InputError {
  return new InputError(
    `${fileName}: line ${line}: ${what} code, which is never run here; write the case out with MATPOWER's savecase`,
  );
}

/** The assignments to the fields of the case, in order. Throws on code that may replace it. */
export function* assignmentsOf(
  text: string,
  fileName: string,
  spend: (cells: number) => void,
): Generator<Assignment> {
  /** The variable that holds the case is the first that is given one of a case's fields. */
  let name: string | undefined;
  let result = "mpc";
  let [blocks, isInFunction] = [0, false];
  for (const lines of statementsOf(text, fileName, spend)) {
    const [{ code, line }] = lines;
    const refusal = (): InputError =>
      computedByCode(fileName, line, `${quoted(code.slice(0, 60))} may change the case, and is`);
    const [start, variable, field] = PLAIN_FIELD.exec(code) ?? [];
    if (start !== undefined && [...MATRICES, "version", "baseMVA"].includes(field))
      name ??= variable;
    if (start !== undefined && variable === (name ?? result)) {
      const value = [{ code: code.slice(start.length), line }, ...lines.slice(1)];
      yield { field, value: blocks === 0 ? value : undefined, line };
      continue;
    }
    if (/^function\b/.test(code)) {
      // What follows is a local function, which runs only if it is called.
      if (isInFunction || name !== undefined) return;
      [isInFunction, result] = [true, /^function[\s[]+(\w+)[\s\]]*=/.exec(code)?.[1] ?? result];
      continue;
    }
    if (code === "return" && blocks === 0) return;
    const bare = lines
      .map((each) => each.code)
      .join(" ")
      .replace(TEXTS, "''");
    if (RUNS_TEXT.test(bare)) throw refusal();
    const equals = bare.search(ASSIGNS);
    const isControl = BLOCK.test(bare) || BLOCK_PART.test(bare) || BLOCK_END.test(bare);
    if (BLOCK.test(bare)) blocks++;
    else if (BLOCK_END.test(bare)) blocks = Math.max(0, blocks - 1);
    if (equals < 0) {
      const isIdle = isControl || HARMLESS.test(bare) || bare === name;
      // Before the case has begun, there is nothing to change.
      if (!isIdle && name !== undefined) throw refusal();
      continue;
    }
    // The case may be handed over under another name.
    if (bare.replaceAll(" ", "") === `${result}=${name}`) continue;
    // A name inside an index, as in `x(mpc.bus(1)) = 0`, is only read, but is rare enough to refuse.
    for (const [, target, part] of bare
      .slice(0, equals)
      .matchAll(/(?<![\w.])([a-z]\w*)(?:\s?\.(\w+))?/gi)) {
      if (target !== name && target !== result) continue;
      if (part !== undefined) yield { field: part, value: undefined, line };
      else if (name !== undefined || !/=\s*(struct(\(\))?|\[\])$/.test(bare)) throw refusal();
    }
  }
}
