import type { Change } from "./change.ts";
import type { Path } from "./json.ts";

export interface Fix {
  /** An imperative, such as "Pad to 24 steps with the last value". */
  readonly label: string;
  readonly changes: readonly Change[];
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly path: Path;
  /** A whole sentence that names the device, the field and the cause. */
  readonly message: string;
  /** Problems of one kind share a code, so that their fixes can be offered as one. */
  readonly code: string;
  /**
   * `invalid`: the file has no meaning to solve. `unmodelled`: it uses a rule that the model
   * lacks. Other errors, such as a minimum above a maximum, go to the solver, which explains them.
   */
  readonly blocks?: "invalid" | "unmodelled";
  readonly fix?: Fix;
}
