// Transmission limits, added only once a solution breaks them (Xavier, Qiu, Wang and Thimmapuram 2019).
import { at } from "../instance/system.ts";
import { networkOf } from "../network/network.ts";
import { findOverloads, flowsOverTime, isLimited, type Overload } from "../network/overloads.ts";
import type { Balance, Imbalance } from "./balance.ts";
import { valueOf, type Column, type Term } from "./milp.ts";
import type { Scenario } from "./scenario.ts";

/** Many overloads go away with the worst, so only so many are added in a step at a time. */
const PER_STEP = 8;
/** MW by which a solver may miss a row. */
const TOLERANCE = 1e-6;
/** Below this a shift factor is the rounding error of an exact zero. */
const ZERO_FACTOR = 1e-11;

export interface Limit {
  readonly line: number;
  /** `undefined` for the normal limit. */
  readonly contingency: number | undefined;
  readonly step: number;
  /** Which way the limited flow runs. */
  readonly direction: 1 | -1;
}

const keyOf = ({ line, contingency, step, direction }: Limit): string =>
  `${line} ${contingency} ${step} ${direction}`;

export class LineLimits {
  /** Each limit that the model holds, with its row. Splitting a step gives its limits a second row. */
  readonly added = new Map<string, { readonly limit: Limit; readonly rows: number[] }>();
  private readonly overflows = new Map<number, Column>();
  private readonly supplies = new Map<number, Map<number, Column>>();
  private readonly splitSteps = new Set<number>();
  private readonly factors = new Map<string, Float64Array>();
  private readonly anyLimit: boolean;

  constructor(
    private readonly scenario: Scenario,
    private readonly balance: Balance,
  ) {
    const { lines } = scenario.system;
    this.anyLimit = lines.some(
      (line) => isLimited(line.normalLimit) || isLimited(line.emergencyLimit),
    );
  }

  ratingOf({ line, contingency, step }: Limit): number {
    const { normalLimit, emergencyLimit } = this.scenario.system.lines[line];
    return at(contingency === undefined ? normalLimit : emergencyLimit, step);
  }

  shiftFactors({ line, contingency }: Limit): Float64Array {
    const network = networkOf(this.scenario.system);
    const key = `${line} ${contingency}`;
    const factors =
      this.factors.get(key) ??
      network.shiftFactors(
        line,
        contingency === undefined ? undefined : network.outage(contingency),
      );
    this.factors.set(key, factors);
    return factors;
  }

  /** Adds a limit, unless the model holds it or the instance has no such limit. */
  add(limit: Limit): void {
    const { contingency } = limit;
    if (this.added.has(keyOf(limit)) || this.ratingOf(limit) === Infinity) return;
    if (contingency !== undefined && !networkOf(this.scenario.system).isModelled(contingency))
      return;
    this.added.set(keyOf(limit), { limit, rows: [this.addRow(limit)] });
  }

  /** Makes a step's limits exact for solutions that shed load or dump a surplus in it. */
  split(step: number): void {
    if (this.splitSteps.has(step)) return;
    this.splitSteps.add(step);
    this.balance.split(step);
    for (const { limit, rows } of this.added.values()) {
      if (limit.step === step) rows.push(this.addRow(limit));
    }
  }

  /** Adds the worst of the limits that `values` break. If it adds no row, they break none. */
  addBroken(values: ArrayLike<number>): void {
    if (!this.anyLimit) return;
    const { system } = this.scenario;
    const byStep = new Map<number, Overload[]>();
    const unpaid = ({ line, step, excess }: Overload): number => {
      const column = this.overflows.get(line * system.steps + step);
      return excess - (column === undefined ? 0 : (valueOf(values, column) ?? 0));
    };
    for (const overload of findOverloads(
      system,
      flowsOverTime(system, this.balance.injections(values)),
    )) {
      if (unpaid(overload) <= TOLERANCE) continue;
      const found = byStep.get(overload.step) ?? [];
      found.push(overload);
      byStep.set(overload.step, found);
    }
    for (const [step, overloads] of byStep) {
      const unbalanced = this.imbalances(step).some(({ total }) => valueOf(values, total) > 1e-9);
      if (unbalanced) this.split(step);
      overloads
        .sort((a, b) => unpaid(b) - unpaid(a))
        .map(({ line, contingency, flow }): Limit => ({
          line,
          contingency,
          step,
          direction: flow > 0 ? 1 : -1,
        }))
        .filter((limit) => !this.added.has(keyOf(limit)))
        .slice(0, PER_STEP)
        .forEach((limit) => this.add(limit));
    }
  }

  private imbalances(step: number): Imbalance[] {
    return this.balance.steps[step].flatMap(({ imbalances }) => imbalances);
  }

  /** One column for all that a bus's devices inject, which keeps the dense rows short. */
  private supplyColumns(step: number): Map<number, Column> {
    const { scenario } = this;
    const columns = this.supplies.get(step) ?? new Map<number, Column>();
    if (this.supplies.has(step)) return columns;
    this.supplies.set(step, columns);
    for (const [bus, byStep] of scenario.supply) {
      const scope = scenario.scope(scenario.system.buses[bus].name);
      const column = scope.variable("supply", step, -Infinity, Infinity);
      scope.equal("supplyTotal", step, [...byStep[step], [column, -1]]);
      columns.set(bus, column);
    }
    return columns;
  }

  private overflow({ line, step }: Limit): Column {
    const { scenario } = this;
    const { name, penalty } = scenario.system.lines[line];
    const key = line * scenario.system.steps + step;
    const column =
      this.overflows.get(key) ??
      scenario.penalised(
        scenario.scope(name),
        "overflow",
        { kind: "overflow", index: line, step },
        Infinity,
        at(penalty, step),
      );
    this.overflows.set(key, column);
    return column;
  }

  private addRow(limit: Limit): number {
    const { line, contingency, step, direction } = limit;
    const { buses, lines } = this.scenario.system;
    const factors = this.shiftFactors(limit);
    const effect = (bus: number): number =>
      Math.abs(factors[bus]) > ZERO_FACTOR ? direction * factors[bus] : 0;
    const terms: Term[] = [[this.overflow(limit), -1]];
    for (const [bus, column] of this.supplyColumns(step)) terms.push([column, effect(bus)]);
    for (const { sign, total, buses: where, parts } of this.imbalances(step)) {
      if (parts) parts.forEach((part, i) => terms.push([part, sign * effect(where[i])]));
      // Until it is split, it counts as if at the bus that helps most. That is a relaxation.
      else
        terms.push([
          total,
          where.reduce((least, bus) => Math.min(least, sign * effect(bus)), Infinity),
        ]);
    }
    const fromLoads = buses.reduce((sum, { load }, bus) => sum - effect(bus) * at(load, step), 0);
    const rule = `${direction > 0 ? "forward" : "backward"}Flow${contingency === undefined ? "" : `Without${contingency + 1}`}`;
    return this.scenario
      .scope(lines[line].name)
      .row(rule, step, terms, -Infinity, this.ratingOf(limit) - fromLoads);
  }
}
