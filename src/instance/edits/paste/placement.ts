// The device that each row of a paste goes to, and whether the user must see that first.
import { nameFinder } from "../../text/headers.ts";
import type { JsonObject } from "../../json.ts";
import { isSingleRecord } from "../../tables.ts";
import { Namer } from "../namer.ts";
import { needsUpgrade } from "../rows.ts";
import type { Layout, PasteTarget } from "./layout.ts";

export interface Placement {
  /** For each row of the block, the device that it goes to, if any. */
  readonly rows: readonly (string | undefined)[];
  readonly renames: ReadonlyMap<string, string>;
  readonly added: readonly string[];
  /** Why a row of the block goes nowhere, by its place in the block. */
  readonly skipped: ReadonlyMap<number, string>;
}

export function place(doc: JsonObject, target: PasteTarget, layout: Layout): Placement {
  const { table } = target;
  const { block, names, byName } = layout;
  const [namer, find] = [new Namer(doc, table), nameFinder(doc, table)];
  const fixed = isSingleRecord(doc, table);
  const closed = fixed || needsUpgrade(doc, table);
  const given = block.map((_, i) => {
    const text = names?.[i] ?? "";
    return text !== "" && find(text) === text ? text : text.trim();
  });
  const free = given.map((name) => name !== "" && namer.claim(name));
  const renames = new Map<string, string>();
  const added: string[] = [];
  const skipped = new Map<number, string>();
  const seen = new Set<string>();

  const rows = given.map((name, i): string | undefined => {
    const skip = (cause: string): undefined => void skipped.set(i, cause);
    const isEmpty = name === "" && block[i].every((text) => text.trim() === "");
    const row = byName ? find(name) : target.rows.at(i);
    if (byName) {
      if (name === "") return isEmpty ? undefined : skip("the row has no name");
      if (seen.has(row ?? name))
        return skip(`"${name}" is there twice; only its first row is taken`);
      seen.add(row ?? name);
      if (row !== undefined) return row;
      if (byName === "skip") return skip(`the table has no row "${name}"`);
      if (!free[i]) return skip(`the name "${name}" is taken`);
    } else if (row !== undefined) {
      if (name === "" || name === row) return row;
      if (fixed) return skip("this version of the format has no names for reserves");
      if (!free[i]) return skip(`the name "${name}" is taken`);
      renames.set(row, name);
      return row;
    } else if (isEmpty) return undefined;
    else if (target.isScattered) return skip("it is past the last selected row");
    if (closed) return skip("the file must be upgraded to 0.4 to hold another row");
    added.push(name === "" ? namer.next() : free[i] ? name : namer.like(name));
    return added.at(-1);
  });
  return { rows, renames, added, skipped };
}

/** Why some of the block's columns go nowhere, once for each cause. */
export function unplacedColumns({ block, columns }: Layout): string[] {
  const holdsText = (at: number): boolean => block.some((row) => (row[at] ?? "").trim() !== "");
  return [
    ...new Set(columns.flatMap((to, at) => (typeof to === "string" && holdsText(at) ? to : []))),
  ];
}

/**
 * Whether a paste must be shown before it is made. It need not be if it has one plausible
 * reading, and all of it goes to cells that exist where the user pointed: in the selected rows
 * or, from one selected row, straight down; and no further right than the block is wide.
 */
export function needsPreview(target: PasteTarget, layout: Layout, placement: Placement): boolean {
  const { rows, renames, added, skipped } = placement;
  if (layout.doubt === "ask" || renames.size + added.length + skipped.size > 0) return true;
  if (unplacedColumns(layout).length > 0) return true;

  const selected = new Set(target.rows.slice(0, target.height));
  const isPointedAt = (name: string | undefined, i: number): boolean =>
    name === undefined || (target.height > 1 ? selected.has(name) : name === target.rows[i]);
  if (!rows.every(isPointedAt)) return true;

  const written = layout.columns.filter((to) => typeof to !== "string").filter((to) => to.field);
  const count = layout.seriesFrom === undefined ? written.length : layout.block[0].length;
  const end = Math.max(target.left + target.width, Math.max(1, target.left) + count);
  const covered = target.columns.slice(target.left, end);
  const steps = new Set(covered.map(({ step }) => step));
  const fields = new Set(covered.map(({ field }) => field));
  const byTime = covered.at(-1)?.step !== undefined;
  return written.some(
    ({ field, step }) => !fields.has(field) || (byTime && step !== undefined && !steps.has(step)),
  );
}
