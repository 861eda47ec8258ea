// The limits of lines and interfaces, added only once a solution breaks them (Xavier, Qiu, Wang and
// Thimmapuram 2019).
import { at, type System } from "../system/system.ts";
import { flowgateAt } from "../network/flowgates.ts";
import { limitFactors, limitKey, worstLimits, type Limit } from "../network/limits.ts";
import { findOverloads, flowsOverTime, hasLimits } from "../network/overloads.ts";
import type { Balance, Imbalance } from "./balance.ts";
import { ONE, valueOf, ZERO, type Column, type Row } from "./milp.ts";
import type { Scenario } from "./scenario.ts";
import type { CandidateLines, InjectionRow } from "./investment/candidate-lines.ts";

/** MW by which a solver may miss a row. */
const TOLERANCE = 1e-6;
/** Below this a shift factor is the rounding error of an exact zero. */
const ZERO_FACTOR = 1e-11;

/** What a limit's row is called in a model file. A line and an interface may have the same name. */
export function limitRule(system: System, limit: Omit<Limit, "step">): string {
  const { flowgate, contingency, direction } = limit;
  if (flowgateAt(system, flowgate).table === "interfaces")
    return direction > 0 ? "interfaceUpper" : "interfaceLower";
  const after = contingency === undefined ? "" : `Without${contingency + 1}`;
  return `${direction > 0 ? "forward" : "backward"}Flow${after}`;
}

/** Adds the one column that pays for all that a flowgate exceeds in a step. */
export function addOverflow(scenario: Scenario, flowgate: number, step: number): Column {
  const { table, row, name, penalty } = flowgateAt(scenario.system, flowgate);
  const kind = table === "lines" ? "overflow" : "interfaceOverflow";
  const breach = { kind, index: row, step } as const;
  return scenario.penalised(scenario.scope(name), kind, breach, Infinity, at(penalty, step));
}

export class LineLimits {
  /** Each limit that the model holds, with its row. Splitting a step gives its limits a second row. */
  readonly added = new Map<string, { readonly limit: Limit; readonly rows: number[] }>();
  private readonly overflows = new Map<number, Column>();
  private readonly supplies = new Map<number, Map<number, Column>>();
  private readonly splitSteps = new Set<number>();
  private readonly anyLimit: boolean;

  constructor(
    private readonly scenario: Scenario,
    private readonly balance: Balance,
    private readonly candidates: CandidateLines,
  ) {
    this.anyLimit = hasLimits(scenario.system);
    for (let step = 0; step < scenario.system.steps && candidates.lines.length > 0; step++) {
      // The angles depend on where load is shed, so with candidates every step is split.
      this.split(step);
      candidates.tie(undefined, step, this.injectionRow);
      // A candidate's own limits are what makes a fraction of a circuit carry little.
      for (const { index, normalLimit } of candidates.lines) {
        for (const direction of at(normalLimit, step) < Infinity ? ([1, -1] as const) : [])
          this.add({ flowgate: index, contingency: undefined, step, direction });
      }
    }
  }

  add(limit: Limit): void {
    if (this.added.has(limitKey(limit))) return;
    this.added.set(limitKey(limit), { limit, rows: [this.addRow(limit)] });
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
    const flows = flowsOverTime(system, this.balance.injections(values));
    this.candidates.readFlows(values, flows);
    const unpaid = findOverloads(this.candidates.networkAt(values), flows).flatMap((overload) => {
      const column = this.overflows.get(overload.flowgate * system.steps + overload.step) ?? ZERO;
      // The column may be newer than the values.
      const excess = overload.excess - (column < values.length ? valueOf(values, column) : 0);
      return excess > TOLERANCE ? { ...overload, excess } : [];
    });
    for (const step of new Set(unpaid.map((overload) => overload.step))) {
      if (this.imbalances(step).some(({ total }) => valueOf(values, total) > 1e-9))
        this.split(step);
    }
    for (const limit of worstLimits(unpaid, (key) => this.added.has(key))) this.add(limit);
  }

  private imbalances(step: number): Imbalance[] {
    return this.balance.steps[step].flatMap(({ imbalances }) => imbalances);
  }

  /** One column for all that a bus's devices inject, which keeps the dense rows short. */
  supplyColumns(step: number): Map<number, Column> {
    const { scenario } = this;
    const columns = this.supplies.get(step) ?? new Map<number, Column>();
    if (this.supplies.has(step)) return columns;
    this.supplies.set(step, columns);
    for (const bus of scenario.supply.keys()) {
      const scope = scenario.scope(scenario.system.buses[bus].name);
      const column = scope.variable("supply", step, -Infinity, Infinity);
      scenario.addSupply(scope.row("supplyTotal", step), bus, step).add(column, -1).equals(0);
      columns.set(bus, column);
    }
    return columns;
  }

  private overflow({ flowgate, step }: Limit): Column {
    const key = flowgate * this.scenario.system.steps + step;
    const column = this.overflows.get(key) ?? addOverflow(this.scenario, flowgate, step);
    this.overflows.set(key, column);
    return column;
  }

  private readonly injectionRow: InjectionRow = (begin, factor, step) => {
    const supplies = this.supplyColumns(step);
    const row = begin();
    supplies.forEach((column, bus) => row.add(column, factor(bus)));
    for (const { sign, total, buses: where, parts } of this.imbalances(step)) {
      if (parts) parts.forEach((part, i) => row.add(part, sign * factor(where[i])));
      // Until it is split, it counts as if at the bus that helps most. That is a relaxation.
      else
        row.add(
          total,
          where.reduce((least, bus) => Math.min(least, sign * factor(bus)), Infinity),
        );
    }
    const { buses } = this.scenario.system;
    const fromLoads = buses.reduce((sum, { load }, bus) => sum - factor(bus) * at(load, step), 0);
    return row.add(ONE, fromLoads);
  };

  private addRow(limit: Limit): number {
    const { step, direction } = limit;
    const { system } = this.scenario;
    const factors = limitFactors(system, limit);
    const effect = (bus: number): number =>
      Math.abs(factors[bus]) > ZERO_FACTOR ? direction * factors[bus] : 0;
    const overflow = this.overflow(limit);
    const { terms, rating } = this.candidates.partOf(limit, effect, this.injectionRow);
    const scope = this.scenario.scope(flowgateAt(system, limit.flowgate).name);
    const begin = (): Row => scope.row(limitRule(system, limit), step).add(overflow, -1);
    return this.injectionRow(begin, effect, step).addTerms(terms).between(-Infinity, rating);
  }
}
