// Makes labels from the parts of names, such as the "CT" of "101_CT_1".
import type { Change } from "../instance/change.ts";
import type { TableId } from "../instance/field.ts";
import { LABELS, LOCATION } from "../instance/fields/labels.ts";
import type { JsonObject } from "../instance/json.ts";
import { rowPath, rowsOf } from "../instance/tables.ts";
import { fuelFamily } from "../system/fuel-families.ts";

export interface NamePart {
  readonly title: string;
  /** This part of a name, if the name has it. */
  readonly of: (name: string) => string | undefined;
  /** Its different values, the most frequent first. */
  readonly values: readonly string[];
  /** The label that it looks like, if any. */
  readonly suggested?: string;
}

/** The tables whose rows are labelled together, since one chart shows them all. */
export const GENERATING_TABLES: readonly TableId[] = ["thermal", "profiled", "storage"];

const MOST_PARTS = 6;
const MOST_SUGGESTED_VALUES = 20;

const piecesOf = (name: string): string[] => name.match(/\p{L}+|\d+/gu) ?? [];

export const namesIn = (doc: JsonObject, tables: readonly TableId[]): string[] =>
  tables.flatMap((table) => [...rowsOf(doc, table).keys()]);

const READERS: readonly Pick<NamePart, "title" | "of">[] = [
  ...Array.from({ length: MOST_PARTS }, (_, i) => ({
    title: `Part ${i + 1}`,
    of: (name: string) => piecesOf(name).at(i),
  })),
  // Many test systems number their buses by area: 101, 102, 201.
  { title: "Hundreds of the first number", of: (name) => /^\D*(\d+)\d\d/.exec(name)?.[1] },
];

/** The parts that put the names into groups: some names share a value, and not all do. */
export function nameParts(doc: JsonObject, tables: readonly TableId[]): NamePart[] {
  const names = namesIn(doc, tables);
  const parts = READERS.flatMap(({ title, of }): NamePart[] => {
    const counts = new Map<string, number>();
    const found = names.flatMap((name) => of(name) ?? []);
    for (const value of found) counts.set(value, (counts.get(value) ?? 0) + 1);
    if (counts.size < 2 || counts.size === found.length) return [];
    const values = [...counts].sort((a, b) => b[1] - a[1]).map(([value]) => value);
    return [{ title, of, values }];
  });
  const isBuses = tables.includes("buses");
  const fits = ({ values, of }: NamePart): boolean =>
    values.length <= MOST_SUGGESTED_VALUES &&
    (isBuses
      ? names.every((name) => of(name) !== undefined)
      : 2 * values.filter(fuelFamily).length >= values.length);
  const best = parts.find(fits);
  const suggested = isBuses ? LOCATION.area.key : LABELS.category.key;
  return parts.map((part) => (part === best ? { ...part, suggested } : part));
}

/** Gives each row each label from its part of the name. A value that a row already has is kept. */
export function labelsFromNames(
  doc: JsonObject,
  tables: readonly TableId[],
  labels: readonly { readonly key: string; readonly part: NamePart }[],
): Change[] {
  return tables.flatMap((table) =>
    [...rowsOf(doc, table)].flatMap(([name, record]) =>
      labels.flatMap(({ key, part }): Change[] => {
        const value = part.of(name);
        if (value === undefined || (record.get(key) ?? "") !== "") return [];
        return [{ kind: "set", path: [...rowPath(doc, table, name), key], value }];
      }),
    ),
  );
}
