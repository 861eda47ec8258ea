// Picks the table out of a workbook that is not an instance.
import { InputError } from "../instance/input-error.ts";
import { listed, quoted } from "../instance/wording.ts";
import type { Cell, Grid } from "./grid.ts";
import { RECALCULATE, type Worksheet } from "./xlsx/read-xlsx.ts";

export interface NamedGrid {
  readonly name: string;
  readonly hidden: boolean;
  readonly grid: Grid;
}

function gridOf({ source, rows, notes = [], uncalculated }: Worksheet): Grid {
  if (uncalculated === undefined) return { source, rows, notes };
  const note = `Formulas have no saved result, from cell ${uncalculated} on. If you need them, ${RECALCULATE}.`;
  return { source, rows, notes: [...notes, note] };
}

/** Some programs export every number as text. */
const isNumeric = (cell: Cell): boolean =>
  typeof cell === "number" || (typeof cell === "string" && /^\s*-?\d[\d.,]*\s*$/.test(cell));

const numbersIn = ({ rows }: Grid): number =>
  rows.reduce((sum, row) => sum + row.filter(isNumeric).length, 0);

/** The visible sheet with the most numbers, and all that can be read, with that one first. */
export function chooseSheet(
  workbook: ReadonlyMap<string, Worksheet>,
  fileName: string,
): { grid: Grid; sheets: NamedGrid[] } {
  const ranked = [...workbook]
    .filter(([, { rows, fault }]) => rows.length > 0 || fault)
    .map(([name, sheet]) => ({ name, sheet, hidden: !!sheet.hidden, numbers: numbersIn(sheet) }))
    .sort((a, b) => Number(a.hidden) - Number(b.hidden) || b.numbers - a.numbers);
  const [first, ...others] = ranked;
  if (!first) throw new InputError(`${fileName}: the workbook is empty`);
  // A sheet that cannot be read may be the one that is wanted, unless another plainly has data.
  const faulty = ranked.find(({ sheet, hidden }) => sheet.fault && hidden === first.hidden);
  if (faulty?.sheet.fault && (faulty === first || first.numbers === 0)) throw faulty.sheet.fault;
  const sheets = ranked
    .filter(({ sheet }) => !sheet.fault)
    .map(({ name, hidden, sheet }) => ({ name, hidden, grid: gridOf(sheet) }));
  const skipped = others.map(
    ({ name, sheet, hidden }) =>
      quoted(name) + (sheet.fault ? " (unreadable)" : hidden ? " (hidden)" : ""),
  );
  const { grid } = sheets[0];
  const notes = [...(grid.notes ?? [])];
  if (first.hidden)
    notes.push(`Read the hidden sheet ${quoted(first.name)}: the others are empty.`);
  if (others.length > 0)
    notes.push(`Read only the sheet ${quoted(first.name)}, not ${listed(skipped)}.`);
  return { grid: { ...grid, notes }, sheets };
}
