// A stretch of time of a system, as a system of its own.
import { startOf, type Window } from "../instance/time.ts";
import { stepOfDay } from "./days.ts";
import { isKind, KINDS } from "./kinds/kinds.ts";
import { listsOf, PARTS, type PartId } from "./parts.ts";
import { quantitiesOf, type QuantityId } from "./quantities.ts";
import type { Named, Series, System } from "./system.ts";

export type { Window };

/**
 * `before` holds the decisions of at least the steps before the window, and gives the window its
 * initial conditions. Without it, the window keeps those of the whole system.
 */
export function windowOf(
  system: System,
  { from, to }: Window,
  before?: Readonly<Record<QuantityId, readonly Float64Array[]>>,
): System {
  const cut = (series: Series): Series =>
    typeof series === "number" ? series : series.slice(from, to);
  const rowsOf = (table: PartId): Named[] => {
    if (!isKind(table))
      return system[table].map((row) =>
        PARTS[table].mapSeries(row, (column) => cut(column.of(row))),
      );
    const [kind, quantities] = [KINDS[table], quantitiesOf(table)];
    return system[table].map((whole, row) => {
      let device = kind.mapSeries(whole, (column) => cut(column.of(whole)));
      if (before && from > 0 && kind.carry) {
        const past = quantities.map(({ id }) => [id, before[id][row].subarray(0, from)] as const);
        device = kind.carry(device, Object.fromEntries(past), system);
      }
      return to < system.steps && kind.endEarly ? kind.endEarly(device, to - from - 1) : device;
    });
  };
  // A list that does not vary in time is shared, and with it what is cached for it, such as the network.
  const lists = listsOf((table) => {
    const rows = rowsOf(table);
    return rows.every((row, i) => row === system[table][i]) ? system[table] : rows;
  });
  const start = startOf(from, system);
  return {
    ...system,
    ...lists,
    start,
    steps: to - from,
    ...(from > 0 && {
      stepsBefore: (system.stepsBefore ?? 0) + from,
      stepsIntoDay: stepOfDay(system, from),
    }),
    balancePenalty: cut(system.balancePenalty),
  };
}
