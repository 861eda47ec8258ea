// The readings of a block without headers: cell by cell, or as the steps of a series.
import type { Field } from "../../field.ts";
import { isList, type JsonObject } from "../../json.ts";
import { horizonOf, timeSpan, type Horizon } from "../../time.ts";
import { isRefusal, parseCell } from "../cell-text.ts";
import { effectiveValue, recordOf } from "../cells.ts";
import { transpose, type Block } from "../clipboard.ts";
import { fieldColumn, stepColumns, type Column } from "../columns.ts";
import { asking, described, repeatDown, widthOf, type Layout, type PasteTarget } from "./layout.ts";

/** So many values are unlikely to match the horizon's length by chance. */
const LONG_RUN = 12;

/** Whether a text can be one value of a field, or one step of it. */
export function isValueOf(doc: JsonObject, field: Field, text: string): boolean {
  const parsed = parseCell(text, field, { doc, single: true });
  return !isRefusal(parsed) || parsed.ambiguous !== undefined;
}

/** Whether so many values look like a profile of whole days, by the hour or by the step. */
const isDays = (count: number, { stepMinutes }: Horizon): boolean =>
  count === 24 ||
  count === 168 ||
  (count <= (7 * 1440) / stepMinutes && (count * stepMinutes) % 1440 === 0);

function fitted(columns: readonly Column[], count: number, end: string): (Column | string)[] {
  return Array.from({ length: count }, (_, i) => columns.at(i) ?? `it is past the last ${end}`);
}

/** Down and right from the first selected cell, and repeated over a selection that it divides. */
function cellByCell(target: PasteTarget, block: Block, width: number): Layout {
  const divides = target.height % block.length === 0 && target.width % width === 0;
  const count = divides ? target.width : width;
  const widen = (row: readonly string[]): readonly string[] =>
    row.length === count ? row : Array.from({ length: count }, (_, i) => row[i % width] ?? "");
  return {
    block: divides ? repeatDown(block.map(widen), target) : block,
    columns: fitted(target.columns.slice(target.left), count, "column"),
    description: ["cell by cell"],
  };
}

/** Each row of the block as the steps of a field, from the step `first` on. */
function asSeries(
  target: PasteTarget,
  rows: Block,
  field: Field,
  horizon: Horizon,
  first = 0,
): Layout[] {
  const [block, width] = [repeatDown(rows, target), widthOf(rows)];
  const whole = { columns: [fieldColumn(field)], seriesFrom: 0 };
  if (width === horizon.steps && first === 0)
    return [{ ...whole, block, description: [`as the whole series of ${field.key}`] }];
  const last = Math.min(first + width, horizon.steps);
  const rest = last - first < horizon.steps ? "; the other steps stay as they are" : "";
  const part: Layout = {
    block,
    columns: fitted(stepColumns(field, horizon).slice(first + 1), width, "step"),
    description: [
      `as ${horizon.start ? timeSpan(first, last - 1, horizon) : `steps ${first + 1}–${last}`} of ${field.key}${rest}`,
    ],
  };
  if (first > 0 || width > horizon.steps || !isDays(width, horizon)) return [part];
  const repeated: Layout = {
    ...whole,
    block: block.map((row) =>
      Array.from({ length: horizon.steps }, (_, t) => row[t % width] ?? ""),
    ),
    description: [`repeated over all ${horizon.steps} steps of ${field.key}`],
  };
  return [part, repeated];
}

/** The readings of a block whose rows may be series, if they may. */
function across(
  doc: JsonObject,
  target: PasteTarget,
  block: Block,
  cells: Layout,
  horizon: Horizon,
): Layout[] | undefined {
  const columns = target.columns.slice(target.left);
  const [{ field, step }] = columns;
  const width = widthOf(block);
  const fits = width <= columns.length;
  const from = width - horizon.steps;
  const host = from > 0 && !fits ? columns.at(from) : undefined;
  if (host?.field?.series && host.step === undefined) {
    const trailing: Layout = {
      block: repeatDown(block, target),
      columns: columns.slice(0, from + 1),
      seriesFrom: from,
      description: [`the last ${horizon.steps} values as the series of ${host.key}`],
    };
    if (!field?.series) return [trailing];
    return asking([trailing, ...asSeries(target, block, field, horizon), cells]);
  }
  if (!field?.series || width === 1) return undefined;
  const series = (): Layout[] => asSeries(target, block, field, horizon);
  if (step !== undefined) return from === 0 && !fits ? asking([...series(), cells]) : undefined;
  if (!fits) return from === 0 ? series() : asking([...series(), cells]);
  if (!block[0].every((text) => isValueOf(doc, field, text))) return undefined;
  if (from === 0 || isDays(width, horizon)) return asking([...series(), cells]);
  // Cell by cell, the first of these values would replace a whole series.
  const record = recordOf(doc, target.table, target.rows.at(0) ?? "");
  const flattens = width > 2 && isList(effectiveValue(record, field));
  return flattens ? asking([cells, ...series()]) : undefined;
}

/** The readings of a block whose columns may be series, if they may. */
function down(
  doc: JsonObject,
  target: PasteTarget,
  block: Block,
  cells: Layout,
  horizon: Horizon,
): Layout[] | undefined {
  const { field, step = 0 } = target.columns[target.left];
  const [count, width] = [block.length, widthOf(block)];
  if (!field?.series || count === 1 || !isValueOf(doc, field, block[0][0])) return undefined;
  const series = (): Layout[] =>
    described("with time running down", asSeries(target, transpose(block), field, horizon, step));
  const isWhole = count === horizon.steps && step === 0;
  const fits = count <= target.rows.length;
  const fillsTable = count === target.rows.length;
  if (width > 1) {
    const isLikely = isWhole && width !== count && !fillsTable && (!fits || count >= LONG_RUN);
    return isLikely ? asking([...series(), cells]) : undefined;
  }
  if (isWhole && !fits && target.height === 1) return [{ ...series()[0], doubt: "offer" }, cells];
  if (fillsTable) return isWhole ? asking([cells, ...series()]) : undefined;
  if (isWhole || isDays(count, horizon)) return asking([...series(), cells]);
  return fits ? undefined : [cells, ...series()];
}

/** The readings of plain values, the likeliest first. Rows that have names cannot be steps. */
export function byPosition(
  doc: JsonObject,
  target: PasteTarget,
  block: Block,
  hasNames = false,
): Layout[] {
  const width = widthOf(block);
  if (width === 0 || target.left === target.columns.length)
    return [{ block, columns: fitted([], width, "column"), description: [] }];
  const cells = cellByCell(target, block, width);
  const horizon = horizonOf(doc);
  // A selection of just the block's shape says how it is meant.
  const isOutlined = target.width === width && (width > 1 || target.height === block.length);
  if (!horizon || horizon.steps === 1 || isOutlined) return [cells];
  const turned = hasNames ? undefined : down(doc, target, block, cells, horizon);
  const straight = across(doc, target, block, cells, horizon);
  if (!turned || !straight) return turned ?? straight ?? [cells];
  return [...turned.filter((layout) => layout !== cells), ...straight];
}
