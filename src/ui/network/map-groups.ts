// Splits each bus's devices by a label, so that the map draws a symbol for each group in its colour.
import { deviceCapacity } from "../../schedule/analysis/network-state.ts";
import { groupColours } from "../../study/charts/group-colours.ts";
import type { LegendItem } from "../../study/charts/legend.ts";
import { groupBy, groupTitle } from "../../system/groups.ts";
import { byKind, type KindId } from "../../system/kinds/kinds.ts";
import type { System } from "../../system/system.ts";

/** The devices of one kind and group at one bus. */
export interface Cluster {
  readonly colour: string;
  readonly rows: readonly number[];
  /** MW. */
  readonly capacity: number;
}

export interface MapGroups {
  /** By kind and bus. */
  readonly clusters: Readonly<Record<KindId, ReadonlyMap<number, readonly Cluster[]>>>;
  /** By bus, where the buses have the label themselves. */
  readonly busColours: ReadonlyMap<number, string>;
  readonly legend: readonly LegendItem[];
}

const MOST_IN_LEGEND = 20;

export function mapGroupsOf(system: System, label: string): MapGroups {
  const colourOf = groupColours(system, label);
  const legend = new Map<string, LegendItem>();
  const clusters = byKind(() => new Map<number, Cluster[]>());
  for (const { name, members } of groupBy(system, label)) {
    const colour = colourOf(name);
    legend.set(colour, { label: groupTitle(label, name), colour });
    const own = new Map<string, { colour: string; rows: number[]; capacity: number }>();
    for (const { table, row } of members) {
      const { bus } = system[table][row];
      let cluster = own.get(`${table} ${bus}`);
      if (!cluster) {
        own.set(`${table} ${bus}`, (cluster = { colour, rows: [], capacity: 0 }));
        if (!clusters[table].get(bus)?.push(cluster)) clusters[table].set(bus, [cluster]);
      }
      cluster.rows.push(row);
      cluster.capacity += deviceCapacity(system, table, row);
    }
  }
  const busColours = new Map<number, string>();
  for (const { name, labelled, members } of groupBy(system, label, ["buses"])) {
    if (!labelled) continue;
    const colour = colourOf(name);
    legend.set(colour, { label: groupTitle(label, name), colour });
    for (const { row } of members) busColours.set(row, colour);
  }
  return { clusters, busColours, legend: legend.size > MOST_IN_LEGEND ? [] : [...legend.values()] };
}
