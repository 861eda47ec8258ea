// Merges a fleet list, whose rows may be thermal, profiled and storage units.
import type { Change } from "../../instance/change.ts";
import { initialConditionFixes } from "../../instance/checks/initial.ts";
import { EditSequence } from "../../instance/edits/edit-sequence.ts";
import { addBuses, isBare } from "../../instance/edits/new-instance.ts";
import { editedFile, withRepricing } from "../../instance/edits/reprice.ts";
import { HEAT_RATE, isFigureField, MAX_OUTPUT } from "../../instance/edits/unit-figures.ts";
import type { Field } from "../../instance/field.ts";
import { PROFILED, STORAGE, TABLES, THERMAL } from "../../instance/fields.ts";
import { nameFinder } from "../../instance/text/headers.ts";
import { isList, type JsonObject } from "../../instance/json.ts";
import { isLabel } from "../../instance/labels.ts";
import { rowsOf } from "../../instance/tables.ts";
import { counted, listed, quoted } from "../../instance/wording.ts";
import { isSummary } from "../grid.ts";
import { mergeRows } from "../merge/merge-table.ts";
import { fuelChanges } from "./fleet-fuels.ts";
import { DERIVE, tableOfWords, type FleetTable } from "./fleet-rows.ts";
import type { MappedRow, MappedRows } from "./mapped-rows.ts";
import { LABEL } from "./mapping.ts";
import { RAW } from "./uses.ts";
import { gather } from "./gather.ts";

const FLEET_TABLES = ["thermal", "profiled", "storage"] as const;

/** A unit that the instance has keeps its kind. A new one goes by its technology, fuel or data. */
function sorter(doc: JsonObject, list: MappedRows): (row: MappedRow) => FleetTable {
  const finders = FLEET_TABLES.map((table) => nameFinder(doc, table));
  const technologies = list.table.columns.filter(
    ({ use, header }) => use === LABEL && /type|tech|mover/i.test(header),
  );
  return (row) => {
    const typed = tableOfWords(row.text(THERMAL.type));
    if (typed ?? row.gives(THERMAL.curveMw)) return typed ?? "thermal";
    const known = FLEET_TABLES.find((_, i) => finders[i](row.name) !== undefined);
    const others = technologies.map(({ index }) => String(row.cells[index] ?? ""));
    const texts = [row.text(THERMAL.category), ...others, row.text(THERMAL.fuel)];
    const said = texts.map(tableOfWords);
    const table = known ?? (said.includes("storage") ? "storage" : said.find(Boolean));
    if (table) return table;
    const has = (field: Field): boolean =>
      list.columnsOf(field).some(({ index }) => list.merging.peek(row.cells[index]));
    if (has(HEAT_RATE)) return "thermal";
    if (has(STORAGE.maxLevel) || has(RAW.duration)) return "storage";
    const named = tableOfWords(row.name) ?? "thermal";
    if (named !== "thermal")
      list.merging.notes.add(`Took a row as a ${TABLES[named].noun} by its name`, () =>
        quoted(row.name),
      );
    return named;
  };
}

/** An instance with no devices yet takes its buses from the list, in place of an idle one. */
function busChanges(doc: JsonObject, list: MappedRows, rows: readonly MappedRow[]): Change[] {
  if (!isBare(doc)) return [];
  const find = nameFinder(doc, "buses");
  const named = rows.map((row) => row.text(THERMAL.bus)).filter(Boolean);
  const missing = [...new Set(named)].filter((name) => find(name) === undefined);
  if (missing.length === 0) return [];
  list.merging.notes.add(
    `Added ${counted(missing.length, "bus")} (${listed(missing.map(quoted))}). Without lines, power flows freely among them`,
  );
  return addBuses(
    doc,
    missing,
    named.flatMap((name) => find(name) ?? []),
  );
}

function initialChanges(before: JsonObject, after: JsonObject): Change[] {
  const fix = initialConditionFixes(after);
  return [...rowsOf(after, "thermal").keys()]
    .filter((name) => !rowsOf(before, "thermal").has(name))
    .flatMap((name) => fix(name).changes);
}

/** Whether a row leaves the list's column of maxima without a number, and says its size in no other way. */
function lacksSize(list: MappedRows, row: MappedRow): boolean {
  const column = list.columnsOf(MAX_OUTPUT).find(({ item }) => item === undefined);
  const others = [THERMAL.curveMw, PROFILED.maxPower, STORAGE.maxDischarge];
  if (!column || others.some((field) => row.gives(field))) return false;
  const value = row.valueIn(column);
  const cause = `${quoted(row.name)} has no maximum output, so it is left out`;
  if (value === undefined) list.merging.reject(list.table.view, row.index, column.index, cause);
  return typeof value !== "number" && !isList(value);
}

/** Only a list for Generators may mix kinds. In a list for another table, every row is of that table. */
export function mergeFleet(doc: JsonObject, list: MappedRows, target: FleetTable): void {
  const { merging } = list;
  const edit = new EditSequence(doc);
  const isUnit = ({ name, cells }: MappedRow): boolean =>
    name !== "" &&
    !isSummary(name) &&
    !name.startsWith("# ") &&
    cells.filter((cell) => cell !== "").length > 1;
  const tableOf = target === "thermal" ? sorter(doc, list) : (): FleetTable => target;
  const finders = FLEET_TABLES.map((table) => nameFinder(doc, table));
  const isNew = ({ name }: MappedRow): boolean => finders.every((find) => find(name) === undefined);
  const kept = list.all.filter((row) => !(isUnit(row) && isNew(row) && lacksSize(list, row)));
  const groups = gather(kept, (row) => (isUnit(row) ? tableOf(row) : target));
  edit.apply(busChanges(doc, list, kept.filter(isUnit)));
  const fuels = fuelChanges(doc, groups.get("thermal")?.filter(isUnit) ?? [], merging.notes);
  edit.apply(withRepricing(edit.doc, fuels));
  const buses = [...rowsOf(edit.doc, "buses").keys()];
  for (const [table, rows] of groups) {
    const find = nameFinder(edit.doc, table);
    for (const row of rows) {
      const old = rowsOf(edit.doc, table).get(find(row.name) ?? row.name);
      if (!isUnit(row)) continue;
      const note = (what: string): void => merging.notes.add(what, () => quoted(row.name));
      DERIVE[table]({ doc: edit.doc, list, row, old, note });
      if (!old && buses.length === 1) row.fill(THERMAL.bus, buses[0]);
    }
    const { fields, noun } = TABLES[table];
    const takes = (field: Field): boolean =>
      fields.includes(field) || isLabel(field) || (table === "thermal" && isFigureField(field));
    mergeRows(edit.doc, table, list.layoutOf(rows, takes, `a ${noun}`), merging);
    edit.apply(merging.changes.splice(0));
  }
  const added = FLEET_TABLES.flatMap((table) => {
    const count = rowsOf(edit.doc, table).size - rowsOf(doc, table).size;
    return count > 0 ? counted(count, TABLES[table].noun) : [];
  });
  if (added.length > 0) merging.notes.add(`Added ${listed(added)}`);
  const initial = initialChanges(doc, editedFile(doc, edit.changes));
  if (initial.length > 0)
    merging.notes.add("Filled in missing initial conditions from the first step's merit order");
  for (const change of edit.changes.concat(initial)) merging.changes.push(change);
}
