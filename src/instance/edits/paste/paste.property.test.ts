import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges } from "../../change.ts";
import type { TableId } from "../../field.ts";
import { DEVICE_TABLES } from "../../fields.ts";
import { sameJson, type JsonObject } from "../../json.ts";
import { rowsOf } from "../../tables.ts";
import { writeJson } from "../../write.ts";
import { recordOf } from "../cells.ts";
import { transpose } from "../clipboard.ts";
import { fieldColumns, shownValue, stepColumns } from "../columns.ts";
import { referencesTo } from "../references.ts";
import { SAMPLE } from "../sample.test-data.ts";
import { pasteTarget } from "./layout.ts";
import { applyPaste } from "./paste.test-data.ts";
import { needsPreview, place } from "./placement.ts";
import { readingsOf } from "./readings.ts";
import { isFigureField } from "../unit-figures.ts";

const HORIZON = { steps: 4, stepMinutes: 60 };
const TABLES = DEVICE_TABLES.filter(({ id }) => rowsOf(SAMPLE, id).size > 0).map(({ id }) => id);

/** A table sorted and filtered in some way, with some rows and columns selected. */
function selectionIn(table: TableId) {
  const fields = fieldColumns(SAMPLE, table);
  const byTime = fields.flatMap(({ field }) =>
    field?.series ? [stepColumns(field, HORIZON)] : [],
  );
  return fc
    .record({
      rows: fc.shuffledSubarray([...rowsOf(SAMPLE, table).keys()], { minLength: 1 }),
      columns: fc.constantFrom(fields, ...byTime),
      picks: fc.array(fc.nat(2), { maxLength: 3 }),
      at: fc.nat(20),
      more: fc.constantFrom(0, 0, 1, 3),
    })
    .map(({ rows, columns, picks, at, more }) => {
      const selected = rows.filter((_, i) => picks.some((pick) => pick % rows.length === i));
      const row = selected.length === 0 ? rows.length : rows.indexOf(selected[0]);
      const [left, last] = [at % columns.length, columns.length - 1];
      const head = { row, column: Math.min(last, left + more) };
      const range = { anchor: { row, column: left }, head };
      return { table, rows, columns, range, selected: new Set(selected) };
    });
}

/** Values with or without a header and names, either way round. */
function blockFor(table: TableId) {
  const value = fc.oneof(
    { weight: 6, arbitrary: fc.integer({ min: 100, max: 999 }).map(String) },
    fc.constantFrom("", "1", "2", "TRUE", "b2", "b9", "l1", "r1", "5, 6, 7, 8"),
  );
  const name = fc.constantFrom(...rowsOf(SAMPLE, table).keys(), "x", "y", "w1", "", "2");
  const header = fc.oneof(
    fc.array(fc.constantFrom(...fieldColumns(SAMPLE, table).map(({ key }) => key), "Notes"), {
      minLength: 5,
      maxLength: 5,
    }),
    fc.nat(3).map((from) => [0, 1, 2, 3, 4].map((i) => String(from + i))),
    fc.nat(3).map((from) => [0, 1, 2, 3, 4].map((i) => `0${from + i}:00`)),
  );
  const row = fc.record({ name, values: fc.array(value, { minLength: 5, maxLength: 5 }) });
  return fc
    .record({
      rows: fc.array(row, { minLength: 1, maxLength: 4 }),
      width: fc.constantFrom(1, 1, 2, 3, 4, 5),
      titles: fc.option(header, { freq: 2 }),
      corner: fc.option(fc.constantFrom("Name", "Bus", "", "Step"), { freq: 2 }),
      turned: fc.boolean(),
    })
    .map(({ rows, width, titles, corner, turned }) => {
      const all = titles ? [{ name: corner ?? "", values: titles }, ...rows] : rows;
      const block = all.map((one) => [
        ...(corner === null ? [] : [one.name]),
        ...one.values.slice(0, width),
      ]);
      return turned ? transpose(block) : block;
    });
}

