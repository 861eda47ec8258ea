import { at, isUndecided, type Buildable, type Series, type System } from "../system/system.ts";
import type { Rules, Schedule } from "../schedule/schedule.ts";
import type { TableId } from "../instance/field.ts";
import {
  ONE,
  valueOf,
  ZERO,
  type Column,
  type Milp,
  type Row,
  type Scope,
  type Track,
} from "./milp.ts";
import type { Investments } from "./investment/decisions.ts";

/** Something that the instance forbids, which an elastic model allows so as to measure it. */
export interface Breach {
  readonly column: Column;
  readonly scenario: number;
  readonly kind: "shed" | "surplus" | "shortfall" | "overflow" | "interfaceOverflow";
  /** The island's reference bus, the reserve product, the line or the interface. */
  readonly index: number;
  readonly step: number;
}

/** Copies one device's part of a solver's values into a schedule. */
export type Reader = (values: ArrayLike<number>, schedule: Schedule) => void;

/** A part of what a device injects: each step's column, times `mw`. */
export interface Feed {
  readonly columns: Track;
  readonly mw: Series;
}

/** What the families of rules of one scenario share while they are added. */
export class Scenario {
  /** By bus, for those with a device: what its devices inject. */
  readonly supply = new Map<number, Feed[]>();
  readonly readers: Reader[] = [];

  constructor(
    readonly milp: Milp,
    readonly system: System,
    readonly index: number,
    readonly probability: number,
    readonly rules: Rules,
    readonly investments: Investments,
    /** Whether prices will be read from it. */
    readonly priced: boolean,
    /** Given for an elastic model, and filled as it is built. */
    private readonly breaches: Breach[] | undefined,
  ) {}

  scope(device: string): Scope {
    return this.milp.scope(device, this.index, this.probability);
  }

  /** The column that says whether a device is built, which is `ONE` unless it is a candidate. */
  built(table: TableId, device: Buildable): Column {
    return isUndecided(device) ? this.investments.of(table, device.name)[0] : ONE;
  }

  inject(bus: number, columns: Track, mw: Series): void {
    const feeds = this.supply.get(bus) ?? [];
    this.supply.set(bus, feeds);
    feeds.push({ columns, mw });
  }

  /** Adds what a bus's devices inject to a row. */
  addSupply(row: Row, bus: number, step: number): Row {
    const feeds = this.supply.get(bus) ?? [];
    for (let i = 0; i < feeds.length; i++) row.add(feeds[i].columns[step], at(feeds[i].mw, step));
    return row;
  }

  suppliedAt(values: ArrayLike<number>, bus: number, step: number): number {
    const feeds = this.supply.get(bus) ?? [];
    let sum = 0;
    for (let i = 0; i < feeds.length; i++)
      sum += at(feeds[i].mw, step) * valueOf(values, feeds[i].columns[step]);
    return sum;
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
