// The map in words and numbers: what the pointer reads, and the tables behind the picture.
import { capitalNoun } from "../../instance/fields.ts";
import { isKind } from "../../system/kinds/kinds.ts";
import { at } from "../../system/system.ts";
import { listTable, type Cell, type DataTable } from "../../schedule/analysis/data-table.ts";
import { limitStatus } from "../../schedule/analysis/network-state.ts";
import type { Reading } from "../charts/Readout.tsx";
import { isUnbuilt } from "../../system/investment.ts";
import { hasSymbol, SYMBOL_KINDS, SYMBOLS } from "./styling.ts";
import { namesOf, type NetworkAtStep, type Target } from "./map-data.ts";
import { formatNumber } from "../../study/wording/format.ts";

interface Column {
  readonly label: string;
  readonly unit?: string;
  readonly cell: (index: number) => Cell;
}

const finite = (value: number): Cell => (Number.isFinite(value) ? value : "");

function busColumns(snapshot: NetworkAtStep): Column[] {
  const { system, structure, installed, buses } = snapshot;
  const columns: Column[] = [];
  const add = (label: string, unit: string, values: Float64Array): number =>
    columns.push({ label, unit, cell: (bus) => values[bus] });
  if (buses?.price) add("Price", "$/MWh", buses.price);
  if (buses?.setByPenalty?.includes(true))
    columns.push({
      label: "Price set by",
      cell: (bus) => (buses.setByPenalty?.[bus] ? "a penalty" : ""),
    });
  for (const kind of SYMBOL_KINDS) {
    if (kind !== "buses" && system[kind].length === 0) continue;
    const { label, isLoad } = SYMBOLS[kind];
    const [now, most] = isLoad ? ["", ", peak"] : [" output", " capacity"];
    columns.push({
      label: label + (buses ? now : most),
      unit: "MW",
      cell: (bus) => (hasSymbol(snapshot, kind, bus) ? (buses?.power ?? installed)[kind][bus] : ""),
    });
  }
  if (buses?.shed.some(Boolean)) add("Shed load", "MW", buses.shed);
  if (buses?.surplus.some(Boolean)) add("Surplus", "MW", buses.surplus);
  if (buses) add("Net injection", "MW", buses.injection);
  if (structure.islands.length > 1) {
    columns.push({ label: "Island", cell: (bus) => structure.islandOf[bus] + 1 });
  }
  const connection = (bus: number): string => {
    if (structure.unconnected.has(bus)) return "unconnected";
    return structure.dangling.has(bus) ? "dangling" : "";
  };
  return [...columns, { label: "Connection", cell: connection }];
}

function lineColumns({ system, lines, lost, contingency, step }: NetworkAtStep): Column[] {
  const busName = (bus: number): string => system.buses[bus]?.name ?? "unknown bus";
  const normal = contingency === undefined;
  const limit = (line: number): number =>
    at(system.lines[line][normal ? "normalLimit" : "emergencyLimit"], step);
  const state = (line: number): string => {
    if (lost.has(line)) return "out of service";
    if (isUnbuilt(system.lines[line])) return lines ? "not built" : "candidate";
    if (system.lines[line].susceptance === 0) return "no susceptance";
    const status = lines && limitStatus(lines, line);
    return status ? `${status} its limit` : "";
  };
  const columns: (Column | undefined)[] = [
    { label: "Source", cell: (line) => busName(system.lines[line].source) },
    { label: "Target", cell: (line) => busName(system.lines[line].target) },
    lines && { label: "Flow", unit: "MW", cell: (line) => lines.flow[line] },
    {
      label: `${normal ? "Normal" : "Emergency"} limit`,
      unit: "MW",
      cell: (l) => finite(limit(l)),
    },
    lines && { label: "Loading", unit: "%", cell: (line) => finite(100 * lines.loading[line]) },
    system.lines.some(({ investment }) => investment?.built)
      ? { label: "Circuits built", cell: (line) => system.lines[line].investment?.built ?? "" }
      : undefined,
    { label: "State", cell: state },
  ];
  return columns.filter((column) => column !== undefined);
}

function interfaceColumns({ system, interfaces, step }: NetworkAtStep): Column[] {
  const limit = (label: string, key: "upperLimit" | "lowerLimit"): Column => ({
    label,
    unit: "MW",
    cell: (i) => finite(at(system.interfaces[i][key], step)),
  });
  const own: Column[] = [
    { label: "Lines", cell: (i) => system.interfaces[i].terms.length },
    limit("Upper limit", "upperLimit"),
    limit("Lower limit", "lowerLimit"),
  ];
  if (!interfaces) return own;
  return [
    { label: "Flow", unit: "MW", cell: (i) => interfaces[i].flow },
    ...own,
    { label: "Shadow price", unit: "$/MWh", cell: (i) => interfaces[i].shadowPrice ?? "" },
    {
      label: "State",
      cell: (i) => (interfaces[i].status ? `${interfaces[i].status} its limit` : ""),
    },
  ];
}

const COLUMNS = { lines: lineColumns, interfaces: interfaceColumns, buses: busColumns };

export type MapTable = keyof typeof COLUMNS;

export function mapTable(snapshot: NetworkAtStep, table: MapTable): DataTable {
  const columns = COLUMNS[table](snapshot);
  const header = columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label));
  const rows = snapshot.system[table];
  return listTable([capitalNoun(table), ...header], [...rows.keys()], (i) => [
    rows[i].name,
    ...columns.map(({ cell }) => cell(i)),
  ]);
}

const MOST_NAMES = 4;

export function readingOf(snapshot: NetworkAtStep, target: Target): Reading {
  const { table, index } = target;
  const columns = COLUMNS[isKind(table) ? "buses" : table](snapshot);
  const lines = columns.flatMap(({ label, unit = "", cell }) => {
    const value = cell(index);
    if (value === "") return [];
    const text = typeof value === "number" ? formatNumber(value) : value;
    return [[label, `${text}${unit === "%" ? "" : " "}${unit}`.trim()] as const];
  });
  const names = namesOf(snapshot, target);
  if (!isKind(table)) return { title: `${capitalNoun(table)} ${names[0]}`, lines };
  const bus = snapshot.system.buses[index].name;
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  return { title: `${names.slice(0, MOST_NAMES).join(", ")}${more} at bus ${bus}`, lines };
}
