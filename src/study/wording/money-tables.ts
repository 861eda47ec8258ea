// The tables of money, the same in the page, the report, the workbook and the terminal.
import { timeSpan, type Horizon } from "../../instance/time.ts";
import type { BalanceItem } from "../../schedule/analysis/balance-sheet.ts";
import type { ErrorCost, FastStart } from "../../schedule/analysis/real-time.ts";
import {
  deviceKey,
  isGenerator,
  sumSettled,
  type DeviceName,
  type PriceKind,
  type Settled,
  type Settlement,
} from "../../schedule/analysis/settlement.ts";
import { total } from "../../schedule/analysis/steps.ts";
import type { TwoSettlement, TwoSettlements } from "../../schedule/analysis/two-settlements.ts";
import { groupBy, groupId, groupTitle } from "../../system/groups.ts";
import type { System } from "../../system/system.ts";
import { figureTable, type Column, type FigureTable } from "./group-tables.ts";

/** Half a cent, below which an amount is shown as zero. */
const ROUNDING = 0.005;

type Values = FigureTable["rows"][number]["values"];

/** A row for each device. */
export interface DeviceTable extends FigureTable {
  readonly devices: readonly DeviceName[];
  /** The figures of these rows together. A mean price is no sum. */
  readonly together: (rows: readonly number[]) => Values;
}

function deviceTable<Sum>(
  about: Pick<FigureTable, "title" | "remark">,
  devices: readonly DeviceName[],
  add: (rows: readonly number[]) => Sum,
  all: readonly (Column<Sum> | false)[],
): DeviceTable {
  const columns = all.filter((column) => column !== false);
  const together = (rows: readonly number[]): Values => {
    const sum = add(rows);
    return columns.map(([, , value]) => value(sum));
  };
  return {
    ...about,
    corner: "Device",
    columns: columns.map(([title, decimals]) => ({ title, decimals })),
    rows: devices.map(({ name }, row) => ({ name, values: together([row]) })),
    devices,
    together,
  };
}

/** At one kind of price. With extended prices at hand, it has the make-whole payments under both. */
export function settlementTable(
  usual: Settlement,
  extended: Settlement | undefined,
  kind: PriceKind,
): DeviceTable {
  const shown = (kind === "extended" && extended) || usual;
  const add = (rows: readonly number[]): Settled & Record<PriceKind, number | null> => {
    const owed = (settlement: Settlement | undefined): number | null =>
      settlement && rows.some((row) => isGenerator(usual.devices[row].kind))
        ? total(rows.map((row) => settlement.devices[row].makeWhole))
        : null;
    const sum = sumSettled(rows.map((row) => shown.devices[row]));
    return { ...sum, usual: owed(usual), extended: owed(extended) };
  };
  const all = sumSettled(shown.devices);
  const earnsPenaltyPrices = shown.devices.some(
    (row) => Math.abs(row.penaltyPriceRevenue) > ROUNDING,
  );
  return deviceTable(
    {
      title: shown === usual ? "Settlement" : "Settlement at extended prices",
      remark:
        "Revenue is for energy and reserves, and is negative for what a device buys. Profit is before the make-whole payment, which covers a generator's loss in each 24 hours.",
    },
    shown.devices,
    add,
    [
      ["Energy (MWh)", 1, (row) => row.energyMWh],
      ["Revenue ($)", 2, (row) => row.revenue],
      Math.abs(all.reserveRevenue) > ROUNDING && ["For reserves ($)", 2, (r) => r.reserveRevenue],
      earnsPenaltyPrices && ["At penalty prices ($)", 2, (row) => row.penaltyPriceRevenue],
      ["Cost ($)", 2, (row) => row.cost],
      ["Profit ($)", 2, (row) => row.profit],
      [extended ? "Make-whole, usual ($)" : "Make-whole ($)", 2, (row) => row.usual],
      extended !== undefined && ["Make-whole, extended ($)", 2, (row) => row.extended],
      ["Captured price ($/MWh)", 2, (row) => row.capturedPrice],
      all.pricePaid !== null && ["Price paid ($/MWh)", 2, (row) => row.pricePaid],
      all.cycles !== null && ["Cycles", 2, (row) => row.cycles],
    ],
  );
}

export function twoSettlementsTable({ devices }: TwoSettlements): DeviceTable {
  const column = (
    title: string,
    decimals: number,
    key: Exclude<keyof TwoSettlement, keyof DeviceName>,
  ): Column<readonly number[]> => [
    title,
    decimals,
    (rows) => total(rows.map((row) => devices[row][key])),
  ];
  return deviceTable(
    {
      title: "Two settlements",
      remark:
        "Day-ahead quantities are paid at day-ahead prices, and deviations from them at real-time prices. The cost is that of what the device really did.",
    },
    devices,
    (rows) => rows,
    [
      column("Day-ahead (MWh)", 1, "dayAheadMWh"),
      column("Deviation (MWh)", 1, "deviationMWh"),
      column("Day-ahead revenue ($)", 2, "dayAheadRevenue"),
      column("Real-time revenue ($)", 2, "realTimeRevenue"),
      devices.some((row) => Math.abs(row.penaltyPriceRevenue) > ROUNDING) &&
        column("At penalty prices ($)", 2, "penaltyPriceRevenue"),
      column("Cost ($)", 2, "cost"),
      column("Profit ($)", 2, "profit"),
      column("Make-whole ($)", 2, "makeWhole"),
    ],
  );
}

