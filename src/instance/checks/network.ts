import { CONTINGENCY } from "../fields.ts";
import { asList, sameJson, type JsonObject } from "../json.ts";
import type { Problem } from "../problem.ts";
import { cellPath, cellValue, rowPath, rowsOf, type Rows } from "../tables.ts";
import { endsOf, topologyOf } from "../topology.ts";
import { listed, quoted } from "../wording.ts";
import { isCandidate } from "../candidates.ts";
import { LEVELS } from "./record.ts";
import { namesOf, type Names } from "./table.ts";

function check(doc: JsonObject): Problem[] {
  const { islands, splits } = topologyOf(doc);
  const problems: Problem[] = [];
  if (islands.length > 1) {
    const unless = [...rowsOf(doc, "lines").values()].some(isCandidate)
      ? ", unless a candidate line that joins it to another is built"
      : "";
    problems.push({
      ...LEVELS.warning,
      code: "islands",
      path: rowPath(doc, "buses", islands[1]),
      message: `The lines leave the buses in ${islands.length} islands, those of ${listed(islands.map(quoted))}. Each must balance by itself${unless}.`,
    });
  }
  for (const [name, record] of rowsOf(doc, "contingencies")) {
    const lines = asList(cellValue(record, CONTINGENCY.lines));
    if (!splits(lines.filter((line) => typeof line === "string"))) continue;
    problems.push({
      ...LEVELS.warning,
      code: "splits-network",
      path: cellPath(doc, "contingencies", name, CONTINGENCY.lines),
      message: `Contingency ${quoted(name)} splits the network into islands, so it is left out.`,
      fix: {
        label: "Remove the contingency",
        changes: [{ kind: "remove", path: rowPath(doc, "contingencies", name) }],
      },
    });
  }
  return problems;
}

function sameWiring(a: Rows, b: Rows): boolean {
  if (a === b) return true;
  if (a.size !== b.size) return false;
  const others = b.entries();
  for (const [name, line] of a) {
    const [otherName, other = line] = others.next().value ?? [];
    if (otherName !== name || (other !== line && !sameJson(endsOf(line), endsOf(other))))
      return false;
  }
  return true;
}

let last: { buses: Names; lines: Rows; outages: Rows; problems: Problem[] } | undefined;

/** Islands, and contingencies that would make one. Found anew only when the wiring changes. */
export function networkProblems(doc: JsonObject): Problem[] {
  const now = {
    buses: namesOf(doc, "buses"),
    lines: rowsOf(doc, "lines"),
    outages: rowsOf(doc, "contingencies"),
  };
  const known =
    last?.buses === now.buses && last.outages === now.outages && sameWiring(last.lines, now.lines)
      ? last.problems
      : undefined;
  last = { ...now, problems: known ?? check(doc) };
  return last.problems;
}