/** Every cell, or step of a series, of the sample that has another value afterwards. */
function changedCells(after: JsonObject, table: TableId, renames: ReadonlyMap<string, string>) {
  const columns = fieldColumns(SAMPLE, table).flatMap((column) => {
    if (!column.field) return [];
    return column.field.series ? stepColumns(column.field, HORIZON).slice(1) : [column];
  });
  return [...rowsOf(SAMPLE, table)].flatMap(([name, record]) => {
    const now = recordOf(after, table, renames.get(name) ?? name);
    return columns
      .filter(({ field }) => renames.size === 0 || !field?.refers?.includes(table))
      .filter(
        (column) => !sameJson(shownValue(name, record, column), shownValue(name, now, column)),
      )
      .map(({ field, step }) => ({ name, field, step }));
  });
}

/** A unit's figures are read off its curves, so a paste into one of these changes the others. */
const isOfCurve = (field: any) => isFigureField(field) || field.kind === "curve";

const holds = (columns: readonly any[], { field, step }: any) =>
  columns.some((column) => column.field === field && (column.step ?? step) === step) ||
  (isOfCurve(field) && columns.some((column) => column.field && isOfCurve(column.field)));

test("a paste changes only what was selected or shown, keeps references whole, and undoes", () => {
  const seen = { direct: 0, previewed: 0, renamed: 0, added: 0 };
  const cases = fc.constantFrom(...TABLES).chain((id) => fc.tuple(selectionIn(id), blockFor(id)));
  fc.assert(
    fc.property(cases, fc.nat(), ([selection, block], choice) => {
      const { table, rows, columns, range, selected } = selection;
      const target = pasteTarget(selection);
      const readings = readingsOf(SAMPLE, target, block);
      const previewed = needsPreview(target, readings[0], place(SAMPLE, target, readings[0]));
      const layout = readings[previewed ? choice % readings.length : 0];
      const shown = place(SAMPLE, target, layout);
      const { doc, inverse } = applyPaste(SAMPLE, target, layout);
      const changed = changedCells(doc, table, shown.renames);
      const names = [...rowsOf(SAMPLE, table).keys()];

      if (previewed) {
        const unshown = changed.filter(
          (cell) => !shown.rows.includes(cell.name) || !holds(layout.columns, cell),
        );
        expect(unshown).toEqual([]);
        expect([...rowsOf(doc, table).keys()]).toEqual(
          names.map((name) => shown.renames.get(name) ?? name).concat(shown.added),
        );
      } else {
        // From one selected row the block runs down. Its longer side may be a series.
        const { row, column } = range.anchor;
        const reach = Math.max(block.length, block[0].length);
        const pointedRows = selected.size > 1 ? [...selected] : rows.slice(row, row + reach);
        const end = Math.max(range.head.column + 1, Math.max(1, column) + reach);
        const outside = changed.filter(
          (cell) => !pointedRows.includes(cell.name) || !holds(columns.slice(column, end), cell),
        );
        expect(outside).toEqual([]);
        expect([...rowsOf(doc, table).keys()]).toEqual(names);
      }
      for (const other of TABLES) {
        if (other !== table && shown.renames.size === 0)
          expect(changedCells(doc, other, new Map())).toEqual([]);
      }
      for (const id of ["buses", "lines", "reserves", "thermal"] as const) {
        const homes = id === "thermal" ? (["thermal", "profiled"] as const) : [id];
        const isGone = (name: string) => !homes.some((home) => rowsOf(doc, home).has(name));
        expect(referencesTo(doc, id, isGone)).toEqual([]);
      }
      expect(writeJson(applyChanges(doc, inverse).doc)).toBe(writeJson(SAMPLE));

      if (changed.length > 0) seen[previewed ? "previewed" : "direct"]++;
      if (shown.renames.size > 0) seen.renamed++;
      if (shown.added.length > 0) seen.added++;
    }),
    { seed: 7, numRuns: 500 },
  );
  expect(Object.entries(seen).filter(([, count]) => count < 10)).toEqual([]);
});
