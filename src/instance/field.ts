import type { TableId } from "./fields.ts";
import type { Json } from "./json.ts";

export type { TableId };

export type FieldKind =
  | "number"
  | "boolean"
  /** `true`, `false`, or `null` for the solver's choice. */
  | "status"
  | "text"
  /** One of `choices`, in any letter case. */
  | "choice"
  /** The name of a row of one of the `refers` tables. */
  | "reference"
  | "references"
  /** An object that gives a number to each of some rows of the `refers` table, by name. */
  | "weights"
  /** A list of numbers; a bare number stands for a list of one. */
  | "numbers"
  /** A list of points, each one number or a series. */
  | "curve";

/** Everything that is known about one key of the format. */
export interface Field {
  readonly key: string;
  /** Other spellings, from older or newer versions. A file keeps the one it came with. */
  readonly aliases?: readonly string[];
  readonly kind: FieldKind;
  readonly help: string;
  /** Holds one value for all steps or a list with one for each. */
  readonly series?: true;
  /** Must be given, unless one of the keys in `unless` is. */
  readonly required?: true;
  readonly unless?: readonly string[];
  /** Rows with one of these values of `Type` must give it, and other rows have no use for it. */
  readonly onlyFor?: readonly string[];
  /** The key of the field that names the row's other end, which must be another bus. */
  readonly otherEnd?: string;
  readonly default?: Json;
  /** The value that a new row gets. With these, a device is valid and leaves the instance feasible. */
  readonly starter?: Json;
  /** The series that says most about a row, and is charted under its table. */
  readonly main?: true;
  /** Leaving the field out means no limit. */
  readonly unlimited?: true;
  /** The limit is a lower one, so no limit is minus infinity. */
  readonly floor?: true;
  /** An upper limit that has to be given, so a huge number stands for none. */
  readonly ceiling?: true;
  /** The price of breaking a rule. A negative value is not a price: it forbids. */
  readonly penalty?: true;
  /**
   * The value is for one step, so it must change with the step's length to mean the same: a `cost`
   * or a `rate` in proportion, and a `decay`, which is a share lost in each step, by compounding.
   */
  readonly perStep?: "cost" | "rate" | "decay";
  /** A series of power that varies continuously, so that shorter steps interpolate it. */
  readonly interpolated?: true;
  /** The format asks that every scenario of a problem have the same value. */
  readonly sameInScenarios?: true;
  /** The key of the list whose entries go with this list's, one for one. */
  readonly pairedWith?: string;
  /** Describes a default that depends on other fields. */
  readonly defaultText?: string;
  /** A share of one, so it may be typed as a percentage. */
  readonly fraction?: true;
  readonly min?: number;
  readonly above?: number;
  readonly max?: number;
  readonly choices?: readonly string[];
  readonly refers?: readonly TableId[];
  /** The version of the format that a file needs to hold this field, if 0.4 cannot. */
  readonly since?: "0.5";
  /** Those of `choices` that need version 0.5. */
  readonly nextChoices?: readonly string[];
  /** Belongs to another version of the format, so is shown only in files that use it. */
  readonly rare?: true;
  /**
   * What becomes of a value other than the default when the model has no rule for it:
   * `named` gets a warning, and `kept` is a remark that no solver uses.
   */
  readonly unmodelled?: "named" | "kept";
}

/** The number that an `unlimited` field stands for when it is left out. */
export const noLimit = (field: Field): number => (field.floor ? -Infinity : Infinity);

const UNIT = / \(([^()]+)\)$/;

/** "Ramp up limit" for "Ramp up limit (MW)". */
export function labelOf(field: Field): string {
  return field.key.replace(UNIT, "");
}

/** "MW" for "Ramp up limit (MW)", or "" for a field without a unit. */
export function unitOf(field: Field): string {
  return UNIT.exec(field.key)?.[1] ?? "";
}
