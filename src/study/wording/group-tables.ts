// The tables by group and by area, the same in the page, the report, the workbook and the terminal.
import { AREA, areaResults, groupTotals } from "../../schedule/analysis/by-group.ts";
import { listTable, type DataTable } from "../../schedule/analysis/data-table.ts";
import { capacityFactor, hoursOf, sumTotals } from "../../schedule/analysis/device-totals.ts";
import { hasFuelUse } from "../../schedule/analysis/fuel.ts";
import type { Weighted } from "../../schedule/analysis/weighted.ts";
import { formatFixed } from "./format.ts";

/** A name and some numbers in each row. */
export interface FigureTable {
  readonly title: string;
  /** The title of the names. */
  readonly corner: string;
  readonly columns: readonly { readonly title: string; readonly decimals: number }[];
  /** `null` is a figure that does not apply. */
  readonly rows: readonly { readonly name: string; readonly values: (number | null)[] }[];
  readonly remark: string;
}

export type Column<Row> = readonly [
  title: string,
  decimals: number,
  value: (row: Row) => number | null,
];

export function figureTable<Row extends { readonly name: string }>(
  about: Pick<FigureTable, "title" | "corner" | "remark">,
  rows: readonly Row[],
  all: readonly (Column<Row> | false)[],
): FigureTable {
  const columns = all.filter((column) => column !== false);
  return {
    ...about,
    columns: columns.map(([title, decimals]) => ({ title, decimals })),
    rows: rows.map((row) => ({ name: row.name, values: columns.map((column) => column[2](row)) })),
  };
}

/** "fuel" for the label Fuel, to follow "by". An abbreviation keeps its capitals. */
export const labelNoun = (label: string | undefined): string =>
  label?.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase()) ?? "kind";

/** The last row is the total. Columns that the file has no data for are left out. */
export function groupTable(parts: Weighted, label: string | undefined): FigureTable {
  const groups = groupTotals(parts, label);
  const all = sumTotals(groups);
  const burns = parts.some(({ result }) => hasFuelUse(result.system));
  const factor = capacityFactor(all, hoursOf(parts[0].result));
  const net = all.withdrawnMWh > 0 ? "Energy is net of what storage and loads withdraw. " : "";
  return figureTable(
    {
      title: `Totals by ${labelNoun(label)}`,
      corner: label ?? "Kind",
      remark: `${net}Penalties and investment belong to no group.`,
    },
    [...groups, { ...all, name: "Total", capacityFactor: factor }],
    [
      ["Devices", 0, (row) => row.devices],
      ["Capacity (MW)", 0, (row) => row.capacityMW],
      ["Energy (MWh)", 1, (row) => row.energyMWh],
      ["Capacity factor (%)", 1, (row) => row.capacityFactor && 100 * row.capacityFactor],
      ["Cost ($)", 2, (row) => row.cost],
      burns && ["Fuel (MMBtu)", 0, (row) => row.fuelMMBtu],
      burns && ["CO₂ (t)", 1, (row) => row.co2Tonnes],
      all.availableMWh > 0 && ["Curtailed (MWh)", 1, (row) => row.curtailedMWh],
      ["Starts", 0, (row) => row.starts],
    ],
  );
}

/** It has no rows unless buses have areas. */
export function areaTable(parts: Weighted): FigureTable {
  const areas = areaResults(parts).map(({ totals }) => totals);
  return figureTable(
    {
      title: "Load, prices and interchange by area",
      corner: AREA,
      remark: "A negative net export is an import. Prices are weighted by load.",
    },
    areas,
    [
      ["Load (MWh)", 1, (row) => row.loadMWh],
      ["Peak load (MW)", 1, (row) => row.peakLoadMW],
      ["Shed (MWh)", 1, (row) => row.shedMWh],
      ["Net export (MWh)", 1, (row) => row.netExportMWh],
      ["Mean price ($/MWh)", 2, (row) => row.meanPrice],
      areas.some((row) => row.penaltyPriceSteps > 0) && [
        "Without penalty prices ($/MWh)",
        2,
        (row) => row.meanPriceWithoutPenalties,
      ],
    ],
  );
}

export const figureTables = (parts: Weighted, label: string | undefined): FigureTable[] =>
  [groupTable(parts, label), areaTable(parts)].filter(({ rows }) => rows.length > 0);

/** The header and the rows, rounded for reading. */
export function figureTexts({ corner, columns, rows }: FigureTable): string[][] {
  return [
    [corner, ...columns.map(({ title }) => title)],
    ...rows.map(({ name, values }) => [
      name,
      ...values.map((value, c) => formatFixed(value ?? NaN, columns[c].decimals)),
    ]),
  ];
}

/** Unrounded, for a file. */
export const figureData = ({ corner, columns, rows }: FigureTable): DataTable =>
  listTable([corner, ...columns.map(({ title }) => title)], rows, ({ name, values }) => [
    name,
    ...values.map((value) => value ?? ""),
  ]);
