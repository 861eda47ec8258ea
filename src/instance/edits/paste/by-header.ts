// The readings of a block whose first row holds the names of fields, or the labels of steps.
import type { Field } from "../../field.ts";
import { isNameHeader, isTimeHeader, readHeader } from "../../text/headers.ts";
import type { JsonObject } from "../../json.ts";
import { parseNumber } from "../../text/number-text.ts";
import { numberTimedHeaders } from "../../stamps/timed-headers.ts";
import { readStepLabels, type StepReading } from "../../text/step-labels.ts";
import { isAnnotation } from "../../annotations.ts";
import { isLabel } from "../../labels.ts";
import { fold } from "../../spelling.ts";
import { fieldsOf } from "../../tables.ts";
import { clockTime, horizonOf, type Horizon } from "../../time.ts";
import { addableFields } from "../../versions/version.ts";
import { quoted } from "../../wording.ts";
import type { Block } from "../clipboard.ts";
import { fieldColumn, NAME_COLUMN, stepColumns, type Column } from "../columns.ts";
import { byPosition } from "./by-position.ts";
import { repeatDown, widthOf, type Layout, type PasteTarget } from "./layout.ts";
import { figureNamed } from "../unit-figures.ts";

export interface Pasting {
  readonly doc: JsonObject;
  readonly target: PasteTarget;
  /** The row of the table that a text names, if any. */
  readonly find: (text: string) => string | undefined;
}

export interface Headed {
  readonly layouts: readonly Layout[];
  /** The first row could as well be values, as 1, 2, 3, 4 could. */
  readonly mayBeValues?: boolean;
}

const DATE = /\d[-/]\d+[-/]\d|\d\.\d\d?\.\d{4}|\d:\d\d/;

export const isBlank = (text: string | undefined): boolean => (text ?? "").trim() === "";
export const isNumber = (text: string): boolean => parseNumber(text).kind !== "invalid";
export const columnOf = (block: Block, at: number): string[] => block.map((row) => row[at] ?? "");

/** Whether texts are three or more whole numbers that count up by one. */
export const countsUp = (texts: readonly string[]): boolean =>
  texts.length > 2 && texts.every((text, i) => /^\d+$/.test(text) && +text === +texts[0] + i);

/** The share of the names, from 0 to 1, that the table has. */
export function knownShare({ find }: Pasting, names: readonly string[] = []): number {
  const given = names.filter((name) => !isBlank(name));
  return given.filter((name) => find(name) !== undefined).length / Math.max(1, given.length);
}

/** The column that a header names: a field, or one step of it, as in "Load (MW) #3". */
function columnFor({ doc, target: { table } }: Pasting, title: string): Column | undefined {
  if (!/\p{L}/u.test(title)) return undefined;
  const { field, item } = readHeader(title, table);
  const figure = table === "thermal" && !field ? figureNamed(doc, title) : undefined;
  if (figure) return fieldColumn(figure);
  const offered = [...fieldsOf(doc, table), ...addableFields(doc, table)];
  if (!field) {
    const label = offered.find((own) => isLabel(own) && fold(own.key) === fold(title));
    return label && fieldColumn(label);
  }
  // A paste may bring the first fuels or coordinates that the file has.
  if (!offered.includes(field) && !isAnnotation(field)) return undefined;
  if (item === undefined) return fieldColumn(field);
  const horizon = horizonOf(doc);
  return field.series && horizon ? stepColumns(field, horizon).at(item + 1) : undefined;
}

const noColumn = (title = ""): string =>
  isBlank(title) ? "its column has no header" : `the table has no column ${quoted(title)}`;

/** Without `strict`, a header of names is enough, whatever the other headers are. */
export function byFields(pasting: Pasting, block: Block, strict: boolean): Headed | undefined {
  const { doc, target } = pasting;
  const [header, body] = [block[0], block.slice(1)];
  const horizon = horizonOf(doc);
  const numbered = horizon ? numberTimedHeaders(header, horizon) : header;
  const found = ("cause" in numbered ? header : numbered).map((title) => columnFor(pasting, title));
  let nameAt = header.findIndex((title, i) => !found[i] && isNameHeader(title, target.table));
  const fields = found.filter(Boolean).length;
  const titles = header.filter((title, i) => i !== nameAt && !isBlank(title)).length;
  if (strict ? fields === 0 || fields * 2 < titles : nameAt < 0) return undefined;
  const hasNames = (): boolean =>
    isBlank(header[0]) || knownShare(pasting, columnOf(body, 0)) >= 0.5;
  if (nameAt < 0 && !found[0] && hasNames()) nameAt = 0;
  if (header.length === 1 && found[0]) {
    // One column of values may be a series, as it may without its header.
    const isActive = target.columns[target.left].field === found[0].field;
    const moved = isActive ? target : { ...target, columns: [NAME_COLUMN, found[0]], left: 1 };
    return { layouts: byPosition(doc, { ...moved, width: 1 }, body) };
  }
  const seen = new Set<string>();
  const columns = Array.from({ length: widthOf(block) }, (_, i) => {
    const column = i === nameAt ? NAME_COLUMN : found.at(i);
    if (!column) return noColumn(header.at(i));
    const id = `${column.field?.key} ${column.step}`;
    if (seen.has(id)) return `the column ${quoted(header[i])} is there twice`;
    seen.add(id);
    return column;
  });
  const description = ["headers name the columns"];
  const layout =
    nameAt < 0
      ? { block: repeatDown(body, target), columns, description }
      : { block: body, names: columnOf(body, nameAt), columns, description };
  return { layouts: [layout] };
}

