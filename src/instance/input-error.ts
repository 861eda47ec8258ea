/** Input that cannot be used. The message is one line for the user: file, place and cause. */
export class InputError extends Error {
  override readonly name = "InputError";
}
