// The labels that a MATPOWER case has: areas, zones, names, fuels and types.
import { LABELS, LOCATION } from "../../instance/fields/labels.ts";
import { counted, type Notes } from "../../instance/wording.ts";
import type { CaseText, MatrixRow } from "./text.ts";

export type RowLabels = Readonly<Record<string, string | undefined>>;

/** Buses and units are named by their numbers, so the names that a case gives them are a label. */
const FULL_NAME = "Full name";

/** Gives a row's text in a column of a cell array. One that does not match its matrix is left out. */
function reader(
  { texts }: CaseText,
  name: string,
  count: number,
  notes: Notes,
): (row: number, column?: number) => string | undefined {
  let rows = texts.get(name) ?? [];
  // A list may be written across as well as down.
  if (rows.length === 1 && rows[0].length === count) rows = rows[0].map((text) => [text]);
  if (texts.has(name) && rows.length !== count) {
    notes.add(`Left out mpc.${name}, which has ${counted(rows.length, "row")} and needs ${count}`);
    rows = [];
  }
  return (row, column = 0) => rows.at(row)?.at(column)?.trim() || undefined;
}

export function busLabels(text: CaseText, buses: readonly MatrixRow[], notes: Notes): RowLabels[] {
  const names = reader(text, "bus_name", buses.length, notes);
  // A case that has no areas or zones still fills their columns, with one number.
  const [areas, zones] = [7, 11].map((column) => {
    const values = buses.map((row) => row.text(column));
    return new Set(values).size > 1 ? values : [];
  });
  return buses.map((_, b) => ({
    [LOCATION.area.key]: areas.at(b),
    Zone: zones.at(b),
    [FULL_NAME]: names(b),
  }));
}

/** Some cases, RTS-GMLC among them, put a unit's type and fuel beside its name. */
export function generatorLabels(text: CaseText, count: number, notes: Notes): RowLabels[] {
  const [names, types, fuels] = ["gen_name", "gentype", "genfuel"].map((name) =>
    reader(text, name, count, notes),
  );
  return Array.from({ length: count }, (_, g) => ({
    [LABELS.fuel.key]: fuels(g) ?? names(g, 2),
    [LABELS.category.key]: types(g) ?? names(g, 1),
    [FULL_NAME]: names(g),
  }));
}
