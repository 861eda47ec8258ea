import type { Change } from "../../instance/change.ts";
import { recordOf } from "../../instance/edits/cells.ts";
import { valueAt } from "../../instance/json.ts";
import type { Problem } from "../../instance/problem.ts";
import { cellValue } from "../../instance/tables.ts";
import { counted } from "../../instance/wording.ts";
import { attempt } from "../screen/notices.ts";
import { editRows, sharedField } from "./row-edits.ts";
import { activeStudy, currentDoc } from "./workspace.ts";

/** A missing initial condition is taken from a scenario that has it, so no guess replaces data. */
function preferGiven(change: Change): Change {
  const field = sharedField(change);
  if (!field || change.kind !== "set" || (valueAt(currentDoc(), change.path) ?? null) !== null)
    return change;
  const given = activeStudy()
    ?.files.map(({ doc }) => cellValue(recordOf(doc, "thermal", change.path[1]), field))
    .find((value) => typeof value === "number");
  return { ...change, value: given ?? change.value };
}

/** Fixes the file on screen, as one step of undo. Initial conditions reach every scenario. */
export function applyFixes(problems: readonly Problem[]): void {
  const labels = new Set(problems.map(({ fix }) => fix?.label));
  const [first = ""] = labels;
  const count = counted(problems.length, "problem");
  const label =
    problems.length === 1 ? first : labels.size === 1 ? `${first} (${count})` : `Fix ${count}`;
  attempt(() => {
    const changes = problems.flatMap(({ fix }) => fix?.changes ?? []).map(preferGiven);
    editRows(label, "thermal", { changes });
  });
}
