// Candidates for investment: the units, storage units and lines that exist only if they are built.
import type { TableId } from "../instance/field.ts";
import { LINE } from "../instance/fields.ts";
import { investmentCost } from "../instance/fields/traits.ts";
import type { Cells } from "./cells.ts";
import { at, type Buildable, type Investment, type System } from "./system.ts";

/** The tables that may hold candidates, each with its group of keys in a solution file. */
export const CANDIDATE_GROUPS = {
  thermal: "Thermal",
  profiled: "Profiled",
  storage: "Storage",
  lines: "Branch",
} as const;

export type CandidateTable = keyof typeof CANDIDATE_GROUPS;

export const CANDIDATE_TABLES = Object.keys(CANDIDATE_GROUPS) as CandidateTable[];

export interface Candidate extends Investment {
  readonly table: CandidateTable;
  readonly row: number;
  readonly name: string;
}

/** `undefined` for a row that exists already. `weight` scales the cost. */
export function readInvestment(
  table: TableId,
  cells: Cells,
  weight: number,
): Investment | undefined {
  if (!(table in CANDIDATE_GROUPS)) return undefined;
  const cost = at(cells.series(investmentCost), 0);
  if (!(cost > 0)) return undefined;
  const most = table === "lines" ? Math.max(0, Math.floor(cells.number(LINE.maxCircuits))) : 1;
  return { cost: cost * weight, most };
}

/** Every row that is a candidate or, in a system as built, was one. */
export function investmentsOf(system: System): Candidate[] {
  const found: Candidate[] = [];
  for (const table of CANDIDATE_TABLES) {
    system[table].forEach(({ name, investment }, row) => {
      if (investment) found.push({ ...investment, table, row, name });
    });
  }
  return found;
}

/** The candidates that are still to be decided, in the order of `Schedule.built`. */
export const candidatesOf = (system: System): Candidate[] =>
  investmentsOf(system).filter(({ built }) => built === undefined);

/** Tells one candidate from all others, in every scenario. */
export const candidateKey = ({ table, name }: { table: TableId; name: string }): string =>
  `${table} ${name}`;

/** Whether a row is a candidate that is not built, or not yet. */
export const isUnbuilt = ({ investment }: Buildable): boolean =>
  investment !== undefined && !investment.built;
