// Whom a column of a series can belong to: a device, or a group that shares it.
import { stepsOf } from "../../instance/edits/cells.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { BUS, capitalNoun, PROFILED, TABLES } from "../../instance/fields.ts";
import { asList, type JsonObject } from "../../instance/json.ts";
import { cellValue, rowsOf } from "../../instance/tables.ts";
import { gather } from "./gather.ts";
import { SYSTEM_LOAD } from "./mapping.ts";

export interface Owner {
  /** As a mapping names it, such as "Bus: b1", "Area: North" or "All: wind". */
  readonly use: string;
  readonly name: string;
  readonly kind: "device" | "group" | "system";
  readonly members: readonly string[];
}

/** The narrower come first, so that "offshore wind" is not taken for all wind. */
const RESOURCES: readonly (readonly [string, RegExp])[] = [
  ["offshore wind", /offshore|offwind/i],
  ["onshore wind", /onshore|onwind/i],
  ["wind", /wind|\bwnd\b|o(n|ff)shore/i],
  ["solar", /solar|photovolt|(?<![a-z])((rt|u|d)?pv|sun)(?![a-z])/i],
  ["hydro", /hydro|river|water|(?<![a-z])(ror|wat)(?![a-z])/i],
];

/** The resources that a text speaks of. */
export const resourcesIn = (text: string): string[] =>
  RESOURCES.flatMap(([name, pattern]) => (pattern.test(text) ? name : []));

const textIn = (record: JsonObject, field: Field): string => {
  const value = cellValue(record, field);
  return typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
};

function groupsOf(prefix: string, pairs: readonly (readonly [string, string])[]): Owner[] {
  return Array.from(
    gather(pairs, ([group]) => group),
    ([name, members]): Owner => ({
      use: `${prefix}: ${name}`,
      name,
      kind: "group",
      members: members.map(([, member]) => member),
    }),
  ).filter(({ name }) => name !== "");
}

export function ownersOf(doc: JsonObject, table: TableId, field: Field): Owner[] {
  const rows = [...rowsOf(doc, table)];
  const devices = rows.map(([name]): Owner => ({
    use: table === "parameters" ? TABLES.parameters.title : `${capitalNoun(table)}: ${name}`,
    name,
    kind: "device",
    members: [name],
  }));
  const byLabel = (label: Field): Owner[] =>
    groupsOf(
      label.key,
      rows.map(([name, record]) => [textIn(record, label), name]),
    );
  if (field === BUS.load) {
    const members = rows.map(([name]) => name);
    return [
      { use: SYSTEM_LOAD, name: "", kind: "system", members },
      ...byLabel(BUS.area),
      ...devices,
    ];
  }
  if (field !== PROFILED.maxPower && field !== PROFILED.minPower) return devices;
  const resources = rows.flatMap(([name, record]) => {
    const labelled = resourcesIn(
      `${textIn(record, PROFILED.category)} ${textIn(record, PROFILED.fuel)}`,
    );
    return (labelled.length > 0 ? labelled : resourcesIn(name)).map(
      (each) => [each, name] as const,
    );
  });
  return [...groupsOf("All", resources), ...byLabel(PROFILED.category), ...devices];
}

/** What a profiled unit's capacity factors are multiplied by: its nameplate, or a constant maximum. */
export function nameplateOf(doc: JsonObject, name: string): number | undefined {
  const record = rowsOf(doc, "profiled").get(name);
  const value =
    record && (cellValue(record, PROFILED.nameplate) ?? cellValue(record, PROFILED.maxPower));
  return typeof value === "number" ? value : undefined;
}

/** A member's weight in its group: a unit's nameplate or highest output, or a bus's mean load. */
export function weightOf(doc: JsonObject, table: TableId, name: string): number {
  const record = rowsOf(doc, table).get(name);
  const field = table === "buses" ? BUS.load : PROFILED.maxPower;
  const values = asList(record && cellValue(record, field))
    .slice(0, stepsOf(doc))
    .map((value) => Number(value) || 0);
  if (table !== "buses")
    return nameplateOf(doc, name) ?? values.reduce((a, b) => Math.max(a, b), 0);
  return Math.max(0, values.reduce((a, b) => a + b, 0) / Math.max(1, values.length));
}
