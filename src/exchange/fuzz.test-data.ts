import fc from "fast-check";
import { InputError } from "../instance/input-error.ts";

/** The text with a few stretches cut out, or replaced by one of the tokens. */
export function mangled(text: string, tokens: readonly string[]): fc.Arbitrary<string> {
  const splice = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom("", ...tokens));
  return fc
    .array(splice, { minLength: 1, maxLength: 4 })
    .map((all) =>
      all.reduce((s, [at, cut, put]) => s.slice(0, at) + put + s.slice(at + cut), text),
    );
}

/** Fails unless the action gives a result, or a one-line `InputError` that names the file. */
export async function resultOrClearError(fileName: string, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    const clear = error instanceof InputError && error.message.startsWith(`${fileName}: `);
    if (!clear || error.message.includes("\n")) throw error;
  }
}