/** The series that labels of steps may be meant for: the one named, selected or on screen. */
function seriesFor(pasting: Pasting, corner: string): Field[] {
  const { columns, left } = pasting.target;
  const chosen = [columnFor(pasting, corner)?.field, columns[left].field].find((f) => f?.series);
  if (chosen) return [chosen];
  return [...new Set(columns.flatMap(({ field }) => (field?.series ? field : [])))];
}

/** Labels that say nothing of their steps, such as dates, are taken in order. */
function inOrder(count: number, horizon: Horizon, activeStep: number): StepReading {
  const { steps } = horizon;
  const first = count >= steps ? 0 : activeStep;
  return {
    steps: Array.from({ length: count }, (_, i) => (first + i < steps ? first + i : undefined)),
    meaning: `steps in order from ${horizon.start ? clockTime(first, horizon) : `step ${first + 1}`}`,
    certain: false,
  };
}

export function bySteps(pasting: Pasting, block: Block): Headed | undefined {
  const { doc, target, find } = pasting;
  const horizon = horizonOf(doc);
  const [header, body] = [block[0], block.slice(1)];
  const active = target.columns[target.left];
  const isTitled =
    isNameHeader(header[0], target.table) ||
    isTimeHeader(header[0]) ||
    columnFor(pasting, header[0]) !== undefined;
  const hasCorner = isTitled || !/\d/.test(header[0]);
  const corner = hasCorner ? header[0] : "";
  const fields = seriesFor(pasting, corner);
  const labelled = [...header.keys()].filter(
    (i) => /\d/.test(header[i]) && !(hasCorner && i === 0),
  );
  const labels = labelled.map((i) => header[i].trim());
  if (!horizon || fields.length === 0 || labels.length * 2 < header.length) return undefined;
  if (labels.some((label) => !isNumber(label) && find(label) !== undefined)) return undefined;

  // Plain numbers are labels only where the corner, the names or their counting says so.
  const names = hasCorner ? columnOf(body, 0) : undefined;
  const areNumbers = labels.some(isNumber);
  const isKnown = knownShare(pasting, names) >= 0.5;
  const isSure = isTitled || (hasCorner && isBlank(corner) && isKnown && !names?.every(isNumber));
  const counts =
    countsUp(labels) &&
    Number(labels.at(-1)) <= horizon.steps &&
    !countsUp(labelled.map((i) => body[0][i] ?? ""));
  if (areNumbers && !isSure && !counts && !(isKnown && countsUp(labels))) return undefined;
  if (!hasCorner && !active.field?.series && (active.field || labels.length === 1))
    return undefined;
  if (!areNumbers && !isSure && labels.length === 1 && !DATE.test(labels[0])) return undefined;
  const readings = readStepLabels(labels, horizon, corner, active.step);
  const areDates = labels.every((label) => DATE.test(label));
  if (readings.length === 0 && (areDates || (isTitled && labels.length === horizon.steps)))
    readings.push(inOrder(labels.length, horizon, active.step ?? 0));
  if (readings.length === 0) return undefined;

  const width = widthOf(block);
  const columnsOf = (field: Field, { steps }: StepReading): (Column | string)[] => {
    const all = stepColumns(field, horizon);
    const columns = Array.from({ length: width }, (_, i): Column | string =>
      noColumn(header.at(i)),
    );
    if (hasCorner) columns[0] = NAME_COLUMN;
    for (const [i, step] of steps.entries()) {
      columns[labelled[i]] =
        step === undefined ? `the horizon has no step ${quoted(labels[i])}` : all[step + 1];
    }
    return columns;
  };
  // Rows called "Load (MW)" and the like are fields of the selected devices.
  const rowFields = names?.flatMap(
    (name) => (find(name) ? [] : columnFor(pasting, name)?.field) ?? [],
  );
  const ofSelected = rowFields?.length === body.length && rowFields.every(({ series }) => series);
  const layouts = readings.flatMap((reading): Layout[] => {
    const description = [`headers are ${reading.meaning}`];
    const doubt = reading.certain ? undefined : "ask";
    if (ofSelected) {
      const row = body.flatMap((cells) => Array.from({ length: width }, (_, i) => cells[i] ?? ""));
      const columns = rowFields.flatMap((field) => columnsOf(field, reading));
      return [{ block: repeatDown([row], target), columns, description, doubt }];
    }
    return fields.map((field) => ({
      block: names ? body : repeatDown(body, target),
      names,
      columns: columnsOf(field, reading),
      description: fields.length > 1 ? [`into ${field.key}`, ...description] : description,
      doubt: fields.length > 1 ? "ask" : doubt,
    }));
  });
  return { layouts, mayBeValues: areNumbers && !isSure };
}
