import type { Change } from "../../instance/change.ts";
import { recordOf } from "../../instance/edits/cells.ts";
import { valueAt, type JsonObject } from "../../instance/json.ts";
import type { Problem } from "../../instance/problem.ts";
import { cellValue, fieldByKey, placeOf } from "../../instance/tables.ts";
import { counted } from "../../instance/wording.ts";
import { attempt } from "../screen/notices.ts";
import { activeFile, activeStudy, editStudy } from "./workspace.ts";

/** A problem of one scenario. Without `fileId`, it is of the scenario on screen. */
export interface FileProblem extends Problem {
  readonly fileId?: string;
}

/** A missing initial condition is taken from a scenario that has it, so no guess replaces data. */
function preferGiven(doc: JsonObject, change: Change): Change {
  const { table, name = "", field: key = "" } = placeOf(doc, change.path) ?? {};
  const field = table && fieldByKey(table, key);
  const isMissing = (valueAt(doc, change.path) ?? null) === null;
  if (!table || !field?.sameInScenarios || change.kind !== "set" || !isMissing) return change;
  const given = activeStudy()
    ?.files.map((file) => cellValue(recordOf(file.doc, table, name), field))
    .find((value) => typeof value === "number");
  return { ...change, value: given ?? change.value };
}

/** Fixes each problem in the scenario that has it, as one step of undo. */
export function applyFixes(problems: readonly FileProblem[]): void {
  const labels = new Set(problems.map(({ fix }) => fix?.label));
  const [first = ""] = labels;
  const count = counted(problems.length, "problem");
  const label =
    problems.length === 1 ? first : labels.size === 1 ? `${first} (${count})` : `Fix ${count}`;
  const shownId = activeFile()?.id;
  attempt(() =>
    editStudy(label, ({ id, doc }) =>
      problems
        .filter(({ fileId = shownId }) => fileId === id)
        .flatMap(({ fix }) => fix?.changes ?? [])
        .map((change) => preferGiven(doc, change)),
    ),
  );
}
