// One device's part of the model in one step, as plain data.
import type { Unit } from "./vocabulary.ts";

export interface EquationsRequest {
  readonly device: string;
  /** Such as `thermal` or `buses`. It is needed only where several tables have the name. */
  readonly table?: string;
  /** From 1, which is the default. */
  readonly step?: number;
  /** A scenario's name. The first by default. */
  readonly scenario?: string;
  /** Writes a long sum in full. */
  readonly allTerms?: boolean;
}

export interface MathSymbol {
  readonly letter: string;
  /** The superscript, such as a segment's number or a reserve product's name. May be empty. */
  readonly mark: string;
  /** Given for another device's variable. */
  readonly device?: string;
  /** Steps after the one that is shown. Missing for a decision of the whole horizon. */
  readonly lag?: number;
}

export interface EquationTerm {
  readonly coefficient: number;
  readonly symbol: MathSymbol;
  /** The variable's. Here and below, values are given only with a schedule. */
  readonly value?: number;
}

export interface Expression {
  readonly terms: readonly EquationTerm[];
  /** How many more terms it has, which `value` includes. */
  readonly omitted: number;
  readonly constant: number;
  readonly value?: number;
}

export interface Constraint {
  /** The name of its row, or for a bound that of its column, as in a model file. */
  readonly rule: string;
  /** The device and the step, from 1, that the row belongs to. They may be another's. */
  readonly device: string;
  readonly step: number;
  readonly title: string;
  /** Given for a range: `least ≤ left ≤ right`. */
  readonly least?: number;
  readonly left: Expression;
  readonly relation: "≤" | "≥" | "=";
  readonly right: Expression;
  readonly unit: Unit;
  /** The distance from its nearest bound. It is negative if the schedule breaks it. */
  readonly slack?: number;
  readonly binds?: boolean;
  /**
   * In $/MWh, for this scenario alone. For an inequality it is the saving from loosening it, and
   * for an equation the cost of raising its right side. A row that counts decisions has none.
   */
  readonly shadowPrice?: number;
  /** What the price means, in a sentence. */
  readonly meaning?: string;
}

export interface LegendEntry {
  readonly symbol: MathSymbol;
  readonly meaning: string;
  readonly unit: Unit;
  /** That of the device's own variable in this step. */
  readonly value?: number;
}

export interface Equations {
  readonly device: string;
  /** Such as "Thermal unit". */
  readonly kind: string;
  /** From 1. */
  readonly step: number;
  readonly time: string;
  /** The price at the device's bus, in $/MWh. */
  readonly price?: { readonly bus: string; readonly value: number };
  /** The MW that it injects at its bus, for a device that has one. */
  readonly injection?: Expression;
  /** Its terms of the cost in this step, in $ and weighted by the scenario's probability. */
  readonly objective: Expression;
  readonly groups: readonly {
    readonly title: string;
    readonly constraints: readonly Constraint[];
  }[];
  readonly legend: readonly LegendEntry[];
  /** Where the numbers differ from the run's, and why. */
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
}