export interface DeviceGroup {
  readonly name: string;
  readonly rows: readonly number[];
}

/** A device is in the group that the first of `systems` to have it puts it in. */
export function groupDevices(
  { devices }: DeviceTable,
  systems: readonly System[],
  label: string | undefined,
): DeviceGroup[] {
  const left = new Map(devices.map((device, row) => [deviceKey(device), row]));
  const groups = new Map<string, { name: string; rows: number[] }>();
  for (const system of systems) {
    for (const { name, members } of groupBy(system, label)) {
      const group = groups.get(groupId(name)) ?? { name: groupTitle(label, name), rows: [] };
      groups.set(groupId(name), group);
      for (const { table, row } of members) {
        const key = deviceKey({ kind: table, name: system[table][row].name });
        if (left.has(key)) group.rows.push(left.get(key) as number);
        left.delete(key);
      }
    }
  }
  return [...groups.values()].filter(({ rows }) => rows.length > 0);
}

/** A table whose rows of sums are set apart. */
export interface SummedTable extends FigureTable {
  readonly sums: readonly string[];
}

/** A column for each balance sheet. All must list the same items; one that is zero in all is left out. */
function balanceTable(sheets: readonly [string, readonly BalanceItem[]][]): SummedTable {
  const items = sheets[0][1].map(({ name, side }, i) => ({
    name,
    side,
    values: sheets.map(([, sheet]) => sheet[i].amount),
  }));
  const [paid, received] = (["paid", "received"] as const).map((side) => {
    const own = items.filter((item) => item.side === side);
    const sum = sheets.map((_, c) => total(own.map(({ values }) => values[c])));
    const shown = own.filter(
      ({ name, values }) =>
        name === "Congestion rent" || values.some((amount) => Math.abs(amount) > ROUNDING),
    );
    return { sum, rows: [...shown, { name: `Total ${side}`, values: sum }] };
  });
  const difference = paid.sum.map((amount, c) => amount - received.sum[c]);
  return {
    title: "Who pays and who receives",
    corner: "Item",
    columns: sheets.map(([title]) => ({ title, decimals: 2 })),
    rows: [...paid.rows, ...received.rows, { name: "Difference", values: difference }],
    sums: ["Total paid", "Total received", "Difference"],
    remark:
      "Load payments are the fixed load and the shunts, less shed load. Congestion rent is worked out apart, as each line's flow × the price gap along it.",
  };
}

export const reconciliationTable = (usual: Settlement, extended?: Settlement): SummedTable =>
  balanceTable(
    extended
      ? [
          ["Usual prices ($)", usual.balance],
          ["Extended prices ($)", extended.balance],
        ]
      : [["Amount ($)", usual.balance]],
  );

export const twoBalancesTable = (both: TwoSettlements): SummedTable => ({
  ...balanceTable([
    ["Day-ahead ($)", both.dayAheadBalance],
    ["Real time ($)", both.realTimeBalance],
    [
      "Both ($)",
      both.dayAheadBalance.map((item, i) => ({
        ...item,
        amount: item.amount + both.realTimeBalance[i].amount,
      })),
    ],
  ]),
  title: "Who pays and who receives in the two markets",
});

export const errorCostTable = ({ costs, dayAheadCost, realTimeCost }: ErrorCost): SummedTable => ({
  ...figureTable(
    {
      title: "What the errors cost",
      corner: "Cost",
      remark: "Errors that lower the load or raise the wind can save money.",
    },
    [...costs, { name: "Total", dayAhead: dayAheadCost, realTime: realTimeCost }],
    [
      ["Day-ahead ($)", 2, (row) => row.dayAhead],
      ["Real time ($)", 2, (row) => row.realTime],
      ["Change ($)", 2, (row) => row.realTime - row.dayAhead],
    ],
  ),
  sums: ["Total"],
});

/** `horizon` is that of the actual instance. */
export const fastStartTable = (starts: readonly FastStart[], horizon: Horizon): FigureTable =>
  figureTable(
    {
      title: "Fast starts",
      corner: "Unit and time",
      remark: "Each is a stretch in which a unit ran although the day-ahead schedule had it off.",
    },
    starts.map((start) => ({
      ...start,
      name: `${start.name}, ${timeSpan(start.from, start.to - 1, horizon)}`,
    })),
    [
      ["Energy (MWh)", 1, (row) => row.energyMWh],
      ["Cost ($)", 2, (row) => row.cost],
    ],
  );
