// Groups the rows of any tables by a label. Every chart, table and report that groups does it here.
import { TABLES } from "../instance/fields.ts";
import { LABELS, LOCATION } from "../instance/fields/labels.ts";
import { USUAL_LABELS } from "../instance/labels.ts";
import { FUEL_FAMILIES, fuelFamily, type FuelFamily } from "./fuel-families.ts";
import { isKind, KIND_IDS, KINDS, type KindId } from "./kinds/kinds.ts";
import type { PartId } from "./parts.ts";
import type { System } from "./system.ts";

/** A row of the system: `system[table][row]`. */
export interface Member<Table extends PartId = KindId> {
  readonly table: Table;
  readonly row: number;
}

export interface Group<Table extends PartId = KindId> {
  /** The label's value. Rows without one are named for their kind: "Storage", "Other thermal". */
  readonly name: string;
  /** Whether any member has the label. */
  readonly labelled: boolean;
  /** The fuel that the name speaks of, if any. */
  readonly family?: FuelFamily;
  readonly members: readonly Member<Table>[];
}

/** A device takes its bus's area, and any other label of its bus that it does not have itself. */
export function labelValue(
  system: System,
  { table, row }: Member<PartId>,
  label: string,
): string | undefined {
  const own = system[table][row].labels?.get(label);
  if (!isKind(table)) return own;
  const ofBus = system.buses[system[table][row].bus]?.labels?.get(label);
  return label === LOCATION.area.key ? (ofBus ?? own) : (own ?? ofBus);
}

/** The labels that the rows of these tables can be grouped by, the usual ones first. */
export function labelsOf(system: System, tables: readonly PartId[] = KIND_IDS): string[] {
  const found = new Set<string>();
  for (const table of tables.some(isKind) ? [...tables, "buses" as const] : tables)
    for (const { labels } of system[table]) for (const key of labels?.keys() ?? []) found.add(key);
  return [...new Set([...USUAL_LABELS.filter((key) => found.has(key)), ...found])];
}

/** What to group by until the user chooses: the fuel, else the category, else nothing. */
export const defaultLabel = (system: System): string | undefined =>
  labelsOf(system).find((key) => key === LABELS.fuel.key || key === LABELS.category.key);

/** A label's key, `null` where the user chose no label, or `undefined` before any choice. */
export type LabelChoice = string | null | undefined;

/** The chosen label if the system has it, and otherwise its usual one. */
export function labelFor(system: System, choice: LabelChoice): string | undefined {
  if (choice === null) return undefined;
  return choice !== undefined && labelsOf(system).includes(choice) ? choice : defaultLabel(system);
}

/** Values that differ only in letter case are one group. */
export const groupId = (name: string): string => name.toLowerCase();

/** A group's name in a legend, where a bare number would say nothing: "Area 1", but "Coal". */
export const groupTitle = (label: string | undefined, name: string): string =>
  label === undefined || /\p{L}{2}/u.test(name) ? name : `${label} ${name}`;

const naturally = new Intl.Collator("en", { numeric: true }).compare;

/** "CT" is a state where it is an area, and a turbine where it is a category. */
const namesPlaces = (system: System, label: string): boolean =>
  system.buses.some(({ labels }) => labels?.has(label));

function rank({ labelled, family }: Group<PartId>): number {
  if (!labelled) return FUEL_FAMILIES.length + 1;
  return family ? FUEL_FAMILIES.indexOf(family) : FUEL_FAMILIES.length;
}

/**
 * Puts each row of the tables, by default every device, in exactly one group. Fuels come in the
 * order of a dispatch chart, then other values in natural order, then the rows without the label.
 * With no label, there is a group for each kind of device.
 */
export function groupBy(system: System, label: string | undefined): Group[];
export function groupBy<Table extends PartId>(
  system: System,
  label: string | undefined,
  tables: readonly Table[],
): Group<Table>[];
export function groupBy(
  system: System,
  label: string | undefined,
  tables: readonly PartId[] = KIND_IDS,
): Group<PartId>[] {
  const groups = new Map<string, { name: string; labelled: boolean; members: Member<PartId>[] }>();
  for (const table of tables) {
    const values = system[table].map((_, row) =>
      label === undefined ? undefined : labelValue(system, { table, row }, label),
    );
    const kind = isKind(table) ? KINDS[table].symbol.label : TABLES[table].title;
    const rest = values.some((value) => value !== undefined) ? `Other ${kind.toLowerCase()}` : kind;
    values.forEach((value, row) => {
      const name = value ?? rest;
      const group = groups.get(groupId(name)) ?? { name, labelled: false, members: [] };
      groups.set(groupId(name), group);
      group.labelled ||= value !== undefined;
      group.members.push({ table, row });
    });
  }
  const places = label !== undefined && namesPlaces(system, label);
  return Array.from(groups.values(), (group): Group<PartId> => ({
    ...group,
    family: places && group.labelled ? undefined : fuelFamily(group.name),
  })).sort((a, b) => rank(a) - rank(b) || (a.labelled ? naturally(a.name, b.name) : 0));
}
