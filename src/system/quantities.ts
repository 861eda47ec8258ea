// What a schedule decides, and where in the network each decision injects power.
import type { Quantity } from "./kinds/kind.ts";
import {
  BID_KINDS,
  KIND_IDS,
  KINDS,
  type BidTable,
  type DeviceQuantityId,
  type KindId,
} from "./kinds/kinds.ts";
import type { Bid, Named, System, Terminal } from "./system.ts";

const AT_BUSES = {
  shed: {
    label: "Shed",
    title: "Shed load",
    unit: "MW",
    keys: ["Load curtail (MW)", "Bus: Load curtail (MW)"],
    layer: { name: "Shed load", colour: "#e0281c" },
    terminals: (_, bus) => [{ bus, sign: 1 }],
  },
  surplus: {
    label: "Surplus",
    title: "Surplus",
    unit: "MW",
    keys: ["Surplus (MW)"],
    layer: { name: "Surplus", colour: "#f07f77" },
    terminals: (_, bus) => [{ bus, sign: -1 }],
  },
} satisfies Record<string, Quantity<Named>>;

export type QuantityId = DeviceQuantityId | keyof typeof AT_BUSES;

export interface ListedQuantity extends Quantity<Named> {
  readonly id: QuantityId;
  /** The list of the system that it has a row for each member of. */
  readonly table: KindId | "buses";
}

const listed = (
  table: ListedQuantity["table"],
  quantities: Readonly<Record<string, Quantity<Named>>>,
): ListedQuantity[] =>
  Object.entries(quantities).map(([id, quantity]) => ({
    ...quantity,
    id: id as QuantityId,
    table,
  }));

export const QUANTITIES: readonly ListedQuantity[] = [
  ...KIND_IDS.flatMap((kind) => listed(kind, KINDS[kind].quantities)),
  ...listed("buses", AT_BUSES),
];

export const byQuantity = <T>(value: (quantity: ListedQuantity) => T): Record<QuantityId, T> =>
  Object.fromEntries(QUANTITIES.map((q) => [q.id, value(q)])) as Record<QuantityId, T>;

export const QUANTITY = byQuantity((quantity) => quantity);

export const quantitiesOf = (table: string): ListedQuantity[] =>
  QUANTITIES.filter((quantity) => quantity.table === table);

/** Calls `visit` for each place where a row of one of these quantities injects or withdraws. */
export function forEachTerminal(
  system: System,
  quantities: readonly ListedQuantity[],
  visit: (terminal: Terminal, quantity: QuantityId, row: number) => void,
): void {
  for (const quantity of quantities) {
    system[quantity.table].forEach((device, row) => {
      for (const terminal of quantity.terminals?.(device, row) ?? [])
        visit(terminal, quantity.id, row);
    });
  }
}

/** The buses whose devices give them the right to dump a surplus. */
export const sourceBuses = (system: System): Set<number> =>
  new Set(KIND_IDS.flatMap((kind) => (KINDS[kind].isSource ? system[kind].map((d) => d.bus) : [])));

/** A bid with the place of its decisions: `schedule[kind.quantity][row]`. */
export interface ListedBid extends Bid {
  readonly kind: BidTable;
  readonly row: number;
}

/** The devices of every kind that is a bid, in one list. */
export const bidsOf = (system: System): ListedBid[] =>
  BID_KINDS.flatMap((kind) => system[kind.table].map((bid, row) => ({ kind, row, ...bid })));
