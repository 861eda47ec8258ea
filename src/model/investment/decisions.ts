// What to build. All scenarios share these decisions, as they share the commitment.
import type { TableId } from "../../instance/field.ts";
import {
  candidateKey,
  candidatesOf,
  investmentsOf,
  type CandidateTable,
} from "../../system/investment.ts";
import type { System } from "../../system/system.ts";
import type { Commitment } from "../commitment.ts";
import { ONE, valueOf, ZERO, type Column, type Milp, type Scope } from "../milp.ts";

/** Devices of different tables may share a name, so each table's columns have their own. */
const RULES: Readonly<Record<CandidateTable, string>> = {
  thermal: "buildThermal",
  profiled: "buildProfiled",
  storage: "buildStorage",
  lines: "buildCircuit",
};

export class Investments {
  /** By `candidateKey`: one binary for a device, and one for each circuit of a line. */
  private readonly binaries = new Map<string, Column[]>();

  constructor(milp: Milp, systems: readonly System[], weights: readonly number[]) {
    systems.forEach((system, s) => {
      // A system as built has nothing left to decide, but still pays for what it has.
      for (const { name, cost, built = 0 } of investmentsOf(system))
        milp.scope(name).pay(ONE, weights[s] * built * cost);
    });
    const all = systems.map(candidatesOf);
    const limits = new Map<string, number>();
    for (const candidate of all.flat()) {
      const key = candidateKey(candidate);
      limits.set(key, Math.min(candidate.most, limits.get(key) ?? Infinity));
    }
    all.forEach((candidates, s) => {
      for (const candidate of candidates) {
        const key = candidateKey(candidate);
        const scope = milp.scope(candidate.name);
        const columns =
          this.binaries.get(key) ?? addBinaries(scope, candidate.table, limits.get(key) ?? 0);
        this.binaries.set(key, columns);
        for (const column of columns) scope.pay(column, weights[s] * candidate.cost);
      }
    });
  }

  /** A candidate's binaries. Each is 1 only if the one before it is. */
  of(table: TableId, name: string): readonly Column[] {
    return this.binaries.get(candidateKey({ table, name })) ?? [];
  }

  /** How many times each of `candidatesOf(system)` is built. The counts need not be whole. */
  counts(system: System, values: ArrayLike<number>): number[] {
    return candidatesOf(system).map(({ table, name }) =>
      this.of(table, name).reduce((sum, column) => sum + valueOf(values, column), 0),
    );
  }

  /** Keeps a thermal unit off unless it is built. */
  limitCommitment(scope: Scope, name: string, { on }: Commitment): void {
    for (const built of this.of("thermal", name))
      on.forEach((status, t) => scope.row("onIfBuilt", t).add(status).add(built, -1).atMost(0));
  }
}

function addBinaries(scope: Scope, table: CandidateTable, count: number): Column[] {
  const rule = (k: number): string => `${RULES[table]}${table === "lines" ? k + 1 : ""}`;
  const columns = Array.from({ length: count }, (_, k) => scope.binary(rule(k), 0));
  // Circuits are alike, so building them in order loses no plan and spares the search its twins.
  for (let k = 1; k < count; k++) {
    const row = scope.row(`${rule(k)}InOrder`, 0);
    row
      .add(columns[k])
      .add(columns[k - 1], -1)
      .atMost(0);
  }
  return columns;
}

/** A column that keeps from `least` to `most` if `built` is 1, and is 0 otherwise. */
export function variableIfBuilt(
  scope: Scope,
  built: Column,
  rule: string,
  step: number,
  [least, most]: readonly [number, number],
  cost = 0,
): Column {
  if (built === ONE) return scope.variable(rule, step, least, most, cost);
  const column = scope.variable(rule, step, Math.min(0, least), Math.max(0, most), cost);
  if (column === ZERO && least <= most) return ZERO;
  scope.row(`${rule}MaxIfBuilt`, step).add(column).add(built, -most).atMost(0);
  scope.row(`${rule}MinIfBuilt`, step).add(column, -1).add(built, least).atMost(0);
  return column;
}
