import { TABLES } from "../../instance/fields.ts";
import { isTable } from "../../state/screen/address.ts";
import type { Section } from "../../state/screen/view.ts";

const OTHER_TITLES = { overview: "Overview", network: "Network", results: "Results" };

export function sectionTitle(section: Section): string {
  return isTable(section) ? TABLES[section].title : OTHER_TITLES[section];
}
