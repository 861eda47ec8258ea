// All of a run's money, for the page, the report, the workbook, the terminal and the library.
import {
  errorCostOf,
  fastStarts,
  type ErrorCost,
  type FastStart,
} from "../schedule/analysis/real-time.ts";
import type { ScenarioResult } from "../schedule/analysis/scenario-result.ts";
import { settle } from "../schedule/analysis/settlement.ts";
import { settlingTwice, type TwoSettlements } from "../schedule/analysis/two-settlements.ts";
import type { Weighted } from "../schedule/analysis/weighted.ts";
import { finish, type Work } from "../schedule/analysis/work.ts";
import type { FigureTable } from "./wording/group-tables.ts";
import {
  errorCostTable,
  fastStartTable,
  groupDevices,
  reconciliationTable,
  settlementTable,
  twoBalancesTable,
  twoSettlementsTable,
  type DeviceTable,
} from "./wording/money-tables.ts";

export interface RealTimeFigures extends ErrorCost {
  readonly fastStarts: readonly FastStart[];
  /** `null` without the prices of both markets. */
  readonly settlements: TwoSettlements | null;
}

export function* settlingRealTime(
  dayAhead: Weighted,
  actual: ScenarioResult,
): Work<RealTimeFigures> {
  const settlements = (yield* settlingTwice(dayAhead, actual)) ?? null;
  yield;
  const starts = fastStarts(dayAhead[0].result, actual);
  return { ...errorCostOf(dayAhead, actual), fastStarts: starts, settlements };
}

export const realTimeFigures = (dayAhead: Weighted, actual: ScenarioResult): RealTimeFigures =>
  finish(settlingRealTime(dayAhead, actual));

/**
 * Every table that has something to show, by the name of its sheet in a workbook. With `grouping`,
 * the tables of devices have a row for each group instead.
 */
export function moneyTables(
  parts: Weighted,
  actual: ScenarioResult | undefined,
  grouping?: { readonly label: string | undefined },
): [string, FigureTable][] {
  const systems = [...parts.map(({ result }) => result), actual ?? []].flat().map((r) => r.system);
  const summed = (table: DeviceTable): FigureTable => {
    const all = { name: "Total", values: table.together(table.rows.map((_, row) => row)) };
    if (!grouping) return table;
    const groups = groupDevices(table, systems, grouping.label).map(({ name, rows }) => ({
      name,
      values: table.together(rows),
    }));
    return { ...table, corner: grouping.label ?? "Kind", rows: [...groups, all] };
  };
  const [usual, extended] = [settle(parts), settle(parts, "extended")];
  const realTime = actual && realTimeFigures(parts, actual);
  const both = realTime?.settlements;
  const tables: [string, FigureTable | null | undefined][] = [
    ["Settlement", usual && summed(settlementTable(usual, extended, "usual"))],
    [
      "Extended settlement",
      usual && extended && summed(settlementTable(usual, extended, "extended")),
    ],
    ["Reconciliation", usual && reconciliationTable(usual, extended)],
    ["Cost of errors", realTime && errorCostTable(realTime)],
    [
      "Fast starts",
      realTime && !grouping ? fastStartTable(realTime.fastStarts, actual.system) : null,
    ],
    ["Two settlements", both && summed(twoSettlementsTable(both))],
    ["Two reconciliations", both && twoBalancesTable(both)],
  ];
  return tables.flatMap(([name, table]) => (table?.rows.length ? [[name, table]] : []));
}
