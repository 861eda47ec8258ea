import type { System } from "../instance/system.ts";
import type { Rules, Schedule } from "../schedule/schedule.ts";
import { ZERO, type Column, type Milp, type Scope, type Term } from "./milp.ts";

/** Something that the instance forbids, which an elastic model allows so as to measure it. */
export interface Breach {
  readonly column: Column;
  readonly scenario: number;
  readonly kind: "shed" | "surplus" | "shortfall" | "overflow";
  /** The island's reference bus, the reserve product or the line. */
  readonly index: number;
  readonly step: number;
}

/** Copies one device's part of a solver's values into a schedule. */
export type Reader = (values: ArrayLike<number>, schedule: Schedule) => void;

/** What the families of rules of one scenario share while they are added. */
export class Scenario {
  /** By bus, for those with a device, then by step: what its devices inject. */
  readonly supply = new Map<number, Term[][]>();
  readonly readers: Reader[] = [];

  constructor(
    readonly milp: Milp,
    readonly system: System,
    readonly index: number,
    readonly probability: number,
    readonly rules: Rules,
    /** Whether prices will be read from it. */
    readonly priced: boolean,
    /** Given for an elastic model, and filled as it is built. */
    private readonly breaches: Breach[] | undefined,
  ) {}

  scope(device: string): Scope {
    return this.milp.scope(device, this.index, this.probability);
  }

  inject(bus: number, step: number, terms: readonly Term[]): void {
    const byStep =
      this.supply.get(bus) ?? Array.from({ length: this.system.steps }, (): Term[] => []);
    this.supply.set(bus, byStep);
    byStep[step].push(...terms);
  }

  /** A column of up to `most` MW at a penalty, which a negative penalty forbids. */
  penalised(
    scope: Scope,
    rule: string,
    breach: Omit<Breach, "column" | "scenario">,
    most: number,
    penalty: number,
  ): Column {
    if (penalty >= 0) return scope.variable(rule, breach.step, 0, most, penalty);
    if (!this.breaches) return ZERO;
    const column = scope.variable(rule, breach.step, 0, most);
    if (column !== ZERO) this.breaches.push({ ...breach, column, scenario: this.index });
    return column;
  }
}
