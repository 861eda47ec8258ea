import { sourceBuses } from "../system/quantities.ts";
import { at } from "../system/system.ts";
import { networkOf } from "../network/network.ts";
import { stepTable, type Schedule } from "../schedule/schedule.ts";
import { valueOf, ZERO, type Column } from "./milp.ts";
import type { Scenario } from "./scenario.ts";

/**
 * The shed load or the surplus of one island in one step. Where it happens matters only to line
 * limits, so it is one column until they need it split by bus.
 */
export interface Imbalance {
  readonly kind: "shed" | "surplus";
  /** What one MW of it injects. */
  readonly sign: 1 | -1;
  readonly total: Column;
  /** The buses where it may happen. */
  readonly buses: readonly number[];
  /** By position in `buses`, once split. */
  parts: Column[] | undefined;
}

interface IslandStep {
  readonly row: number;
  /** Held at zero but while prices are read: the shedding of load that is not there yet. */
  readonly nextMw: Column;
  readonly imbalances: readonly Imbalance[];
}

/** Each island's injections add up to zero in each step. */
export class Balance {
  /** By step, then by island. */
  readonly steps: IslandStep[][];

  constructor(private readonly scenario: Scenario) {
    const { system } = scenario;
    const { islandOf, references } = networkOf(system).islands;
    const members = references.map((): number[] => []);
    islandOf.forEach((island, bus) => members[island].push(bus));
    const isSource = new Uint8Array(system.buses.length);
    for (const bus of sourceBuses(system)) isSource[bus] = 1;
    this.steps = Array.from({ length: system.steps }, (_, t) =>
      members.map((buses) => this.addIsland(buses, isSource, t)),
    );
    scenario.readers.push((values, schedule) => this.read(values, schedule));
  }

  /** Gives each bus its own shed and surplus in a step. */
  split(t: number): void {
    const { buses } = this.scenario.system;
    for (const imbalance of this.steps[t].flatMap(({ imbalances }) => imbalances)) {
      const { kind, total } = imbalance;
      if (imbalance.parts) continue;
      imbalance.parts = imbalance.buses.map((bus) => {
        const most = kind === "shed" ? at(buses[bus].load, t) : Infinity;
        return this.scenario.scope(buses[bus].name).variable(`${kind}At`, t, 0, most);
      });
      const scope = this.scenario.scope(buses[imbalance.buses[0]].name);
      scope.row(`${kind}Total`, t).addRange(imbalance.parts).add(total, -1).equals(0);
    }
  }

  /** Net injections by bus and step, for values that need not be whole. */
  injections(values: ArrayLike<number>): Float64Array[] {
    const { system, supply } = this.scenario;
    const injections = stepTable(system.buses.length, system.steps);
    system.buses.forEach(({ load }, bus) => {
      for (let t = 0; t < system.steps; t++) injections[bus][t] = -at(load, t);
    });
    for (const bus of supply.keys()) {
      for (let t = 0; t < system.steps; t++)
        injections[bus][t] += this.scenario.suppliedAt(values, bus, t);
    }
    this.spread(values, ({ sign }, bus, t, amount) => (injections[bus][t] += sign * amount));
    return injections;
  }

  /** The MW shed in each step. */
  shed(values: ArrayLike<number>): number[] {
    return this.steps.map((islands) =>
      islands
        .flatMap(({ imbalances }) => imbalances)
        .reduce((sum, { kind, total }) => sum + (kind === "shed" ? valueOf(values, total) : 0), 0),
    );
  }

  private addIsland(buses: readonly number[], isSource: Uint8Array, step: number): IslandStep {
    const { scenario } = this;
    const { system } = scenario;
    const scope = scenario.scope(system.buses[buses[0]].name);
    const loaded: number[] = [];
    const dumps: number[] = [];
    let load = 0;
    let sheddable = 0;
    for (let i = 0; i < buses.length; i++) {
      const mw = at(system.buses[buses[i]].load, step);
      load += mw;
      sheddable += Math.max(0, mw);
      if (mw > 0) loaded.push(buses[i]);
      if (mw < 0 || isSource[buses[i]]) dumps.push(buses[i]);
    }
    const penalty = at(system.balancePenalty, step);
    const add = (
      kind: Imbalance["kind"],
      where: number[],
      most: number,
      price: number,
    ): Imbalance[] => {
      if (where.length === 0) return [];
      const total = scenario.penalised(scope, kind, { kind, index: buses[0], step }, most, price);
      return total === ZERO
        ? []
        : [{ kind, sign: kind === "shed" ? 1 : -1, total, buses: where, parts: undefined }];
    };
    const imbalances = [
      ...add("shed", loaded, sheddable, penalty),
      ...add("surplus", dumps, Infinity, scenario.rules === "format" ? penalty : -1),
    ];
    const nextMw =
      scenario.priced && penalty >= 0 ? scope.variable("nextMw", step, 0, 1, penalty) : ZERO;
    if (nextMw !== ZERO) scenario.milp.upper[nextMw] = 0;
    const row = scope.row("balance", step).add(nextMw);
    for (let i = 0; i < buses.length; i++) scenario.addSupply(row, buses[i], step);
    for (const { total, sign } of imbalances) row.add(total, sign);
    // A bid between two buses of the island is there twice, and cancels out.
    return { row: row.mergeTerms().between(load, load), nextMw, imbalances };
  }

  /** What is not split is shared out: shedding by load, and surplus by output. */
  private spread(
    values: ArrayLike<number>,
    put: (of: Imbalance, bus: number, t: number, amount: number) => void,
  ): void {
    const { scenario } = this;
    const { system } = scenario;
    this.steps.forEach((islands, t) => {
      for (const imbalance of islands.flatMap(({ imbalances }) => imbalances)) {
        const { kind, total, buses, parts } = imbalance;
        const amount = valueOf(values, total);
        if (amount <= 0) continue;
        const weights = buses.map((bus, i) => {
          if (parts) return Math.max(0, valueOf(values, parts[i]));
          const load = at(system.buses[bus].load, t);
          if (kind === "shed") return load;
          return Math.max(0, scenario.suppliedAt(values, bus, t)) + Math.max(0, -load);
        });
        const sum = weights.reduce((a, b) => a + b, 0);
        buses.forEach((bus, i) =>
          put(imbalance, bus, t, amount * (sum > 0 ? weights[i] / sum : 1 / buses.length)),
        );
      }
    });
  }

  private read(values: ArrayLike<number>, schedule: Schedule): void {
    this.spread(values, ({ kind }, bus, t, amount) => (schedule[kind][bus][t] = amount));
  }
}
