// Where the manual defines a field of an instance, or a figure of the results.
import { isFigureField } from "../../instance/edits/unit-figures.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import { FIGURES_PAGE, type HelpTarget } from "./pages.ts";

export const CURVES_HELP: HelpTarget = { page: "guide/editing", anchor: "cost-curves" };

export function fieldDefinition(table: TableId, field: Field): HelpTarget {
  const { title, fields } = TABLES[table];
  if (isFigureField(field)) return { page: "guide/editing", anchor: "a-units-range-and-cost" };
  // The field table lists every key of the format, so any other is a label of the file's own.
  if (!fields.some(({ key }) => key === field.key)) return { page: "guide/labels" };
  return { page: "format", anchor: title.toLowerCase().replaceAll(" ", "-"), term: field.key };
}

/**
 * The longest of `figures` that fits. A label may go on with a unit or a remark, as "Energy (MWh)"
 * does, and a "…" in a name stands for any words, such as a device's name.
 */
export function figureDefinition(
  label: string,
  figures: readonly string[],
): HelpTarget | undefined {
  const fits = (name: string): boolean => {
    const [head, tail] = name.split("…");
    if (tail !== undefined) return label.startsWith(head) && label.includes(tail, head.length + 1);
    return label.startsWith(name) && /^($|,| \()/.test(label.slice(name.length));
  };
  const term = figures.filter(fits).sort((a, b) => b.length - a.length)[0];
  return term ? { page: FIGURES_PAGE, term } : undefined;
}
