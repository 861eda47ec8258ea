import { chainOf, contributorsOf } from "../system/reserve-chains.ts";
import { at, type Reserve, type ThermalUnit } from "../system/system.ts";
import { ONE, valueOf, ZERO, type Column, type Scope, type Track } from "./milp.ts";
import type { Scenario } from "./scenario.ts";

export type Side = "up" | "down";

export interface Requirement {
  readonly row: number;
  readonly product: number;
  readonly side: Side;
  readonly step: number;
  readonly shortfall: Column;
}

/** Collects the units' offers, then states each product's requirement. */
export class ReserveMarket {
  /** By product, then by eligible unit in file order, then by step. */
  private readonly offers: Record<Side, Column[][]>[];

  constructor(private readonly scenario: Scenario) {
    this.offers = scenario.system.reserves.map(() => ({ up: [], down: [] }));
  }

  get products(): readonly Reserve[] {
    return this.scenario.system.reserves;
  }

  /** Adds a unit's offers to its products of one type. Only flexiramp's may be negative. */
  offer(
    scope: Scope,
    products: readonly number[],
    type: Reserve["type"],
    side: Side,
    most: (t: number) => number,
    least: (t: number) => number = () => 0,
  ): Track[] {
    const { reserves, steps } = this.scenario.system;
    const flexiramp = type === "flexiramp";
    const stem = { spinning: "spinning", "non-spinning": "nonSpinning", flexiramp: `${side}Flex` };
    return products
      .filter((product) => reserves[product].type === type)
      .map((product) => {
        const rule = `${stem[type]}${product + 1}`;
        const served = chainOf(reserves, product).map((each) => reserves[each].amount);
        const columns: Column[] = [];
        for (let t = 0; t < steps; t++) {
          const limit = flexiramp || served.some((amount) => at(amount, t) > 0) ? most(t) : 0;
          columns.push(scope.variable(rule, t, least(t), limit));
        }
        this.offers[product][side].push(columns);
        return columns;
      });
  }

  /** While it is off, a unit shares its non-spinning capacity among its products of that type. */
  offerNonSpinning(scope: Scope, unit: ThermalUnit, on: Track): void {
    const { reserves, nonSpinning } = unit;
    const built = this.scenario.built("thermal", unit);
    const offers = this.offer(scope, reserves, "non-spinning", "up", (t) =>
      on[t] === ONE ? 0 : nonSpinning,
    );
    for (let t = 0; t < on.length; t++) {
      if (offers.every((columns) => columns[t] === ZERO)) continue;
      const row = scope.row("whileOff", t).addAt(offers, t).add(on[t], nonSpinning);
      row.add(built, -nonSpinning).atMost(0);
    }
  }

  /** A product's row counts its descendants' offers, but not their shortfalls. */
  addRequirements(): Requirement[] {
    const { scenario } = this;
    const requirements: Requirement[] = [];
    const { reserves } = scenario.system;
    reserves.forEach(({ name, type, amount, penalty }, product) => {
      const scope = scenario.scope(name);
      const flexiramp = type === "flexiramp";
      for (const side of flexiramp ? (["up", "down"] as const) : (["up"] as const)) {
        const offers = this.offers[product][side];
        const counted = contributorsOf(reserves, product).flatMap((own) => this.offers[own][side]);
        for (let step = 0; step < scenario.system.steps - Number(flexiramp); step++) {
          if (!flexiramp && at(amount, step) <= 0) continue;
          const breach = { kind: "shortfall", index: product, step } as const;
          const shortfall = scenario.penalised(
            scope,
            `${side}Shortfall`,
            breach,
            Infinity,
            at(penalty, step),
          );
          const offered = scope.row(`${side}Reserve`, step).add(shortfall).addAt(counted, step);
          const row = offered.between(at(amount, step), Infinity);
          requirements.push({ row, product, side, step, shortfall });
        }
        scenario.readers.push((values, schedule) => {
          const table = schedule.offers[product][side];
          offers.forEach((row, i) =>
            row.forEach((column, t) => (table[i][t] = valueOf(values, column))),
          );
        });
      }
    });
    return requirements;
  }
}
