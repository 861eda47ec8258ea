import { applyChanges, type Change } from "../change.ts";
import type { TableId } from "../field.ts";
import { CONTINGENCY, TABLES } from "../fields.ts";
import { weightsOf } from "../interface-lines.ts";
import { asObject, valueAt, type JsonObject, type Path } from "../json.ts";
import { isLoop } from "../row-types.ts";
import { cellValue, rowPath, rowsOf } from "../tables.ts";
import { namesIn, referencesTo, replaceNames, type Reference } from "./references.ts";

/** What a deletion does to a row that depends on the deleted ones. */
export interface Consequence {
  /** Section and row. */
  readonly path: Path;
  readonly effect: "removed" | "reassigned" | "unlinked";
}

export interface Deletion {
  readonly changes: readonly Change[];
  readonly consequences: readonly Consequence[];
}

/** Whether a row has lost its meaning: a line from a bus to itself, or an outage or interface of nothing. */
function isVoid(table: TableId, record: JsonObject): boolean {
  if (TABLES[table].fields.some((field) => isLoop(table, record, field))) return true;
  if (table === "interfaces") return weightsOf(record).size === 0;
  const { lines, generators } = CONTINGENCY;
  return (
    table === "contingencies" &&
    [lines, generators].every((field) => namesIn(cellValue(record, field)).length === 0)
  );
}

function byRow(references: readonly Reference[]): Reference[][] {
  const rows = new Map<string, Reference[]>();
  for (const reference of references) {
    const id = `${reference.path[0]}\n${reference.path[1]}`;
    rows.set(id, [...(rows.get(id) ?? []), reference]);
  }
  return [...rows.values()];
}

/**
 * Deletes rows and leaves no reference to them. What depends on them moves to `heir`; without
 * one, a row that cannot do without them goes too, and any other only forgets them.
 */
export function deleteRows(
  doc: JsonObject,
  table: TableId,
  names: readonly string[],
  heir?: string,
): Deletion {
  const gone = new Set(names.filter((name) => rowsOf(doc, table).has(name)));
  const replace = (name: string): string | undefined => (gone.has(name) ? heir : name);
  const forget = (name: string): string | undefined => (gone.has(name) ? undefined : name);
  const edits: Change[] = [];
  const consequences: Consequence[] = [];
  const orphans = new Map<TableId, string[]>();
  for (const references of byRow(referencesTo(doc, table, (name) => gone.has(name)))) {
    const holder = references[0].table;
    const path = references[0].path.slice(0, 2);
    if (holder === table && gone.has(path[1])) continue;
    const record = new Map(asObject(valueAt(doc, path)));
    // The heir cannot take over its own reference, as a reserve cannot be its own parent.
    const isHeir = holder === table && path[1] === heir;
    const own = references.map((reference): Change => {
      const value = replaceNames(reference.value, isHeir ? forget : replace);
      record.set(reference.path[2], value ?? null);
      if (value === undefined) return { kind: "remove", path: reference.path };
      return { kind: "set", path: reference.path, value };
    });
    const stranded = heir === undefined && references.some(({ required }) => required);
    if (!stranded && !isVoid(holder, record)) {
      edits.push(...own);
      consequences.push({ path, effect: heir === undefined || isHeir ? "unlinked" : "reassigned" });
      continue;
    }
    consequences.push({ path, effect: "removed" });
    if (orphans.has(holder)) orphans.get(holder)?.push(path[1]);
    else orphans.set(holder, [path[1]]);
  }
  const changes = edits.concat(
    Array.from(gone, (name): Change => ({ kind: "remove", path: rowPath(doc, table, name) })),
  );
  let deletion: Deletion = { changes, consequences };
  for (const [holder, rows] of orphans) {
    // Each round sees the last one's result, as a contingency may name both a line and a unit.
    const next = deleteRows(applyChanges(doc, deletion.changes).doc, holder, rows);
    deletion = {
      changes: deletion.changes.concat(next.changes),
      consequences: deletion.consequences.concat(next.consequences),
    };
  }
  return deletion;
}
