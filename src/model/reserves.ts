import { at, type Reserve } from "../system/system.ts";
import { valueOf, type Column, type Scope, type Track } from "./milp.ts";
import type { Scenario } from "./scenario.ts";

export type Side = "up" | "down";

export interface Requirement {
  readonly row: number;
  readonly product: number;
  readonly side: Side;
  readonly step: number;
}

/** Collects the units' offers, then states each product's requirement. */
export class ReserveMarket {
  /** By product, then by eligible unit in file order, then by step. */
  private readonly offers: Record<Side, Column[][]>[];

  constructor(private readonly scenario: Scenario) {
    this.offers = scenario.system.reserves.map(() => ({ up: [], down: [] }));
  }

  /** Adds a unit's offers to its products of one type. Only flexiramp's may be negative. */
  offer(
    scope: Scope,
    products: readonly number[],
    type: Reserve["type"],
    side: Side,
    most: (t: number) => number,
  ): Track[] {
    const { reserves, steps } = this.scenario.system;
    const spinning = type === "spinning";
    return products
      .filter((product) => reserves[product].type === type)
      .map((product) => {
        const rule = `${spinning ? "spinning" : `${side}Flex`}${product + 1}`;
        const columns: Column[] = [];
        for (let t = 0; t < steps; t++) {
          const limit = spinning && at(reserves[product].amount, t) <= 0 ? 0 : most(t);
          columns.push(scope.variable(rule, t, spinning ? 0 : -limit, limit));
        }
        this.offers[product][side].push(columns);
        return columns;
      });
  }

  addRequirements(): Requirement[] {
    const { scenario } = this;
    const requirements: Requirement[] = [];
    scenario.system.reserves.forEach(({ name, type, amount, penalty }, product) => {
      const scope = scenario.scope(name);
      const spinning = type === "spinning";
      for (const side of spinning ? (["up"] as const) : (["up", "down"] as const)) {
        const offers = this.offers[product][side];
        for (let step = 0; step < scenario.system.steps - Number(!spinning); step++) {
          if (spinning && at(amount, step) <= 0) continue;
          const breach = { kind: "shortfall", index: product, step } as const;
          const shortfall = scenario.penalised(
            scope,
            `${side}Shortfall`,
            breach,
            Infinity,
            at(penalty, step),
          );
          const offered = scope.row(`${side}Reserve`, step).add(shortfall).addAt(offers, step);
          const row = offered.between(at(amount, step), Infinity);
          requirements.push({ row, product, side, step });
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
