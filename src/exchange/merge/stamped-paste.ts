// A pasted series whose stamps are not simply those of steps is imported as a file would be.
import { transpose, type Block } from "../../instance/edits/clipboard.ts";
import type { PasteTarget } from "../../instance/edits/paste/layout.ts";
import type { JsonObject } from "../../instance/json.ts";
import { readClock, stampReader } from "../../instance/stamps/stamp-text.ts";
import { findTimeColumns } from "../../instance/stamps/time-columns.ts";
import { readStepLabels } from "../../instance/text/step-labels.ts";
import { horizonOf, type Horizon } from "../../instance/time.ts";
import { writeName } from "../cell-value.ts";
import type { Target } from "./merge.ts";

const isStamp = (text = ""): boolean =>
  !/^[\d\s]*([.,]\d+)?$/.test(text) &&
  (stampReader(2000)(text.trim()) ?? readClock(text.trim())) !== undefined;

/** Gives bare rows of stamps and values a header, in which the values are the selected rows'. */
function withHeader(block: Block, { rows }: PasteTarget): Block | undefined {
  if (!isStamp(block[0][0])) return block;
  const isDay = block.slice(0, 3).some((row, i) => row[0] === block.at(i + 1)?.[0]);
  const hasHours =
    isStamp(block[0][1]) || (isDay && block.every((row) => /^\d\d?$/.test(row[1] ?? "")));
  const times = hasHours && block[0].length > 2 ? ["Date", "Hour"] : ["Time"];
  const names = rows.slice(0, block[0].length - times.length).map(writeName);
  return times.length + names.length === block[0].length
    ? [[...times, ...names], ...block]
    : undefined;
}

/** Whether a block's first column holds times, and a paste cannot place its rows by them alone. */
function needsQuestions([header, ...body]: Block, horizon: Horizon): boolean {
  const time = header.length > 1 && body.length > 1 ? findTimeColumns(header, body) : undefined;
  if (!time?.all.includes(0)) return false;
  const { date, day, clock, hour, period } = time;
  if ((date ?? day) !== undefined && (clock ?? hour ?? period) !== undefined) return true;
  const column = date ?? clock;
  if (column === undefined) return false;
  const reading = readStepLabels(
    body.map((row) => row[column] ?? ""),
    horizon,
  ).at(0);
  return !reading || reading.steps.includes(undefined) || (date !== undefined && !reading.certain);
}

/** The rows to import and where to, if the block is such a series. */
export function stampedPaste(
  doc: JsonObject,
  target: PasteTarget,
  block: Block,
): { rows: Block; hint: Target } | undefined {
  const horizon = horizonOf(doc);
  const { table, columns, left } = target;
  const selected = columns[left].field?.series ? columns[left].field : undefined;
  const field = selected ?? columns.find((column) => column.field?.series)?.field;
  if (!horizon || !field || block.length < 2) return undefined;
  const runsAcross =
    block[0].length > 2 && block[0].slice(1, 4).every(isStamp) && !isStamp(block[1][0]);
  const down = runsAcross ? transpose(block) : block;
  const rows = selected || !isStamp(down[0][0]) ? withHeader(down, target) : undefined;
  return rows && needsQuestions(rows, horizon) ? { rows, hint: { table, field } } : undefined;
}
