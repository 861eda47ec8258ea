// The one rule for reading a pasted block: its headers, its names and which way it runs.
import { TABLES } from "../../fields.ts";
import { isNameHeader, isTimeHeader, nameFinder } from "../../text/headers.ts";
import type { JsonObject } from "../../json.ts";
import { stepsOf } from "../cells.ts";
import { blockOf, transpose, type Block } from "../clipboard.ts";
import {
  byFields,
  bySteps,
  columnOf,
  countsUp,
  isBlank,
  isNumber,
  knownShare,
  type Headed,
  type Pasting,
} from "./by-header.ts";
import { byPosition, isValueOf } from "./by-position.ts";
import { asking, described, repeatDown, widthOf, type Layout, type PasteTarget } from "./layout.ts";

/** The readings of a block that runs one way, and how much of it speaks for that way. */
interface Candidate {
  readonly layouts: readonly Layout[];
  /** Up to 2 for a header, and up to 1 for the share of its names that the table has. */
  readonly evidence: number;
}

/** The ways to take a layout's names: as the rows to go to, as new names, or not at all. */
function rowChoices(pasting: Pasting, layout: Layout, namesAreKeys: boolean): Layout[] {
  const { doc, target, find } = pasting;
  const { names, block, columns } = layout;
  if (!names) return [layout];
  if (names.every(isBlank)) return [{ ...layout, names: undefined }];
  const { noun } = TABLES[target.table];
  const choice = (clause: string, change: Partial<Layout>): Layout => ({
    ...layout,
    ...change,
    description: [...layout.description, clause],
  });
  const found = names.map((name) => find(name));
  const isUnknown = (name: string, i: number): boolean => !isBlank(name) && found[i] === undefined;
  const unknown = names.some(isUnknown);
  const moved = found.some((name, i) => name !== undefined && name !== target.rows[i]);
  const renames = names.slice(0, target.rows.length).some(isUnknown);
  const hasValues = columns.some((column) => typeof column === "string" || column.field);
  const added = choice(`a new ${noun} for each unknown name`, { byName: "add" });
  const matched = unknown ? [added] : [choice("rows go to their names", { byName: "add" })];
  if (unknown && hasValues && found.some((name) => name !== undefined))
    matched.push(choice("unknown names are left out", { byName: "skip" }));
  if (target.rows.length === 0)
    return [choice("as new rows", {}), ...(found.some(Boolean) && hasValues ? matched : [])];
  const renamed = choice("names replace those from the selected row down", {});
  if (!hasValues) return renames ? [renamed, added] : [renamed];
  if (!moved && !unknown) return names.some(isBlank) ? [{ ...layout, names: undefined }] : matched;
  const ignored = choice("names are ignored, and values go to the selected rows", {
    names: undefined,
    block: repeatDown(block, target),
  });
  if (!moved && renames)
    return namesAreKeys ? [...matched, renamed, ignored] : [renamed, ...matched, ignored];
  // A row that was copied whole would change nothing in its own place.
  const own = found.length === 1 ? found[0] : undefined;
  const isCopy =
    own !== undefined &&
    columns.every(
      (column, i) =>
        typeof column !== "string" &&
        blockOf(doc, target.table, [own], [column])[0][0] === block[0][i],
    );
  return isCopy ? asking([ignored, ...matched]) : [...matched, ignored];
}

/** The first column as names, and the rest as values from the first selected field on. */
function withNames(pasting: Pasting, block: Block, namesAreKeys: boolean): Layout[] {
  const { doc, target } = pasting;
  const names = columnOf(block, 0);
  const values = block.map((row) => row.slice(1));
  const width = Math.max(1, target.left === 0 ? target.width - 1 : target.width);
  const rest = { ...target, left: Math.max(1, target.left), height: block.length, width };
  return byPosition(doc, rest, values, true).flatMap((layout) =>
    rowChoices(pasting, { ...layout, names }, namesAreKeys),
  );
}

