import type { TableId } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import type { Section } from "../../state/view.ts";

export const isTable = (section: string): section is TableId => Object.hasOwn(TABLES, section);

const OTHER_TITLES = { overview: "Overview", network: "Network", results: "Results" };

/** In the order of the navigation. */
export const SECTIONS: readonly Section[] = [
  "overview",
  ...Object.values(TABLES).map(({ id }) => id),
  "network",
  "results",
];

export function sectionTitle(section: Section): string {
  return isTable(section) ? TABLES[section].title : OTHER_TITLES[section];
}
