// Which cell of a pasted block goes to which column, before any of it is read.
import type { TableId } from "../field.ts";
import type { JsonObject } from "../json.ts";
import { fieldsOf } from "../tables.ts";
import { stepsOf } from "./cells.ts";
import { transpose, type Block } from "./clipboard.ts";
import { fieldColumn, NAME_COLUMN, type Column } from "./columns.ts";

export interface PasteTarget {
  readonly table: TableId;
  /** The rows on screen, from the first selected one down. */
  readonly rows: readonly string[];
  /** The columns on screen. */
  readonly columns: readonly Column[];
  /** The first selected column. */
  readonly left: number;
  readonly height: number;
  readonly width: number;
}

/** Whether a run of one value for each step is a device's series, or goes cell by cell. */
export type Shape = "cells" | "series";

export interface Layout {
  readonly block: Block;
  /** For each column of the block, where it goes; or why it goes nowhere. */
  readonly columns: readonly (Column | string)[];
  /** The block's cells from this column on are the steps of that column's series. */
  readonly seriesFrom?: number;
  /** The other way in which the block could be meant. */
  readonly otherShape?: Shape;
}

function columnsByHeader(doc: JsonObject, target: PasteTarget, block: Block): Layout | undefined {
  const normal = (text: string): string => text.trim().toLowerCase();
  const byStep = target.columns.at(-1)?.step !== undefined;
  const [header] = block;
  const headsNames = normal(header[0]) === normal(NAME_COLUMN.key);
  const isNumbers = header.every((title) => /^-?\d/.test(title));
  if (block.length === 1 || isNumbers || (byStep && !headsNames)) return undefined;
  const body = block.slice(1);
  const known = new Map<string, Column>();
  for (const column of (byStep
    ? target.columns
    : [NAME_COLUMN, ...fieldsOf(doc, target.table).map(fieldColumn)]
  ).toReversed()) {
    const titles = byStep ? [column.detail] : [column.label, ...(column.field?.aliases ?? [])];
    for (const title of [column.key, ...titles]) if (title) known.set(normal(title), column);
  }
  const columns = header.map(
    (title) => known.get(normal(title)) ?? `the table has no column "${title}"`,
  );
  const found = columns.filter((column) => typeof column !== "string").length;
  const holdsSteps = headsNames && header.length === stepsOf(doc) + 1 && found === 1;
  if (!holdsSteps && (found * 2 > header.length || (headsNames && !byStep)))
    return { block: body, columns };
  // Steps headed in some other way, such as by dates, go by position.
  return headsNames ? byPlace(doc, { ...target, left: 0 }, body) : undefined;
}

/** Repeats a block over a selection that it fits into a whole number of times. */
function tile(block: Block, width: number, target: PasteTarget): Block {
  if (target.height % block.length !== 0 || target.width % width !== 0) return block;
  const whole = target.height === block.length && target.width === width;
  if (whole && block.every((row) => row.length === width)) return block;
  return Array.from({ length: target.height }, (_, row) =>
    Array.from({ length: target.width }, (_, i) => block[row % block.length][i % width] ?? ""),
  );
}

export function layOut(doc: JsonObject, target: PasteTarget, block: Block, shape?: Shape): Layout {
  return columnsByHeader(doc, target, block) ?? byPlace(doc, target, block, shape);
}

function byPlace(doc: JsonObject, target: PasteTarget, block: Block, shape?: Shape): Layout {
  const steps = stepsOf(doc);
  const columns = target.columns.slice(target.left);
  const width = block.reduce((widest, row) => Math.max(widest, row.length), 0);
  const byPosition = (cells: Block, count: number): Layout => ({
    block: cells,
    columns: Array.from({ length: count }, (_, i) => columns.at(i) ?? "it is past the last column"),
  });
  const down = width === 1 && block.length === steps && target.height === 1;
  const from = down ? 0 : width - steps;
  const host = from >= 0 && steps > 1 ? columns.at(from) : undefined;
  const canBeSeries = host?.field?.series && (host.step === undefined || (down && host.step === 0));
  const fits = down ? block.length <= target.rows.length : width <= columns.length;
  if (canBeSeries && (shape ?? (fits ? "cells" : "series")) === "series") {
    const cells = down ? transpose(block) : block;
    const otherShape = down || fits ? "cells" : undefined;
    if (host.step !== undefined) return { ...byPosition(cells, steps), otherShape };
    const repeated = tile(cells, from + steps, { ...target, width: from + steps });
    return { ...byPosition(repeated, from + 1), seriesFrom: from, otherShape };
  }
  const tiled = tile(block, width, target);
  return {
    ...byPosition(tiled, tiled === block ? width : target.width),
    otherShape: canBeSeries && from === 0 ? "series" : undefined,
  };
}
