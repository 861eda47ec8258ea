import { at, type Reserve } from "../instance/system.ts";
import { valueOf, ZERO, type Column, type Scope, type Term } from "./milp.ts";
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

  /** Adds a unit's offers to its products of one type, and returns their sum by step. */
  offer(
    scope: Scope,
    products: readonly number[],
    type: Reserve["type"],
    side: Side,
    range: (t: number) => readonly [number, number],
  ): Term[][] {
    const { reserves, steps } = this.scenario.system;
    const sums = Array.from({ length: steps }, (): Term[] => []);
    for (const product of products.filter((r) => reserves[r].type === type)) {
      const rule = `${type === "spinning" ? "spinning" : `${side}Flex`}${product + 1}`;
      const columns = sums.map((sum, t) => {
        if (type === "spinning" && at(reserves[product].amount, t) <= 0) return ZERO;
        const column = scope.variable(rule, t, ...range(t));
        if (column !== ZERO) sum.push([column, 1]);
        return column;
      });
      this.offers[product][side].push(columns);
    }
    return sums;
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
          const terms = [shortfall, ...offers.map((row) => row[step])].map((c): Term => [c, 1]);
          const row = scope.row(`${side}Reserve`, step, terms, at(amount, step), Infinity);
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
