// Every list of a system, for code that builds or copies all of them.
import type { TableId } from "../instance/field.ts";
import { GRID } from "./grid.ts";
import type { Part } from "./kinds/kind.ts";
import { KINDS } from "./kinds/kinds.ts";
import { shunts } from "./shunts.ts";
import type { Named, System } from "./system.ts";

export type PartId = Exclude<TableId, "parameters">;

const { buses, ...others } = GRID;

/** A table of the file that is missing here does not compile. */
export const PARTS: Readonly<Record<PartId, Part<Named>>> = { buses, ...KINDS, shunts, ...others };

export const PART_IDS = Object.keys(PARTS) as PartId[];

/** The lists of a system. `rows` must give what that table's `Part` reads or maps. */
export const listsOf = (rows: (table: PartId) => readonly Named[]): Pick<System, PartId> =>
  Object.fromEntries(PART_IDS.map((id) => [id, rows(id)])) as unknown as Pick<System, PartId>;
