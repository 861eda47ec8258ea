import { parseArgs } from "node:util";
import { InputError } from "../instance/input-error.ts";
import { quoted } from "../instance/wording.ts";
import { RULE_SETS, type Rules } from "../schedule/schedule.ts";

/** A command's words. Every refusal is one line that names the option. */
export class Arguments<Option extends string> {
  readonly files: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(
    private readonly command: string,
    args: string[],
    types: Readonly<Record<Option, "string" | "boolean">>,
  ) {
    const known = new Map(Object.entries<"string" | "boolean">(types));
    const options = Object.fromEntries(Array.from(known, ([name, type]) => [name, { type }]));
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") this.files.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value, inlineValue } = token;
      const type = known.get(name) ?? this.refuse(`unknown option ${rawName}`);
      const missing = !value || (!inlineValue && value.startsWith("--"));
      if (type === "string" && missing) this.refuse(`${rawName} needs a value`);
      if (type === "boolean" && inlineValue) this.refuse(`${rawName} takes no value`);
      this.values.set(name, [...(this.values.get(name) ?? []), value ?? ""]);
    }
  }

  refuse(reason: string): never {
    throw new InputError(`${reason} (see ${this.command} --help)`);
  }

  has(option: Option): boolean {
    return this.values.has(option);
  }

  text(option: Option): string | undefined {
    return this.values.get(option)?.at(-1);
  }

  /** Every value of an option that may be given several times. */
  texts(option: Option): readonly string[] {
    return this.values.get(option) ?? [];
  }

  /** `wanted` completes "--option must be …". */
  number(option: Option, wanted: string, accepts: (value: number) => boolean): number | undefined {
    const text = this.text(option);
    if (text === undefined) return undefined;
    if (/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && accepts(Number(text))) return Number(text);
    return this.refuse(`--${option} must be ${wanted}, not ${quoted(text)}`);
  }

  count(option: Option, most: number): number | undefined {
    const accepts = (n: number): boolean => Number.isInteger(n) && n >= 1 && n <= most;
    return this.number(option, `a whole number from 1 to ${most}`, accepts);
  }

  choice<T extends string>(option: Option, choices: readonly T[]): T | undefined {
    const text = this.text(option);
    if (text === undefined) return undefined;
    return (
      choices.find((choice) => choice === text.toLowerCase()) ??
      this.refuse(`--${option} must be ${choices.join(" or ")}, not ${quoted(text)}`)
    );
  }

  rules(this: Arguments<"rules">): Rules {
    return this.choice("rules", RULE_SETS) ?? "format";
  }
}