/** The readings that take the first row for values. */
function withoutHeader(pasting: Pasting, block: Block): Candidate {
  const { doc, target } = pasting;
  const { field, step } = target.columns[target.left];
  const [first, width] = [columnOf(block, 0), widthOf(block)];
  if (!field) {
    const rest = { ...target, left: 1, width: Math.max(1, target.width - 1) };
    // One value over whole rows is meant for their fields.
    if (block.length === 1 && width === 1 && target.width > 1)
      return { layouts: byPosition(doc, rest, block), evidence: 0 };
    const evidence = knownShare(pasting, first);
    const layouts = withNames(pasting, block, false);
    if (!first.every(isNumber)) return { layouts, evidence };
    const values = described("from the first column after the names", byPosition(doc, rest, block));
    const lacksNames = evidence === 0 || (width === stepsOf(doc) && evidence < 1);
    return {
      layouts: lacksNames ? asking([...values, ...layouts]) : [...layouts, ...values],
      evidence,
    };
  }
  const plain = byPosition(doc, target, block);
  const areValues = isValueOf(doc, field, first[0]);
  // Names that are numbers show only by one column too many for a series.
  const isOneWider = field.series && !step && width === stepsOf(doc) + 1;
  const evidence = width > 1 && (!areValues || isOneWider) ? knownShare(pasting, first) : 0;
  if (evidence < 0.5) return { layouts: plain, evidence: 0 };
  const named = withNames(pasting, block, true);
  return { layouts: areValues ? asking([...named, ...plain]) : named, evidence };
}

function headerOf(pasting: Pasting, block: Block): (Headed & { weight: number }) | undefined {
  const { doc, target, find } = pasting;
  const { field } = target.columns[target.left];
  const corner = block[0][0] ?? "";
  // A device may be called "Bus" or "Load", and then its name heads nothing.
  const isDevice =
    (!isNumber(corner) && find(corner) !== undefined) ||
    (field?.refers && !isBlank(corner) && isValueOf(doc, field, corner));
  if (block.length === 1 || (isDevice && corner !== "Name")) return undefined;
  const headed = byFields(pasting, block, true) ?? bySteps(pasting, block);
  if (headed) return { ...headed, weight: headed.mayBeValues ? 0.25 : 2 };
  const named = byFields(pasting, block, false);
  return named && { ...named, weight: 0.5 };
}

function candidate(pasting: Pasting, block: Block): Candidate {
  const headed = headerOf(pasting, block);
  if (!headed) return withoutHeader(pasting, block);
  const layouts = headed.layouts.flatMap((layout) => rowChoices(pasting, layout, true));
  const evidence = headed.weight + knownShare(pasting, layouts[0].names);
  if (!headed.mayBeValues) return { layouts, evidence };
  const values = described("no headers", withoutHeader(pasting, block).layouts);
  return { layouts: asking([...layouts, ...values]), evidence };
}

/** Whether a block may have its devices across and its steps or fields down. */
function mayBeTurned(pasting: Pasting, block: Block, straight: Candidate): boolean {
  if (block.length === 1 || widthOf(block) === 1) return false;
  const isText = (text: string): boolean => !isBlank(text) && !isNumber(text);
  const [corner, first] = [block[0][0], columnOf(block, 0)];
  const { names } = straight.layouts[0];
  const isNamed = knownShare(pasting, names) > 0.5;
  const areWords = names?.some(isText) ?? false;
  if (isNamed && (areWords || isNameHeader(corner, pasting.target.table))) return false;
  const isCounted =
    [0, 1].includes(first.length - stepsOf(pasting.doc)) && countsUp(first.slice(1));
  return (
    block[0].some(isText) ||
    isText(first[1]) ||
    (isCounted && !countsUp(block[0])) ||
    (isCounted && isBlank(corner))
  );
}

/** Every plausible reading of a block that has at least one cell, the likeliest first. */
export function readingsOf(doc: JsonObject, target: PasteTarget, pasted: Block): readonly Layout[] {
  const pasting = { doc, target, find: nameFinder(doc, target.table) };
  // Empty rows above a header are dropped; above values they stand for defaults.
  const start = pasted.findIndex((row) => !row.every(isBlank));
  const block = start > 0 && headerOf(pasting, pasted.slice(start)) ? pasted.slice(start) : pasted;
  const straight = candidate(pasting, block);
  if (!mayBeTurned(pasting, block, straight)) return straight.layouts;
  const turned = candidate(pasting, transpose(block));
  if (turned.evidence === 0 || turned.evidence < straight.evidence) return straight.layouts;
  const layouts = described("rows and columns swapped", turned.layouts);
  if (turned.evidence >= 2 && turned.evidence > straight.evidence) return layouts;
  return asking(
    turned.evidence > straight.evidence || isTimeHeader(block[0][0])
      ? [...layouts, ...straight.layouts]
      : [...straight.layouts, ...layouts],
  );
}
