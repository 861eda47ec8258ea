export const EXIT = {
  done: 0,
  /** No schedule, or errors found by `check`. */
  no: 1,
  /** The call or the input could not be used. */
  unusable: 2,
} as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];
