// Applies the remedy of an infeasible run to the open files that the run was solved on.
import { applyChanges } from "../../instance/change.ts";
import { sameJson, valueAt, type JsonObject } from "../../instance/json.ts";
import { rowsOf } from "../../instance/tables.ts";
import { horizonOf } from "../../instance/time.ts";
import { remedyChanges } from "../../solve/conflicts/remedy-changes.ts";
import type { Remedy } from "../../solve/result.ts";
import { activeStudy, editStudy, type Study } from "../workspace/workspace.ts";
import { chooseScenario, type Run } from "./runs.ts";

/** A remedy is `outdated` once its cells, their rows or the time steps have changed another way. */
export type RemedyState = "ready" | "applied" | "outdated";

function stateIn(
  remedy: Remedy,
  scenario: number,
  solved: JsonObject,
  now: JsonObject,
): RemedyState {
  const [before, after] = [horizonOf(solved), horizonOf(now)];
  const fits =
    before?.steps === after?.steps &&
    before?.stepMinutes === after?.stepMinutes &&
    remedy.edits.every(
      (edit) => edit.scenario !== scenario || rowsOf(now, edit.table).has(edit.name),
    );
  if (!fits) return "outdated";
  const changes = remedyChanges(remedy, scenario, solved);
  const agreesWith = (doc: JsonObject): boolean =>
    changes.every(({ path }) => sameJson(valueAt(doc, path), valueAt(now, path)));
  if (agreesWith(applyChanges(solved, changes).doc)) return "applied";
  return agreesWith(solved) ? "ready" : "outdated";
}

/** Other edits leave a remedy ready, so that those of several devices can be applied in a row. */
export function remedyState(run: Run, remedy: Remedy, study: Study | undefined): RemedyState {
  const states = [...new Set(remedy.edits.map(({ scenario }) => scenario))].map((scenario) => {
    const { id, doc } = run.files[scenario];
    const open = study?.files.find((file) => file.id === id);
    return open ? stateIn(remedy, scenario, doc, open.doc) : "outdated";
  });
  if (states.includes("outdated")) return "outdated";
  return states.includes("ready") ? "ready" : "applied";
}

/** Edits every scenario that the remedy concerns as one step of undo, and shows one of them. */
export function applyRemedy(run: Run, remedy: Remedy): void {
  const study = activeStudy();
  if (remedyState(run, remedy, study) !== "ready") return;
  const { edits } = remedy;
  const [{ scenario, name, field }] = edits;
  if (!edits.some((edit) => run.files[edit.scenario].id === study?.activeFileId))
    chooseScenario(run, scenario);
  const oneRow = name !== "" && edits.every((edit) => edit.name === name);
  editStudy(`Remedy: ${field}${oneRow ? ` of ${name}` : ""}`, ({ id, doc }) =>
    remedyChanges(
      remedy,
      run.files.findIndex((file) => file.id === id),
      doc,
    ),
  );
}
